package check_test

import (
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/testenv"
)

// applyFirstFixes takes the first fix of the first error until there is no error.
func applyFirstFixes(t *testing.T, text string) (file *check.File, titles []string) {
	t.Helper()
	for range 5 {
		file = check.Text(text)
		found := file.Diagnostics()
		i := slices.IndexFunc(found, func(d check.Diagnostic) bool { return d.Severity == check.SeverityError })
		if i < 0 {
			return file, titles
		}
		if len(found[i].Fixes) == 0 {
			t.Fatalf("no fix for %q in\n%s", found[i].Message, text)
		}
		text, titles = found[i].Fixes[0].Apply(text), append(titles, found[i].Fixes[0].Title)
	}
	t.Fatalf("errors remain after %q in\n%s", titles, text)
	return nil, nil
}

func TestReportedFilesAreFixed(t *testing.T) {
	const makeDef, named = "Make this a `def`", "Write `min(S)` in place of `v`"
	for name, want := range map[string][]string{
		"contents-list":        {makeDef},
		"header-cell":          {"Declare a `struct` for each kind of cell"},
		"sl-narrower-than-smt": {"Remove `a != nil`", makeDef},
		"sorted-named-head":    {named, named},
		"strict-list-to-nil":   {makeDef},
	} {
		file, titles := applyFirstFixes(t, read(t, testenv.Path(t, "testdata/reports/"+name+".sl")))
		if !slices.Equal(titles, want) {
			t.Errorf("%s: the fixes are %q, want %q", name, titles, want)
		}
		for _, spec := range file.Specs() {
			if spec.Logic() == nil {
				t.Errorf("%s: %s stays invalid", name, spec.Name())
			}
		}
	}
}

func TestRewritesThatKeepAPred(t *testing.T) {
	const (
		head = "pred p(E: loc, S: set, n: int; F: loc, R: set, m: int) {\n  base E = F && S = R && n = m\n  step exists "
		vars = "X: loc, v, k: int, T: set. "
		heap = "E |-> (next: X, data: v) * p(X, T, k; F, R, m)"
		left = "X: loc, k: int, T: set. "
	)
	with := func(end string) string { return strings.Replace(heap, "v", end+"(S)", 1) }
	for step, want := range map[string]string{
		vars + "max(S) = v && S = {v} union T && " + heap:                         left + "S = {max(S)} union T && " + with("max"),
		vars + "S = T union {v} && v < min(T) && " + heap:                         left + "S = T union {min(S)} && min(S) < min(T) && " + with("min"),
		vars + "S = T union {v} && " + heap + " && (T = {} || max(T) <= v)":       left + "S = T union {max(S)} && " + with("max"),
		vars + heap + " && S = T union {v} && forall j: int. j in T ==> j >= v":   left + with("min") + " && S = T union {min(S)}",
		vars + "S = T && " + heap + " && nil != E":                                vars + "S = T && " + heap,
		"X: loc, T: set. S = T && E |-> (next: X) * p(X, T, n - 1; F, R, m)":      "X: loc, T: set, n': int. n' = n - 1 && S = T && E |-> (next: X) * p(X, T, n'; F, R, m)",
		vars + "S = T union {v} && (forall j: int. j in T ==> v < j) && " + heap:  "", // strict, and the rest may be empty
		vars + "S = T union {v} && (forall v: int. v in T ==> v <= v) && " + heap: "",
		vars + "S = T union {v} && v <= max(T) && " + heap:                        "",
		vars + "S = T && v = min(S) && E |-> (next: X) * p(X, T, k; F, R, m)":     "", // it also says that S is not empty
		"X: loc, T: set. S = T && E |-> (next: X) * p(X, T, 2 * n; F, R, m)":      "",
	} {
		file, _ := applyFirstFixes(t, head+step+"\n}")
		got := ""
		if len(file.Preds()) == 1 {
			got = strings.TrimSuffix(strings.TrimPrefix(file.Syntax().Text(), head), "\n}")
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", step, got, want)
		}
	}
}

func TestMakingADefKeepsTheRulesAndComments(t *testing.T) {
	file, _ := applyFirstFixes(t, `guarded /* why */ pred p(E: loc; F: loc) {
  base E = F ∧ emp // empty
  step ∃ X: loc. E ≠ F ∧ X ≠ nil ∧ E ↦ (next: X) ∗ p(X; F) // a cell
}`)
	const want = `/* why */ def p(E: loc; F: loc) {
  (E = F ∧ emp) ∨ // empty
  (∃ X: loc. E ≠ F ∧ X ≠ nil ∧ E ↦ (next: X) ∗ p(X; F)) // a cell
}`
	if got := file.Syntax().Text(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
