package solver

import (
	"sl-lsp/decide/internal/sets/refine"
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// node is a formula in negation normal form, over literals of the core. It is
// kept so that a candidate can be asked which facts about sets it relies on.
type node struct {
	kids     []*node
	fact     *fact     // what a leaf's literal means, if the core does not know
	equality *equality // of locations, that a leaf asserts or denies
	visit    int
	lit      smt.Lit // implies the node; an inner node gets one only when needed
	weight   int32   // roughly how many facts the node needs
	kind     nodeKind
	hasLit   bool
	// hasEquality says that some leaf at or below the node has an equality.
	hasEquality bool
}

type nodeKind uint8

const (
	leafNode nodeKind = iota
	allNode
	anyNode
)

// fact is a statement about sets and points that holds whenever its literal does.
type fact struct {
	refine.Fact

	// These are known once the fact has been relied on, and id is 0 until then.
	id      int
	sets    []*logic.Var
	points  []*point
	shape   *setmodel.Shape // nil if it can only be evaluated
	guess   *setmodel.Shape // then perhaps a shape that is likely to make it true
	offsets []num.Int       // 0, and those of its shape's tests or else its constants
	longest num.Int         // of its constants

	// The fact gives a variable's min or max, which completion takes as its domain.
	isEndOfVariable bool
}

func (s *storage) leaf(lit smt.Lit) *node {
	n := s.nodeSlab.New()
	n.lit, n.hasLit = lit, true
	return n
}

func (s *storage) factLeaf(lit smt.Lit, formula *logic.Expr) *node {
	n := s.leaf(lit)
	n.weight, n.fact = 1, s.factSlab.New()
	n.fact.Fact = refine.Fact{Lit: lit, Formula: formula}
	return n
}

func signed(lit smt.Lit, holds bool) smt.Lit {
	if holds {
		return lit
	}
	return lit.Not()
}

func (s *storage) allOf(kids ...*node) *node { return s.join(allNode, smt.True, kids) }
func (s *storage) anyOf(kids ...*node) *node { return s.join(anyNode, smt.False, kids) }

// junction is allOf if conjunction is true, and else anyOf.
func (s *storage) junction(conjunction bool, kids ...*node) *node {
	if conjunction {
		return s.allOf(kids...)
	}
	return s.anyOf(kids...)
}

func (s *storage) join(kind nodeKind, neutral smt.Lit, kids []*node) *node {
	count, last := 0, constantLeaf(neutral)
	for _, kid := range kids {
		if kid.is(neutral.Not()) {
			return kid
		}
		if !kid.is(neutral) {
			count, last = count+1, kid
		}
	}
	if count <= 1 {
		return last
	}
	n := s.nodeSlab.New()
	n.kind, n.kids = kind, s.kidSlab.Make(count)[:0]
	for _, kid := range kids {
		if !kid.is(neutral) {
			n.kids, n.weight, n.hasEquality = append(n.kids, kid), min(n.weight+kid.weight, 1<<20), n.hasEquality || kid.hasEquality
		}
	}
	return n
}

// is reports whether n is a leaf that means just a constant.
func (n *node) is(constant smt.Lit) bool {
	return n.kind == leafNode && n.fact == nil && n.lit == constant
}

// The constant leaves are shared, since nothing changes a leaf without a fact or an equality.
var trueLeaf, falseLeaf = &node{lit: smt.True, hasLit: true}, &node{lit: smt.False, hasLit: true}

func constantLeaf(constant smt.Lit) *node {
	if constant == smt.True {
		return trueLeaf
	}
	return falseLeaf
}

// require adds that guard implies n.
func (s *Solver) require(guard smt.Lit, n *node) {
	switch {
	case n.hasLit:
		s.core.Add(guard.Not(), n.lit)
	case n.kind == allNode:
		for _, kid := range n.kids {
			s.require(guard, kid)
		}
	default:
		clause := append(make([]smt.Lit, 0, 8), guard.Not())
		for _, kid := range n.kids {
			clause = append(clause, s.litOf(kid))
		}
		s.core.Add(clause...)
	}
}

func (s *Solver) litOf(n *node) smt.Lit {
	if !n.hasLit {
		lit := s.core.NewBool()
		s.require(lit, n)
		n.lit, n.hasLit = lit, true
	}
	return n.lit
}

// reliedOn returns the facts that make the goals true in the current candidate.
// The list is valid until the next call.
func (s *Solver) reliedOn(goals []*Goal) []*fact {
	s.visit++
	s.needed, s.locations.relied = s.needed[:0], s.locations.relied[:0]
	for _, g := range goals {
		s.needed = s.relied(s.needed, g.root)
	}
	return s.needed
}

// relied appends the facts that make n true in the current candidate, and notes
// the equalities of locations that do.
func (s *Solver) relied(facts []*fact, n *node) []*fact {
	if n.weight == 0 && !n.hasEquality || n.visit == s.visit {
		return facts
	}
	n.visit = s.visit
	switch n.kind {
	case leafNode:
		if n.hasEquality {
			s.locations.relied = append(s.locations.relied, n.equality)
			return facts
		}
		return append(facts, n.fact)
	case allNode:
		for _, kid := range n.kids {
			facts = s.relied(facts, kid)
		}
		return facts
	}
	var lightest *node
	for _, kid := range n.kids {
		if (lightest == nil || kid.weight < lightest.weight) && s.core.Holds(kid.lit) {
			lightest = kid
		}
	}
	return s.relied(facts, lightest)
}
