package decide

import (
	"slices"

	"sl-lsp/decide/internal/solver"
)

// shrink tries the conflict without each of its parts in turn, and without ever
// more at once while that succeeds. A part that was needed once is needed in
// every smaller conflict, so one pass is enough. A solution of an approximate
// part proves nothing, so a conflict with one is not called minimal.
func (q *question) shrink(result *Result) {
	for needed, dropped := 0, 1; needed < len(result.Conflict); {
		var rest []*solver.Goal
		for i, part := range result.Conflict {
			if i < needed || i >= needed+dropped {
				rest = append(rest, q.goals[part])
			}
		}
		switch solution, blamed := q.solver.Solve(rest); {
		case solution == nil:
			result.Conflict, dropped = q.partsOf(blamed), 2*dropped
		case dropped > 1:
			dropped = 1
		default:
			needed++
		}
	}
	result.ConflictMinimal = !slices.ContainsFunc(result.Conflict, func(part int) bool { return q.Parts[part].Approximate })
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
