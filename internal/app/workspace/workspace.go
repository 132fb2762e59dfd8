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

	imported map[string]*imported // by identity
}

// Load checks the parsed file at path, which is "" for a buffer that was never
// saved. previous, if not nil, is an earlier result for that file.
func Load(path string, parsed *syntax.File, read Reader, previous *Loaded) *Loaded {
	if previous == nil {
		previous = &Loaded{}
	}
	l := &loader{graph: newGraph(path, read), previous: previous.imported, imported: map[string]*imported{}}
	importFile := func(written string) (*check.File, error) {
		target, err := Resolve(path, written)
		if err != nil {
			return nil, err
		}
		node, err := l.graph.follow(target)
		if node.parsed == nil {
			return nil, err
		}
		return l.check(node, 1), err
	}
	file := check.Check(parsed, check.Options{Path: path, Import: importFile, Previous: previous.File})
	slices.Sort(l.graph.tried)
	return &Loaded{File: file, Dependencies: slices.Compact(l.graph.tried), imported: l.imported}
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
