package diagtest_test

import (
	"strings"
	"testing"

	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/text/diag"
)

func TestMismatches(t *testing.T) {
	const text = "a //~ C1 C2\nb\n"
	first := func(code diag.Code) diag.Diagnostic { return diag.New(code, diag.Span{End: 1}, "m") }
	second := diag.New(diag.C2, diag.Span{Start: 12, End: 13}, "m")
	for name, c := range map[string]struct {
		found []diag.Diagnostic
		want  int
	}{
		"all marked":    {[]diag.Diagnostic{first(diag.C2), first(diag.C1)}, 0},
		"one missing":   {[]diag.Diagnostic{first(diag.C1)}, 1},
		"one twice":     {[]diag.Diagnostic{first(diag.C1), first(diag.C1), first(diag.C2)}, 1},
		"on a bad line": {[]diag.Diagnostic{first(diag.C1), second}, 2},
	} {
		if got := diagtest.Mismatches(text, c.found, nil); len(got) != c.want {
			t.Errorf("%s: got %d mismatches, want %d:\n%s", name, len(got), c.want, strings.Join(got, "\n"))
		}
	}
}
