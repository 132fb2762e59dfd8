package solver

import (
	"strconv"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// terms names the int terms. A point is an int variable that stands for a sum
// of the core, which keeps arithmetic and constants out of the facts.
type terms struct {
	ints    map[*logic.Var]smt.Sum // the variables of the goals
	meaning map[*logic.Var]smt.Sum // the points
	points  map[string]*point      // by their sums
	named   map[*logic.Var]*point
	newest  smt.Var
}

type point struct {
	expr *logic.Expr
	sum  smt.Sum
}

func newTerms() terms {
	return terms{ints: map[*logic.Var]smt.Sum{}, meaning: map[*logic.Var]smt.Sum{}, points: map[string]*point{}, named: map[*logic.Var]*point{}}
}

// uses collects what the terms of one atom depend on.
type uses struct {
	definitions []*node // all hold when the terms are defined and mean what they say
	undefined   []*node // one holds when they are not; collected only for an atom that is denied
	denied      bool
}

func (s *Solver) point(sum smt.Sum) *point {
	key := sum.AppendKey(make([]byte, 0, 64))
	p := s.points[string(key)]
	if p == nil {
		v := &logic.Var{Name: "p" + strconv.Itoa(len(s.points)), Sort: logic.SortInt}
		p = &point{logic.Ref(v), sum}
		s.points[string(key)], s.meaning[v], s.named[v] = p, sum, p
	}
	return p
}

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
	if _, known := s.ints[term.Var]; !known {
		s.ints[term.Var] = s.newInt()
	}
	return s.ints[term.Var]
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
		sides := [...]*logic.Expr{s.point(value).expr, logic.New(op, set.expr)}
		if op == logic.OpCard {
			sides[0], sides[1] = sides[1], sides[0]
		}
		*definition = factLeaf(when, logic.New(logic.OpEq, sides[:]...))
		(*definition).fact.isEndOfVariable = op != logic.OpCard && set.expr.Op == logic.OpVar
	}
	uses.definitions = append(uses.definitions, *definition)
	if op != logic.OpCard && uses.denied {
		uses.undefined = append(uses.undefined, allOf(append(uses.before(), s.emptiness(set, true))...))
	}
	return value
}

// before returns the definitions so far, but the last.
func (u *uses) before() []*node {
	n := len(u.definitions) - 1
	return u.definitions[:n:n]
}
