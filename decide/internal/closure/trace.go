package closure

import (
	"errors"
	"slices"

	"sl-lsp/decide/internal/budget"
	"sl-lsp/internal/dbs"
	"sl-lsp/internal/logic"
	"sl-lsp/internal/num"
	"sl-lsp/internal/state"
)

// Track is the values that one set parameter takes along a segment of n cells.
// The i-th, for 0 ≤ i ≤ n, has the ends Low.At(i) and High.At(i), which mean
// nothing if it is empty. Between them it has the elements of Of, if any.
type Track struct {
	Low, High Sequence
	Of        *state.Set
}

// Trace takes a model of the unfolding, as the value of its steps and of any
// set term. It returns a length, and a track for each set parameter's position.
func (u *Unfolding) Trace(b *budget.Budget, steps num.Int, value func(*logic.Expr) state.Set) (num.Int, map[int]Track) {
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
	return steps, tracks
}

// walk is the way of a linked parameter from its large set to its small one.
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
		stop, w.after = p.lastStanding(w.large), []state.Set{small}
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

// lastStanding returns what the quickest way to the empty set takes off last.
func (p linked) lastStanding(large state.Set) state.Set {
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
	lowBefore, highBefore := endLegs(w.before...)
	lowAfter, highAfter := endLegs(w.after...)
	low, high = slices.Concat(lowBefore, low, lowAfter), slices.Concat(highBefore, high, highAfter)
	if growing {
		low, high = reversed(low), reversed(high)
	}
	return Track{sequenceOf(low), sequenceOf(high), &w.large}
}

func endLegs(sets ...state.Set) (low, high []leg) {
	for _, set := range sets {
		l, h := endsOf(set)
		low, high = append(low, repeat(l, num.One)...), append(high, repeat(h, num.One)...)
	}
	return low, high
}

// ErrUnlinked is why a search gives up on the steps of a set without an equation.
var ErrUnlinked = errors.New("no set equation ties a set parameter to the argument passed in its place (unlinked-set), and unfolding the predicate found no model")

// maxUnlinkedSteps bounds a track that has to be found step by step.
const maxUnlinkedSteps = 100_000

func (p unlinked) track(b *budget.Budget, steps num.Int, from, to state.Set) Track {
	low, high := endLegs(from)
	if p.powers == nil {
		width := num.Max(largeWidth.in(p.Bounds).least.Value, smallWidth.in(p.Bounds).least.Value)
		low = append(low, repeat(num.Zero, steps.Plus(-1))...)
		high = append(high, repeat(width, steps.Plus(-1))...)
	} else {
		lowBetween, highBetween := endLegs(p.between(b, steps, from, to)...)
		low, high = append(low, lowBetween...), append(high, highBetween...)
	}
	lowLast, highLast := endLegs(to)
	return Track{Low: sequenceOf(append(low, lowLast...)), High: sequenceOf(append(high, highLast...))}
}

// between picks each set one step from the last, and so that the remaining
// steps can still reach to.
func (p unlinked) between(b *budget.Budget, steps num.Int, from, to state.Set) []state.Set {
	n, ok := steps.AtMost(maxUnlinkedSteps)
	if !ok {
		b.GiveUp(ErrUnlinked)
	}
	b.Charge(n << 10)
	remaining := []dbs.Matrix{p.Bounds}
	for len(remaining) < n-1 {
		b.Check()
		if remaining = append(remaining, compose(remaining[len(remaining)-1], p.Bounds)); remaining[len(remaining)-1] == nil {
			b.GiveUp(ErrUnlinked)
		}
	}
	var sets []state.Set
	for _, rest := range slices.Backward(remaining[:n-1]) {
		b.Check()
		if from, ok = stopover(from, p.Bounds, rest, to); !ok {
			b.GiveUp(ErrUnlinked)
		}
		sets = append(sets, from)
	}
	return sets
}

// stopover returns a set that first leads to from from, and rest leads from to to.
func stopover(from state.Set, first, rest dbs.Matrix, to state.Set) (state.Set, bool) {
	const zero = 6
	m := joined(first, rest, zero+1)
	fix := func(i int, value num.Int) {
		m.Tighten(i, zero, dbs.AtMost(value))
		m.Tighten(zero, i, dbs.AtMost(value.Neg()))
	}
	values := [...]num.Int{from.Min(), from.Max(), from.Min(), from.Max(), to.Min(), to.Max()}
	for _, i := range []int{0, 1, 4, 5} {
		fix(i, values[i])
	}
	for _, i := range []int{2, 3} {
		if !m.Normalize() {
			return state.Set{}, false
		}
		allowed := pair{i, zero}.in(m)
		if allowed.least.Finite {
			values[i] = num.Max(values[i], allowed.least.Value)
		}
		if allowed.most.Finite {
			values[i] = num.Min(values[i], allowed.most.Value)
		}
		fix(i, values[i])
	}
	return state.SetOf(values[2], values[3]), true
}
