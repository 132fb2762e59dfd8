package docs_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"sl-lsp/decide"
	"sl-lsp/internal/diag"
	"sl-lsp/internal/marks"
	"sl-lsp/internal/testenv"
	"sl-lsp/internal/workspace"
	"sl-lsp/syntax"
)

// runExample checks and decides a text. Its marks and its expectations state the
// result; only a hint may go unmarked.
func runExample(t *testing.T, path, text string, read workspace.Reader, options decide.Options) {
	t.Helper()
	file := workspace.Load(path, syntax.Parse(text), read, nil).File
	var verdicts []diag.Diagnostic
	for _, spec := range file.Specs() {
		result := decide.Decide(t.Context(), spec, options)
		verdicts = append(verdicts, decide.Diagnostics(spec, result, decide.AlwaysEmpty(t.Context(), spec, result, options))...)
	}
	isHint := func(d diag.Diagnostic) bool { return d.Severity == diag.Hint }
	for _, mismatch := range marks.Mismatches(text, file.Diagnostics(verdicts...), isHint) {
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
			t.Run(filepath.Base(path), func(t *testing.T) { runExample(t, path, readFile(t, path), workspace.Disk(), patient) })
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
		for _, f := range fences(readFile(t, path)) {
			count++
			t.Run(fmt.Sprint(filepath.Base(path), ":", f.line), func(t *testing.T) { page.run(t, f) })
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

func (p *page) run(t *testing.T, f fence) {
	previous, options := p.text, patient
	p.text = f.text
	for name, value := range f.options {
		var err error
		switch name {
		case "elided":
			var digits int
			digits, err = strconv.Atoi(value)
			p.text = strings.ReplaceAll(p.text, "9…9", strings.Repeat("9", digits))
		case "timeout":
			options.Timeout, err = time.ParseDuration(value)
		case "continued", "file":
		default:
			t.Fatalf("unknown option %s", name)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if _, continued := f.options["continued"]; continued {
		p.text = previous + p.text
	}
	path := filepath.Join(p.folder, "page.sl")
	if name := f.options["file"]; name != "" {
		path = filepath.Join(p.folder, name)
		p.files[path] = syntax.Parse(p.text)
	}
	runExample(t, path, p.text, p.read, options)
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
