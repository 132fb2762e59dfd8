package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// The rank of a point in a set is the number of elements below it, so two ranks
// differ by the number of elements between two points. Summing a fact over such
// an interval gives linear lemmas about counts, whose size does not depend on
// the constants. They approximate the Parikh image that the automata would give.

// rank returns the number of elements of a set that are below p.
func (c *completion) rank(set *setTerm, p *point) smt.Sum {
	if known, found := set.ranks[p]; found {
		return known
	}
	var rank smt.Sum
	switch set.expr.Op {
	case logic.OpUnion:
		rank = c.rank(set.left, p).Add(c.rank(set.right, p)).Sub(c.rank(c.shared(set), p))
	case logic.OpDiff:
		rank = c.rank(set.left, p).Sub(c.rank(c.shared(set), p))
	default:
		rank = c.newInt()
	}
	if set.ranks == nil {
		set.ranks = map[*point]smt.Sum{}
	}
	set.ranks[p], set.ranked = rank, append(set.ranked, p)
	return rank
}

// shared returns the intersection of a compound term's operands.
func (s *Solver) shared(set *setTerm) *setTerm { return s.combine(logic.OpInter, set.left, set.right) }

func (c *completion) between(set *setTerm, low, high *point) smt.Sum {
	return c.rank(set, high).Sub(c.rank(set, low))
}

// rankEnds ties the ranks in a set to its measures.
func (c *completion) rankEnds(set *setTerm) {
	m := c.measure(set)
	for _, p := range set.ranked {
		if !c.isNew(instance{rule: rankRule, set: set, first: p}) {
			continue
		}
		rank := c.rank(set, p)
		c.implies(rankRule, smt.True, c.core.Leq(smt.Sum{}, rank), c.core.Leq(rank, m.card))
		c.implies(rankRule, m.nonempty,
			c.core.Iff(c.core.Leq(p.sum, m.min), c.core.Leq(rank, smt.Sum{})),
			c.core.Iff(c.core.Less(m.max, p.sum), c.core.Leq(m.card, rank)))
		if known := c.members[membership{p, set}]; known != nil {
			c.implies(rankRule, known.lit, c.core.Iff(c.core.Leq(m.max, p.sum), c.core.Leq(m.card, rank.Plus(1))))
		}
	}
}

// countBetween states how many elements any set can have from low up to but without high.
func (c *completion) countBetween(set *setTerm, low, high *point) {
	if !c.isNew(instance{rule: rankRule, set: set, first: low, second: high}) {
		return
	}
	count, width, guard := c.between(set, low, high), high.sum.Sub(low.sum), c.core.Leq(low.sum, high.sum)
	c.implies(rankRule, guard, c.core.Leq(smt.Sum{}, count), c.core.Leq(count, width))
	if set.expr.Op == logic.OpInter {
		left, right := c.between(set.left, low, high), c.between(set.right, low, high)
		c.implies(rankRule, guard, c.core.Leq(count, left), c.core.Leq(count, right), c.core.Leq(left.Add(right), count.Add(width)))
	}
	if known := c.members[membership{low, set}]; known != nil {
		empty := c.core.Leq(high.sum, low.sum)
		c.lemma(rankRule, empty, known.lit.Not(), c.core.Less(smt.Sum{}, count))
		c.lemma(rankRule, empty, known.lit, c.core.Less(count, width))
	}
}

// sumClause adds up "the number is not in the cube" over an interval that is
// within the cube's bounds: each of its numbers fails at least one test of a set.
func (c *completion) sumClause(f *fact, cube setmodel.Cube, low, high *point) {
	if isAboutPoints(cube) {
		return
	}
	width := high.sum.Sub(low.sum)
	clause := []smt.Lit{f.Lit.Not(), c.core.Less(high.sum, low.sum)}
	var failures smt.Sum
	for _, test := range cube {
		set := c.testedSet(test)
		switch {
		case set == nil && (test.AtMost != nil) != test.Negated:
			clause = append(clause, c.core.Less(c.boundary(test).sum, high.sum))
		case set == nil:
			clause = append(clause, c.core.Less(low.sum, c.boundary(test).sum))
		case test.Negated:
			failures = failures.Add(c.between(set, c.shifted(low, test.Offset), c.shifted(high, test.Offset)))
		default:
			failures = failures.Add(width).Sub(c.between(set, c.shifted(low, test.Offset), c.shifted(high, test.Offset)))
		}
	}
	c.lemma(rankRule, append(clause, c.core.Leq(width, failures))...)
}

// countGapsBetween relates counts to distances: exactly between two elements,
// and with some slack between any two boundaries.
func (c *completion) countGapsBetween(f *fact, boundaries []*point) {
	g := f.shape.Gaps
	set := c.variables[g.Set]
	first, last := c.anchors(g)
	var previous *point
	for i, p := range boundaries {
		if c.built[g.Set].Contains(c.core.Value(p.sum)) {
			if previous != nil {
				c.crossing(f, previous, p)
			}
			previous = p
		}
		if i == 0 || !c.isNew(instance{rule: rankRule, fact: f, set: set, first: boundaries[i-1], second: p}) {
			continue
		}
		low := boundaries[i-1]
		count, width := c.between(set, low, p), p.sum.Sub(low.sum)
		guard := c.core.And(f.Lit, c.core.Leq(first.sum, low.sum), c.core.Leq(low.sum, p.sum), c.core.Leq(p.sum, last.sum.Plus(1)))
		c.implies(rankRule, guard, c.core.Less(count.Plus(-1).Scale(g.Least), width))
		if g.Most.Finite {
			c.implies(rankRule, c.core.And(guard, c.ordered(f, first, last)), c.core.Less(width, count.Plus(1).Scale(g.Most.Value)))
		}
	}
}
