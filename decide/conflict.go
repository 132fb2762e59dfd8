package decide

import (
	"slices"

	"sl-lsp/decide/internal/heaps/rotation"
	"sl-lsp/decide/internal/sets/solver"
)

// rotationWindow is how many parts model rotation solves together. It pays only
// on conflicts that are several times as long.
const rotationWindow = 12

// shrink makes a conflict minimal by deletion: it tries the conflict without
// each of its parts in turn, and without ever more at once while that succeeds.
// If the rest is unsatisfiable, its unsat core is the new conflict (clause-set
// refinement). If not, the part is necessary, in every smaller conflict too, and
// model rotation looks for more such parts from the same solution. See
// Marques-Silva and Lynce, "On improving MUS extraction algorithms", SAT 2011.
//
// A solution of an approximate part proves nothing, so a conflict with one is not called minimal.
func (q *question) shrink(conflict []int, publish func(Result)) {
	defer q.budget.Stats().Phase("conflict minimization")()
	necessary := make([]bool, len(q.Parts))
	solutions, nextRotation := 0, 1
	for batch := 1; ; {
		var dropped []int
		var rest []*solver.Goal
		for _, part := range conflict {
			if !necessary[part] && len(dropped) < batch {
				dropped = append(dropped, part)
			} else {
				rest = append(rest, q.goals[part])
			}
		}
		if len(dropped) == 0 {
			break
		}
		switch solution, core := q.solver.Solve(rest); {
		case solution == nil:
			conflict, batch = q.partsOf(core), 2*batch
			publish(Result{Verdict: Unsat, Conflict: conflict})
		case len(dropped) > 1:
			batch = 1
		default:
			necessary[dropped[0]], batch = true, 1
			if solutions++; solutions >= nextRotation && len(conflict) > 2*rotationWindow {
				c := rotation.Conflict{Parts: q.Parts, Members: conflict, Necessary: necessary, WindowSize: rotationWindow, Options: q.solver.Options}
				if rotation.Rotate(q.budget, c, solution, dropped[0]) == 0 {
					nextRotation = 2 * solutions // it finds nothing here, so try it ever more rarely
				}
			}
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
