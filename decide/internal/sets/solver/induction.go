package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// step is a cube of the form "x + from ∈ S implies x + from + by ∈ S, for x
// within bounds". Its instances only ever go one step, so the orbit of an
// element needs a lemma by induction.
type step struct {
	set      *logic.Var
	from, by num.Int
	bounds   []setmodel.Test
}

func stepsOf(f *fact) (steps []step) {
	for _, cube := range f.shape.Never {
		var s step
		var sets []setmodel.Test
		for _, test := range cube {
			if test.AtMost != nil || test.AtLeast != nil {
				s.bounds = append(s.bounds, test)
			} else {
				sets = append(sets, test)
			}
		}
		if len(sets) != 2 || sets[0].Set == nil || sets[0].Set != sets[1].Set || sets[0].Negated == sets[1].Negated {
			continue
		}
		if sets[0].Negated {
			sets[0], sets[1] = sets[1], sets[0]
		}
		s.set, s.from, s.by = sets[0].Set, sets[0].Offset, sets[1].Offset.Sub(sets[0].Offset)
		steps = append(steps, s)
	}
	return steps
}

// induct explains a step of f at a number by the orbit that led there. It
// returns a Skolem term for the number, or nil.
func (c *completion) induct(f *fact, number num.Int, candidates []*point) (at *point) {
	for _, s := range stepsOf(f) {
		target := number.Add(s.from).Add(s.by)
		near, above := c.around(target, candidates)
		if s.by.Sign() < 0 {
			near = above
		}
		var seed *point
		longest := num.One
		for _, p := range candidates {
			value := c.core.Value(p.sum)
			if distance := target.Sub(value); distance.Mod(s.by).Sign() == 0 && longest.Less(distance.Div(s.by)) && c.built[s.set].Contains(value) {
				seed, longest = p, distance.Div(s.by)
			}
		}
		if seed == nil || near == nil || !target.Sub(c.core.Value(near.sum)).Abs().Less(s.by.Abs()) {
			continue
		}
		at = c.shifted(c.orbit(f, s, seed, near), s.from.Add(s.by).Neg())
	}
	return at
}

// orbit states that the set has the first number of seed's orbit that reaches
// limit, and returns that number.
func (c *completion) orbit(f *fact, s step, seed, limit *point) *point {
	key := instance{rule: inductionRule, fact: f, first: seed, second: limit, text: s.by.String() + "@" + s.from.String()}
	if known, found := c.skolemTerms[key]; found {
		return known[0]
	}
	set, steps := c.variables[s.set], c.newInt()
	end := c.point(seed.sum.Add(steps.Scale(s.by)))
	c.skolemTerms[key] = [2]*point{end}
	excess := end.sum.Sub(limit.sum).Scale(num.Of(s.by.Sign()))
	c.implies(inductionRule, smt.True, c.core.Leq(smt.Sum{}, excess), c.core.Less(excess, smt.Const(s.by.Abs())))
	// The bounds are convex, so they hold at every step if they do at the first and the last.
	premises := []smt.Lit{f.Lit, c.member(seed, set), c.core.Less(smt.Sum{}, steps)}
	for _, bound := range s.bounds {
		premises = append(premises, c.passes(c.shifted(seed, s.from.Neg()), bound), c.passes(c.shifted(end, s.from.Add(s.by).Neg()), bound))
	}
	guard := c.core.And(premises...)
	c.implies(inductionRule, guard, c.member(end, set))
	c.lemma(inductionRule, guard.Not(), c.core.Less(smt.Sum{}, excess), c.member(limit, set))
	if c.Sizes {
		c.implies(inductionRule, guard, c.core.Less(steps, set.measures.card))
	}
	return end
}

// maxSeeds bounds the orbits that are counted for one step and one candidate.
const maxSeeds = 4

// countOrbits states that a set is at least as large as the orbits of its named elements.
func (c *completion) countOrbits() {
	for _, f := range c.shaped {
		if len(f.offsets) == 1 {
			continue
		}
		for _, s := range stepsOf(f) {
			for _, bound := range s.bounds {
				if isUpper := (bound.AtMost != nil) != bound.Negated; isUpper == (s.by.Sign() > 0) {
					c.countOrbitsTo(f, s, c.shifted(c.boundary(bound), s.from.Plus(min(s.by.Sign(), 0))))
				}
			}
		}
	}
}

func (c *completion) countOrbitsTo(f *fact, s step, limit *point) {
	m := c.variables[s.set].measures
	start := c.point(m.min)
	if s.by.Sign() < 0 {
		start = c.point(m.max)
	}
	seeds := slices.DeleteFunc(c.factPoints(), func(p *point) bool { return !c.built[s.set].Contains(c.core.Value(p.sum)) })
	for _, seed := range seeds[:min(len(seeds), maxSeeds)] {
		c.orbit(f, s, seed, limit)
	}
	// The easiest set to complete is a single orbit.
	c.easier = append(c.easier, c.core.Eq(c.orbit(f, s, start, limit).sum.Sub(start.sum), m.card.Plus(-1).Scale(s.by)))
}
