package solver

import (
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

type polarized struct {
	formula *logic.Expr
	holds   bool
}

// encode returns a node that implies formula, or its negation if holds is false.
func (s *Solver) encode(formula *logic.Expr, holds bool) *node {
	s.budget.Check()
	args := formula.Args
	switch formula.Op {
	case logic.OpTrue, logic.OpFalse:
		return constantLeaf(signed(smt.True, holds == (formula.Op == logic.OpTrue)))
	case logic.OpNot:
		return s.encode(args[0], !holds)
	case logic.OpAnd, logic.OpOr:
		kids := make([]*node, 0, 8) // on the stack, as a rule
		for _, arg := range args {
			kids = append(kids, s.encode(arg, holds))
		}
		return s.junction(holds == (formula.Op == logic.OpAnd), kids...)
	case logic.OpImplies:
		return s.junction(!holds, s.encode(args[0], !holds), s.encode(args[1], holds))
	case logic.OpIff:
		return s.anyOf(
			s.allOf(s.encodeOnce(args[0], true), s.encodeOnce(args[1], holds)),
			s.allOf(s.encodeOnce(args[0], false), s.encodeOnce(args[1], !holds)))
	case logic.OpExists, logic.OpForall:
		return s.quantifier(formula, holds)
	}
	return s.atom(formula, holds)
}

// encodeOnce is encode for a formula that will be reached again, and would
// otherwise be copied exponentially often.
func (s *Solver) encodeOnce(formula *logic.Expr, holds bool) *node {
	key := polarized{formula, holds}
	if s.formulas[key] == nil {
		s.formulas[key] = s.encode(formula, holds)
		s.litOf(s.formulas[key])
	}
	return s.formulas[key]
}

// atom is true when its terms are defined and compare as it says.
func (s *Solver) atom(atom *logic.Expr, holds bool) *node {
	uses := uses{denied: !holds}
	comparison := s.compare(atom, holds, &uses)
	s.kidSlab.Push(&uses.definitions, comparison)
	defined := s.allOf(uses.definitions...)
	if holds {
		return defined
	}
	s.kidSlab.Push(&uses.undefined, defined)
	return s.anyOf(uses.undefined...)
}

func (s *Solver) compare(atom *logic.Expr, holds bool, uses *uses) *node {
	op, left, right := atom.Op, atom.Args[0], atom.Args[1]
	switch op {
	case logic.OpNe:
		op, holds = logic.OpEq, !holds
	case logic.OpNotIn:
		op, holds = logic.OpIn, !holds
	case logic.OpGt, logic.OpGe, logic.OpSupset, logic.OpSupseteq:
		op, left, right = op.Converse(), right, left
	}
	switch {
	case op == logic.OpSucc:
		return s.encode(s.neighbours(s.setTerm(left, uses), s.pointOf(right, uses), s.pointOf(atom.Args[2], uses)), holds)
	case op == logic.OpIn:
		return s.memberNode(s.pointOf(left, uses), s.setTerm(right, uses), holds)
	case left.Sort() == logic.SortLoc:
		return s.sameLocation(left, right, holds)
	case left.Sort() == logic.SortSet:
		small, large := s.setTerm(left, uses), s.setTerm(right, uses)
		if op == logic.OpSubset {
			return s.junction(holds, s.relate(logic.OpSubseteq, small, large, holds), s.relate(logic.OpEq, small, large, !holds))
		}
		return s.relate(op, small, large, holds)
	}
	a, b := s.sum(left, uses), s.sum(right, uses)
	switch op {
	case logic.OpLt:
		return s.leaf(signed(s.core.Less(a, b), holds))
	case logic.OpLe:
		return s.leaf(signed(s.core.Leq(a, b), holds))
	}
	below, above := s.core.Bounds(a, b)
	return s.junction(holds, s.leaf(signed(below, holds)), s.leaf(signed(above, holds)))
}

// neighbours spells out succ(set, low, high).
func (s *Solver) neighbours(set *setTerm, low, high *point) *logic.Expr {
	x := &logic.Var{Name: "x", Sort: logic.SortInt}
	between := logic.And(logic.New(logic.OpGt, logic.Ref(x), low.expr), logic.New(logic.OpLt, logic.Ref(x), high.expr))
	return logic.And(
		logic.New(logic.OpIn, low.expr, set.expr), logic.New(logic.OpIn, high.expr, set.expr),
		logic.New(logic.OpLt, low.expr, high.expr),
		logic.Quantify(logic.OpForall, []*logic.Var{x}, logic.Implies(between, logic.New(logic.OpNotIn, logic.Ref(x), set.expr))))
}
