package countermodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// Neither refinement loop need end soon, so both are capped.
const (
	maxRefinements = 24 // valuations of the data, for one aliasing
	nearRounds     = 4  // the first of them, which leave the values to the solver
	maxAliasings   = 32 // for one unfolding, beyond four for each cell
	maxSetRounds   = 60 // candidates that the solver may reject for their sets
)

// candidate is an unfolding of the left side with locations and data under which
// no match of the right side was found.
type candidate struct {
	*unfolding
	aliasing aliasing
	values   solver.Solution
}

// trial looks for a counter-model among the models of one unfolding. It is a
// counterexample-guided refinement (CEGAR) loop: take a model, match the right
// side, and rule out the condition under which that match is right. Navarro Pérez
// and Rybalchenko do so for list segments in "Separation Logic Modulo Theories", 2013.
type trial struct {
	*Search
	*unfolding
	solver     *solver.Solver // made when the data first matter
	goals      []*solver.Goal // the left side's facts
	impossible bool           // they have no solution
	conditions map[string]*condition
}

// condition is what one match asks of the data.
type condition struct {
	constraints
	blocking []*solver.Goal // each rules out some values that meet it
}

func (s *Search) newTrial(u *unfolding) *trial {
	s.budget.Stats().Count("unfoldings tried")
	return &trial{Search: s, unfolding: u, conditions: map[string]*condition{}}
}

// run starts from the most general aliasing. A counter-model that is less general
// must break a disequality that a match relied on, so only those are merged.
func (t *trial) run() *candidate {
	queue, seen := []aliasing{t.known}, map[string]bool{}
	for i := 0; i < len(queue) && !t.impossible; i++ {
		known := queue[i]
		values, reliedOn := t.defeat(&known, nil)
		if values != nil {
			if c := (&candidate{t.unfolding, known, values}); t.accept(t.stateOf(c).State) {
				return c
			}
			t.budget.Check() // if the model checker used up the trial's steps, the trial is repeated later
		}
		for _, p := range reliedOn {
			t.budget.Check()
			merged := known.clone()
			if merged.merge(p.a, p.b); len(queue) < maxAliasings+4*len(t.cells) && merged.consistent() {
				if key := merged.key(); !seen[key] {
					seen[key], queue = true, append(queue, merged)
				}
			}
		}
	}
	return nil
}

// defeat returns values for the data that meet the extra formula, if there is
// one, and under which the right side has no match. If it finds none, it returns
// the disequalities that the matches relied on.
func (t *trial) defeat(known *aliasing, extra *logic.Expr) (_ solver.Solution, reliedOn []pair) {
	m, active := newMatcher(t.budget, t.cells, known), map[*condition]bool{}
	var blocking []*solver.Goal
	if extra != nil {
		blocking = append(blocking, t.goal(extra))
	}
	for round := range maxRefinements {
		var values solver.Solution
		covered := false
		model := func() bool { // the solver is not asked while the shape alone may settle it
			if values == nil {
				values = t.solveFar(blocking, round)
				covered = values == nil
			}
			return !covered
		}
		if len(t.cells) >= minPrunedCells {
			if !model() {
				return nil, reliedOn
			}
			m.model, m.params = values, t.data
		}
		matches := func() bool {
			c := t.conditionOf(m)
			switch {
			case len(c.facts) == 0:
				covered, reliedOn = true, nil
			case !active[c] && len(c.blocking) > 0:
				blocking = append(blocking, c.blocking...)
			case !model():
				return true
			default:
				witnesses, ok := c.witnessed(valuation{t.budget, values})
				if !ok {
					return false
				}
				goal := t.goal(logic.Not(newProjector(witnesses, t.vars).instance(c.constraints)))
				c.blocking, blocking = append(c.blocking, goal), append(blocking, goal)
			}
			if !active[c] || covered {
				active[c], reliedOn = true, append(reliedOn, m.reliedOn()...)
			}
			return true
		}
		matched := slices.ContainsFunc(t.right, func(r *rule) bool { return m.search(r, t.shared, matches) })
		if !matched && model() {
			return values, reliedOn
		}
		if covered {
			return nil, reliedOn
		}
	}
	t.budget.Stats().Count("refinements cut short")
	return nil, reliedOn
}

func (t *trial) conditionOf(m *matcher) *condition {
	if !t.rightHasData {
		return &condition{}
	}
	key := m.signature()
	if t.conditions[key] == nil {
		demands, _ := m.demands()
		t.conditions[key] = &condition{constraints: demands.eliminate(t.budget)}
		t.budget.Charge(len(key) + 512*len(t.conditions[key].facts))
	}
	return t.conditions[key]
}

func (t *trial) goal(formula *logic.Expr) *solver.Goal {
	if t.solver == nil {
		t.solver = solver.New(t.budget, solver.Options{Sizes: t.sizes})
		t.goals = []*solver.Goal{t.solver.Goal(logic.And(t.facts...), logic.True)}
	}
	return t.solver.Goal(formula, logic.True)
}

// solveFar is solve, but after the first few rounds it tries to move each int in
// turn far down or up. The solver moves values as little as it can, and each match
// may rule out just one of many.
func (t *trial) solveFar(goals []*solver.Goal, round int) solver.Solution {
	ints := slices.DeleteFunc(slices.Clone(t.data), func(v *logic.Var) bool { return v.Sort != logic.SortInt })
	turn, far := round-nearRounds, 2*len(t.cells)+nearRounds
	if len(t.constants) > 0 {
		far += t.constants[len(t.constants)-1]
	}
	if turn < 0 || turn >= 2*len(ints) {
		return t.solve(goals)
	}
	bound := compare(logic.OpGe, logic.Ref(ints[len(ints)-1-turn/2]), far)
	if turn%2 == 0 {
		bound = compare(logic.OpLe, bound.Args[0], -far)
	}
	if solution := t.solve(append(slices.Clip(goals), t.goal(bound))); solution != nil {
		return solution
	}
	return t.solve(goals)
}

// solve returns a solution of the left side's facts and the given goals, or nil.
func (t *trial) solve(goals []*solver.Goal) solver.Solution {
	if len(t.facts)+len(goals) == 0 {
		return solver.Solution{}
	}
	if t.solver == nil {
		t.goal(logic.True)
	}
	solution, _ := t.solver.Attempt(slices.Concat(t.goals, goals), maxSetRounds)
	t.impossible = solution == nil && len(goals) == 0
	return solution
}
