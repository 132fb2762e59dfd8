package decide

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/countermodel"
	"sl-lsp/decide/internal/trusted/modelcheck"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// The budget steps of effort 0, which is enough for most false lemmas. Each
// further effort has three times as many.
const (
	firstRefuterSteps   = 600
	refuterStepsPerPart = 120
	maxRefuterEffort    = 20
)

// refuter hands the search's candidates to the model checker.
type refuter struct {
	budget *budget.Budget
	lemma  *logic.Lemma
	search *countermodel.Search
	// verdictOnly saves the time that it takes to make the counter-model small.
	verdictOnly bool
}

// refutation is a counter-model that the model checker has accepted.
type refutation struct {
	model       *Model
	explanation string
}

func newRefuter(b *budget.Budget, lemma *logic.Lemma) *refuter {
	accept := func(s *state.State) bool {
		defer b.Stats().Phase("model check")()
		b.Stats().Count("candidate counter-models")
		cells, _ := s.Len().AtMost(state.MaxListedCells)
		return modelcheck.Refutes(b, checkerSteps(int64(cells)), lemma, s) == nil
	}
	return &refuter{budget: b, lemma: lemma, search: countermodel.New(b, lemma, accept)}
}

// checkerSteps is how long the model checker may take over a heap of so many cells.
func checkerSteps(cells int64) int64 { return 200_000 + 100*cells*cells }

// next resumes the search, and returns nil if it has found nothing yet.
func (r *refuter) next(effort int) *refutation {
	defer r.budget.Stats().Phase("counter-model search")()
	steps := int64(firstRefuterSteps + refuterStepsPerPart*len(r.lemma.Left.Parts))
	for range min(effort, maxRefuterEffort) {
		steps *= 3
	}
	found := r.search.Run(steps, !r.verdictOnly)
	if found == nil {
		return nil
	}
	model := &Model{spec: r.lemma.Left, state: found.State, faults: Faults{LeftOver: found.LeftOver, Wrong: found.Wrong}}
	return &refutation{model, found.Explanation}
}

// exhausted reports whether no further effort can find a counter-model.
func (r *refuter) exhausted() bool { return r.search.Exhausted() }
