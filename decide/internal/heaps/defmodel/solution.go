package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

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
		conflict := u.deepen(core, wanted)
		if conflict != nil {
			core = conflict
		}
		last := lastIn(core, wanted) // there is one, since the other goals have a solution
		if rounds[wanted[last]]++; conflict != nil || rounds[wanted[last]] > maxFillingRounds {
			wanted = slices.Delete(wanted, last, last+1)
		}
	}
}

// lastIn returns the index of the last of some goals that is in a core, or −1.
func lastIn(core, goals []*solver.Goal) int {
	inCore, last := setOf(core), len(goals)-1
	for last >= 0 && !inCore[goals[last]] {
		last--
	}
	return last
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
	u.eachUsed(u.Solution, func(in *instance, b *branch) {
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

// eachUsed visits the instances that a solution uses, each with its branch if it is unfolded.
func (u *Unfolding) eachUsed(solution solver.Solution, visit func(*instance, *branch)) {
	var walk func([]*instance)
	walk = func(instances []*instance) {
		for _, in := range instances {
			switch {
			case in == nil:
			case in.branches == nil:
				visit(in, nil)
			default:
				b := in.chosenIn(solution)
				visit(in, b)
				walk(b.premises)
			}
		}
	}
	walk(u.calls)
}
