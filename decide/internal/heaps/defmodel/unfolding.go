package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// Unfolding is a spec with its calls unfolded to some depth, as goals of an
// incremental solver. The calls at the edge are open. A solution that uses no
// open call is a model; otherwise the unsat core says which ones to unfold next.
// This is stratified inlining (Lal, Qadeer and Lahiri, CAV 2012). Given enough
// time, it finds a model whenever there is one.
type Unfolding struct {
	*Search
	Solver *solver.Solver
	// Solution is the latest one that uses no open call.
	Solution  solver.Solution
	Summaries *Summaries // nil unless the mode is WithSummaries

	spec     *logic.Spec
	mode     Mode
	parts    []*solver.Goal // one for each of the spec's
	calls    []*instance    // likewise, and nil where a part is no call
	unfolded []*solver.Goal
	open     []*instance
}

// Mode says what an unfolding may use besides the cases.
type Mode uint8

// The modes.
const (
	Plainly Mode = iota
	// WithShortcuts adds rules that stand for many steps. Some are guesses, so a
	// derivation may be wrong even though nothing here is at fault.
	WithShortcuts
	// WithSummaries assumes that open calls meet their summaries, so a conflict
	// holds only once those have been checked.
	WithSummaries
)

// Unfold starts to unfold a spec.
func (s *Search) Unfold(spec *logic.Spec, mode Mode) *Unfolding {
	u := &Unfolding{Search: s, spec: spec, mode: mode, calls: make([]*instance, len(spec.Parts))}
	if mode == WithSummaries {
		u.Summaries = s.newSummaries()
	}
	u.Solver = s.newSolver()
	for i, part := range spec.Parts {
		var c constraints
		switch {
		case part.Cell != nil:
			c.addCell(logic.True, part.Cell, nil)
		case part.Call != nil:
			u.calls[i] = u.instantiate(part.Call.Pred, []use{{logic.True, part.Call.Args}}, &c)
		default:
			c.add(logic.True, part.Pure)
		}
		u.parts = append(u.parts, c.goal(u.Solver))
	}
	u.unfoldWhere(func(*instance) bool { return true })
	return u
}

func (u *Unfolding) rulesOf(pred *logic.Pred) []rule {
	if u.mode == WithShortcuts {
		return append(caseRules(pred), u.shortcutsOf(pred)...)
	}
	return caseRules(pred)
}

// unfoldWhere unfolds the open calls that are wanted.
func (u *Unfolding) unfoldWhere(wanted func(*instance) bool) {
	var c constraints
	edge := u.open
	u.open = nil
	for _, in := range edge {
		if wanted(in) {
			u.unfold(in, &c)
		} else {
			u.open = append(u.open, in)
		}
	}
	u.unfolded = append(u.unfolded, c.goal(u.Solver))
}

// Goals returns the goals whose solutions are the models within the present depth.
func (u *Unfolding) Goals() []*solver.Goal {
	goals := slices.Concat(u.parts, u.unfolded)
	for _, in := range u.open {
		goals = append(goals, in.unused)
	}
	return goals
}

// relaxedGoals returns goals that every model meets, however deep it goes.
func (u *Unfolding) relaxedGoals() []*solver.Goal {
	goals := slices.Concat(u.parts, u.unfolded)
	if u.mode != WithSummaries {
		return goals
	}
	for _, in := range u.open {
		if in.summary == nil {
			var c constraints
			u.Summaries.describe(in, fresh("size", logic.SortInt), &c)
			in.summary = c.goal(u.Solver)
		}
		goals = append(goals, in.summary)
	}
	return goals
}

func setOf(goals []*solver.Goal) map[*solver.Goal]bool {
	set := make(map[*solver.Goal]bool, len(goals))
	for _, goal := range goals {
		set[goal] = true
	}
	return set
}

// Solve unfolds until there is a Solution, and then returns nil. If it finds
// instead that some parts have no model whatever becomes of the open calls,
// it returns those parts.
func (u *Unfolding) Solve() (conflict []int) {
	for {
		solution, core := u.Solver.Solve(u.Goals())
		if solution != nil {
			u.Solution = solution
			return nil
		}
		if conflict := u.deepen(core, nil); conflict != nil {
			inCore, parts := setOf(conflict), []int{}
			for i, part := range u.parts {
				if inCore[part] {
					parts = append(parts, i)
				}
			}
			return parts
		}
	}
}

// deepen unfolds the open calls of an unsat core of Goals and some extra goals.
// Every model uses one of them, so this is fair to all models. To save rounds it
// also unfolds those that are used by a solution that may use open calls. If
// there is no such solution, it returns a core that shows this instead.
func (u *Unfolding) deepen(core, extra []*solver.Goal) (conflict []*solver.Goal) {
	inCore, used := setOf(core), map[*instance]bool{}
	if !slices.ContainsFunc(u.open, func(in *instance) bool { return inCore[in.unused] }) {
		return append([]*solver.Goal{}, core...)
	}
	relaxed, conflict := u.Solver.Solve(append(u.relaxedGoals(), extra...))
	if relaxed == nil {
		return append([]*solver.Goal{}, conflict...)
	}
	u.eachUsed(relaxed, func(in *instance, _ *branch) { used[in] = true })
	u.unfoldWhere(func(in *instance) bool { return inCore[in.unused] || used[in] })
	return nil
}
