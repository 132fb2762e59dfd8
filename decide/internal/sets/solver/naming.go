package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/num"
)

// A completion fails at a number, but a lemma needs a term. As in model-based
// quantifier instantiation, the term should stand for the number in many
// candidates, or the core will only move it aside. In order of preference it is
// a point that has the number as its value, a Skolem term such as "the next
// element after this point", and a nearby point plus a constant.

// maxOffset is how far from a named point an unnamed number is worth a lemma.
const maxOffset = 64

// pointAt returns a point that the candidate puts at a site, or nil.
func (c *completion) pointAt(site setmodel.Site) *point {
	var candidates []*point
	for _, cause := range site.Causes {
		candidates = append(candidates, c.shaped[cause.Shape].points...)
	}
	for _, cause := range site.Causes {
		for _, v := range c.shaped[cause.Shape].sets {
			candidates = append(candidates, c.variables[v].probed...)
		}
	}
	candidates = append(candidates, c.known...)
	offsets := []num.Int{num.Zero}
	var orbitEnd *point
	for _, cause := range site.Causes {
		f := c.shaped[cause.Shape]
		if len(f.offsets) > 1 || cause.Offset.Sign() != 0 {
			for _, offset := range f.offsets {
				offsets = append(offsets, cause.Offset.Add(offset))
			}
			if p := c.induct(f, site.Number.Add(cause.Offset), candidates); p != nil {
				orbitEnd = c.shifted(p, cause.Offset.Neg())
			}
		}
	}
	if p := c.pointWithValue(site.Number, offsets, candidates); p != nil {
		return p
	}
	if orbitEnd != nil {
		return orbitEnd
	}
	if c.pointsLeft--; c.pointsLeft < 0 {
		return nil
	}
	if p := c.elementOfGaps(site, candidates); p != nil {
		return p
	}
	return c.pointNear(site.Number, candidates)
}

// pointWithValue looks for a point at one of some offsets from a number, and shifts it back.
func (c *completion) pointWithValue(number num.Int, offsets []num.Int, candidates []*point) *point {
	for _, offset := range offsets {
		for _, p := range candidates {
			if c.core.Value(p.sum).Equal(number.Add(offset)) {
				return c.shifted(p, offset.Neg())
			}
		}
	}
	return nil
}

func (c *completion) pointNear(number num.Int, candidates []*point) *point {
	below, above := c.around(number, candidates)
	if below == nil || above != nil && c.core.Value(above.sum).Sub(number).Less(number.Sub(c.core.Value(below.sum))) {
		below = above
	}
	if below == nil || num.Of(maxOffset).Less(number.Sub(c.core.Value(below.sum)).Abs()) {
		return nil
	}
	return c.shifted(below, number.Sub(c.core.Value(below.sum)))
}

// around returns the nearest points at or below a number, and at or above it.
func (c *completion) around(number num.Int, candidates []*point) (below, above *point) {
	var low, high num.Int
	for _, p := range candidates {
		value := c.core.Value(p.sum)
		if !number.Less(value) && (below == nil || low.Less(value)) {
			below, low = p, value
		}
		if !value.Less(number) && (above == nil || value.Less(high)) {
			above, high = p, value
		}
	}
	return below, above
}

// elementOfGaps names a number that wide gaps have put into a set.
func (c *completion) elementOfGaps(site setmodel.Site, candidates []*point) *point {
	var wide []setmodel.Cause
	for _, cause := range site.Causes {
		if f := c.shaped[cause.Shape]; f.shape.Gaps != nil && f.isWide() {
			wide = append(wide, cause)
		}
	}
	if len(wide) == 0 {
		return nil
	}
	f, offset := c.shaped[wide[0].Shape], wide[0].Offset
	for _, cause := range wide[1:] {
		if other := c.shaped[cause.Shape]; other != f && cause.Offset.Equal(offset) && f.shape.Gaps.Fixed() && other.shape.Gaps.Fixed() {
			if p := c.firstCommon(f, other); p != nil {
				return c.shifted(p, offset.Neg())
			}
		}
	}
	if p := c.element(f, site.Number.Add(offset), candidates); p != nil {
		return c.shifted(p, offset.Neg())
	}
	return nil
}

// element names a number of a set with gaps as the neighbour of a nearby point.
// If no point is next to it, the neighbour is at least a step towards it.
func (c *completion) element(f *fact, number num.Int, candidates []*point) *point {
	below, above := c.around(number, candidates)
	set := c.built[f.shape.Gaps.Set]
	between := func(low, high num.Int) num.Int { return set.Rank(high).Sub(set.Rank(low.Plus(1))) }
	switch {
	case above != nil && (below == nil || between(number, c.core.Value(above.sum)).Less(between(c.core.Value(below.sum), number))):
		return c.neighboursOf(f, c.shifted(above, num.Of(-1)))[0]
	case below != nil:
		return c.neighboursOf(f, below)[1]
	}
	return nil
}
