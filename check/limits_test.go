package check_test

import (
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

func TestPastALimit(t *testing.T) {
	for name, text := range map[string]string{
		"alternation": "spec s(A: set) { A = " + strings.Repeat(`A union A \ `, 20*limits.Nesting) + "A }",
		"product":     "spec s(a: int) { a = " + strings.Repeat(strings.Repeat("9", limits.Digits)+" * ", 1000) + "1 }",
	} {
		testenv.Capped(t, name, func(t *testing.T) {
			if found := check.Text(text).Diagnostics(); len(found) != 1 || found[0].Code != diag.Limit {
				t.Errorf("got %v", found)
			}
		})
	}
	testenv.Capped(t, "diagnostics", func(t *testing.T) {
		found := check.Text(numbered("spec s%d() { 0 }\n", 10*limits.Diagnostics)).Diagnostics(diag.New(diag.Unsat, diag.Span{}, "first"))
		if len(found) != limits.Diagnostics || found[0].Code != diag.Unsat || found[len(found)-1].Code != diag.Limit {
			t.Errorf("got %d diagnostics, the last %v", len(found), found[len(found)-1])
		}
	})
}

func TestNestingJustWithinTheLimit(t *testing.T) {
	const depth = limits.Nesting/2 - 5 // some shapes take two levels each time
	for name, c := range map[string]struct{ before, open, core, close string }{
		"quantifiers": {"", "(forall a: int. ", "a < b", ")"},
		"negations":   {"", "!(", "a < b", ")"},
		"products":    {"b = ", "1 * (", "a", ")"},
		"sets":        {"b = ", "min({", "a", "})"},
		"heaps":       {"", "emp * (", "ls(x; y)", ")"},
	} {
		testenv.Capped(t, name, func(t *testing.T) {
			if specOf(t, c.before+strings.Repeat(c.open, depth)+c.core+strings.Repeat(c.close, depth)).Key() == "" {
				t.Error("there is no key")
			}
		})
	}
}
