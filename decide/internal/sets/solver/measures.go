package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// measures are the numbers that the relaxation keeps for a set. The ends of the
// empty set mean nothing, so they are free to keep min ≤ max.
type measures struct {
	nonempty                   smt.Lit
	min, max, card             smt.Sum // card only if Options.Sizes
	minNode, maxNode, cardNode *node
}

func (s *Solver) measure(set *setTerm) *measures {
	if set.measures != nil {
		return set.measures
	}
	s.budget.Charge(512)
	m := &measures{}
	set.measures = m
	if set.expr.Op == logic.OpSetOf {
		s.measureLiteral(m, set.elements)
		return m
	}
	m.nonempty, m.min, m.max = s.core.NewBool(), s.newInt(), s.newInt()
	if s.Sizes {
		m.card = s.newInt()
	}
	if s.Exact {
		return m
	}
	s.relaxMeasures(m)
	switch set.expr.Op {
	case logic.OpVar:
		set.probe(s.point(m.min), m.nonempty)
		set.probe(s.point(m.max), m.nonempty)
	case logic.OpUnion:
		s.relaxUnion(m, set.left, set.right)
	default:
		s.relaxPart(set)
	}
	return m
}

func (s *Solver) measureLiteral(m *measures, elements []*point) {
	if m.nonempty = signed(smt.True, len(elements) > 0); len(elements) == 0 {
		return
	}
	isConstant := func(p *point) bool { return len(p.sum.Terms) == 0 }
	if len(elements) == 1 || !slices.ContainsFunc(elements, func(p *point) bool { return !isConstant(p) }) {
		sorted := slices.SortedFunc(slices.Values(elements), func(a, b *point) int { return a.sum.Const.Cmp(b.sum.Const) })
		m.min, m.max = sorted[0].sum, sorted[len(sorted)-1].sum
		m.card = smt.Const(num.Of(len(slices.Compact(sorted))))
		return
	}
	m.min, m.max = s.newInt(), s.newInt()
	var least, greatest []smt.Lit
	for _, element := range elements {
		s.spans(smt.True, m, element.sum, element.sum)
		least, greatest = append(least, s.core.Leq(element.sum, m.min)), append(greatest, s.core.Leq(m.max, element.sum))
	}
	s.core.Add(least...)
	s.core.Add(greatest...)
	if s.Sizes {
		m.card = s.newInt()
		s.core.Add(s.core.Leq(m.card, smt.Const(num.Of(len(elements)))))
	}
	s.relaxMeasures(m)
}

// relaxMeasures adds what the measures of any set have to do with each other.
func (s *Solver) relaxMeasures(m *measures) {
	s.core.Add(s.core.Leq(m.min, m.max))
	if s.Sizes {
		s.core.Add(s.core.Leq(smt.Sum{}, m.card))
		s.core.Add(s.core.Iff(m.nonempty, s.core.Less(smt.Sum{}, m.card)))
		s.core.Add(s.core.Leq(m.card, m.max.Sub(m.min).Plus(1)))
		s.core.Add(m.nonempty.Not(), s.core.Leq(m.max, m.min), s.core.Less(smt.Const(num.One), m.card))
	}
}

// spans adds that, under guard, a set is nonempty and reaches from low to high.
func (s *Solver) spans(guard smt.Lit, m *measures, low, high smt.Sum) {
	s.core.Add(guard.Not(), m.nonempty)
	s.core.Add(guard.Not(), s.core.Leq(m.min, low))
	s.core.Add(guard.Not(), s.core.Leq(high, m.max))
}

// covers adds what small ⊆ large says about the measures.
func (s *Solver) covers(guard smt.Lit, large, small *measures) {
	s.core.Add(guard.Not(), small.nonempty.Not(), large.nonempty)
	s.core.Add(guard.Not(), small.nonempty.Not(), s.core.Leq(large.min, small.min))
	s.core.Add(guard.Not(), small.nonempty.Not(), s.core.Leq(small.max, large.max))
	if s.Sizes {
		s.core.Add(guard.Not(), s.core.Leq(small.card, large.card))
	}
}

func (s *Solver) relaxUnion(m *measures, leftSet, rightSet *setTerm) {
	left, right := s.measure(leftSet), s.measure(rightSet)
	s.covers(smt.True, m, left)
	s.covers(smt.True, m, right)
	s.core.Add(m.nonempty.Not(),
		s.core.And(left.nonempty, s.core.Leq(left.min, m.min)), s.core.And(right.nonempty, s.core.Leq(right.min, m.min)))
	s.core.Add(m.nonempty.Not(),
		s.core.And(left.nonempty, s.core.Leq(m.max, left.max)), s.core.And(right.nonempty, s.core.Leq(m.max, right.max)))
	if s.Sizes {
		shared := s.measure(s.combine(logic.OpInter, leftSet, rightSet))
		s.core.Add(s.core.Eq(m.card.Add(shared.card), left.card.Add(right.card)))
	}
}

// relaxPart is for an intersection or a difference, a part of its left set.
func (s *Solver) relaxPart(set *setTerm) {
	m, left := set.measures, s.measure(set.left)
	s.covers(smt.True, left, m)
	if set.expr.Op == logic.OpInter {
		s.covers(smt.True, s.measure(set.right), m)
	} else if s.Sizes {
		shared := s.measure(s.combine(logic.OpInter, set.left, set.right))
		s.core.Add(s.core.Eq(m.card.Add(shared.card), left.card))
	}
	s.core.Add(m.nonempty.Not(), s.member(s.point(m.min), set))
	s.core.Add(m.nonempty.Not(), s.member(s.point(m.max), set))
	for _, end := range []smt.Sum{left.min, left.max} {
		s.spans(s.member(s.point(end), set), m, end, end)
	}
}

// relaxRelation adds what lit, which says that r holds or fails, means for the measures.
func (s *Solver) relaxRelation(r relation, lit smt.Lit, holds bool) {
	left, right := s.measure(r.left), s.measure(r.right)
	switch {
	case !holds && r.op == logic.OpEq:
		s.core.Add(lit.Not(), left.nonempty, right.nonempty)
	case !holds:
		s.core.Add(lit.Not(), left.nonempty)
	case r.op == logic.OpEq:
		s.covers(lit, left, right)
		s.covers(lit, right, left)
	default:
		s.covers(lit, right, left)
		if s.Sizes {
			s.core.Add(lit.Not(), s.core.Leq(left.card, s.measure(s.combine(logic.OpInter, r.left, r.right)).card))
		}
	}
}
