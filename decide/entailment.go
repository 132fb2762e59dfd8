package decide

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/prove/outline"
	"sl-lsp/internal/core/logic"
)

// A step of the search for counter-models takes longer than one of the proof
// search, and most counter-models are found at once. So it counts for this many.
const refuterWeight = 4

// Once the proof search has nothing more to try, counter-models are sought up to this effort.
const lastRefuterEffort = 7

// entailments decides a lemma, and before it those that it uses.
type entailments struct {
	budget  *budget.Budget
	options Options
	holds   map[*logic.Lemma]bool
}

// answer publishes as it goes, so that the open goal or a checked proof outlasts the budget.
func (e *entailments) answer(lemma *logic.Lemma, publish func(LemmaResult)) {
	result := e.decide(lemma, e.options.VerdictOnly, publish)
	if publish(result); result.Verdict == Holds && len(lemma.Right) > 0 && !e.options.VerdictOnly {
		e.examineLeft(lemma.Left, func(left Result) {
			result.Vacuous, result.Conflict, result.ConflictMinimal = true, left.Conflict, left.ConflictMinimal
			publish(result)
		})
	}
}

// assumable returns the lemmas named in `using` that hold.
func (e *entailments) assumable(lemma *logic.Lemma) (assumed []*logic.Lemma) {
	for _, other := range lemma.Using {
		if _, known := e.holds[other]; !known {
			e.holds[other] = false
			_ = e.budget.Optionally(unlimited, func() { // one that is not proved in time is not applied
				e.holds[other] = e.decide(other, true, func(LemmaResult) {}).Verdict == Holds
			})
		}
		if e.holds[other] {
			assumed = append(assumed, other)
		}
	}
	return assumed
}

// decide lets the searches for a proof and for a counter-model take turns.
func (e *entailments) decide(lemma *logic.Lemma, verdictOnly bool, publish func(LemmaResult)) LemmaResult {
	p, r := newProver(e.budget, lemma, e.assumable(lemma)), newRefuter(e.budget, lemma)
	r.verdictOnly = verdictOnly
	open := LemmaResult{Verdict: Unknown, Reason: "found neither a proof nor a counter-model"}
	effort, proving := 0, true
	lead := int64(1) // how many more steps the proof search has had; the cheap first refutation goes before it
	for {
		e.budget.Check()
		before := e.budget.Steps()
		refuting := !r.exhausted() && (proving || effort <= lastRefuterEffort)
		switch {
		case proving && (lead <= 0 || !refuting):
			found, err := p.next()
			switch {
			case found != nil && verdictOnly:
				return LemmaResult{Verdict: Holds}
			case found != nil:
				return LemmaResult{Verdict: Holds, Outline: outlineSteps(outline.Of(p.defs, lemma, found))}
			case err != nil:
				open.Reason = reason(err)
			}
			proving = !p.exhausted()
			if goal := p.search.OpenGoal(); goal != nil && !verdictOnly {
				open.OpenGoal = logic.Printer{Width: 100}.Lemma(goal)
				publish(open)
			}
			lead += e.budget.Steps() - before + 1
		case refuting:
			if found := r.next(effort); found != nil {
				return LemmaResult{Verdict: Fails, Model: found.model, Explanation: found.explanation}
			}
			effort, lead = effort+1, lead-refuterWeight*(e.budget.Steps()-before)-1
		default:
			return open
		}
	}
}

func outlineSteps(lines []outline.Line) (steps []OutlineStep) {
	for _, line := range lines {
		steps = append(steps, OutlineStep{Text: line.Text, Steps: outlineSteps(line.Lines)})
	}
	return steps
}

// examineLeft publishes a conflict, and then ever smaller ones, if a lemma's left side is unsatisfiable.
func (e *entailments) examineLeft(left *logic.Spec, publish func(Result)) {
	_ = e.budget.Optionally(unlimited, func() { // the lemma holds whether or not this ends
		if callsDefinitions(left) {
			if conflict := settleQuickly(e.budget, left, e.options, 1).conflict; conflict != nil {
				publish(Result{Conflict: conflict})
				newGeneral(e.budget, left, e.options).shrink(conflict, publish)
			}
			return
		}
		q := newQuestion(e.budget, left, e.options)
		defer q.solver.Release()
		if solution, core := q.solver.Solve(q.goals); solution == nil {
			publish(Result{Conflict: q.partsOf(core)})
			q.shrink(q.partsOf(core), publish)
		}
	})
}
