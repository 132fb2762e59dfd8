package closure

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Track is the values that one parameter takes along a segment of n cells.
// The i-th, for 0 ≤ i ≤ n, has the ends Low.At(i) and High.At(i), which mean
// nothing if it is empty. Between them it has the elements of Of, if any. An
// int parameter has the value Low.At(i), and High is the same sequence.
type Track struct {
	Low, High Sequence
	Of        *state.Set
}

// Trace takes a model of the unfolding, as the value of its steps and of any
// set or int term. It returns a length, and a track for each set or int position.
func (u *Unfolding) Trace(b *budget.Budget, steps num.Int, value func(*logic.Expr) state.Set, number func(*logic.Expr) num.Int) (num.Int, map[int]Track) {
	var walks []walk
	for i, p := range u.closure.linked {
		walks = append(walks, p.walk(u.stages[i], steps.Is(1), value))
	}
	if !u.counted && !steps.Is(1) {
		steps = num.Of(2)
		if slices.ContainsFunc(u.closure.ends(), end.strict) {
			steps = num.One
		}
		for _, w := range walks {
			steps = num.Max(steps, w.shortest())
		}
	}
	tracks := map[int]Track{}
	for i, p := range u.closure.linked {
		tracks[p.Position] = walks[i].track(steps, p.Growing)
	}
	for _, p := range u.closure.unlinked {
		tracks[p.Position] = p.track(b, steps, value(u.from[p.Position]), value(u.to[p.Position]))
	}
	for _, p := range u.closure.ints {
		values := p.track(steps, number(u.from[p.Position]), number(u.to[p.Position]))
		tracks[p.Position] = Track{Low: values, High: values}
	}
	return steps, tracks
}

// walk is the sets that a linked parameter goes through, from its large set to its small one.
type walk struct {
	large         state.Set
	before, after []state.Set // the sets outside the middle steps
	left, right   state.Set   // where each end stands during the middle steps
}

func (p linked) walk(s stages, single bool, value func(*logic.Expr) state.Set) walk {
	w := walk{large: value(s.large)}
	start, stop, small := w.large, value(s.beforeLast), value(s.small)
	switch {
	case single:
		stop, w.after = start, []state.Set{small}
	case p.needsLast:
		w.after = []state.Set{small}
	case p.Vanishes && small.IsEmpty():
		stop, w.after = p.lastRemoved(w.large), []state.Set{small}
	}
	if p.needsFirst && !single {
		start, w.before = value(s.afterFirst), []state.Set{w.large}
	}
	startLow, startHigh := endsOf(start)
	stopLow, stopHigh := endsOf(stop)
	w.left = start.Between(startLow, stopLow).Union(state.SetOf(stopLow))
	w.right = start.Between(stopHigh, startHigh).Union(state.SetOf(stopHigh))
	return w
}

// lastRemoved returns the elements that the last step removes, on the shortest way to the empty set.
func (p linked) lastRemoved(large state.Set) state.Set {
	switch p.Ends {
	case dbs.MinEnd:
		return state.SetOf(large.Max())
	case dbs.MaxEnd:
		return state.SetOf(large.Min())
	}
	size, two := large.Card(), num.Of(2)
	return state.SetOf(large.Nth(size.Plus(-1).Div(two)), large.Nth(size.Div(two)))
}

func endsOf(set state.Set) (low, high num.Int) {
	if set.IsEmpty() {
		return num.Zero, num.Zero
	}
	return set.Min(), set.Max()
}

func (w walk) shortest() num.Int {
	return num.Max(w.left.Card(), w.right.Card()).Plus(len(w.before) + len(w.after) - 1)
}

// track moves each end as early as it can, and then lets it stand.
func (w walk) track(steps num.Int, growing bool) Track {
	middle := steps.Plus(1 - len(w.before) - len(w.after))
	low := append(ascending(w.left), repeat(w.left.Max(), middle.Sub(w.left.Card()))...)
	high := append(reversed(ascending(w.right)), repeat(w.right.Min(), middle.Sub(w.right.Card()))...)
	lowBefore, highBefore := endRuns(w.before...)
	lowAfter, highAfter := endRuns(w.after...)
	low, high = slices.Concat(lowBefore, low, lowAfter), slices.Concat(highBefore, high, highAfter)
	if growing {
		low, high = reversed(low), reversed(high)
	}
	return Track{sequenceOf(low), sequenceOf(high), &w.large}
}

func endRuns(sets ...state.Set) (low, high []run) {
	for _, set := range sets {
		l, h := endsOf(set)
		low, high = append(low, repeat(l, num.One)...), append(high, repeat(h, num.One)...)
	}
	return low, high
}
