package arith

import (
	"slices"
	"sync"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
)

// A problem is a copy of the bounds that connect some unknowns, which it
// numbers from 0. No other bound mentions them, so it can be solved alone.
type problem struct {
	budget      *budget.Budget
	unknowns    []Var // what the solver calls them
	start       []rat // a rational solution
	constraints []constraint

	branchesLeft int // after which a search gives up
}

type constraint struct {
	terms  []Term
	limits [2]limit // by side
}

type limit struct {
	value   num.Int
	reason  Reason
	present bool
	near    bool // whether it counts towards the shape of the problem
}

const (
	// nearSteps is how many unit steps from the start a limit may lie and be
	// near. Others are taken for infinite until they get in the way, so that a
	// long thin region costs no more than an endless one.
	nearSteps = 16

	constraintBytes = 256
	termBytes       = 24
	ratBytes        = 32
)

// problemAround returns the problem that holds an unknown. It is valid until the next call.
func (s *Solver) problemAround(first Var) *problem {
	p := &problem{budget: s.budget, constraints: s.constraints[:0]}
	defer func() { s.constraints = p.constraints }()
	number := make([]Var, len(s.vars)) // of what has been met, counted from 1
	meet := func(v Var) Var {
		if number[v] == 0 {
			p.unknowns, p.start = append(p.unknowns, v), append(p.start, s.vars[v].value)
			number[v] = Var(len(p.unknowns))
		}
		return number[v] - 1
	}
	meet(first)
	for next := 0; next < len(p.unknowns); next++ {
		x := s.vars[p.unknowns[next]]
		if x.isBounded() {
			p.constraints = append(p.constraints, s.constraintOn(x, []Term{{Var(next), num.One}}))
		}
		for _, v := range x.users {
			if sum := s.vars[v]; sum.isBounded() && number[v] == 0 {
				number[v] = 1
				terms := slices.Clone(sum.terms)
				for i, t := range terms {
					terms[i].Var = meet(t.Var)
				}
				p.constraints = append(p.constraints, s.constraintOn(sum, terms))
			}
		}
	}
	return p
}

func (s *Solver) constraintOn(x *variable, terms []Term) constraint {
	s.budget.Charge(constraintBytes + termBytes*len(terms))
	var reach num.Int
	for _, t := range terms {
		reach = reach.Add(t.Coeff.Abs().Mul(num.Of(nearSteps)))
	}
	c := constraint{terms: terms}
	for _, side := range sides {
		if id := x.bounds[side]; id != noBound {
			b := s.trail[id]
			distance := b.limit.Sub(x.value.nearest()).Abs()
			c.limits[side] = limit{value: b.limit, reason: b.reason, present: true, near: distance.Less(reach)}
		}
	}
	return c
}

// spareSolvers holds the solvers of finished searches, whose tables can be used again.
var spareSolvers = sync.Pool{New: func() any { return new(Solver) }}

// newSolver returns a solver with the problem's unknowns and no bounds.
func (p *problem) newSolver() *Solver {
	s := spareSolvers.Get().(*Solver).Reuse(p.budget)
	for range p.unknowns {
		s.NewVar()
	}
	return s
}

// relaxation returns a solver that has the bounds of the problem, and the values of its start.
func (p *problem) relaxation() *Solver {
	s := p.newSolver()
	for v, value := range p.start {
		s.vars[v].value = value
	}
	for _, c := range p.constraints {
		v := s.Sum(c.terms)
		for _, side := range sides {
			if l := c.limits[side]; l.present {
				s.Assert(v, side, l.value, l.reason)
			}
		}
	}
	return s
}

// pointOf copies the values of the unknowns from a solver made by newSolver.
func pointOf(s *Solver, point []rat) []rat {
	for v := range point {
		point[v] = s.vars[v].value
	}
	return point
}

// violatedAt returns the limits that a point lies beyond.
func (p *problem) violatedAt(point []rat) (violated []*limit) {
	for i := range p.constraints {
		p.budget.Check()
		c := &p.constraints[i]
		value := valueAt(c.terms, point)
		for _, side := range sides {
			if l := &c.limits[side]; l.present && value.cmp(l.value) == side.sign() {
				violated = append(violated, l)
			}
		}
	}
	return violated
}

func valueAt(terms []Term, point []rat) (total rat) {
	for _, t := range terms {
		total = total.addTimes(t.Coeff, point[t.Var])
	}
	return total
}

// isStrip reports whether c has near limits on both sides.
func (c constraint) isStrip() bool { return c.limits[Lower].near && c.limits[Upper].near }

func (c constraint) width() num.Int { return c.limits[Upper].value.Sub(c.limits[Lower].value) }

// strips returns the constraints that have near limits on both sides, narrowest first.
func (p *problem) strips() []constraint {
	strips := slices.DeleteFunc(slices.Clone(p.constraints), func(c constraint) bool { return !c.isStrip() })
	slices.SortStableFunc(strips, func(a, b constraint) int {
		if order := a.width().Cmp(b.width()); order != 0 {
			return order
		}
		return len(a.terms) - len(b.terms)
	})
	return strips
}

// sortByWidth puts first the sums that the whole problem keeps closest to one of their
// limits. The region is thin across those, so few branches on them cover it, where
// branches on other sums would creep along it (Lenstra, "Integer programming with a
// fixed number of variables", 1983).
func (p *problem) sortByWidth(sums []constraint) {
	s := p.relaxation()
	defer spareSolvers.Put(s)
	s.Feasible()
	reaches := func(c constraint, distance int) bool {
		side := Lower
		if !c.limits[side].near {
			side = Upper
		}
		defer s.Retract(s.Mark())
		s.Assert(s.Sum(c.terms), side, c.limits[side].value.Plus(-side.sign()*distance), -1)
		return s.Feasible()
	}
	for distance, sorted := 1, 0; distance <= nearSteps; distance *= 2 {
		for i := sorted; i < len(sums); i++ {
			if !reaches(sums[i], distance) {
				sums[sorted], sums[i] = sums[i], sums[sorted]
				sorted++
			}
		}
	}
}

// recession splits the constraints with one near limit. It returns those whose
// sums the near limits bound on the other side too, and a ray: a direction that
// leads away from the limits of all the rest and changes no bounded sum.
//
// It asks for a direction that leads away from every limit. A conflict is a
// positive combination of the sums that is constant, so each of them is bounded.
func (p *problem) recession() (bounded []constraint, ray []rat) {
	s := p.newSolver()
	defer spareSolvers.Put(s)
	sums := make([]Var, len(p.constraints))
	level := make([]bool, len(p.constraints))
	for i, c := range p.constraints {
		sums[i], level[i] = s.Sum(c.terms), c.isStrip()
	}
	for empty := s.Mark(); ; s.Retract(empty) {
		for i, c := range p.constraints {
			for _, side := range sides {
				if level[i] {
					s.Assert(sums[i], side, num.Zero, Reason(i))
				} else if c.limits[side].near {
					s.Assert(sums[i], side, num.Of(-side.sign()), Reason(i))
				}
			}
		}
		if s.Feasible() {
			return bounded, pointOf(s, make([]rat, len(p.unknowns)))
		}
		for _, i := range s.Conflict() {
			if !level[i] {
				level[i], bounded = true, append(bounded, p.constraints[i])
			}
		}
	}
}
