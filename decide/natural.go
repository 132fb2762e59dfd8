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

// wish is something that a model should meet, and then what to settle for.
type wish struct {
	rungs []*logic.Expr
	goal  *solver.Goal // for the first rung, once it has been asked for
	// lastIsMet says that the best solution so far meets the last rung, so that
	// the wish need never settle for less.
	lastIsMet bool
}

func (w *wish) met() bool   { return w.lastIsMet && len(w.rungs) == 1 }
func (w *wish) unmet() bool { return !w.met() }

// polisher improves a solution, and holds on to what it has won.
type polisher struct {
	*question
	best solver.Solution
	won  []*wish
}

// natural returns a solution that teaches as much as first, or more: with
// nonempty segments, then with few cells, then with numbers near zero.
func (q *question) natural(first solver.Solution) solver.Solution {
	p := &polisher{question: q, best: first}
	_ = q.budget.Optionally(spareSteps+3*q.budget.Steps(), func() { // whatever stops it, best is a solution
		p.grant(p.nonempty(), func(clash []*wish) []*wish { return clash[len(clash)-1:] })
		p.grant(p.short(), slices.Clone)
		p.grant(p.nearZero(), slices.Clone)
	})
	return p.best
}

// grant meets as many wishes as it can. Of those that clash, yielding picks the
// ones that must settle for less.
func (p *polisher) grant(wishes []*wish, yielding func(clash []*wish) []*wish) {
	for attempt := 0; slices.ContainsFunc(wishes, (*wish).unmet); attempt++ {
		solution, blamed := p.solver.Attempt(p.goalsWith(wishes), maxRounds)
		if solution != nil {
			p.best = solution
			break
		}
		clash := slices.DeleteFunc(slices.Clone(wishes), func(w *wish) bool { return w.met() || !slices.Contains(blamed, w.goal) })
		if len(clash) == 0 || attempt == maxAttempts {
			wishes = slices.DeleteFunc(wishes, (*wish).unmet)
			break
		}
		for _, w := range yielding(clash) {
			w.rungs, w.goal = w.rungs[1:], nil
		}
		wishes = slices.DeleteFunc(wishes, func(w *wish) bool { return len(w.rungs) == 0 })
	}
	p.won = append(p.won, wishes...)
}

func (p *polisher) goalsWith(wishes []*wish) []*solver.Goal {
	goals := slices.Clone(p.goals)
	for _, w := range slices.Concat(p.won, wishes) {
		if w.goal == nil {
			w.goal = p.solver.Goal(w.rungs[0], logic.True)
		}
		goals = append(goals, w.goal)
	}
	return goals
}

func compare(op logic.Op, term *logic.Expr, n num.Int) *logic.Expr {
	return logic.New(op, term, logic.Const(n))
}

func hasCells(length *logic.Var) *logic.Expr { return compare(logic.OpGe, logic.Ref(length), num.One) }

func (p *polisher) nonempty() (wishes []*wish) {
	for _, part := range p.Parts {
		if part.Length != nil {
			wishes = append(wishes, &wish{rungs: []*logic.Expr{hasCells(part.Length)}, lastIsMet: p.best[part.Length].Int.Sign() > 0})
		}
	}
	return wishes
}

func (p *polisher) short() (wishes []*wish) {
	for _, part := range p.Parts {
		if part.Length == nil {
			continue
		}
		w, length := &wish{lastIsMet: true}, num.Max(p.best[part.Length].Int, num.One)
		for _, most := range []int{1, 2, 3, 4, 8} {
			if num.Of(most).Less(length) {
				w.rungs = append(w.rungs, compare(logic.OpLe, logic.Ref(part.Length), num.Of(most)))
			}
		}
		w.rungs = append(w.rungs, compare(logic.OpLe, logic.Ref(part.Length), length))
		wishes = append(wishes, w)
	}
	return wishes
}

// nearZero is one wish for all the numbers together, since they mostly move as one.
func (p *polisher) nearZero() []*wish {
	low, high := num.Zero, num.Zero
	for _, v := range p.Spec.Params {
		switch value := p.best[v]; {
		case v.Sort == logic.SortInt:
			low, high = num.Min(low, value.Int), num.Max(high, value.Int)
		case !value.Set.IsEmpty():
			low, high = num.Min(low, value.Set.Min()), num.Max(high, value.Set.Max())
		}
	}
	w, span := &wish{}, high.Sub(low)
	if num.Of(9).Less(span) {
		w.rungs = append(w.rungs, p.within(num.Zero, num.Of(9)), p.within(num.Of(-9), num.Of(9)))
	}
	if low.Sign() < 0 {
		w.rungs = append(w.rungs, p.within(num.Zero, span))
	}
	if len(w.rungs) == 0 {
		return nil
	}
	return []*wish{w}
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
