package smtlib_test

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
	"sl-lsp/syntax"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, _, err := source.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// cases returns the sections of each archive in testdata/solve, as whole scripts.
func cases(t testing.TB) (all []txtar.File) {
	prelude := readFile(t, "testdata/prelude.smt2")
	archives, err := os.ReadDir("testdata/solve")
	if err != nil {
		t.Fatal(err)
	}
	for _, archive := range archives {
		for _, section := range txtar.Parse([]byte(readFile(t, filepath.Join("testdata/solve", archive.Name())))).Files {
			all = append(all, txtar.File{Name: section.Name, Data: []byte(prelude + string(section.Data) + "(check-sat)")})
		}
	}
	return all
}

func verdict(spec *check.Spec) string {
	return string(decide.Decide(context.Background(), spec, decide.Options{VerdictOnly: true}).Verdict)
}

var quick = decide.Options{VerdictOnly: true}

// solve returns the answers to a script, and the last reason for refusing a
// query. It also demands that the converted file is formatted and agrees.
func solve(t *testing.T, text string) (answers []string, reason string) {
	t.Helper()
	script, fault := smtlib.Read(text)
	if fault != nil {
		t.Fatalf("%s at %s in\n%s", fault.Message, fault.Span.Of(text), text)
	}
	for _, query := range script.Queries {
		if problem, fault := query.Problem(); fault != nil {
			answers, reason = append(answers, "unknown"), fault.Message
		} else {
			answers = append(answers, string(problem.Decide(t.Context(), quick).Verdict))
		}
	}
	converted, fault := script.Convert()
	if (fault != nil) != (reason != "") {
		t.Fatalf("convert says %v, but solve says %q\n%s", fault, reason, text)
	}
	if fault == nil {
		if again := decideConverted(t, converted, quick); !slices.Equal(again, answers) {
			t.Errorf("solve says %v, but the converted file gives %v:\n%s", answers, again, converted)
		}
	}
	return answers, reason
}

// decideConverted answers the specs and lemmas of a file, in their order and in the words of SMT-LIB.
func decideConverted(t *testing.T, text string, options decide.Options) (answers []string) {
	t.Helper()
	file, at := checkConverted(t, text), map[int]string{}
	for _, spec := range file.Specs() {
		at[spec.Span().Start] = string(decide.Decide(t.Context(), spec, options).Verdict)
	}
	for _, lemma := range file.Lemmas() {
		at[lemma.Span().Start] = string(smtlib.Problem{Lemma: lemma.Logic()}.Decide(t.Context(), options).Verdict)
	}
	for _, start := range slices.Sorted(maps.Keys(at)) {
		answers = append(answers, at[start])
	}
	return answers
}

func checkConverted(t *testing.T, text string) *check.File {
	t.Helper()
	file := syntax.Parse(text)
	if formatted, ok := syntax.Format(file, syntax.AsWritten); !ok || formatted != text {
		t.Errorf("the converted file is not formatted:\n%s", text)
	}
	checked := check.Check(file, check.Options{})
	if diag.HasError(checked.Diagnostics()) {
		t.Errorf("the converted file has errors: %v\n%s", checked.Diagnostics(), text)
	}
	return checked
}

func TestScripts(t *testing.T) {
	prelude := readFile(t, "testdata/prelude.smt2")
	for _, c := range cases(t) {
		t.Run(c.Name, func(t *testing.T) {
			want, wantReason, _ := strings.Cut(c.Name, ": ")
			answers, reason := solve(t, string(c.Data))
			if strings.Join(answers, " ") != want || !strings.Contains(reason, wantReason) {
				t.Errorf("got %v %s\n%s", answers, reason, c.Data[len(prelude):])
			}
		})
	}
}

func TestConstantsKeepTheirNames(t *testing.T) {
	script, fault := smtlib.Read("(declare-const n Int) (assert (exists ((n Int)) (> n 0))) (assert (< n 0))")
	if fault != nil {
		t.Fatal(fault.Message)
	}
	if text, _ := script.Convert(); !strings.Contains(text, "n < 0") || !strings.Contains(text, "n_1 > 0") {
		t.Errorf("the constant was renamed in\n%s", text)
	}
}
