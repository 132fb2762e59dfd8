package solver

import (
	"cmp"
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// This file chooses the sets and the intervals for the lemmas of rank.go.

// maxIntervalCounts bounds the number of set terms times the number of intervals.
const maxIntervalCounts = 160

// countIntervals counts the group's sets between the points that are adjacent in the candidate.
func (c *completion) countIntervals() {
	terms := c.countedTerms()
	boundaries := c.boundaries(terms)
	if c.ordersLeft == 0 || len(terms)*len(boundaries) > maxIntervalCounts {
		return
	}
	c.ordersLeft--
	for _, f := range c.shaped {
		if f.shape.Gaps != nil {
			c.countGapsBetween(f, boundaries)
		}
		for _, p := range boundaries {
			if isElement := func(v *logic.Var) bool { return c.built[v].Contains(c.core.Value(p.sum)) }; f.shape.Never != nil && relatesSets(f) && slices.ContainsFunc(f.sets, isElement) {
				c.instantiate(f, p)
			}
		}
		for i := 1; i < len(boundaries); i++ {
			if low, high := boundaries[i-1], boundaries[i]; c.isNew(instance{rule: rankRule, fact: f, first: low, second: high}) {
				for _, cube := range f.shape.Never {
					c.sumClause(f, cube, low, high)
				}
			}
		}
	}
	for _, set := range terms {
		points := c.sorted(slices.Concat(boundaries, slices.DeleteFunc(slices.Clone(set.ranked), c.isNewer)))
		for i := 1; i < len(points); i++ {
			c.countBetween(set, points[i-1], points[i])
		}
	}
	for _, set := range terms {
		c.rankEnds(set)
	}
}

// isNewer reports whether a point has a variable that the candidate has no value for.
func (c *completion) isNewer(p *point) bool {
	return len(p.sum.Terms) > 0 && p.sum.Terms[len(p.sum.Terms)-1].Var > c.lastInt
}

// countedTerms returns the group's variables, and the terms that are counted or
// summed over, with their subterms.
func (c *completion) countedTerms() (terms []*setTerm) {
	var add func(*setTerm)
	add = func(set *setTerm) {
		if set == nil || slices.Contains(terms, set) || len(terms) > maxIntervalCounts {
			return
		}
		if terms = append(terms, set); set.left != nil {
			add(set.left)
			add(set.right)
			add(c.shared(set))
		}
	}
	for _, v := range c.group.sets {
		add(c.variables[v])
	}
	for _, f := range c.shaped {
		add(c.countedSet(f))
		for _, cube := range f.shape.Never {
			for _, test := range cube {
				if test.Negated && !isAboutPoints(cube) {
					add(c.testedSet(test))
				}
			}
		}
	}
	return terms
}

// countedSet returns the set whose size a fact gives, or nil.
func (s *Solver) countedSet(f *fact) *setTerm {
	if f.shape.Count == nil {
		return nil
	}
	return s.setTerm(f.Formula.Args[0].Args[0], &uses{})
}

// isAboutPoints reports whether a cube has only numbers that a literal lists.
func isAboutPoints(cube setmodel.Cube) bool {
	return slices.ContainsFunc(cube, func(test setmodel.Test) bool { return test.Among != nil && !test.Negated })
}

// boundaries returns, in the candidate's order, the points at which a fact begins or ceases to apply.
func (c *completion) boundaries(terms []*setTerm) (points []*point) {
	for _, set := range terms {
		if m := set.measures; m != nil && m.hasEnds && c.core.Holds(m.nonempty) {
			points = append(points, c.point(m.min), c.point(m.max), c.point(m.max.Plus(1)))
		}
	}
	for _, f := range c.shaped {
		if g := f.shape.Gaps; g != nil {
			first, last := c.anchors(g)
			points = append(points, first, last)
		}
		for _, cube := range f.shape.Never {
			for _, test := range cube {
				if test.AtMost != nil || test.AtLeast != nil {
					points = append(points, c.boundary(test))
				}
				for _, element := range test.Among {
					points = append(points, c.named[element.Var])
				}
			}
		}
	}
	return c.sorted(slices.DeleteFunc(points, c.isNewer))
}

// boundary returns the first number on the upper side of a test of a bound.
func (c *completion) boundary(bound setmodel.Test) *point {
	if bound.AtMost != nil {
		return c.shifted(c.named[bound.AtMost], num.One.Sub(bound.Offset))
	}
	return c.shifted(c.named[bound.AtLeast], bound.Offset.Neg())
}

func (c *completion) sorted(points []*point) []*point {
	slices.SortFunc(points, func(p, q *point) int {
		return cmp.Or(c.core.Value(p.sum).Cmp(c.core.Value(q.sum)), p.id-q.id)
	})
	return slices.Compact(points)
}
