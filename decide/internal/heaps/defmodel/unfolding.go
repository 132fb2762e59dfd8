package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Unfolding is a spec with its calls unfolded to some depth, as goals of an
// incremental solver. The calls at the edge are open. A solution that uses no
// open call is a model; otherwise the unsat core says which ones to unfold next.
// This is the procedure of Suter, Köksal and Kuncak (SAS 2011), and it finds a
// model whenever there is one, given enough time.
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

// unfoldWhere unfolds the open calls that are wanted, and reports whether there were any.
func (u *Unfolding) unfoldWhere(wanted func(*instance) bool) bool {
	if !slices.ContainsFunc(u.open, wanted) {
		return false
	}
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
	return true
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

// unfoldCore unfolds the open calls of an unsat core. Every model uses one of
// them, so this is fair to all models.
func (u *Unfolding) unfoldCore(core map[*solver.Goal]bool) bool {
	return u.unfoldWhere(func(in *instance) bool { return core[in.unused] })
}

// Solve unfolds until there is a Solution, and then returns nil. If it finds
// instead that some parts have no model whatever becomes of the open calls,
// it returns those parts.
func (u *Unfolding) Solve() (conflict []int) {
	for round := 1; ; round++ {
		solution, core := u.Solver.Solve(u.Goals())
		if solution != nil {
			u.Solution = solution
			return nil
		}
		// A core may name open calls that it does not need, so now and then ask without them.
		if round&(round-1) == 0 && round > 1 || u.mode == WithSummaries {
			if solution, smaller := u.Solver.Solve(u.relaxedGoals()); solution == nil {
				core = smaller
			}
		}
		if inCore := setOf(core); !u.unfoldCore(inCore) {
			conflict = []int{}
			for i, part := range u.parts {
				if inCore[part] {
					conflict = append(conflict, i)
				}
			}
			return conflict
		}
	}
}

// Sizes returns, for each part that is a call, the variable that counts its cells.
func (u *Unfolding) Sizes() []*logic.Var {
	sizes := make([]*logic.Var, len(u.calls))
	for i, in := range u.calls {
		if in != nil {
			sizes[i] = in.cells.Var
		}
	}
	return sizes
}

// maxFillingRounds is how often unfolding goes on for the sake of one call's cells.
const maxFillingRounds = 12

// Fill unfolds further until as many of the spec's calls as it can manage have
// cells in the Solution. Of calls that cannot all have some, the earlier ones do.
func (u *Unfolding) Fill() {
	var wanted []*solver.Goal
	rounds, met := map[*solver.Goal]int{}, true
	for _, in := range u.calls {
		if in != nil && u.MentionsCells(in.pred) {
			wanted = append(wanted, u.Solver.Goal(atLeast(in.cells, 1), logic.True))
			met = met && u.Solution[in.cells.Var].Int.Sign() > 0
		}
	}
	for !met {
		solution, core := u.Solver.Solve(append(u.Goals(), wanted...))
		if solution != nil {
			u.Solution = solution
			return
		}
		inCore, last := setOf(core), len(wanted)-1
		for !inCore[wanted[last]] { // there is a solution without them
			last--
		}
		if rounds[wanted[last]]++; rounds[wanted[last]] > maxFillingRounds || !u.unfoldCore(inCore) {
			wanted = slices.Delete(wanted, last, last+1)
		}
	}
}

// Derivation returns the derivation of the spec that the Solution describes.
func (u *Unfolding) Derivation() *state.Derivation {
	d := &state.Derivation{Values: values{}}
	keep := func(vars []*logic.Var) {
		for _, v := range vars {
			d.Values[v] = u.Solution[v]
		}
	}
	keep(u.spec.Params)
	keep(u.spec.Exists)
	for i, part := range u.spec.Parts {
		if part.Call != nil {
			d.Premises = append(d.Premises, u.derive(u.calls[i], u.Solution))
		} else if part.Pure != nil {
			part.Pure.Walk(func(e *logic.Expr) bool { keep(e.Bound); return !e.IsAtom() })
		}
	}
	return d
}

// Reject rules out the shortcuts that the Solution takes together, for arguments
// that are nil where the Solution's are. It is called when its derivation proved wrong.
func (u *Unfolding) Reject() {
	var taken []*logic.Expr
	u.eachUsed(func(in *instance, b *branch) {
		if b == nil || slices.Contains(in.pred.Cases, b.body) {
			return
		}
		taken = append(taken, b.chosen)
		for _, arg := range in.args {
			if arg.Sort() == logic.SortLoc {
				taken = append(taken, logic.Iff(equal(arg, logic.Nil), truth(valueOf(arg, u.Solution).Int.Sign() == 0)))
			}
		}
	})
	u.unfolded = append(u.unfolded, u.Solver.Goal(logic.Not(logic.And(taken...)), logic.True))
}

// eachUsed visits the instances that the Solution uses, each with its branch if it is unfolded.
func (u *Unfolding) eachUsed(visit func(*instance, *branch)) {
	var walk func([]*instance)
	walk = func(instances []*instance) {
		for _, in := range instances {
			switch {
			case in == nil:
			case in.branches == nil:
				visit(in, nil)
			default:
				b := in.chosenIn(u.Solution)
				visit(in, b)
				walk(b.premises)
			}
		}
	}
	walk(u.calls)
}
