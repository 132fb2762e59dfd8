package decide

import (
	"math"
	"slices"

	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// The sets of an `unlinked-set` predicate are found cell by cell, which can fail
// for a long segment, or for a solution of an approximate closure. So segments
// that are longer than fewCells are tried with doubling bounds on their length first.
const (
	fewCells      = 8
	manyCells     = 1 << 16
	boundedRounds = 30
)

// model returns the replayed state of a solution, or of one with shorter unlinked segments.
func (q *question) model(solution solver.Solution) *Model {
	longest, approximate := num.Zero, false
	for _, part := range q.unlinkedParts() {
		longest, approximate = num.Max(longest, solution[part.Length].Int), approximate || part.Approximate
	}
	if approximate || num.Of(fewCells*fewCells).Less(longest) {
		var shorter *Model
		_ = q.budget.Optionally(math.MaxInt32, func() { // with a new solver, since the last may have been interrupted
			shorter = newQuestion(q.budget, q.Spec, q.options).shorterModel(longest)
		})
		if shorter != nil {
			return shorter
		}
	}
	return q.replayed(solution)
}

func (q *question) unlinkedParts() []abstraction.Part {
	return slices.DeleteFunc(slices.Clone(q.Parts), func(part abstraction.Part) bool {
		return part.Unfolding == nil || !part.Unfolding.HasUnlinkedSet()
	})
}

func (q *question) shorterModel(longest num.Int) (model *Model) {
	for most := fewCells; model == nil && most <= manyCells && num.Of(most).Less(longest); most *= 2 {
		var bounds []*logic.Expr
		for _, part := range q.unlinkedParts() {
			bounds = append(bounds, logic.New(logic.OpLe, logic.Ref(part.Length), logic.Const(num.Of(most))))
		}
		goals := append(slices.Clip(q.goals), q.solver.Goal(logic.And(bounds...), logic.True))
		if solution, _ := q.solver.Attempt(goals, boundedRounds); solution != nil {
			_ = q.budget.Optionally(math.MaxInt32, func() { model = q.replayed(solution) })
		}
	}
	return model
}
