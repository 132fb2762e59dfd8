package decide

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/listmodel"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
)

// question is the abstraction of a spec, put to a solver as one goal for each part.
type question struct {
	*abstraction.Abstraction
	budget  *budget.Budget
	options Options
	solver  *solver.Solver
	goals   []*solver.Goal
}

func newQuestion(b *budget.Budget, spec *logic.Spec, options Options) *question {
	q := &question{Abstraction: abstraction.Of(b, spec), budget: b, options: options}
	sizes := slices.ContainsFunc(q.Parts, func(part abstraction.Part) bool { return part.Formula.Has(logic.OpCard) })
	q.solver = solver.New(b, solver.Options{Exact: options.Exact, Sizes: sizes})
	for _, part := range q.Parts {
		q.goals = append(q.goals, part.Goal(q.solver))
	}
	return q
}

// answer publishes as it goes, so that an unsat verdict outlasts a budget that
// runs out while the conflict is shrunk.
func (q *question) answer(publish func(Result)) {
	solution, core := q.solver.Solve(q.goals)
	if solution == nil {
		conflict := q.partsOf(core)
		publish(Result{Verdict: Unsat, Conflict: conflict})
		if !q.options.VerdictOnly {
			q.shrink(conflict, publish)
		}
		return
	}
	if !q.options.VerdictOnly {
		solution = q.natural(solution)
	}
	publish(Result{Verdict: Sat, Model: q.model(solution)})
}

// replayed builds the state of a solution, and gives up unless it satisfies the spec.
func (q *question) replayed(solution solver.Solution) *Model {
	s := listmodel.Build(q.budget, q.Abstraction, solution)
	switch err := replay.Check(q.budget, q.Spec, s); {
	case errors.Is(err, replay.ErrUndecided):
		q.budget.GiveUp(err)
	case err != nil:
		q.budget.GiveUp(fmt.Errorf("internal error: the model that was found does not hold: %w", err))
	}
	return &Model{spec: q.Spec, state: s}
}
