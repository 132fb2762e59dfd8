package decide

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
)

// shrink tries the conflict without each of its parts in turn, and without ever
// more at once while that succeeds. A part that was needed once is needed in
// every smaller conflict, so one pass is enough. A solution of an approximate
// part proves nothing, so a conflict with one is not called minimal.
func (q *question) shrink(conflict []int, publish func(Result)) {
	for needed, dropped := 0, 1; needed < len(conflict); {
		var rest []*solver.Goal
		for i, part := range conflict {
			if i < needed || i >= needed+dropped {
				rest = append(rest, q.goals[part])
			}
		}
		switch solution, blamed := q.solver.Solve(rest); {
		case solution == nil:
			conflict, dropped = q.partsOf(blamed), 2*dropped
			publish(Result{Verdict: Unsat, Conflict: conflict})
		case dropped > 1:
			dropped = 1
		default:
			needed++
		}
	}
	approximate := slices.ContainsFunc(conflict, func(part int) bool { return q.Parts[part].Approximate })
	publish(Result{Verdict: Unsat, Conflict: conflict, ConflictMinimal: !approximate})
}

// partsOf returns the parts of some goals, which are in the order of the parts.
func (q *question) partsOf(goals []*solver.Goal) []int {
	parts, from := make([]int, len(goals)), 0
	for i, goal := range goals {
		parts[i] = from + slices.Index(q.goals[from:], goal)
		from = parts[i]
	}
	return parts
}
