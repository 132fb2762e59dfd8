package solver

import (
	"encoding/binary"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// sets names the set terms and the atoms about them. The core sees a set only
// through its measures and through its membership at some points.
type sets struct {
	variables map[*logic.Var]*setTerm
	compounds map[string]*setTerm
	relations map[relation]*atomNodes
	factsRead int
	visit     int // numbers the walks that look for facts
}

func newSets() sets {
	return sets{variables: map[*logic.Var]*setTerm{}, compounds: map[string]*setTerm{}, relations: map[relation]*atomNodes{}}
}

// setTerm is a set term whose elements are points. Equal terms are one pointer.
type setTerm struct {
	id          int
	expr        *logic.Expr
	left, right *setTerm
	elements    []*point

	measures  *measures
	emptiness atomNodes
	members   map[*point]*atomNodes
	probes    []*point // the keys of members, in order
	ranks     map[*point]smt.Sum
	ranked    []*point // the keys of ranks, in order
	anyGaps   *fact    // the bound on gaps that every set satisfies
}

// atomNodes is an atom's literal, and its nodes for false and for true.
type atomNodes struct {
	lit   smt.Lit
	nodes [2]*node
}

// side returns the node that says the atom holds, or fails, and whether it is new.
func (a *atomNodes) side(holds bool, op logic.Op, args ...*logic.Expr) (n *node, isNew bool) {
	slot := &a.nodes[0]
	if holds {
		slot = &a.nodes[1]
	}
	if isNew = *slot == nil; isNew {
		formula := logic.New(op, args...)
		if !holds {
			formula = logic.Not(formula)
		}
		*slot = factLeaf(signed(a.lit, holds), formula)
	}
	return *slot, isNew
}

type relation struct {
	op          logic.Op
	left, right *setTerm
}

func (s *Solver) setVariable(v *logic.Var) *setTerm {
	if s.variables[v] == nil {
		s.variables[v] = &setTerm{id: len(s.variables) + len(s.compounds), expr: logic.Ref(v)}
	}
	return s.variables[v]
}

func (s *Solver) setTerm(term *logic.Expr, uses *uses) *setTerm {
	switch term.Op {
	case logic.OpVar:
		return s.setVariable(term.Var)
	case logic.OpSetOf:
		return s.literal(term.Args, uses)
	}
	return s.combine(term.Op, s.setTerm(term.Args[0], uses), s.setTerm(term.Args[1], uses))
}

func (s *Solver) literal(terms []*logic.Expr, uses *uses) *setTerm {
	elements, key := make([]*point, len(terms)), append(make([]byte, 0, 32), byte(logic.OpSetOf))
	for i, term := range terms {
		elements[i] = s.pointOf(term, uses)
		key = append(key, elements[i].expr.Var.Name...)
	}
	return s.intern(key, func() *setTerm {
		set := &setTerm{expr: logic.New(logic.OpSetOf), elements: elements}
		for _, p := range elements {
			set.expr.Args = append(set.expr.Args, p.expr)
		}
		return set
	})
}

func (s *Solver) combine(op logic.Op, left, right *setTerm) *setTerm {
	if op != logic.OpDiff && right.id < left.id {
		left, right = right, left
	}
	key := binary.AppendUvarint(binary.AppendUvarint(append(make([]byte, 0, 32), byte(op)), uint64(left.id)), uint64(right.id))
	return s.intern(key, func() *setTerm { return &setTerm{expr: logic.New(op, left.expr, right.expr), left: left, right: right} })
}

func (s *Solver) intern(key []byte, build func() *setTerm) *setTerm {
	if known := s.compounds[string(key)]; known != nil {
		return known
	}
	set := build()
	set.id = len(s.variables) + len(s.compounds)
	s.compounds[string(key)] = set
	return set
}

func (t *setTerm) isEmptyLiteral() bool { return t.expr.Op == logic.OpSetOf && len(t.elements) == 0 }

// emptiness returns the node that says a set is empty, or that it is not.
func (s *Solver) emptiness(set *setTerm, empty bool) *node {
	set.emptiness.lit = s.size(set).nonempty.Not()
	if set.expr.Op == logic.OpSetOf {
		return leaf(signed(set.emptiness.lit, empty))
	}
	n, _ := set.emptiness.side(empty, logic.OpEq, set.expr, logic.Empty)
	return n
}

// relate returns the node for left = right or left ⊆ right, or its negation.
func (s *Solver) relate(op logic.Op, left, right *setTerm, holds bool) *node {
	switch {
	case left == right || op == logic.OpSubseteq && left.isEmptyLiteral():
		return constantLeaf(signed(smt.True, holds))
	case right.isEmptyLiteral():
		return s.emptiness(left, holds)
	case left.isEmptyLiteral():
		return s.emptiness(right, holds)
	case op == logic.OpEq && right.id < left.id:
		left, right = right, left
	}
	key := relation{op, left, right}
	if s.relations[key] == nil {
		s.relations[key] = &atomNodes{lit: s.core.NewBool()}
	}
	n, isNew := s.relations[key].side(holds, op, left.expr, right.expr)
	if isNew && !s.Exact {
		s.relaxRelation(key, n.lit, holds)
	}
	return n
}

func (s *Solver) memberNode(p *point, set *setTerm, holds bool) *node {
	lit := s.member(p, set)
	if set.expr.Op == logic.OpSetOf {
		return leaf(signed(lit, holds))
	}
	n, _ := set.members[p].side(holds, logic.OpIn, p.expr, set.expr)
	return n
}

// member returns the literal for p ∈ set.
func (s *Solver) member(p *point, set *setTerm) smt.Lit {
	if set.expr.Op == logic.OpVar && !s.Exact {
		s.measure(set) // which makes its ends members
	}
	if known := set.members[p]; known != nil {
		return known.lit
	}
	s.budget.Charge(128)
	var lit smt.Lit
	switch set.expr.Op {
	case logic.OpSetOf:
		lit = s.among(p, set.elements)
	case logic.OpUnion:
		lit = s.core.Or(s.member(p, set.left), s.member(p, set.right))
	case logic.OpInter:
		lit = s.core.And(s.member(p, set.left), s.member(p, set.right))
	case logic.OpDiff:
		lit = s.core.And(s.member(p, set.left), s.member(p, set.right).Not())
	default:
		lit = s.core.NewBool()
	}
	set.probe(p, lit)
	if set.expr.Op == logic.OpVar && !s.Exact {
		s.spans(lit, set.measures, p.sum, p.sum)
	}
	return lit
}

func (t *setTerm) probe(p *point, lit smt.Lit) {
	if t.members == nil {
		t.members = map[*point]*atomNodes{}
	}
	t.members[p], t.probes = &atomNodes{lit: lit}, append(t.probes, p)
}

func (s *Solver) among(p *point, elements []*point) smt.Lit {
	equalities := make([]smt.Lit, len(elements))
	for i, element := range elements {
		equalities[i] = s.core.Eq(p.sum, element.sum)
	}
	return s.core.Or(equalities...)
}
