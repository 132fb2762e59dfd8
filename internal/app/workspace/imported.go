package workspace

import (
	"errors"
	"fmt"
	"maps"

	"sl-lsp/check"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/limits"
)

// loader checks the files below one file, each once and after its own imports.
type loader struct {
	graph              *graph
	previous, imported map[string]*imported // by identity
}

// imported is a checked file, with what its own imports gave.
type imported struct {
	file    *check.File        // nil while its imports are being checked
	imports map[string]outcome // by the path as it is written
}

type outcome struct {
	file *check.File
	err  error
}

func (o outcome) equals(other outcome) bool {
	return o.file == other.file && fmt.Sprint(o.err) == fmt.Sprint(other.err)
}

var errCycle = errors.New("the imports form a cycle; remove one of them")

// check returns the file of a readable node that is depth imports below the root.
func (l *loader) check(n *node, depth int) *check.File {
	if done := l.imported[n.identity]; done != nil {
		return done.file
	}
	now := &imported{imports: map[string]outcome{}}
	l.imported[n.identity] = now
	for _, decl := range n.parsed.Drafts() {
		if decl.Kind() == ast.Import && !decl.Broken() {
			now.imports[decl.Path().Text] = l.follow(n, decl.Path().Text, depth+1)
		}
	}
	options := check.Options{Path: n.path, Import: func(written string) (*check.File, error) {
		return now.imports[written].file, now.imports[written].err
	}}
	if old := l.previous[n.identity]; old != nil {
		if old.file.Syntax() == n.parsed && old.file.Path() == n.path && maps.EqualFunc(old.imports, now.imports, outcome.equals) {
			now.file = old.file
			return now.file
		}
		options.Previous = old.file
	}
	now.file = check.Check(n.parsed, options)
	return now.file
}

// follow gives no file for an import that closes a cycle or goes too deep. The
// graph reports those on the root's import that leads there.
func (l *loader) follow(from *node, written string, depth int) outcome {
	path, err := Resolve(from.path, written)
	if err != nil {
		return outcome{err: err}
	}
	if depth >= limits.ImportDepth {
		return outcome{err: check.ErrImportDepth}
	}
	n := l.graph.node(path)
	if n.unreadable != nil {
		return outcome{err: n.unreadable}
	}
	if n.parsed != nil {
		if file := l.check(n, depth); file != nil {
			return outcome{file: file}
		}
	}
	return outcome{err: errCycle}
}
