package decide

import (
	"slices"

	"sl-lsp/decide/internal/solver"
)

// shrink tries the conflict without each of its parts in turn. A part that was
// needed once is needed in every smaller conflict, so one pass is enough.
func (q *question) shrink(result *Result) {
	for needed := 0; needed < len(result.Conflict); {
		var rest []*solver.Goal
		for i, part := range result.Conflict {
			if i != needed {
				rest = append(rest, q.goals[part])
			}
		}
		if solution, blamed := q.solver.Solve(rest); solution == nil {
			result.Conflict = q.partsOf(blamed)
		} else {
			needed++
		}
	}
	result.ConflictMinimal = true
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
