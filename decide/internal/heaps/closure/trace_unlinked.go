package closure

import (
	"errors"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// errUnlinked is why a search gives up on the steps of a set without an equation.
var errUnlinked = errors.New("no set equation ties a set parameter to the argument passed in its place (unlinked-set), and unfolding the predicate found no model")

// maxUnlinkedSteps bounds a track that has to be found step by step.
const maxUnlinkedSteps = 100_000

func (p unlinked) track(b *budget.Budget, steps num.Int, from, to state.Set) Track {
	if track, ok := p.straight(steps, from, to); ok {
		return track
	}
	low, high := endRuns(from)
	if p.powers == nil {
		width := num.Max(largeWidth.in(p.Bounds).least.Value, smallWidth.in(p.Bounds).least.Value)
		low = append(low, repeat(num.Zero, steps.Plus(-1))...)
		high = append(high, repeat(width, steps.Plus(-1))...)
	} else {
		lowBetween, highBetween := endRuns(p.between(b, steps, from, to)...)
		low, high = append(low, lowBetween...), append(high, highBetween...)
	}
	lowLast, highLast := endRuns(to)
	return Track{Low: sequenceOf(append(low, lowLast...)), High: sequenceOf(append(high, highLast...))}
}

// straight moves both ends at an even pace, which takes no time however many
// steps there are. It reports whether the rule allows that.
func (p unlinked) straight(steps num.Int, from, to state.Set) (Track, bool) {
	if from.IsEmpty() || to.IsEmpty() {
		return Track{}, false
	}
	t := Track{Low: evenly(from.Min(), to.Min(), steps), High: evenly(from.Max(), to.Max(), steps)}
	// Between two changes of pace every difference is affine, so it is extreme next to one.
	for _, change := range slices.Concat(t.Low.starts, t.High.starts, []num.Int{steps}) {
		for _, i := range []num.Int{change.Plus(-1), change} {
			if next := i.Plus(1); i.Sign() >= 0 && i.Less(steps) && !p.Bounds.Admits(t.Low.At(i), t.High.At(i), t.Low.At(next), t.High.At(next)) {
				return t, false
			}
		}
	}
	return t, true
}

// between picks each set one step from the last, and so that the remaining
// steps can still reach to.
func (p unlinked) between(b *budget.Budget, steps num.Int, from, to state.Set) []state.Set {
	n, ok := steps.AtMost(maxUnlinkedSteps)
	if !ok {
		b.GiveUp(errUnlinked)
	}
	b.Charge(n << 10)
	remaining := []dbs.Matrix{p.Bounds}
	for len(remaining) < n-1 {
		b.Check()
		if remaining = append(remaining, compose(remaining[len(remaining)-1], p.Bounds)); remaining[len(remaining)-1] == nil {
			b.GiveUp(errUnlinked)
		}
	}
	var sets []state.Set
	for _, rest := range slices.Backward(remaining[:n-1]) {
		b.Check()
		if from, ok = intermediate(from, p.Bounds, rest, to); !ok {
			b.GiveUp(errUnlinked)
		}
		sets = append(sets, from)
	}
	return sets
}

// intermediate returns a set M such that first relates from to M, and rest relates M to to.
func intermediate(from state.Set, first, rest dbs.Matrix, to state.Set) (state.Set, bool) {
	const zero = 6
	m := joined(first, rest, zero+1)
	for row, value := range map[int]num.Int{0: from.Min(), 1: from.Max(), 4: to.Min(), 5: to.Max()} {
		fix(m, pair{row, zero}, value)
	}
	low, found := fixNear(m, pair{2, zero}, from.Min())
	high, _ := fixNear(m, pair{3, zero}, from.Max())
	return state.SetOf(low, high), found
}
