package solver

import (
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// rule is the kind of a theory lemma, under the name by which it is counted.
type rule string

const (
	instanceRule    rule = "lemmas: set instance"
	quantifierRule  rule = "lemmas: quantifier instance"
	congruenceRule  rule = "lemmas: equal points"
	witnessRule     rule = "lemmas: witness"
	finitenessRule  rule = "lemmas: finiteness"
	gapRule         rule = "lemmas: gap"
	inductionRule   rule = "lemmas: induction"
	literalSizeRule rule = "lemmas: size of a literal"
	rankRule        rule = "lemmas: rank"
	vennRule        rule = "lemmas: Venn regions"
)

// lemma adds a clause that a failed completion has suggested. It must be true
// of all sets, if each new variable is given its intended value.
func (c *completion) lemma(r rule, clause ...smt.Lit) {
	c.budget.Stats().Count(string(r))
	c.core.Add(clause...)
	c.learned = true
}

// implies adds that each of the consequences follows from guard.
func (c *completion) implies(r rule, guard smt.Lit, consequences ...smt.Lit) {
	for _, consequence := range consequences {
		c.lemma(r, guard.Not(), consequence)
	}
}

// equate adds that a = b follows from guard.
func (c *completion) equate(r rule, guard smt.Lit, a, b smt.Sum) {
	below, above := c.core.Bounds(a, b)
	c.implies(r, guard, below, above)
}

// lemmas keeps track of the lemmas that have been added. Instantiation may not
// terminate, so it is capped for each call of Solve.
type lemmas struct {
	stated      map[instance]bool
	skolemTerms map[instance][2]*point
	diagrams    map[string]*diagram
	roundsLeft  int
	pointsLeft  int // how many more numbers that no term names may get a point
	ordersLeft  int // for how many more orders of points elements may be counted between them
}

// instance identifies the lemmas of one rule about some arguments.
type instance struct {
	rule          rule
	fact, other   *fact
	set           *setTerm
	first, second *point
	text          string
}

func (s *Solver) resetLimits() {
	s.roundsLeft, s.pointsLeft, s.ordersLeft = 40+2*len(s.variables), 12, 8
	s.countHints = countHints{hintsLeft: maxHints}
}

// isNew records an instance, and reports whether that is the first time.
func (c *completion) isNew(i instance) bool {
	if c.stated[i] {
		return false
	}
	c.budget.Charge(128)
	c.stated[i] = true
	return true
}

func (l *lemmas) reuse() lemmas {
	return lemmas{stated: emptied(l.stated), skolemTerms: emptied(l.skolemTerms), diagrams: emptied(l.diagrams)}
}

func (c *completion) learnFromObstacles() {
	counted := false
	for _, obstacle := range c.obstacles {
		f := c.shaped[obstacle.Shape]
		switch obstacle.Kind {
		case setmodel.Unwitnessed:
			c.witness(f)
		case setmodel.Endless:
			c.lemma(finitenessRule, f.Lit.Not())
		case setmodel.Miscounted:
			if !counted {
				c.countGaps()
				c.countProgressions()
				c.countOrbits()
				c.countLiterals()
				c.countRegions()
			}
			counted, c.miscounted = true, true
			c.miscounts = append(c.miscounts, miscount{c.meaning(f.shape.Count.Is), obstacle.Reached})
		default:
			c.explain(f, obstacle)
		}
	}
}

// explain instantiates the causes of an obstacle at the numbers where it arose.
func (c *completion) explain(f *fact, obstacle setmodel.Obstacle) {
	if obstacle.Kind == setmodel.Blocked && f.shape.Gaps != nil && !f.shape.Gaps.Fixed() {
		c.crowd(obstacle.Sites[0].Number)
	}
	var points []*point
	for _, site := range obstacle.Sites {
		p := c.pointAt(site)
		if p == nil {
			return
		}
		points = append(points, p)
		for _, cause := range site.Causes {
			c.instantiate(c.shaped[cause.Shape], c.shifted(p, cause.Offset))
		}
	}
	if obstacle.Kind == setmodel.Misplaced {
		c.spacing(f, points[0], points[1])
	}
}

// instantiate states what a fact says about one point.
func (c *completion) instantiate(f *fact, p *point) {
	if !c.isNew(instance{rule: instanceRule, fact: f, first: p}) {
		return
	}
	for _, cube := range f.shape.Never {
		clause := []smt.Lit{f.Lit.Not()}
		for _, test := range cube {
			clause = append(clause, c.passes(p, test).Not())
		}
		c.lemma(instanceRule, clause...)
	}
	if f.shape.Gaps != nil {
		c.gapsAt(f, p)
	}
}

func (s *Solver) passes(p *point, test setmodel.Test) smt.Lit {
	var lit smt.Lit
	switch p = s.shifted(p, test.Offset); {
	case test.AtMost != nil:
		lit = s.core.Leq(p.sum, s.meaning(test.AtMost))
	case test.AtLeast != nil:
		lit = s.core.Leq(s.meaning(test.AtLeast), p.sum)
	default:
		lit = s.member(p, s.testedSet(test))
	}
	return signed(lit, !test.Negated)
}

// testedSet returns the variable or the literal of a test, or nil if it tests a bound.
func (s *Solver) testedSet(test setmodel.Test) *setTerm {
	if test.Among != nil {
		return s.setTerm(logic.New(logic.OpSetOf, test.Among...), &uses{})
	}
	return s.variables[test.Set]
}

func (s *Solver) shifted(p *point, offset num.Int) *point {
	if offset.Sign() == 0 {
		return p
	}
	return s.point(p.sum.Add(smt.Const(offset)))
}

// witness gives a Skolem constant to the number that a fact says there is.
func (c *completion) witness(f *fact) {
	if !c.isNew(instance{rule: witnessRule, fact: f}) {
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
	c.lemma(witnessRule, clause...)
}

// countLiterals states the size of each literal of the group: an element counts
// unless it equals an earlier one. That takes quadratic room, so it waits for a miscount.
func (c *completion) countLiterals() {
	zero, one := smt.Sum{}, smt.Const(num.One)
	for _, f := range c.shaped {
		f.Formula.Walk(func(e *logic.Expr) bool {
			if e.Op != logic.OpSetOf {
				return true
			}
			set := c.setTerm(e, &uses{})
			if size := c.measure(set).card; len(size.Terms) > 0 && c.isNew(instance{rule: literalSizeRule, set: set}) {
				for i, element := range set.elements {
					repeats, adds := c.among(element, set.elements[:i]), c.newInt()
					c.implies(literalSizeRule, smt.True, c.core.Leq(zero, adds), c.core.Leq(adds, one), c.core.Iff(repeats, c.core.Leq(adds, zero)))
					size = size.Sub(adds)
				}
				c.equate(literalSizeRule, smt.True, size, zero)
			}
			return false
		})
	}
}
