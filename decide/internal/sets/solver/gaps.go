package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// The lemmas in this file are about a fact whose shape is a setmodel.Gaps.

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

// crossing adds that the distance of two elements is made up of gaps, and
// returns the number of them.
func (c *completion) crossing(f *fact, low, high *point) smt.Sum {
	g := f.shape.Gaps
	set := c.variables[g.Set]
	steps, distance := c.rank(set, high).Sub(c.rank(set, low)), high.sum.Sub(low.sum)
	if low == high || !c.isNew(instance{rule: gapRule, fact: f, first: low, second: high}) {
		return steps
	}
	guard := c.ordered(f, low, high)
	c.implies(gapRule, guard, c.core.Leq(smt.Sum{}, steps), c.core.Leq(steps.Scale(g.Least), distance))
	if g.Most.Finite {
		c.implies(gapRule, guard, c.core.Leq(distance, steps.Scale(g.Most.Value)))
	} else {
		c.lemma(gapRule, guard.Not(), c.core.Leq(distance, smt.Sum{}), c.core.Less(smt.Sum{}, steps))
	}
	return steps
}

// spacing states how far apart two elements can be, unless every distance is possible.
func (c *completion) spacing(f *fact, low, high *point) {
	if !f.shape.Gaps.Least.Is(1) {
		c.crossing(f, low, high)
	}
}

// inRange returns the literal that f holds, that its anchors are elements, and that first ≤ p < last.
func (c *completion) inRange(f *fact, p *point) smt.Lit {
	first, last := c.anchors(f.shape.Gaps)
	return c.core.And(c.ordered(f, first, last), c.core.Leq(first.sum, p.sum), c.core.Less(p.sum, last.sum))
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
		c.lemma(gapRule, hole.Not())
	case g.Fixed():
		rest := p.sum.Sub(first.sum).Sub(c.newInt().Scale(g.Least))
		c.implies(gapRule, hole, c.core.Less(smt.Sum{}, rest), c.core.Less(rest, smt.Const(g.Least)))
	case g.Most.Value.Is(2):
		c.implies(gapRule, hole, c.ordered(f, c.shifted(p, num.Of(-1)), c.shifted(p, num.One)))
	default:
		c.neighboursOf(f, p)
	}
}

// neighboursOf returns Skolem terms for the greatest element at or below p and
// for the least above it. They mean nothing unless p is between the anchors.
func (c *completion) neighboursOf(f *fact, p *point) [2]*point {
	key, g := instance{fact: f, first: p}, f.shape.Gaps
	if known, found := c.skolemTerms[key]; found {
		return known
	}
	set, guard := c.variables[g.Set], c.inRange(f, p)
	var below, above *point
	if first, _ := c.anchors(g); g.Fixed() {
		below = c.point(first.sum.Add(c.newInt().Scale(g.Least)))
		above = c.shifted(below, g.Least)
	} else {
		below, above = c.point(c.newInt()), c.point(c.newInt())
	}
	c.skolemTerms[key] = [2]*point{below, above}
	gap := above.sum.Sub(below.sum)
	c.implies(gapRule, guard, c.ordered(f, below, above), c.core.Leq(below.sum, p.sum), c.core.Less(p.sum, above.sum),
		c.core.Iff(c.member(p, set), c.core.Leq(p.sum, below.sum)), c.core.Leq(smt.Const(g.Least), gap))
	if g.Most.Finite {
		c.implies(gapRule, guard, c.core.Leq(gap, smt.Const(g.Most.Value)))
	}
	if c.Sizes {
		c.equate(rankRule, guard, c.rank(set, above), c.rank(set, below).Plus(1))
		c.equate(rankRule, c.core.And(guard, c.member(p, set)), c.rank(set, p), c.rank(set, below))
	}
	return c.skolemTerms[key]
}

// countGaps states what each Gaps of the group says about the size of its set.
func (c *completion) countGaps() {
	for _, f := range c.shaped {
		if g := f.shape.Gaps; g != nil && c.isNew(instance{rule: gapRule, fact: f}) {
			first, last := c.anchors(g)
			guard, m := c.ordered(f, first, last), c.variables[g.Set].measures
			outside := m.card.Sub(c.crossing(f, first, last)).Plus(-1)
			room := first.sum.Sub(m.min).Add(m.max.Sub(last.sum))
			c.implies(gapRule, guard, c.core.Leq(smt.Sum{}, outside), c.core.Leq(outside, room))
			c.lemma(gapRule, guard.Not(), c.core.Leq(room, smt.Sum{}), c.core.Less(smt.Sum{}, outside))
		}
	}
}

// crowd is for a gap that could not be bridged, perhaps because other sets with narrow
// gaps had taken the numbers. Whether they can all fit shows in any window that is as
// wide as a gap, so the facts are instantiated in the first one that all the sets share.
func (c *completion) crowd(at num.Int) {
	var rivals []*fact
	var start *point
	var width num.Int
	for _, f := range c.shaped {
		c.budget.Check()
		g := f.shape.Gaps
		if g == nil || !g.Most.Finite || f.isWide() {
			continue
		}
		if first, last := c.anchors(g); !at.Less(c.core.Value(first.sum)) && !c.core.Value(last.sum).Less(at) {
			if start == nil || c.core.Value(start.sum).Less(c.core.Value(first.sum)) {
				start = first
			}
			rivals, width = append(rivals, f), num.Max(width, g.Most.Value)
		}
	}
	if len(rivals) < minRivals {
		return
	}
	bystander := func(set *logic.Var) bool {
		return !slices.ContainsFunc(rivals, func(rival *fact) bool { return rival.shape.Gaps.Set == set })
	}
	for _, f := range c.shaped {
		c.budget.Check()
		if slices.Contains(rivals, f) || f.shape.Never != nil && relatesSets(f) && !slices.ContainsFunc(f.sets, bystander) {
			for offset := num.Zero; offset.Less(width); offset = offset.Plus(1) {
				c.instantiate(f, c.shifted(start, offset))
			}
		}
	}
}

// minRivals is the fewest sets for which crowd pays. The instances at the obstacle itself do for two.
const minRivals = 3
