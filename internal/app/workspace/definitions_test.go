package workspace_test

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"sl-lsp/internal/app/workspace"
	"sl-lsp/syntax"
)

// library is files by their base names.
type library map[string]*syntax.File

func (l library) read(path string) (*syntax.File, error) {
	if parsed := l[filepath.Base(path)]; parsed != nil {
		return parsed, nil
	}
	return nil, fs.ErrNotExist
}

func TestAnImportedDefCallsWhatItsFileImports(t *testing.T) {
	files := library{
		"items.sl": syntax.Parse("struct Item(next: loc)\ndef item(x: loc) { x |-> (next: nil) }"),
		"rows.sl": syntax.Parse(`import "items.sl"
			struct Row(down: loc)
			def row(x: loc) { exists y: loc. x |-> (down: y) * item(y) }
			lemma row_is_there(x: loc) { row(x) |- x != nil }`),
	}
	path := filepath.Join(t.TempDir(), "main.sl")
	main := syntax.Parse(`import "rows.sl"
		struct Table(rows: loc)
		lemma l(t, x: loc) using row_is_there { t |-> (rows: x) * row(x) |- x != nil }`)
	first := workspace.Load(path, main, files.read, nil)
	lemma := first.File.Lemma("l")
	if found := first.File.Diagnostics(); len(found) > 0 || len(lemma.Logic().Using) != 1 || first.File.Pred("item") != nil {
		t.Fatalf("got %v, or the wrong names are visible", found)
	}
	if again := workspace.Load(path, main, files.read, first); again.File.Lemma("l").Logic() != lemma.Logic() {
		t.Error("the lemma was checked again, although nothing changed")
	}

	files["items.sl"] = syntax.Parse("struct Item(next: loc)\ndef item(x: loc) { x |-> (next: x) }")
	changed := workspace.Load(path, main, files.read, first)
	if key := changed.File.Lemma("l").Key(); key == "" || key == lemma.Key() {
		t.Errorf("after a change two imports away, the key is %q", key)
	}

	files["items.sl"] = syntax.Parse("def item(x: loc) { x |-> (next: z) }")
	broken := workspace.Load(path, main, files.read, changed).File
	if found := broken.Diagnostics(); broken.Lemma("l").Logic() != nil || len(found) != 1 || !strings.Contains(found[0].Message, "`z` is not declared") {
		t.Errorf("after an error two imports away, got %v", found)
	}
}

func TestAClashInAnImportedFileLeavesItsPredsCallable(t *testing.T) {
	const ls = "pred ls(E: loc; F: loc) { base E = F step exists X: loc. E |-> (next: X) * ls(X; F) }"
	files := library{"a.sl": syntax.Parse(ls), "b.sl": syntax.Parse(`import "a.sl" ` + ls)}
	file := workspace.Load(filepath.Join(t.TempDir(), "main.sl"), syntax.Parse(`import "b.sl" spec s(x: loc) { ls(x; nil) }`), files.read, nil).File
	if found := file.Diagnostics(); len(found) > 0 || file.Spec("s").Logic() == nil {
		t.Errorf("got %v", found)
	}
}
