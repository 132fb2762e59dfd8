package lsp

import (
	"os"
	"path/filepath"
	"slices"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// withMovedImportFixes adds, to the error of an import that names no file, a fix
// for each file that the import may have meant.
func (r *request) withMovedImportFixes(d diag.Diagnostic) diag.Diagnostic {
	const most = 5
	if d.Code != diag.Import {
		return d
	}
	decl, _ := r.declAt(d.Span.Start)
	missing, ok := r.importedPath(decl)
	l := r.library()
	if !ok || l.exists(missing) {
		return d
	}
	for _, f := range l.successors(missing) {
		if edit, ok := redirect(decl, r.Path(), f.Path()); ok && len(d.Fixes) < most {
			d = d.WithFix("Import "+edit.NewText+" instead", edit)
		}
	}
	return d
}

// successors returns the files that a missing one may have become, likeliest
// first: those that have its name, or that declare all that l's file uses and lacks.
func (l *library) successors(missing string) []*file {
	files, _ := l.all(l.namesakesNearby(filepath.Base(missing))...) // nobody reads the answer to a cancelled request
	lacking, imported := l.undeclaredNames(), l.imports(l.file)
	likelihood := map[*file]int{}
	for _, f := range files {
		if f.Path() == "" || f == l.file || slices.Contains(imported, f) || !l.exists(f.Path()) {
			continue
		}
		if filepath.Base(f.Path()) == filepath.Base(missing) {
			likelihood[f]++
		}
		if len(lacking) > 0 && !slices.ContainsFunc(lacking, func(name string) bool { return !f.declares(name) }) {
			likelihood[f] += 2
		}
	}
	files = slices.DeleteFunc(files, func(f *file) bool { return likelihood[f] == 0 })
	slices.SortStableFunc(files, func(a, b *file) int { return likelihood[b] - likelihood[a] })
	return files
}

// namesakesNearby looks one folder up and one down, for a file that is in no workspace.
func (l *library) namesakesNearby(name string) []string {
	folder := filepath.Dir(l.Path())
	paths := []string{filepath.Join(folder, "..", name)}
	entries, _ := os.ReadDir(folder) // a folder that is not there has nothing to offer
	for _, entry := range entries {
		if entry.IsDir() {
			paths = append(paths, filepath.Join(folder, entry.Name(), name))
		}
	}
	return paths
}

func (f *file) undeclaredNames() (names []string) {
	for at := range f.Symbols().All() {
		if isImportable(at.Kind) && f.lookUp(at.Kind, at.Name) == nil && !slices.Contains(names, at.Name) {
			names = append(names, at.Name)
		}
	}
	return names
}

func (f *file) declares(name string) bool {
	return slices.ContainsFunc(f.Syntax().Decls(), func(decl ast.Placed) bool { return decl.Name() != nil && decl.Name().Text == name })
}
