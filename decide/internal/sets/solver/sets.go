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
	compounds map[compound]*setTerm
	members   map[membership]*atomNodes
	relations map[relation]*atomNodes
	factsRead int
	visit     int // numbers the walks that look for facts
}

func (s *sets) reuse() sets {
	return sets{variables: emptied(s.variables), compounds: emptied(s.compounds), relations: emptied(s.relations), members: emptied(s.members)}
}

// setTerm is a set term whose elements are points. Equal terms are one pointer.
type setTerm struct {
	id          int
	expr        *logic.Expr
	left, right *setTerm
	elements    []*point
	isWritten   bool // some formula has this compound term

	measures  *measures
	emptiness atomNodes
	probes    []*point // at which it has a membership, in order
	probed    []*point // those of them that the current candidate has a value for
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
func (s *Solver) side(a *atomNodes, holds bool, op logic.Op, args ...*logic.Expr) (n *node, isNew bool) {
	slot := &a.nodes[0]
	if holds {
		slot = &a.nodes[1]
	}
	if isNew = *slot == nil; isNew {
		formula := s.expr(op, args...)
		if !holds {
			formula = s.expr(logic.OpNot, formula)
		}
		*slot = s.factLeaf(signed(a.lit, holds), formula)
	}
	return *slot, isNew
}

type relation struct {
	op          logic.Op
	left, right *setTerm
}

type membership struct {
	point *point
	set   *setTerm
}

// compound identifies a set term that is no variable: by its operands, or by the points of a literal.
type compound struct {
	relation
	elements string
}

func (s *Solver) newSetTerm(expr *logic.Expr) *setTerm {
	set := s.setSlab.New()
	set.id, set.expr = len(s.variables)+len(s.compounds), expr
	return set
}

func (s *Solver) setVariable(v *logic.Var) *setTerm {
	set := s.variables[v]
	if set == nil {
		set = s.newSetTerm(s.ref(v))
		s.variables[v] = set
	}
	return set
}

func (s *Solver) setTerm(term *logic.Expr, uses *uses) *setTerm {
	switch term.Op {
	case logic.OpVar:
		return s.setVariable(term.Var)
	case logic.OpSetOf:
		return s.literal(term.Args, uses)
	}
	set := s.combine(term.Op, s.setTerm(term.Args[0], uses), s.setTerm(term.Args[1], uses))
	set.isWritten = true
	return set
}

func (s *Solver) literal(terms []*logic.Expr, uses *uses) *setTerm {
	elements, ids := make([]*point, 0, 8), make([]byte, 0, 32)
	for _, term := range terms {
		p := s.pointOf(term, uses)
		elements, ids = append(elements, p), binary.AppendUvarint(ids, uint64(p.id))
	}
	key := compound{elements: string(ids)}
	set := s.compounds[key]
	if set == nil {
		set = s.newSetTerm(s.expr(logic.OpSetOf))
		set.elements, set.expr.Args, s.compounds[key] = s.pointLists.Clone(elements), s.argSlab.Make(len(elements)), set
		for i, p := range elements {
			set.expr.Args[i] = p.expr
		}
	}
	return set
}

func (s *Solver) combine(op logic.Op, left, right *setTerm) *setTerm {
	if op != logic.OpDiff && right.id < left.id {
		left, right = right, left
	}
	key := compound{relation: relation{op, left, right}}
	set := s.compounds[key]
	if set == nil {
		set = s.newSetTerm(s.expr(op, left.expr, right.expr))
		set.left, set.right, s.compounds[key] = left, right, set
	}
	return set
}

func (t *setTerm) isEmptyLiteral() bool { return t.expr.Op == logic.OpSetOf && len(t.elements) == 0 }

// emptiness returns the node that says a set is empty, or that it is not.
func (s *Solver) emptiness(set *setTerm, empty bool) *node {
	set.emptiness.lit = s.size(set).nonempty.Not()
	if set.expr.Op == logic.OpSetOf {
		return s.leaf(signed(set.emptiness.lit, empty))
	}
	n, _ := s.side(&set.emptiness, empty, logic.OpEq, set.expr, logic.Empty)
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
	atom := s.relations[key]
	if atom == nil {
		atom = s.atomSlab.New()
		atom.lit, s.relations[key] = s.core.NewBool(), atom
	}
	n, isNew := s.side(atom, holds, op, left.expr, right.expr)
	if isNew && !s.Exact {
		s.relaxRelation(key, n.lit, holds)
	}
	return n
}

func (s *Solver) memberNode(p *point, set *setTerm, holds bool) *node {
	lit := s.member(p, set)
	if set.expr.Op == logic.OpSetOf {
		return s.leaf(signed(lit, holds))
	}
	n, _ := s.side(s.members[membership{p, set}], holds, logic.OpIn, p.expr, set.expr)
	return n
}

// member returns the literal for p ∈ set.
func (s *Solver) member(p *point, set *setTerm) smt.Lit {
	if set.expr.Op == logic.OpVar && !s.Exact {
		s.measure(set) // which makes its ends members
	}
	if known := s.members[membership{p, set}]; known != nil {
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
	s.probe(p, set, lit)
	if set.expr.Op == logic.OpVar && !s.Exact {
		s.spans(lit, set.measures, p.sum, p.sum)
	}
	return lit
}

func (s *Solver) probe(p *point, set *setTerm, lit smt.Lit) {
	atom := s.atomSlab.New()
	atom.lit, s.members[membership{p, set}] = lit, atom
	s.pointLists.Push(&set.probes, p)
}

func (s *Solver) among(p *point, elements []*point) smt.Lit {
	equalities := make([]smt.Lit, 0, 8)
	for _, element := range elements {
		equalities = append(equalities, s.core.Eq(p.sum, element.sum))
	}
	return s.core.Or(equalities...)
}
