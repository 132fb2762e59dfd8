package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// measures are the numbers that the relaxation keeps for a set. The ends of the
// empty set mean nothing, so they are free to keep min ≤ max.
//
// The ends of an intersection or a difference cost many times what the rest does,
// and most problems are decided without them. They are postponed until a formula
// names them or a completion fails.
type measures struct {
	nonempty                   smt.Lit
	hasEnds                    bool
	min, max, card             smt.Sum // card only if Options.Sizes
	minNode, maxNode, cardNode *node
}

// measure returns all the measures of a set.
func (s *Solver) measure(set *setTerm) *measures {
	m := s.size(set)
	if !m.hasEnds {
		s.addEnds(set)
	}
	return m
}

// size returns the measures of a set, perhaps without its ends.
func (s *Solver) size(set *setTerm) *measures {
	if set.measures != nil {
		return set.measures
	}
	m := s.measureSlab.New()
	set.measures = m
	if set.expr.Op == logic.OpSetOf {
		s.measureLiteral(m, set.elements)
		return m
	}
	if s.Sizes {
		m.card = s.newInt()
	}
	if s.Sizes && !s.Exact {
		m.nonempty = s.core.Less(smt.Sum{}, m.card)
		s.core.Add(s.core.Leq(smt.Sum{}, m.card))
	} else {
		m.nonempty = s.core.NewBool()
	}
	if s.Exact || set.expr.Op == logic.OpVar || s.relaxSize(set) {
		s.addEnds(set)
	} else {
		s.endless = append(s.endless, set)
	}
	return m
}

// relaxSize ties the size of a compound set to those of its operands, and reports whether its ends are cheap.
func (s *Solver) relaxSize(set *setTerm) bool {
	m, left := set.measures, s.size(set.left)
	switch set.expr.Op {
	case logic.OpUnion:
		right := s.size(set.right)
		s.coverSize(smt.True, m, left)
		s.coverSize(smt.True, m, right)
		s.core.Add(m.nonempty.Not(), left.nonempty, right.nonempty)
		if s.Sizes {
			s.equal(m.card.Add(s.size(s.shared(set)).card), left.card.Add(right.card))
		}
		return left.hasEnds && right.hasEnds
	case logic.OpInter:
		s.coverSize(smt.True, left, m)
		s.coverSize(smt.True, s.size(set.right), m)
	default:
		s.coverSize(smt.True, left, m)
		if s.Sizes {
			s.equal(m.card.Add(s.size(s.shared(set)).card), left.card)
		}
	}
	return false
}

// equal adds that a = b.
func (s *Solver) equal(a, b smt.Sum) {
	below, above := s.core.Bounds(a, b)
	s.core.Add(below)
	s.core.Add(above)
}

func (s *Solver) addEnds(set *setTerm) {
	m := set.measures
	m.hasEnds, m.min, m.max = true, s.newInt(), s.newInt()
	if s.Exact {
		return
	}
	s.relaxEnds(m)
	switch set.expr.Op {
	case logic.OpVar:
		s.probe(s.point(m.min), set, m.nonempty)
		s.probe(s.point(m.max), set, m.nonempty)
	case logic.OpUnion:
		s.relaxUnion(set)
	default:
		s.relaxPart(set)
	}
}

func (s *Solver) measureLiteral(m *measures, elements []*point) {
	m.hasEnds = true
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
		s.core.Add(s.core.Less(smt.Sum{}, m.card))
		s.core.Add(s.core.Leq(m.card, smt.Const(num.Of(len(elements)))))
	}
	s.relaxEnds(m)
}

// relaxEnds adds what the ends of any set have to do with each other and with its size.
func (s *Solver) relaxEnds(m *measures) {
	s.core.Add(s.core.Leq(m.min, m.max))
	if s.Sizes {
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

func (s *Solver) relaxUnion(set *setTerm) {
	m, left, right := set.measures, s.measure(set.left), s.measure(set.right)
	s.coverEnds(inclusion{smt.True, set, set.left})
	s.coverEnds(inclusion{smt.True, set, set.right})
	s.core.Add(m.nonempty.Not(),
		s.core.And(left.nonempty, s.core.Leq(left.min, m.min)), s.core.And(right.nonempty, s.core.Leq(right.min, m.min)))
	s.core.Add(m.nonempty.Not(),
		s.core.And(left.nonempty, s.core.Leq(m.max, left.max)), s.core.And(right.nonempty, s.core.Leq(m.max, right.max)))
}

// relaxPart is for the ends of an intersection or a difference, a part of its left set.
func (s *Solver) relaxPart(set *setTerm) {
	m, left := set.measures, s.measure(set.left)
	s.coverEnds(inclusion{smt.True, set.left, set})
	if set.expr.Op == logic.OpInter {
		s.coverEnds(inclusion{smt.True, set.right, set})
	}
	s.core.Add(m.nonempty.Not(), s.member(s.point(m.min), set))
	s.core.Add(m.nonempty.Not(), s.member(s.point(m.max), set))
	for _, end := range []smt.Sum{left.min, left.max} {
		s.spans(s.member(s.point(end), set), m, end, end)
	}
}
