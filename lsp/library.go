package lsp

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"sl-lsp/internal/app/workspace"
)

// library gives one request the files of the workspace, open or not.
type library struct {
	*request
	reader *reader
	files  map[string]*file // by identity
}

func (r *request) library() *library {
	l := &library{request: r, reader: newReader(r.disk), files: map[string]*file{}}
	for _, v := range r.openFiles() {
		l.reader.buffers[v.identity], l.files[v.identity] = v.Syntax, v.file
	}
	return l
}

// fileAt returns the file at a path, or nil if it cannot be read.
func (l *library) fileAt(path string) *file {
	in := l.reader.input(path)
	if l.files[in.identity] == nil && in.parsed != nil {
		loaded := workspace.Load(path, in.parsed, l.reader.read, nil)
		l.files[in.identity] = newFile(l.uriOf(path), in.identity, loaded.File, l.supports.unit)
	}
	return l.files[in.identity]
}

// imports returns the files that f imports itself.
func (l *library) imports(f *file) (imported []*file) {
	for _, decl := range f.Syntax().Decls() {
		if path, ok := f.importedPath(decl); ok {
			if next := l.fileAt(path); next != nil {
				imported = append(imported, next)
			}
		}
	}
	return imported
}

// all returns, in a fixed order, the open files, those in the workspace's
// folders, those beside an open file that is outside them, those at the given
// paths, and the imports of them all.
func (l *library) all(paths ...string) ([]*file, error) {
	for _, folder := range l.folders {
		paths = append(paths, l.scan(folder, true)...)
	}
	var files []*file
	seen := map[*file]bool{nil: true}
	add := func(f *file) {
		if !seen[f] {
			seen[f], files = true, append(files, f)
		}
	}
	for _, v := range l.openFiles() {
		add(v.file)
		if path := v.Path(); path != "" && !slices.Contains(paths, path) {
			paths = append(paths, l.scan(filepath.Dir(path), false)...)
		}
	}
	for i := 0; i < len(paths) && l.ctx.Err() == nil; i++ {
		add(l.fileAt(paths[i]))
	}
	for i := 0; i < len(files) && l.ctx.Err() == nil; i++ {
		for _, imported := range l.imports(files[i]) {
			add(imported)
		}
	}
	slices.SortFunc(files, func(a, b *file) int { return strings.Compare(string(a.uri), string(b.uri)) })
	return files, l.ctx.Err()
}

// scan lists the .sl files of a folder. It passes over what it cannot read.
func (l *library) scan(folder string, deep bool) (paths []string) {
	root := folder + string(filepath.Separator) // which follows a link to the folder itself
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == root:
		case entry.IsDir() && (!deep || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(path) == extension:
			paths = append(paths, path)
		}
		return l.ctx.Err()
	})
	return paths
}
