package rotation

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Rotation is only a shortcut, so it gives up on a window that is not easy.
const (
	maxRounds      = 10
	stepsPerWindow = 200_000
	maxBlocks      = 16 // of a set that is held fixed
	maxLiteral     = 2  // elements of a set that is fixed by listing them
)

// step is new values for the free variables of a window, under which another part is the violated one.
type step struct {
	violated int
	values   solver.Solution
}

// solveWindow tries the window without each of its open parts in turn.
func (r *rotator) solveWindow(window []int) (steps []step) {
	var free, fixed []*logic.Var
	for _, part := range window {
		for _, v := range r.vars[part] {
			group := &free
			if slices.ContainsFunc(r.occurrences[v], func(other int) bool { return !slices.Contains(window, other) }) {
				group = &fixed
			}
			if !slices.Contains(*group, v) {
				*group = append(*group, v)
			}
		}
	}
	open := slices.DeleteFunc(slices.Clone(window), func(part int) bool { return !r.isOpen(part) })
	for _, part := range open {
		r.tried[part] = true
	}
	_ = r.budget.Optionally(stepsPerWindow, func() { // whatever stops it, the steps so far are right
		r.budget.Stats().Count("rotation windows")
		s := solver.New(r.budget, r.Options)
		defer s.Release()
		boundary, ok := r.boundary(s, fixed)
		if !ok {
			return
		}
		goals := []*solver.Goal{boundary}
		for _, part := range window {
			goals = append(goals, r.Parts[part].Goal(s))
		}
		for _, part := range open {
			at := 1 + slices.Index(window, part)
			if local, _ := s.Attempt(slices.Delete(slices.Clone(goals), at, at+1), maxRounds); local != nil {
				steps = append(steps, step{part, r.embed(local, free, fixed)})
				r.Necessary[part] = true
				r.found++
			}
		}
	})
	return steps
}

// boundary returns the goal that the fixed variables keep their values, and that
// the window puts no cell where a part outside it has one.
func (r *rotator) boundary(s *solver.Solver, fixed []*logic.Var) (*solver.Goal, bool) {
	var formulas []*logic.Expr
	locations := []*logic.Expr{logic.Nil} // one term for each distinct value
	for _, v := range fixed {
		switch term, value := logic.Ref(v), r.solution[v]; v.Sort {
		case logic.SortInt:
			formulas = append(formulas, equals(term, value.Int))
		case logic.SortSet:
			if value.Set.Size() > maxBlocks {
				return nil, false
			}
			formulas = append(formulas, describe(term, value.Set))
		default:
			if i := slices.IndexFunc(locations, func(other *logic.Expr) bool { return r.solution[other.Var].Int.Equal(value.Int) }); i >= 0 {
				formulas = append(formulas, logic.New(logic.OpEq, term, locations[i]))
				continue
			}
			for _, other := range locations {
				formulas = append(formulas, logic.New(logic.OpNe, term, other))
			}
			locations = append(locations, term)
		}
	}
	goal := s.Goal(logic.And(formulas...), logic.True)
	for _, location := range locations[1:] {
		if r.allocated[r.solution[location.Var].Int] > 0 {
			s.Allocate(goal, logic.True, location)
		}
	}
	return goal, true
}

// embed returns the values of the free variables. A location that equals no
// fixed one becomes a location that nothing outside the window uses.
func (r *rotator) embed(local solver.Solution, free, fixed []*logic.Var) solver.Solution {
	locations := map[num.Int]num.Int{num.Zero: num.Zero}
	for _, v := range fixed {
		if v.Sort == logic.SortLoc {
			locations[local[v].Int] = r.solution[v].Int
		}
	}
	values := make(solver.Solution, len(free))
	for _, v := range free {
		value := local[v]
		if v.Sort == logic.SortLoc {
			if _, known := locations[value.Int]; !known {
				r.lastLocation = r.lastLocation.Plus(1)
				locations[value.Int] = r.lastLocation
			}
			value.Int = locations[value.Int]
		}
		values[v] = value
	}
	return values
}

func equals(term *logic.Expr, n num.Int) *logic.Expr {
	return logic.New(logic.OpEq, term, logic.Const(n))
}

// describe returns a formula that only this value of a set satisfies, or false
// if the value is not made of plain runs. It gives the ends and all the gaps.
func describe(set *logic.Expr, value state.Set) *logic.Expr {
	if _, few := value.Card().AtMost(maxLiteral); few {
		literal := logic.New(logic.OpSetOf)
		for x := range value.All() {
			literal.Args = append(literal.Args, logic.Const(x))
		}
		return logic.New(logic.OpEq, set, literal)
	}
	formulas := []*logic.Expr{equals(logic.New(logic.OpMin, set), value.Min()), equals(logic.New(logic.OpMax, set), value.Max())}
	for block := range value.Blocks() {
		if len(block.Offsets) > 1 {
			return logic.False
		}
		if previous, found := value.Prev(block.From); found {
			formulas = append(formulas, logic.New(logic.OpSucc, set, logic.Const(previous), logic.Const(block.From)))
		}
		y, z := &logic.Var{Name: "y", Sort: logic.SortInt}, &logic.Var{Name: "z", Sort: logic.SortInt}
		last := block.From.Add(block.Period.Mul(block.Rounds.Plus(-1)))
		inside := logic.And(logic.New(logic.OpSucc, set, logic.Ref(y), logic.Ref(z)),
			logic.New(logic.OpGe, logic.Ref(y), logic.Const(block.From)), logic.New(logic.OpLe, logic.Ref(z), logic.Const(last)))
		formulas = append(formulas, logic.Quantify(logic.OpForall, []*logic.Var{y, z},
			logic.Implies(inside, logic.New(logic.OpEq, logic.Ref(z), logic.Shift(logic.Ref(y), block.Period)))))
	}
	return logic.And(formulas...)
}
