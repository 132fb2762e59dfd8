package mso

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// This file finds all solutions of a formula with one variable and no quantifier.

func (f *Formula) holdsAt(x num.Int) bool {
	switch f.kind {
	case kindAtMost:
		return !f.right.at(x).Less(f.left.at(x))
	case kindIn:
		return f.set.Contains(x) != f.negated
	}
	settling := f.kind == kindOr
	return slices.ContainsFunc(f.args, func(arg *Formula) bool { return arg.holdsAt(x) == settling }) == settling
}

// tabulate returns the solutions within a range on either side of which the
// truth of f no longer changes.
func (w *work) tabulate(f *Formula) *grid {
	marks := w.breakpoints(f, nil)
	low, high := slices.MinFunc(marks, num.Int.Cmp), slices.MaxFunc(marks, num.Int.Cmp)
	return &grid{w.restrict(state.Run(low, num.One, high.Sub(low).Plus(1)), f), low, high}
}

// breakpoints appends values of the variable beyond which each atom is constant.
func (w *work) breakpoints(f *Formula, marks []num.Int) []num.Int {
	w.spend(formulaBytes)
	switch f.kind {
	case kindIn:
		return append(marks, f.set.Min(), f.set.Max())
	case kindAtMost:
		if f.left.IsConstant() {
			marks = append(marks, f.right.solve(f.left, false).offset)
		} else if f.right.IsConstant() {
			marks = append(marks, f.left.solve(f.right, true).offset)
		}
		for _, t := range [...]Term{f.left, f.right} {
			for s := t.rounding; s != nil; s = s.of.rounding {
				marks = append(marks, s.grid.low.Sub(s.of.shift()), s.grid.high.Sub(s.of.shift()))
			}
		}
	}
	for _, arg := range f.args {
		marks = w.breakpoints(arg, marks)
	}
	return marks
}

// restrict returns the candidates that satisfy f.
func (w *work) restrict(candidates state.Set, f *Formula) state.Set {
	if candidates.IsEmpty() {
		return candidates
	}
	w.spend(formulaBytes + candidates.Size())
	switch {
	case f.kind == kindIn && f.negated:
		return candidates.Diff(f.set)
	case f.kind == kindIn:
		return candidates.Inter(f.set)
	case f.kind == kindOr:
		var found state.Set
		for _, arg := range f.args {
			found = found.Union(w.restrict(candidates, arg))
		}
		return found
	case f.kind == kindAnd:
		for _, arg := range slices.SortedStableFunc(slices.Values(f.args), func(a, b *Formula) int { return a.rank() - b.rank() }) {
			candidates = w.restrict(candidates, arg)
		}
		return candidates
	case f.left.IsConstant():
		return candidates.Between(f.right.solve(f.left, false).offset, candidates.Max())
	case f.right.IsConstant():
		return candidates.Between(candidates.Min(), f.left.solve(f.right, true).offset)
	}
	var found state.Builder
	w.bisect(&found, candidates, f)
	return found.Set()
}

// rank puts first the conjuncts that thin the candidates out at no cost.
func (f *Formula) rank() int {
	switch {
	case f.kind == kindIn && !f.negated, f.kind == kindAtMost && (f.left.IsConstant() || f.right.IsConstant()):
		return 0
	case f.kind == kindOr:
		return 1
	}
	return 2
}

// bisect adds the candidates at which one monotone term is at most another. It
// halves their range until its ends decide, or until everything in it is periodic.
func (w *work) bisect(found *state.Builder, candidates state.Set, f *Formula) {
	w.spend(formulaBytes)
	low, high := candidates.Min(), candidates.Max()
	if !f.right.at(low).Less(f.left.at(high)) {
		found.AddSet(candidates)
		return
	}
	if f.right.at(high).Less(f.left.at(low)) {
		return
	}
	if period, ok := commonPeriod(candidates, f); ok {
		var round state.Builder
		w.bisect(&round, candidates.Between(low, low.Add(period).Plus(-1)), f)
		found.AddSet(w.repeat(round.Set(), period, high.Sub(low).Div(period).Plus(1)).Between(low, high))
		return
	}
	middle := candidates.Nth(candidates.Card().Div(num.Of(2)))
	w.bisect(found, candidates.Between(low, middle.Plus(-1)), f)
	w.bisect(found, candidates.Between(middle, high), f)
}

// repeat returns copies of a set, as a pattern or one by one, whichever is shorter.
func (w *work) repeat(round state.Set, period, rounds num.Int) state.Set {
	copies := rounds.Mul(num.Of(round.Size()))
	cost, affordable := num.Min(copies, round.Card()).AtMost(maxBytes / formulaBytes)
	if !affordable {
		panic(ErrTooLarge)
	}
	w.spend(cost * formulaBytes)
	if !copies.Less(round.Card()) {
		return state.Periodic(num.Zero, period, slices.Collect(round.All()), rounds)
	}
	var all state.Builder
	for i := num.Zero; i.Less(rounds); i = i.Plus(1) {
		all.AddSet(round.Shift(i.Mul(period)))
	}
	return all.Set()
}

// minPeriodic is the number of candidates below which halving is as quick as finding a period.
const minPeriodic = 8

// commonPeriod returns a period, short against the candidates' range, with which
// they repeat and by which both sides of f grow.
func commonPeriod(candidates state.Set, f *Formula) (num.Int, bool) {
	low, high := candidates.Min(), candidates.Max()
	if candidates.Card().Less(num.Of(minPeriodic)) {
		return num.Zero, false
	}
	period, ok := (&grid{candidates, low, high}).period(low, high)
	for _, t := range [...]Term{f.left, f.right} {
		for s := t.rounding; ok && s != nil; s = s.of.rounding {
			from, to := s.of.at(low), s.of.at(high)
			var own num.Int
			own, ok = s.grid.period(num.Min(from, s.grid.nearest(from, s.up)), num.Max(to, s.grid.nearest(to, s.up)))
			period = num.LCM(period, own)
		}
	}
	return period, ok && period.Add(period).Less(high.Sub(low))
}

// period returns a period with which the grid repeats in [low, high], if the
// longest block there has one.
func (g *grid) period(low, high num.Int) (num.Int, bool) {
	if high.Less(g.low) || g.high.Less(low) {
		return num.One, true
	}
	longest := state.Block{Period: num.One}
	for block := range g.set.Between(low, high).Blocks() {
		if longest.Rounds.Less(block.Rounds) {
			longest = block
		}
	}
	return longest.Period, !low.Less(g.low) && !g.high.Less(high) && g.set.Repeats(longest.Period, low, high)
}
