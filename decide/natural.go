package decide

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// The search for a nicer model is bounded by counts and not by time, so that it
// ends the same way on every run.
const (
	maxAttempts = 24
	maxRounds   = 30
	spareSteps  = 100_000 // beyond three times what the verdict took
)

// preference is a soft constraint on a model, with weaker ones to fall back on.
type preference struct {
	choices []*logic.Expr // the strongest first
	goal    *solver.Goal  // for the first choice, once it has been asked for
	// lastIsMet says that the best solution so far meets the last choice, so that
	// there is never a need to go below it.
	lastIsMet bool
}

func (pref *preference) met() bool   { return pref.lastIsMet && len(pref.choices) == 1 }
func (pref *preference) unmet() bool { return !pref.met() }

// polisher improves a solution, and keeps the preferences that it has met as hard constraints.
type polisher struct {
	*question
	best solver.Solution
	kept []*preference
}

// natural returns a solution that is at least as easy to read as first. It prefers
// nonempty segments, then few cells, then numbers near zero.
func (q *question) natural(first solver.Solution) solver.Solution {
	p := &polisher{question: q, best: first}
	_ = q.budget.Optionally(spareSteps+3*q.budget.Steps(), func() { // whatever stops it, best is a solution
		p.satisfy(p.nonempty(), func(clash []*preference) []*preference { return clash[len(clash)-1:] })
		p.satisfy(p.short(), slices.Clone)
		p.satisfy(p.nearZero(), slices.Clone)
	})
	return p.best
}

// satisfy meets as many preferences as it can, guided by unsat cores. Of the
// preferences in a core, toWeaken picks those that fall back on their next choice.
func (p *polisher) satisfy(preferences []*preference, toWeaken func(clash []*preference) []*preference) {
	for attempt := 0; slices.ContainsFunc(preferences, (*preference).unmet); attempt++ {
		solution, core := p.solver.Attempt(p.goalsWith(preferences), maxRounds)
		if solution != nil {
			p.best = solution
			break
		}
		inCore := make(map[*solver.Goal]bool, len(core))
		for _, goal := range core {
			inCore[goal] = true
		}
		clash := slices.DeleteFunc(slices.Clone(preferences), func(pref *preference) bool { return pref.met() || !inCore[pref.goal] })
		if len(clash) == 0 || attempt == maxAttempts {
			preferences = slices.DeleteFunc(preferences, (*preference).unmet)
			break
		}
		for _, pref := range toWeaken(clash) {
			pref.choices, pref.goal = pref.choices[1:], nil
		}
		preferences = slices.DeleteFunc(preferences, func(pref *preference) bool { return len(pref.choices) == 0 })
	}
	p.kept = append(p.kept, preferences...)
}

func (p *polisher) goalsWith(preferences []*preference) []*solver.Goal {
	goals := slices.Clone(p.goals)
	for _, pref := range slices.Concat(p.kept, preferences) {
		if pref.goal == nil {
			pref.goal = p.solver.Goal(pref.choices[0], logic.True)
		}
		goals = append(goals, pref.goal)
	}
	return goals
}

func compare(op logic.Op, term *logic.Expr, n num.Int) *logic.Expr {
	return logic.New(op, term, logic.Const(n))
}

func hasCells(length *logic.Var) *logic.Expr { return compare(logic.OpGe, logic.Ref(length), num.One) }

func (p *polisher) nonempty() (preferences []*preference) {
	for _, part := range p.Parts {
		if part.Length != nil {
			preferences = append(preferences, &preference{choices: []*logic.Expr{hasCells(part.Length)}, lastIsMet: p.best[part.Length].Int.Sign() > 0})
		}
	}
	return preferences
}

func (p *polisher) short() (preferences []*preference) {
	for _, part := range p.Parts {
		if part.Length == nil {
			continue
		}
		pref, length := &preference{lastIsMet: true}, num.Max(p.best[part.Length].Int, num.One)
		for _, most := range []int{1, 2, 3, 4, 8} {
			if num.Of(most).Less(length) {
				pref.choices = append(pref.choices, compare(logic.OpLe, logic.Ref(part.Length), num.Of(most)))
			}
		}
		pref.choices = append(pref.choices, compare(logic.OpLe, logic.Ref(part.Length), length))
		preferences = append(preferences, pref)
	}
	return preferences
}

// nearZero is one preference for all the numbers together, since they mostly move as one.
func (p *polisher) nearZero() []*preference {
	low, high := num.Zero, num.Zero
	for _, v := range p.Spec.Params {
		switch value := p.best[v]; {
		case v.Sort == logic.SortInt:
			low, high = num.Min(low, value.Int), num.Max(high, value.Int)
		case !value.Set.IsEmpty():
			low, high = num.Min(low, value.Set.Min()), num.Max(high, value.Set.Max())
		}
	}
	pref, span := &preference{}, high.Sub(low)
	if num.Of(9).Less(span) {
		pref.choices = append(pref.choices, p.within(num.Zero, num.Of(9)), p.within(num.Of(-9), num.Of(9)))
	}
	if low.Sign() < 0 {
		pref.choices = append(pref.choices, p.within(num.Zero, span))
	}
	if len(pref.choices) == 0 {
		return nil
	}
	return []*preference{pref}
}

func (p *polisher) within(low, high num.Int) *logic.Expr {
	var bounds []*logic.Expr
	for _, v := range p.Spec.Params {
		least, greatest, exempt := logic.Ref(v), logic.Ref(v), logic.False
		switch v.Sort {
		case logic.SortLoc:
			continue
		case logic.SortSet:
			least, greatest, exempt = logic.New(logic.OpMin, least), logic.New(logic.OpMax, least), logic.New(logic.OpEq, least, logic.Empty)
		}
		bounds = append(bounds, logic.Or(exempt, logic.And(compare(logic.OpGe, least, low), compare(logic.OpLe, greatest, high))))
	}
	return logic.And(bounds...)
}
