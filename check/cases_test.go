package check_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// eachFile runs test on the text of each file that a pattern from the project's root matches.
func eachFile(t *testing.T, pattern string, test func(t *testing.T, path, text string)) {
	t.Helper()
	paths, err := filepath.Glob(testenv.Path(t, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path, read(t, path)) })
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func matchGolden(t *testing.T, path, got string) {
	t.Helper()
	if *update && got != "" {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, _ := os.ReadFile(path); got != string(want) {
		t.Errorf("the output differs from %s (-update rewrites it):\n%s", path, got)
	}
}

// A case is a file in testdata. Its marks say which diagnostics it has, and its
// golden file gives their ranges, messages and fixes.
func TestCases(t *testing.T) {
	eachFile(t, "check/testdata/*.sl", func(t *testing.T, path, text string) {
		found := check.Text(text).Diagnostics()
		for _, mismatch := range diagtest.Mismatches(text, found, nil) {
			t.Error(mismatch)
		}
		if filepath.Base(path) == "broken.sl" {
			// The parser's own tests have the ranges and words of its errors.
			found = slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.Code == diag.Syntax })
		}
		matchGolden(t, strings.TrimSuffix(path, ".sl")+".golden", diagtest.Describe(text, found))
	})
}

func TestCorpus(t *testing.T) {
	withoutVerdicts := strings.NewReplacer("//~ unsat", "", "//~ expect", "")
	eachFile(t, "testdata/corpus/*/*.sl", func(t *testing.T, path, text string) {
		text = withoutVerdicts.Replace(text)
		faulty := strings.Contains(text, "//~")
		file := check.Text(text)
		for _, mismatch := range diagtest.Mismatches(text, file.Diagnostics(), func(d diag.Diagnostic) bool { return !faulty && d.Severity != diag.Error }) {
			t.Error(mismatch)
		}
		for _, spec := range file.Specs() {
			if !faulty && spec.Logic() == nil {
				t.Errorf("%s has no logic", spec.Name())
			}
		}
	})
}

func TestLemmaCorpusHasNoErrors(t *testing.T) {
	eachFile(t, "testdata/lemmas/*.sl", func(t *testing.T, _, text string) {
		file := check.Text(text)
		for _, d := range file.Diagnostics() {
			if d.Severity == diag.Error {
				t.Error(d.Message)
			}
		}
		if got, want := len(file.Lemmas()), strings.Count(text, "\nlemma "); got != want {
			t.Errorf("found %d lemmas of %d", got, want)
		}
		for _, lemma := range file.Lemmas() {
			if lemma.Logic() == nil || lemma.Key() == "" {
				t.Errorf("%s has no logic", lemma.Name())
			}
		}
	})
}

func errorsIn(file *check.File, span diag.Span) []diag.Diagnostic {
	return slices.DeleteFunc(file.Diagnostics(), func(d diag.Diagnostic) bool {
		return d.Severity != diag.Error || !span.Touches(d.Span.Start)
	})
}

func declarationAt(file *check.File, offset int) diag.Span {
	for _, decl := range file.Syntax().Decls() {
		if span := decl.Root.Span.Shift(decl.Offset); span.Touches(offset) {
			return span
		}
	}
	return diag.Span{}
}

func TestFixesRemoveTheirFault(t *testing.T) {
	applied := 0
	for _, pattern := range []string{"check/testdata/*.sl", "testdata/corpus/diagnostics/*.sl"} {
		eachFile(t, pattern, func(t *testing.T, _, text string) {
			file := check.Text(text)
			for _, d := range file.Diagnostics() {
				span := declarationAt(file, d.Span.Start)
				before := len(errorsIn(file, span))
				for _, fix := range d.Fixes {
					applied++
					fixed := check.Text(fix.Apply(text))
					span := declarationAt(fixed, span.Start)
					left := errorsIn(fixed, span)
					if fix.Title == "Make this a `def`" {
						// A def may bring to light errors that the pred's held back, but none of its own kind.
						left = slices.DeleteFunc(left, func(e diag.Diagnostic) bool { return e.Code != d.Code && e.Code != diag.Syntax })
					}
					if len(left) >= before {
						t.Errorf("%s gives\n%s\nand leaves %s", fix.Title, span.Of(fixed.Syntax().Text()), left[0].Message)
					}
				}
			}
		})
	}
	if applied == 0 {
		t.Error("no fix was offered")
	}
}

// The engine trusts whatever has a Logic, and users must be told about the rest.
func TestLogicIsGivenExactlyToSoundDeclarations(t *testing.T) {
	eachFile(t, "check/testdata/*.sl", func(t *testing.T, _, text string) {
		file := check.Text(text)
		for _, pred := range file.Preds() {
			if faulty := len(errorsIn(file, pred.Span())) > 0; faulty != (pred.Logic() == nil) || faulty != (pred.Key() == "") {
				t.Errorf("%s: has an error: %v, but its logic is %v", pred.Name(), faulty, pred.Logic())
			}
		}
		for _, spec := range file.Specs() {
			callsFaulty := strings.HasPrefix(spec.Name(), "calls_")
			if faulty := callsFaulty || len(errorsIn(file, spec.Span())) > 0; faulty != (spec.Logic() == nil) || faulty != (spec.Key() == "") {
				t.Errorf("%s: has an error: %v, but its logic is %v", spec.Name(), faulty, spec.Logic())
			}
		}
	})
}

func TestMissingBaseRuleIsOffered(t *testing.T) {
	const head, step = "pred p(E: loc; F: loc) {", "step exists X: loc. E |-> (next: X) * p(X; F) }"
	for before, want := range map[string]string{
		"\r\n  ":         "\r\n  base E = F && emp\r\n  ",
		"":               "\n  base E = F && emp ",
		" base /* … */ ": " base E = F && emp /* … */ ",
		" base E = && ":  "",
	} {
		text, got := head+before+step, ""
		for _, fix := range check.Text(text).Diagnostics()[0].Fixes {
			got = strings.TrimSuffix(strings.TrimPrefix(fix.Apply(text), head), step)
		}
		if got != want {
			t.Errorf("%q becomes %q, want %q", before, got, want)
		}
	}
}
