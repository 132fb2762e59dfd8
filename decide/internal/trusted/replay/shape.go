package replay

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// shape is a set that moves with the round: a union of points and windows.
// A window is tight: its Low and High are its least and greatest element.
type shape struct {
	points  []state.Affine
	windows []state.Witness
}

// addWindow adds Of ∩ [Low, High], if it is always empty or its ends are affine.
func (s span) addWindow(to *shape, w state.Witness) bool {
	if next, found := w.Of.Next(s.least(w.Low).Plus(-1)); !found || s.greatest(w.High).Less(next) || s.always(logic.OpLt, w.High, w.Low) {
		return true
	}
	low, okLow := s.nearest(*w.Of, w.Low, func(x num.Int) (num.Int, bool) { return w.Of.Next(x.Plus(-1)) })
	high, okHigh := s.nearest(*w.Of, w.High, func(x num.Int) (num.Int, bool) { return w.Of.Prev(x.Plus(1)) })
	if !okLow || !okHigh {
		return false
	}
	if s.always(logic.OpLe, low, high) {
		to.windows = append(to.windows, state.Witness{Low: low, High: high, Of: w.Of})
		return true
	}
	return s.always(logic.OpLt, high, low)
}

// nearest returns the element that snap finds from bound. It stands still if
// it does so at both ends, and keeps step with bound if the set repeats with
// that stride wherever the two pass.
func (s span) nearest(set state.Set, bound state.Affine, snap func(num.Int) (num.Int, bool)) (state.Affine, bool) {
	first, found := snap(bound.In(s.first))
	last, foundLast := snap(bound.In(s.last))
	if !found || !foundLast || first.Equal(last) {
		return state.Affine{First: first}, found && foundLast
	}
	element := sum(bound, state.Affine{First: first.Sub(bound.In(s.first))})
	low, high := num.Min(s.least(bound), s.least(element)), num.Max(s.greatest(bound), s.greatest(element))
	return element, set.Repeats(bound.Stride.Abs(), low, high)
}

// extreme returns the min or max of a shape, if one candidate always wins.
func (s span) extreme(of shape, op logic.Op) (state.Affine, bool) {
	candidates, order := slices.Clone(of.points), logic.OpLe
	if op == logic.OpMax {
		order = logic.OpGe
	}
	for _, w := range of.windows {
		candidates = append(candidates, w.Low, w.High)
	}
	for _, best := range candidates {
		if every(candidates, func(other state.Affine) bool { return s.always(order, best, other) }) {
			return best, true
		}
	}
	return state.Affine{}, false
}

// within shows that inner is always a subset of outer.
func (s span) within(inner, outer shape) bool {
	return every(inner.points, func(point state.Affine) bool { return s.hasPoint(outer, point) }) &&
		every(inner.windows, func(w state.Witness) bool { return s.hasWindow(outer, w, len(outer.points)) })
}

func (s span) isPointOf(outer shape, point state.Affine) bool {
	return slices.ContainsFunc(outer.points, func(other state.Affine) bool { return s.always(logic.OpEq, point, other) })
}

func (s span) hasPoint(outer shape, point state.Affine) bool {
	return s.isPointOf(outer, point) || slices.ContainsFunc(outer.windows, func(w state.Witness) bool {
		return s.always(logic.OpLe, w.Low, point) && s.always(logic.OpLe, point, w.High) && s.trail(point).SubsetOf(*w.Of)
	})
}

// trail returns the values that a takes.
func (s span) trail(a state.Affine) state.Set {
	if a.Stride.Sign() == 0 {
		return state.SetOf(a.First)
	}
	return state.Run(s.least(a), a.Stride.Abs(), s.last.Sub(s.first).Plus(1))
}

// hasWindow finds w in one window of outer, once some of its ends are taken
// off as points of outer.
func (s span) hasWindow(outer shape, w state.Witness, spare int) bool {
	for _, other := range outer.windows {
		if s.always(logic.OpLe, other.Low, w.Low) && s.always(logic.OpLe, w.High, other.High) &&
			(w.Of == other.Of || w.Of.Between(s.least(w.Low), s.greatest(w.High)).SubsetOf(*other.Of)) {
			return true
		}
	}
	without := func(end state.Affine, rest state.Witness) bool {
		var left shape
		return s.isPointOf(outer, end) && s.addWindow(&left, rest) &&
			(len(left.windows) == 0 || s.hasWindow(outer, left.windows[0], spare-1))
	}
	upper, lower := w, w
	upper.Low.First, lower.High.First = w.Low.First.Plus(1), w.High.First.Plus(-1)
	return spare > 0 && (without(w.Low, upper) || without(w.High, lower))
}
