package decide_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
)

const consecutive = `pred plseg(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set. S = T union {min(S)} && min(T) = min(S) + 1 && E |-> (next: X) * plseg(X, T; F, R)
}
`

func TestDiagnostics(t *testing.T) {
	for spec, want := range map[string]string{
		"spec s(k: int) { k > 0 }":                         "",
		"spec s(k: int) expect unsat { k > 0 && k < 0 }":   "",
		"spec s(k: int) { k > 0 && k != 5 && k < 0 }":      "unsat at s, marks [k > 0] [k < 0], fix: spec s(k: int) expect unsat {",
		"spec s(k: int) expect sat { k > k }":              "expect at s, marks [k > k], fix: spec s(k: int) expect unsat {",
		"spec s(k: int) expect unsat { k > 0 }":            "expect at s, marks, fix: spec s(k: int) expect sat {",
		"spec s(x: loc, A: set) { plseg(x, A; nil, {}) }":  "always-empty at plseg(x, A; nil, {}), marks",
		"spec s(x: loc, A: set) { plseg(x, A; nil, {0}) }": "",
	} {
		text := consecutive + spec
		parsed := parseSpec(t, text)
		result := decide.Decide(t.Context(), parsed, decide.Options{})
		var got strings.Builder
		for _, d := range decide.Diagnostics(parsed, result, decide.AlwaysEmpty(t.Context(), parsed, result, decide.Options{})) {
			fmt.Fprintf(&got, "%s at %s, marks", d.Code, text[d.Span.Start:d.Span.End])
			for _, related := range d.Related {
				fmt.Fprintf(&got, " [%s]", text[related.Span.Start:related.Span.End])
			}
			for _, fix := range d.Fixes {
				edit := fix.Edits[0]
				head, _, _ := strings.Cut(text[len(consecutive):edit.Span.Start]+edit.NewText+text[edit.Span.End:], "{")
				fmt.Fprintf(&got, ", fix: %s{", head)
			}
		}
		if got.String() != want {
			t.Errorf("%s:\n got %s\nwant %s", spec, got.String(), want)
		}
	}
}

// Abs(φ), printed and read back as a spec without a heap, has the verdict of φ.
func TestAbstractionKeepsTheVerdict(t *testing.T) {
	eachSpec(t, "testdata/corpus/verdicts/[gl]*.sl", func(name string, spec *check.Spec) {
		var params []string
		for _, v := range spec.Logic().Params {
			params = append(params, fmt.Sprintf("%s: %s", v.Name, v.Sort))
		}
		text := fmt.Sprintf("spec s(%s) {\n%s\n}", strings.Join(params, ", "), logic.Printer{Width: 80}.Print(decide.Abstraction(spec)))
		result := decide.Decide(t.Context(), parseSpec(t, text), decide.Options{Timeout: unhurried})
		if want, _ := spec.Expect(); string(result.Verdict) != want {
			t.Errorf("%s is %s, but its abstraction is %s %s:\n%s", name, want, result.Verdict, result.Reason, text)
		}
	})
}
