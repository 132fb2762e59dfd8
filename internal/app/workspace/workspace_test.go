package workspace_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const segment = "pred ls(E: loc; F: loc) { base E = F step exists X: loc. E |-> (next: X) * ls(X; F) }\n"

// files is a folder in memory, which counts its reads.
type files struct {
	parsed map[string]*syntax.File
	reads  int
}

func (f *files) set(name, text string) {
	if f.parsed == nil {
		f.parsed = map[string]*syntax.File{}
	}
	f.parsed[filepath.FromSlash(name)] = syntax.Parse(text)
}

func (f *files) read(path string) (*syntax.File, error) {
	if f.reads++; f.parsed[path] == nil {
		return nil, fs.ErrNotExist
	}
	return f.parsed[path], nil
}

func (f *files) load(name string, previous *workspace.Loaded) *workspace.Loaded {
	name = filepath.FromSlash(name)
	return workspace.Load(name, f.parsed[name], f.read, previous)
}

func codes(loaded *workspace.Loaded) string {
	var found []diag.Code
	for _, d := range loaded.File.Diagnostics() {
		found = append(found, d.Code)
	}
	return fmt.Sprint(found)
}

// A case is an archive in testdata. Each of its files is loaded and held to its
// marks. A spec is sound unless its name starts with "invalid". The file named
// golden has the ranges and messages, without the words of the parser.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			golden := &archive.Files[len(archive.Files)-1]
			if got := runCase(t, archive.Files[:len(archive.Files)-1]); *update {
				golden.Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if got != string(golden.Data) {
				t.Errorf("the output differs from the golden file (-update rewrites it):\n%s", got)
			}
		})
	}
}

func runCase(t *testing.T, sources []txtar.File) string {
	var folder files
	for _, file := range sources {
		folder.set(file.Name, string(file.Data))
	}
	var out strings.Builder
	for _, file := range sources {
		checked := folder.load(file.Name, nil).File
		for _, mismatch := range diagtest.Mismatches(string(file.Data), checked.Diagnostics(), nil) {
			t.Errorf("%s: %s", file.Name, mismatch)
		}
		for _, spec := range checked.Specs() {
			if strings.HasPrefix(spec.Name(), "invalid") != (spec.Logic() == nil) {
				t.Errorf("%s: the logic of %s is %v", file.Name, spec.Name(), spec.Logic())
			}
		}
		if found := slices.DeleteFunc(checked.Diagnostics(), func(d diag.Diagnostic) bool { return d.Code == diag.Syntax }); len(found) > 0 {
			out.WriteString(file.Name + "\n" + diagtest.Describe(string(file.Data), found))
		}
	}
	described := out.String()
	for _, parsed := range folder.parsed {
		for _, d := range parsed.Diagnostics() {
			described = strings.ReplaceAll(described, d.Message, "…")
		}
	}
	return described
}

func TestDepthLimit(t *testing.T) {
	var folder files
	for i := range limits.ImportDepth {
		folder.set(fmt.Sprint(i+1), fmt.Sprintf(`import "%d"`, i))
	}
	folder.set("0", "")
	if got := codes(folder.load(fmt.Sprint(limits.ImportDepth-1), nil)); got != "[]" {
		t.Errorf("at the limit: %s", got)
	}
	// Whichever way to a file is met first, only the long one is at fault.
	long, short := fmt.Sprintf("import \"%d\"", limits.ImportDepth-1), `import "5"`
	for _, text := range []string{long + " //~ limit\n" + short, short + "\n" + long + " //~ limit"} {
		folder.set("main", text)
		for _, mismatch := range diagtest.Mismatches(text, folder.load("main", nil).File.Diagnostics(), nil) {
			t.Error(mismatch)
		}
	}
}

func TestAnEndlessChainOfImports(t *testing.T) {
	testenv.Capped(t, "capped", func(t *testing.T) {
		read := func(path string) (*syntax.File, error) { return syntax.Parse(`import "` + path + `x"`), nil }
		if got := codes(workspace.Load("main", syntax.Parse(`import "x"`), read, nil)); got != "[limit]" {
			t.Errorf("got %s", got)
		}
	})
}

func TestEachFileIsReadOnce(t *testing.T) {
	var folder files
	const layers = 60
	for i := range layers {
		imports := fmt.Sprintf(`import "a%d" import "b%d"`, i+1, i+1)
		folder.set(fmt.Sprint("a", i), imports)
		folder.set(fmt.Sprint("b", i), imports)
	}
	if loaded := folder.load("a0", nil); codes(loaded) != "[]" || folder.reads != 2*layers || len(loaded.Dependencies) != 2*layers {
		t.Errorf("%d reads of %d files, with %s", folder.reads, len(loaded.Dependencies), codes(loaded))
	}
}

func TestChangesOfAnImportedFile(t *testing.T) {
	var folder files
	folder.set("main.sl", `import "lib.sl" spec s(x: loc) { ls(x; nil) }`)
	missing := folder.load("main.sl", nil)
	if codes(missing) != "[import]" || !slices.Equal(missing.Dependencies, []string{"lib.sl"}) {
		t.Errorf("while it is missing: %s, and depends on %v", codes(missing), missing.Dependencies)
	}
	folder.set("lib.sl", segment)
	present := folder.load("main.sl", missing)
	spec := present.File.Spec("s")
	if codes(present) != "[]" || spec.Logic() == nil || present.File.Pred("ls").File().Path() != "lib.sl" {
		t.Fatalf("once it is there: %s", codes(present))
	}
	if again := folder.load("main.sl", present); again.File.Spec("s").Logic() != spec.Logic() {
		t.Error("the spec was checked again although nothing changed")
	}
	folder.set("lib.sl", strings.Replace(segment, "next", "link", 1))
	if changed := folder.load("main.sl", present); changed.File.Spec("s").Key() == spec.Key() {
		t.Error("the key does not follow the imported predicate")
	}
	folder.set("lib.sl", strings.Replace(segment, "X; F", "X; ", 1))
	if broken := folder.load("main.sl", present); codes(broken) != "[import]" || broken.File.Spec("s").Logic() != nil {
		t.Errorf("once it is broken: %s", codes(broken))
	}
}

func TestBufferWithoutAPath(t *testing.T) {
	found := workspace.Load("", syntax.Parse(`import "lib.sl"`), workspace.Disk(), nil).File.Diagnostics()
	if len(found) != 1 || !strings.Contains(found[0].Message, "save it first") {
		t.Errorf("got %v", found)
	}
}

// onDisk loads a text as main.sl of a folder.
func onDisk(t *testing.T, dir, text string) []diag.Diagnostic {
	t.Helper()
	write(t, filepath.Join(dir, "main.sl"), text)
	return workspace.Load(filepath.Join(dir, "main.sl"), syntax.Parse(text), workspace.Disk(), nil).File.Diagnostics()
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestRefusedFiles(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "huge.sl"), "")
	if err := os.Truncate(filepath.Join(dir, "huge.sl"), limits.FileSize+1); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]struct {
		code  diag.Code
		cause error
	}{".": {diag.Import, source.ErrFolder}, "huge.sl": {diag.Limit, source.ErrTooLarge}} {
		found := onDisk(t, dir, fmt.Sprintf("import %q", path))
		if len(found) != 1 || found[0].Code != want.code || !strings.HasSuffix(found[0].Message, want.cause.Error()) {
			t.Errorf("%s: got %v", path, found)
		}
	}
}
