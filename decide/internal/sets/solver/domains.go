package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// setUniverse covers the known points, and leaves room for every shift and every count.
func (c *completion) setUniverse(problem *setmodel.Problem) {
	var low, high, shifts, counts num.Int
	for i, p := range c.known {
		value := c.core.Value(p.sum)
		if i == 0 {
			low, high = value, value
		}
		low, high = num.Min(low, value), num.Max(high, value)
	}
	for _, shape := range problem.Shapes {
		if shape.Count != nil {
			counts = counts.Add(problem.Point(shape.Count.Is))
		}
	}
	for _, f := range c.facts {
		if f.shifts() || f.guess != nil {
			shifts = shifts.Add(f.longest).Add(f.longest)
		}
	}
	start := low
	if !slices.ContainsFunc(c.facts, func(f *fact) bool { return len(f.points) > 0 && (f.shape == nil || f.shape.Count == nil) }) {
		start, low, high = num.Zero, num.Min(low, num.Zero), num.Max(high, num.Zero) // any place will do
	}
	margin := shifts.Add(counts.Mul(problem.Strides[len(problem.Strides)-1]))
	problem.Low, problem.Start, problem.High = low, start, high.Add(margin)
	if shifts.Sign() > 0 {
		problem.Low = low.Sub(margin)
	}
}

// unguided returns the domains that the facts about the ends of variables give.
func (c *completion) unguided() []setmodel.Domain {
	domains := make([]setmodel.Domain, len(c.group.sets))
	for i, v := range c.group.sets {
		m, low, high := c.variables[v].measures, c.problem.Low, c.problem.High
		ends := make([]num.Int, 0, 2)
		if c.reliesOn(m.minNode) {
			low = c.core.Value(m.min)
			ends = append(ends, low)
		}
		if c.reliesOn(m.maxNode) {
			high = c.core.Value(m.max)
			ends = append(ends, high)
		}
		domains[i] = setmodel.Domain{Set: v, Must: state.SetOf(ends...), May: state.Interval(low, high)}
	}
	return domains
}

func (s *Solver) reliesOn(n *node) bool { return n != nil && n.visit == s.visit }

// domain returns what the candidate says about a set. If it says that one
// number is both in and out, it adds that equal points are members alike.
func (c *completion) domain(set *setTerm) setmodel.Domain {
	d, m := setmodel.Domain{Set: set.expr.Var}, set.measures
	if !c.core.Holds(m.nonempty) {
		return d
	}
	var in, out []*point
	for _, p := range set.probes {
		if c.core.Holds(c.member(p, set)) {
			in = append(in, p)
		} else {
			out = append(out, p)
		}
	}
	d.Must = c.values(in)
	d.May = state.Interval(c.core.Value(m.min), c.core.Value(m.max)).Diff(c.values(out))
	for _, q := range out {
		if value := c.core.Value(q.sum); d.Must.Contains(value) {
			p := in[slices.IndexFunc(in, func(p *point) bool { return c.core.Value(p.sum).Equal(value) })]
			c.lemma(congruenceRule, c.member(p, set).Not(), c.member(q, set), c.core.Less(p.sum, q.sum), c.core.Less(q.sum, p.sum))
		}
	}
	return d
}

func (c *completion) values(points []*point) state.Set {
	numbers := make([]num.Int, len(points))
	for i, p := range points {
		numbers[i] = c.core.Value(p.sum)
	}
	return state.SetOf(numbers...)
}
