package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// lemmas keeps track of the facts that have been stated at single points.
// Instantiation may not terminate, so it is capped for each call of Solve.
type lemmas struct {
	stated     map[instance]bool
	roundsLeft int
	pointsLeft int // how many more numbers that no term names may get a point
}

type instance struct {
	fact   *fact
	first  *point
	second *point
	text   string // of an instance of a fact that has no shape
}

func newLemmas() lemmas { return lemmas{stated: map[instance]bool{}} }

func (s *Solver) resetLimits() { s.roundsLeft, s.pointsLeft = 40+2*len(s.variables), 12 }

// maxOffset is how far from a named point an unnamed number is worth a lemma.
const maxOffset = 64

// isNew records an instance, and reports whether that is the first time.
func (c *completion) isNew(i instance) bool {
	if c.stated[i] {
		return false
	}
	c.budget.Stats().Count("lemmas: set instance")
	c.stated[i], c.learned = true, true
	return true
}

func (c *completion) learnFromObstacles() {
	for _, obstacle := range c.obstacles {
		f := c.shaped[obstacle.Shape]
		switch obstacle.Kind {
		case setmodel.Unwitnessed:
			c.witness(f)
		case setmodel.Endless:
			c.core.Add(f.Lit.Not())
			c.learned = true
		case setmodel.Miscounted:
			c.countGaps()
			c.countLiterals()
			c.noteMiscount(f, obstacle.Numbers[0])
		default:
			c.explain(f, obstacle)
		}
	}
}

// explain states the causes of an obstacle at the numbers where it arose.
func (c *completion) explain(f *fact, obstacle setmodel.Obstacle) {
	var points []*point
	for _, number := range obstacle.Numbers {
		p := c.pointAt(number, obstacle.Causes)
		if p == nil {
			return
		}
		points = append(points, p)
		for _, cause := range obstacle.Causes {
			c.instantiate(c.shaped[cause], p)
		}
	}
	if obstacle.Kind == setmodel.Misplaced {
		c.spacing(f, points[0], points[1])
	}
}

// pointAt returns a point that the candidate puts at number: one that the causes
// speak of if possible, and else the nearest point with an offset.
func (c *completion) pointAt(number num.Int, causes []int) *point {
	var candidates []*point
	for _, cause := range causes {
		candidates = append(candidates, c.shaped[cause].points...)
	}
	for _, cause := range causes {
		for _, v := range c.shaped[cause].sets {
			candidates = append(candidates, c.probed[v]...)
		}
	}
	var nearest *point
	var offset num.Int
	for _, p := range append(candidates, c.known...) {
		if d := number.Sub(c.core.Value(p.sum)); nearest == nil || d.Abs().Less(offset.Abs()) {
			if nearest, offset = p, d; d.Sign() == 0 {
				return p
			}
		}
	}
	if num.Of(maxOffset).Less(offset.Abs()) {
		nearest = c.startOfGaps(causes)
	}
	if c.pointsLeft--; c.pointsLeft < 0 || nearest == nil {
		return nil
	}
	return c.point(nearest.sum.Add(smt.Const(number.Sub(c.core.Value(nearest.sum)))))
}

// startOfGaps returns where the widest gaps among the causes begin, if any are
// too wide for automata. A number far from every point is most likely one of their steps.
func (c *completion) startOfGaps(causes []int) (start *point) {
	widest := num.Of(maxOffset)
	for _, cause := range causes {
		if g := c.shaped[cause].shape.Gaps; g != nil && widest.Less(num.Max(g.Least, g.Most.Value)) {
			widest = num.Max(g.Least, g.Most.Value)
			start, _ = c.anchors(g)
		}
	}
	return start
}

// instantiate states what a fact says about one point.
func (c *completion) instantiate(f *fact, p *point) {
	if !c.isNew(instance{fact: f, first: p}) {
		return
	}
	for _, cube := range f.shape.Never {
		clause := []smt.Lit{f.Lit.Not()}
		for _, test := range cube {
			clause = append(clause, c.passes(p, test).Not())
		}
		c.core.Add(clause...)
	}
	if f.shape.Gaps != nil {
		c.gapsAt(f, p)
	}
}

// countLiterals states the size of each literal of the group: an element counts
// unless it equals an earlier one. That takes quadratic room, so it waits for a miscount.
func (c *completion) countLiterals() {
	for _, f := range c.shaped {
		f.Formula.Walk(func(e *logic.Expr) bool {
			if e.Op != logic.OpSetOf {
				return true
			}
			set := c.setTerm(e, &uses{})
			if size := c.measure(set).card; len(size.Terms) > 0 && !set.counted {
				set.counted, c.learned = true, true
				for i, element := range set.elements {
					repeats, adds := c.among(element, set.elements[:i]), c.newInt()
					c.core.Add(repeats.Not(), c.core.Eq(adds, smt.Sum{}))
					c.core.Add(repeats, c.core.Eq(adds, smt.Const(num.One)))
					c.core.Add(c.core.Leq(smt.Sum{}, adds))
					c.core.Add(c.core.Leq(adds, smt.Const(num.One)))
					size = size.Sub(adds)
				}
				c.core.Add(c.core.Eq(size, smt.Sum{}))
			}
			return false
		})
	}
}

func (s *Solver) passes(p *point, test setmodel.Test) smt.Lit {
	var lit smt.Lit
	switch {
	case test.Set != nil:
		lit = s.member(p, s.variables[test.Set])
	case test.AtMost != nil:
		lit = s.core.Leq(p.sum, s.meaning[test.AtMost])
	case test.AtLeast != nil:
		lit = s.core.Leq(s.meaning[test.AtLeast], p.sum)
	default:
		lit = s.member(p, s.setTerm(logic.New(logic.OpSetOf, test.Among...), &uses{}))
	}
	return signed(lit, !test.Negated)
}

// witness gives a name to the number that a fact says there is.
func (c *completion) witness(f *fact) {
	if !c.isNew(instance{fact: f}) {
		return
	}
	p := c.point(c.newInt())
	clause := []smt.Lit{f.Lit.Not()}
	for _, cube := range f.shape.Somewhere {
		var tests []smt.Lit
		for _, test := range cube {
			tests = append(tests, c.passes(p, test))
		}
		clause = append(clause, c.core.And(tests...))
	}
	c.core.Add(clause...)
}
