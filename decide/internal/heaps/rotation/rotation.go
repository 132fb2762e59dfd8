// Package rotation shows that many parts of a conflict are necessary from one
// solution, by recursive model rotation (Belov and Marques-Silva, "Accelerating
// MUS extraction with recursive model rotation", FMCAD 2011). It never shows
// that a part is redundant.
//
// A part is necessary if the other parts have a solution. Where a SAT solver
// would flip one variable of that part, this package solves a small window of
// its neighbours again, with the variables that also occur elsewhere held fixed.
// So each step costs the same, however long the conflict is.
package rotation

import (
	"maps"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Conflict is some parts of an abstraction that are unsatisfiable together.
type Conflict struct {
	Parts   []abstraction.Part
	Members []int // indices in Parts
	// Necessary says, by index in Parts, what is known to be necessary. Rotate adds to it.
	Necessary  []bool
	WindowSize int // the most parts that are solved together
	Options    solver.Options
}

type rotator struct {
	Conflict
	budget      *budget.Budget
	vars        map[int][]*logic.Var // of each member
	occurrences map[*logic.Var][]int
	tried       map[int]bool
	found       int

	// solution satisfies all members but one. allocated counts the cells that
	// these put at each location, apart from those of the current window.
	solution     solver.Solution
	allocated    map[num.Int]int
	lastLocation num.Int
}

// Rotate takes a solution of all members but one, marks further members as
// necessary, and returns how many.
func Rotate(b *budget.Budget, conflict Conflict, solution solver.Solution, violated int) int {
	r := &rotator{
		Conflict: conflict, budget: b, vars: map[int][]*logic.Var{}, occurrences: map[*logic.Var][]int{}, tried: map[int]bool{},
		solution: maps.Clone(solution), allocated: map[num.Int]int{},
	}
	for _, i := range r.Members {
		b.Check()
		terms := []*logic.Expr{r.Parts[i].Formula}
		for _, cell := range r.Parts[i].Allocated {
			terms = append(terms, cell.When, cell.At)
		}
		r.vars[i] = logic.New(logic.OpAnd, terms...).FreeVars()
		for _, v := range r.vars[i] {
			r.occurrences[v] = append(r.occurrences[v], i)
			if v.Sort == logic.SortLoc {
				r.lastLocation = num.Max(r.lastLocation, solution[v].Int)
			}
		}
	}
	r.countCells(r.Members, violated, 1)
	r.rotateFrom(violated)
	return r.found
}

// countCells adds the cells of some parts to the counts, or takes them off.
func (r *rotator) countCells(parts []int, violated, change int) {
	for _, i := range parts {
		for _, cell := range r.Parts[i].Allocated {
			if i != violated && seteval.Evaluate(r.budget, cell.When, r.solution).Holds {
				r.allocated[r.solution[cell.At.Var].Int] += change
			}
		}
	}
}

func (r *rotator) isOpen(part int) bool { return !r.Necessary[part] && !r.tried[part] }

// rotateFrom goes on from a solution that violates one part, and leaves the solution as it found it.
func (r *rotator) rotateFrom(violated int) {
	window := r.windowAround(violated)
	if !slices.ContainsFunc(window, r.isOpen) {
		return
	}
	r.countCells(window, violated, -1)
	// The parts that are farthest away come first, since they reach the most new ones.
	for _, step := range slices.Backward(r.solveWindow(window)) {
		r.exchange(step.values)
		r.countCells(window, step.violated, 1)
		r.rotateFrom(step.violated)
		r.countCells(window, step.violated, -1)
		r.exchange(step.values)
	}
	r.countCells(window, violated, 1)
}

// exchange swaps some values with those of the solution.
func (r *rotator) exchange(values solver.Solution) {
	for v, value := range values {
		values[v], r.solution[v] = r.solution[v], value
	}
}

// windowAround collects parts breadth first, towards those that are still open.
// It adds the parts of a variable only if they all fit, which leaves it free to change.
func (r *rotator) windowAround(violated int) []int {
	window := []int{violated}
	for next := 0; next < len(window); next++ {
		if next > 0 && !r.isOpen(window[next]) {
			continue
		}
		for _, v := range r.vars[window[next]] {
			r.budget.Check()
			if len(r.occurrences[v]) > r.WindowSize {
				continue
			}
			before := len(window)
			for _, part := range r.occurrences[v] {
				if !slices.Contains(window, part) {
					window = append(window, part)
				}
			}
			if len(window) > r.WindowSize {
				window = window[:before]
			}
		}
	}
	return window
}
