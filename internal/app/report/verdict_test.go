package report

import (
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
)

// The result is made by hand, since a lemma that is unknown today may be proved tomorrow.
func TestAnOpenGoalIsReported(t *testing.T) {
	const text = "lemma hard(n: int) { n > 1 |- n > 0 }"
	result := decide.LemmaResult{Verdict: decide.Unknown, Reason: "out of time", OpenGoal: "lemma goal() {\n  emp |- emp\n}"}
	file := &batch.File{Path: "a.sl", Text: text, Claims: []batch.Claim{{Declaration: check.Text(text).Lemmas()[0], LemmaResult: result}}}
	var out strings.Builder
	for _, r := range []Reporter{NewText(&out), NewJSON(&out)} {
		r.File(file)
		if err := r.Close(Totals{}); err != nil {
			t.Fatal(err)
		}
	}
	for _, want := range []string{
		"a.sl:1:7: unknown: hard\n", "\n    lemma goal() {\n      emp |- emp\n    }\n",
		`"reason":"out of time","openGoal":"lemma goal() {\n  emp |- emp\n}"`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is not in\n%s", want, out.String())
		}
	}
}

func TestAnOutlineIsANestedList(t *testing.T) {
	steps := []decide.OutlineStep{{Text: "a", Steps: []decide.OutlineStep{{Text: "b", Steps: []decide.OutlineStep{{Text: "c"}}}}}, {Text: "d"}}
	if got := Outline(steps); got != "- a\n  - b\n    - c\n- d\n" {
		t.Errorf("got\n%s", got)
	}
}
