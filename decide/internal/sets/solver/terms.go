package solver

import (
	"strconv"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// terms names the int terms. A point is an int variable that stands for a sum
// of the core, which keeps arithmetic and constants out of the facts.
type terms struct {
	ints   map[*logic.Var]smt.Sum // the variables of the goals
	points map[smt.SumKey]*point
	named  map[*logic.Var]*point
	newest smt.Var
}

type point struct {
	id       int
	expr     *logic.Expr
	sum      smt.Sum
	variable logic.Var
}

func (t *terms) reuse() terms {
	return terms{ints: emptied(t.ints), points: emptied(t.points), named: emptied(t.named)}
}

// uses collects what the terms of one atom depend on.
type uses struct {
	definitions []*node // all hold when the terms are defined and mean what they say
	undefined   []*node // one holds when they are not; collected only for an atom that is denied
	denied      bool
}

func (s *Solver) point(sum smt.Sum) *point {
	key := sum.Key()
	p := s.points[key]
	if p == nil {
		s.budget.Charge(pointBytes)
		p = s.pointSlab.New()
		p.id, p.sum, p.expr = len(s.points), sum, s.ref(&p.variable)
		p.variable = logic.Var{Name: pointName(p.id), Sort: logic.SortInt}
		s.points[key], s.named[&p.variable] = p, p
	}
	return p
}

// pointBytes covers a point's places in the tables.
const pointBytes = 128

// pointName is distinct for each point, since instances of formulas are compared as text.
func pointName(id int) string {
	if id < len(firstPointNames) {
		return firstPointNames[id]
	}
	return "p" + strconv.Itoa(id)
}

var firstPointNames = func() (names [64]string) {
	for id := range names {
		names[id] = "p" + strconv.Itoa(id)
	}
	return names
}()

// meaning returns the sum that the variable of a point stands for.
func (s *Solver) meaning(v *logic.Var) smt.Sum { return s.named[v].sum }

func (s *Solver) newInt() smt.Sum {
	s.newest = s.core.NewInt()
	return smt.Of(s.newest)
}

func (s *Solver) pointOf(term *logic.Expr, uses *uses) *point { return s.point(s.sum(term, uses)) }

func (s *Solver) sum(term *logic.Expr, uses *uses) smt.Sum {
	s.budget.Check()
	args := term.Args
	switch term.Op {
	case logic.OpConst:
		return smt.Const(term.Num)
	case logic.OpAdd:
		return s.sum(args[0], uses).Add(s.sum(args[1], uses))
	case logic.OpSub:
		return s.sum(args[0], uses).Sub(s.sum(args[1], uses))
	case logic.OpNeg:
		return smt.Sum{}.Sub(s.sum(args[0], uses))
	case logic.OpScale:
		return s.sum(args[0], uses).Scale(term.Num)
	case logic.OpMin, logic.OpMax, logic.OpCard:
		return s.measured(term.Op, s.setTerm(args[0], uses), uses)
	}
	if p := s.named[term.Var]; p != nil {
		return p.sum
	}
	sum, known := s.ints[term.Var]
	if !known {
		sum = s.newInt()
		s.ints[term.Var] = sum
	}
	return sum
}

// measured returns the min, max or card of a set.
func (s *Solver) measured(op logic.Op, set *setTerm, uses *uses) smt.Sum {
	m := s.size(set)
	if op != logic.OpCard {
		s.measure(set)
	}
	value, definition, when := m.min, &m.minNode, m.nonempty
	switch op {
	case logic.OpMax:
		value, definition = m.max, &m.maxNode
	case logic.OpCard:
		if !s.Sizes {
			panic("solver: a formula has a card, but Options.Sizes is not set")
		}
		value, definition, when = m.card, &m.cardNode, smt.True
	}
	if *definition == nil {
		sides := [...]*logic.Expr{s.point(value).expr, s.expr(op, set.expr)}
		if op == logic.OpCard {
			sides[0], sides[1] = sides[1], sides[0]
		}
		*definition = s.factLeaf(when, s.expr(logic.OpEq, sides[:]...))
		(*definition).fact.isEndOfVariable = op != logic.OpCard && set.expr.Op == logic.OpVar
	}
	s.kidSlab.Push(&uses.definitions, *definition)
	if op != logic.OpCard && uses.denied {
		conditions := s.kidSlab.Clone(uses.definitions)
		conditions[len(conditions)-1] = s.emptiness(set, true) // in place of this term's own definition
		s.kidSlab.Push(&uses.undefined, s.allOf(conditions...))
	}
	return value
}
