// Package workspace checks a file together with the files that it imports. It
// gets their text from its caller, and knows nothing of editors or flags.
package workspace

import (
	"errors"
	"path/filepath"
	"slices"
	"sync"

	"sl-lsp/check"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

// Reader returns the parsed file at a clean path. If it returns the same
// pointer while a file is unchanged, that file is not checked again.
type Reader func(path string) (*syntax.File, error)

// Disk returns a Reader of regular files that reads each only once. It is safe
// for concurrent use.
func Disk() Reader {
	var files sync.Map
	return func(path string) (*syntax.File, error) {
		read, _ := files.LoadOrStore(path, sync.OnceValues(func() (*syntax.File, error) {
			text, _, err := source.ReadFile(path)
			if err != nil {
				return nil, err
			}
			return syntax.Parse(text), nil
		}))
		return read.(func() (*syntax.File, error))()
	}
}

// Loaded is a file that was checked with its imports. It is immutable.
type Loaded struct {
	File *check.File
	// Dependencies are the paths that were read or tried, however indirectly.
	// Load again when one of them changes, appears or goes.
	Dependencies []string

	imported map[string]*check.File // by identity
}

// Load checks the parsed file at path, which is "" for a buffer that was never
// saved. previous, if not nil, is an earlier result for that file.
//
// A predicate calls only itself, so an imported file is checked without its own
// imports. Those are read only to find cycles and chains that are too long.
// Hence the File of an imported predicate is good for its predicates alone.
func Load(path string, parsed *syntax.File, read Reader, previous *Loaded) *Loaded {
	if previous == nil {
		previous = &Loaded{}
	}
	loaded := &Loaded{imported: map[string]*check.File{}}
	graph := newGraph(path, read)
	importFile := func(written string) (*check.File, error) {
		target, err := Resolve(path, written)
		if err != nil {
			return nil, err
		}
		node, err := graph.follow(target)
		if node.parsed == nil {
			return nil, err
		}
		if loaded.imported[node.identity] == nil {
			loaded.imported[node.identity] = checkImported(node, previous.imported[node.identity])
		}
		return loaded.imported[node.identity], err
	}
	loaded.File = check.Check(parsed, check.Options{Path: path, Import: importFile, Previous: previous.File})
	slices.Sort(graph.tried)
	loaded.Dependencies = slices.Compact(graph.tried)
	return loaded
}

func checkImported(n *node, previous *check.File) *check.File {
	if previous != nil && previous.Syntax() == n.parsed && previous.Path() == n.path {
		return previous
	}
	return check.Check(n.parsed, check.Options{Path: n.path, Previous: previous})
}

// Resolve returns the path that an import in the file at importer names.
func Resolve(importer, written string) (string, error) {
	path := filepath.FromSlash(written)
	switch {
	case path == "":
		return "", errors.New("the path is empty; name a .sl file between the quotes")
	case filepath.IsAbs(path):
		return filepath.Clean(path), nil
	case importer == "":
		return "", errors.New("this file is in no folder yet; save it first")
	}
	return filepath.Join(filepath.Dir(importer), path), nil
}
