package docs_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/testutil/mdblocks"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// diagnostics checks and decides a text.
func diagnostics(t *testing.T, path, text string, read workspace.Reader, options decide.Options) []diag.Diagnostic {
	file := workspace.Load(path, syntax.Parse(text), read, nil).File
	var verdicts []diag.Diagnostic
	for _, d := range batch.Declarations(file) {
		_, diagnose := batch.Decide(t.Context(), d, options)
		verdicts = append(verdicts, diagnose()...)
	}
	for _, def := range file.Defs() {
		verdicts = append(verdicts, decide.DefDiagnostics(t.Context(), def, options)...)
	}
	return file.Diagnostics(verdicts...)
}

// checkMarks holds a text to its marks and expectations. Only a hint may go unmarked.
func checkMarks(t *testing.T, text string, found []diag.Diagnostic) {
	t.Helper()
	isHint := func(d diag.Diagnostic) bool { return d.Severity == diag.Hint }
	for _, mismatch := range diagtest.Mismatches(text, found, isHint) {
		t.Error(mismatch)
	}
}

// patient keeps a busy machine from turning a verdict into unknown.
var patient = decide.Options{Timeout: time.Minute}

func TestExampleFiles(t *testing.T) {
	count := 0
	err := filepath.WalkDir(testenv.Path(t, "examples"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".sl" {
			count++
			t.Run(filepath.Base(path), func(t *testing.T) {
				text := readFile(t, path)
				checkMarks(t, text, diagnostics(t, path, text, workspace.Disk(), patient))
			})
		}
		return err
	})
	if err != nil || count == 0 {
		t.Fatalf("found %d examples: %v", count, err)
	}
}

func TestPages(t *testing.T) {
	pages, _ := filepath.Glob("*.md")
	readmes, _ := filepath.Glob(testenv.Path(t, "README.md"))
	count := 0
	for _, path := range append(pages, readmes...) {
		page := page{folder: testenv.Path(t, "examples"), files: map[string]*syntax.File{}}
		for _, block := range mdblocks.Blocks(readFile(t, path), "sl") {
			count++
			t.Run(fmt.Sprint(filepath.Base(path), ":", block.Line), func(t *testing.T) { page.run(t, block) })
		}
	}
	if count == 0 {
		t.Fatal("no page has an example")
	}
}

// page is what the blocks so far leave for the next. Each stands in examples/.
type page struct {
	folder string
	text   string
	files  map[string]*syntax.File
}

func (p *page) run(t *testing.T, block mdblocks.Block) {
	previous, options := p.text, patient
	p.text = block.Text
	for name, value := range block.Options {
		var err error
		switch name {
		case "elided":
			var digits int
			digits, err = strconv.Atoi(value)
			p.text = strings.ReplaceAll(p.text, "9…9", strings.Repeat("9", digits))
		case "timeout":
			options.Timeout, err = time.ParseDuration(value)
		case "continued", "file", "gives":
		default:
			t.Fatalf("unknown option %s", name)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if _, continued := block.Options["continued"]; continued {
		p.text = previous + p.text
	}
	path := filepath.Join(p.folder, "page.sl")
	if name := block.Options["file"]; name != "" {
		path = filepath.Join(p.folder, name)
		p.files[path] = syntax.Parse(p.text)
	}
	found := diagnostics(t, path, p.text, p.read, options)
	if code := diag.Code(block.Options["gives"]); code != "" {
		i := slices.IndexFunc(found, func(d diag.Diagnostic) bool { return d.Code == code })
		if i < 0 {
			t.Fatalf("got %v, want %s", found, code)
		}
		found = slices.Delete(found, i, i+1)
	}
	checkMarks(t, p.text, found)
}

func (p *page) read(path string) (*syntax.File, error) {
	if parsed := p.files[path]; parsed != nil {
		return parsed, nil
	}
	return workspace.Disk()(path)
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
