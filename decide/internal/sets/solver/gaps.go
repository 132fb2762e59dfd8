package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// anchors returns the points between which a Gaps holds.
func (c *completion) anchors(g *setmodel.Gaps) (low, high *point) {
	m := c.variables[g.Set].measures
	if low = c.named[g.Low]; low == nil {
		low = c.point(m.min)
	}
	if high = c.named[g.High]; high == nil {
		high = c.point(m.max)
	}
	return low, high
}

// ordered returns the literal that f holds, and that low ≤ high are elements of
// the part of the set that it is about.
func (c *completion) ordered(f *fact, low, high *point) smt.Lit {
	g := f.shape.Gaps
	set := c.variables[g.Set]
	first, last := c.anchors(g)
	return c.core.And(f.Lit, c.member(low, set), c.member(high, set),
		c.core.Leq(first.sum, low.sum), c.core.Leq(low.sum, high.sum), c.core.Leq(high.sum, last.sum))
}

// crossing adds that, under guard, a number of gaps leads from low to high, and
// returns that number.
func (c *completion) crossing(guard smt.Lit, g *setmodel.Gaps, low, high *point) smt.Sum {
	steps, distance := c.newInt(), high.sum.Sub(low.sum)
	c.core.Add(c.core.Leq(smt.Sum{}, steps))
	c.core.Add(guard.Not(), c.core.Leq(steps.Scale(g.Least), distance))
	if g.Most.Finite {
		c.core.Add(guard.Not(), c.core.Leq(distance, steps.Scale(g.Most.Value)))
	} else {
		c.core.Add(guard.Not(), c.core.Leq(distance, smt.Sum{}), c.core.Less(smt.Sum{}, steps))
	}
	return steps
}

// spacing states how far apart two elements can be.
func (c *completion) spacing(f *fact, low, high *point) {
	if g := f.shape.Gaps; !g.Least.Is(1) && low != high && c.isNew(instance{fact: f, first: low, second: high}) {
		c.crossing(c.ordered(f, low, high), g, low, high)
	}
}

// gapsAt states where p can be if it is an element, and that it has elements
// close by on both sides if it is not.
func (c *completion) gapsAt(f *fact, p *point) {
	g := f.shape.Gaps
	set := c.variables[g.Set]
	first, last := c.anchors(g)
	c.spacing(f, first, p)
	c.spacing(f, p, last)
	if !g.Most.Finite {
		return
	}
	hole := c.core.And(c.ordered(f, first, last), c.core.Leq(first.sum, p.sum), c.core.Leq(p.sum, last.sum), c.member(p, set).Not())
	switch {
	case g.Most.Value.Is(1):
		c.core.Add(hole.Not())
	case g.Fixed():
		rest := p.sum.Sub(first.sum).Sub(c.newInt().Scale(g.Least))
		c.core.Add(hole.Not(), c.core.Less(smt.Sum{}, rest))
		c.core.Add(hole.Not(), c.core.Less(rest, smt.Const(g.Least)))
	default:
		below, above := c.point(c.newInt()), c.point(c.newInt())
		if g.Most.Value.Is(2) {
			below, above = c.point(p.sum.Plus(-1)), c.point(p.sum.Plus(1))
		}
		gap := above.sum.Sub(below.sum)
		c.core.Add(hole.Not(), c.core.And(c.ordered(f, below, above), c.core.Less(below.sum, p.sum), c.core.Less(p.sum, above.sum),
			c.core.Leq(smt.Const(g.Least), gap), c.core.Leq(gap, smt.Const(g.Most.Value))))
	}
}

// countGaps states what each Gaps of the group says about the size of its set.
func (c *completion) countGaps() {
	for _, f := range c.shaped {
		if g := f.shape.Gaps; g != nil && c.isNew(instance{fact: f}) {
			first, last := c.anchors(g)
			guard, m := c.ordered(f, first, last), c.variables[g.Set].measures
			outside := m.card.Sub(c.crossing(guard, g, first, last)).Sub(smt.Const(num.One))
			room := first.sum.Sub(m.min).Add(m.max.Sub(last.sum))
			c.core.Add(guard.Not(), c.core.Leq(smt.Sum{}, outside))
			c.core.Add(guard.Not(), c.core.Leq(outside, room))
			c.core.Add(guard.Not(), c.core.Leq(room, smt.Sum{}), c.core.Less(smt.Sum{}, outside))
		}
	}
}
