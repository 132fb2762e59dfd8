package solver

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// step says "if t - by is in the set then so is t, for t within some bounds".
// Instances of the facts that it comes from only ever go one step, so the orbit of
// an element needs a lemma by induction.
type step struct {
	set      *logic.Var
	by       num.Int
	bounds   []setmodel.Test
	premises []smt.Lit
	offset   num.Int // of t from the number at which the last fact is instantiated
	key      string
}

// maxCycle bounds the number of facts that make up one step.
const maxCycle = 4

// stepsOf returns the cycles of implications between memberships that end with
// a cube of f, and that shift.
func (c *completion) stepsOf(f *fact) (steps []step) {
	// extend prefixes a path, which so far says that t - by in target implies t in s.set.
	var extend func(s step, target *logic.Var, g *fact)
	extend = func(s step, target *logic.Var, g *fact) {
		for i, cube := range g.shape.Never {
			c.budget.Check()
			in, out, bounds := implication(cube)
			if in == nil || target != nil && out.Set != target {
				continue
			}
			longer := s
			if target == nil {
				longer.set, longer.offset = out.Set, out.Offset
			}
			for _, bound := range bounds {
				bound.Offset = bound.Offset.Sub(out.Offset).Sub(s.by)
				longer.bounds = append(slices.Clip(longer.bounds), bound)
			}
			longer.by, longer.premises = s.by.Add(out.Offset).Sub(in.Offset), append(slices.Clip(s.premises), g.Lit)
			longer.key = fmt.Sprint(s.key, " ", g.id, i)
			if in.Set == longer.set && longer.by.Sign() != 0 {
				steps = append(steps, longer)
			}
			for _, next := range c.shaped {
				if in.Set != longer.set && in.Set != out.Set && len(longer.premises) < maxCycle && len(steps) < maxCycle {
					extend(longer, in.Set, next)
				}
			}
		}
	}
	extend(step{}, nil, f)
	return steps
}

// implication reads a cube as "in implies out, within bounds". In is nil if it is not one.
func implication(cube setmodel.Cube) (in, out *setmodel.Test, bounds []setmodel.Test) {
	for i, test := range cube {
		switch {
		case test.AtMost != nil || test.AtLeast != nil:
			bounds = append(bounds, test)
		case test.Set != nil && test.Negated && out == nil:
			out = &cube[i]
		case test.Set != nil && !test.Negated && in == nil:
			in = &cube[i]
		default:
			return nil, nil, nil
		}
	}
	if out == nil {
		return nil, nil, nil
	}
	return in, out, bounds
}

// induct explains a step of f at a number by the orbit that led there. It
// returns a Skolem term for the number, or nil.
func (c *completion) induct(f *fact, number num.Int, candidates []*point) (at *point) {
	for _, s := range c.stepsOf(f) {
		target := number.Add(s.offset)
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
		at = c.shifted(c.orbit(s, seed, near), s.offset.Neg())
	}
	return at
}

// orbit states that the set has the first number of seed's orbit that reaches
// limit, and returns that number.
func (c *completion) orbit(s step, seed, limit *point) *point {
	key := instance{rule: inductionRule, first: seed, second: limit, text: s.key}
	if known, found := c.skolemTerms[key]; found {
		return known[0]
	}
	set, steps := c.variables[s.set], c.newInt()
	end := c.point(seed.sum.Add(steps.Scale(s.by)))
	c.skolemTerms[key] = [2]*point{end}
	excess := end.sum.Sub(limit.sum).Scale(num.Of(s.by.Sign()))
	c.implies(inductionRule, smt.True, c.core.Leq(smt.Sum{}, excess), c.core.Less(excess, smt.Const(s.by.Abs())))
	// The bounds are convex, so they hold at every step if they do at the first and the last.
	premises := append(slices.Clip(s.premises), c.member(seed, set), c.core.Less(smt.Sum{}, steps))
	for _, bound := range s.bounds {
		premises = append(premises, c.passes(c.shifted(seed, s.by), bound), c.passes(end, bound))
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
		if !f.shifts() {
			continue
		}
		for _, s := range c.stepsOf(f) {
			for _, bound := range s.bounds {
				if isUpper := (bound.AtMost != nil) != bound.Negated; isUpper == (s.by.Sign() > 0) {
					c.countOrbitsTo(s, c.shifted(c.boundary(bound), s.by.Neg().Plus(min(s.by.Sign(), 0))))
				}
			}
		}
	}
}

func (c *completion) countOrbitsTo(s step, limit *point) {
	m := c.variables[s.set].measures
	start := c.point(m.min)
	if s.by.Sign() < 0 {
		start = c.point(m.max)
	}
	seeds := slices.DeleteFunc(c.appendPoints(nil), func(p *point) bool { return !c.built[s.set].Contains(c.core.Value(p.sum)) })
	for _, seed := range seeds[:min(len(seeds), maxSeeds)] {
		c.orbit(s, seed, limit)
	}
	// The easiest set to complete is a single orbit.
	c.easier = append(c.easier, c.core.Eq(c.orbit(s, start, limit).sum.Sub(start.sum), m.card.Plus(-1).Scale(s.by)))
}
