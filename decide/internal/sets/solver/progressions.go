package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// overlap is where two progressions, which are facts with fixed gaps, both run.
type overlap struct {
	guard     smt.Lit // both facts hold, and they overlap from low to high
	low, high *point
	meets     smt.Lit // they would meet if they went on for ever,
	common    *point  // for the first time from low on at this point,
	period    num.Int // and then with this period
}

// overlapOf defines the overlap of two progressions, for the candidate's order
// of their anchors, by the Chinese remainder theorem. It returns nil if it has been defined.
func (c *completion) overlapOf(f, other *fact, use rule) *overlap {
	a, b := f.shape.Gaps, other.shape.Gaps
	firstA, lastA := c.anchors(a)
	firstB, lastB := c.anchors(b)
	o := &overlap{low: firstA, high: lastA, period: num.LCM(a.Least, b.Least)}
	if c.core.Value(firstA.sum).Less(c.core.Value(firstB.sum)) {
		o.low = firstB
	}
	if c.core.Value(lastB.sum).Less(c.core.Value(lastA.sum)) {
		o.high = lastB
	}
	if !c.isNew(instance{rule: use, fact: f, other: other, first: o.low, second: o.high}) {
		return nil
	}
	o.guard = c.core.And(c.ordered(f, firstA, lastA), c.ordered(other, firstB, lastB), c.core.Leq(o.low.sum, o.high.sum),
		c.core.Leq(firstA.sum, o.low.sum), c.core.Leq(firstB.sum, o.low.sum), c.core.Leq(o.high.sum, lastA.sum), c.core.Leq(o.high.sum, lastB.sum))
	divisor := num.GCD(a.Least, b.Least)
	rest := firstA.sum.Sub(firstB.sum).Sub(c.newInt().Scale(divisor))
	c.implies(gapRule, smt.True, c.core.Leq(smt.Sum{}, rest), c.core.Less(rest, smt.Const(divisor)))
	o.meets, o.common = c.core.Leq(rest, smt.Sum{}), c.point(firstA.sum.Add(c.newInt().Scale(a.Least)))
	c.equate(gapRule, o.meets, o.common.sum, firstB.sum.Add(c.newInt().Scale(b.Least)))
	c.implies(gapRule, o.meets, c.core.Leq(o.low.sum, o.common.sum), c.core.Less(o.common.sum, o.low.sum.Add(smt.Const(o.period))))
	return o
}

// firstCommon returns a Skolem term for the first element that two progressions
// share, or nil if it has been tried.
func (c *completion) firstCommon(f, other *fact) *point {
	o := c.overlapOf(f, other, gapRule)
	if o == nil {
		return nil
	}
	c.implies(gapRule, c.core.And(o.guard, o.meets, c.core.Leq(o.common.sum, o.high.sum)),
		c.member(o.common, c.variables[f.shape.Gaps.Set]), c.member(o.common, c.variables[other.shape.Gaps.Set]))
	return o.common
}

// countCommon states how many elements two progressions share.
func (c *completion) countCommon(f, other *fact, shared *setTerm) {
	o := c.overlapOf(f, other, rankRule)
	if o == nil {
		return
	}
	count := c.rank(shared, c.shifted(o.high, num.One)).Sub(c.rank(shared, o.low))
	beyond := o.common.sum.Add(count.Scale(o.period))
	c.equate(rankRule, c.core.And(o.guard, o.meets.Not()), count, smt.Sum{})
	c.implies(rankRule, c.core.And(o.guard, o.meets), c.core.Less(o.high.sum, beyond), c.core.Leq(beyond.Sub(smt.Const(o.period)), o.high.sum))
	c.rankEnds(shared)
}

// countProgressions counts each intersection of two sets with wide, fixed gaps.
func (c *completion) countProgressions() {
	progressions := slices.DeleteFunc(slices.Clone(c.shaped), func(f *fact) bool {
		return f.shape.Gaps == nil || !f.shape.Gaps.Fixed()
	})
	if len(progressions) < 2 || !c.hasLongDistance() {
		return
	}
	for _, set := range c.countedTerms() {
		for _, f := range progressions {
			for _, other := range progressions {
				if set.expr.Op == logic.OpInter && c.variables[f.shape.Gaps.Set] == set.left && c.variables[other.shape.Gaps.Set] == set.right {
					c.countCommon(f, other, set)
				}
			}
		}
	}
}
