package decide

import (
	"sl-lsp/check"
	"sl-lsp/internal/text/diag"
)

// LemmaDiagnostics returns what there is to report about a lemma's result, and
// about the calls that LemmaAlwaysEmpty found.
func LemmaDiagnostics(lemma *check.Lemma, result LemmaResult, alwaysEmpty []int) []diag.Diagnostic {
	var list []diag.Diagnostic
	name, at := diag.Quote(lemma.Name()), lemma.NameSpan()
	expected, expectation := lemma.Expect()
	report := func(d diag.Diagnostic, title, text string) {
		list = append(list, d.WithFix(title, diag.Edit{Span: expectation, NewText: text}))
	}
	switch {
	case result.Verdict == Unknown && result.OpenGoal != "":
		list = append(list, diag.New(diag.Unknown, at, "no verdict for %s: %s; prove its open goal as a lemma, and name that in `using`", name, result.Reason))
	case result.Verdict == Unknown:
		list = append(list, diag.New(diag.Unknown, at, "no verdict for %s: %s; if it holds, prove a step towards it or a stronger form as a lemma, and name that in `using`", name, result.Reason))
	case result.Verdict == Fails && expected == "":
		report(diag.New(diag.Fails, at, "%s fails: %s", name, result.Explanation), "Add `expect fails`", " expect fails")
	case result.Verdict == Fails && expected == string(Holds):
		report(diag.New(diag.Expect, at, "%s is expected to hold, but fails: %s", name, result.Explanation), "Change to `expect fails`", "expect fails")
	case result.Verdict == Holds && expected == string(Fails):
		report(diag.New(diag.Expect, at, "%s is expected to fail, but holds: its proof shows why", name), "Change to `expect holds`", "expect holds")
	}
	if result.Vacuous {
		d := diag.New(diag.Vacuous, at, "%s holds only because its left side is unsatisfiable: %s", name, describeConflict(lemma, result.Conflict))
		list = append(list, withConflict(d, lemma, result.Conflict))
	}
	return append(list, emptyCalls(lemma, false, alwaysEmpty)...)
}
