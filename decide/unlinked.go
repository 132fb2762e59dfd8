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
// for a long segment, or for a solution of an approximate closure. So such
// segments are tried with doubling bounds on their length first.
const (
	firstBound            = 64
	firstApproximateBound = 8 // the closure is exact for the shortest segments
	lastBound             = 1 << 16
	boundedRounds         = 30
)

// model returns the replayed state of a solution, or of one with shorter unlinked segments.
func (q *question) model(solution solver.Solution) *Model {
	longest, bound := num.Zero, firstBound
	for _, part := range q.unlinkedParts() {
		if longest = num.Max(longest, solution[part.Length].Int); part.Approximate {
			bound = firstApproximateBound
		}
	}
	if num.Of(bound).Less(longest) {
		var shorter *Model
		_ = q.budget.Optionally(math.MaxInt32, func() { // with a new solver, since the last may have been interrupted
			shorter = newQuestion(q.budget, q.Spec, q.options).shorterModel(bound, longest)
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

func (q *question) shorterModel(most int, longest num.Int) (model *Model) {
	for ; model == nil && most <= lastBound && num.Of(most).Less(longest); most *= 2 {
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
