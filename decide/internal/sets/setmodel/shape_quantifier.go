package setmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// quantifier reads an inner quantifier by putting its variable at a fixed
// offset. That is exact if an equation gives the offset (the one-point rule).
// Otherwise it guesses a Skolem function for an existential: the furthest
// offset that a bound allows.
func (r *reader) quantifier(q *logic.Expr, holds bool) []Cube {
	if r.ok = r.ok && r.bound != nil && q.Bound[0].Sort == logic.SortInt; !r.ok {
		return nil
	}
	v, found, exact := q.Bound[0], false, false
	var offset num.Int
	for _, l := range conjuncts(nil, literal{q.Args[0], q.Op == logic.OpExists}) {
		if at, isEquation, ok := r.limit(v, l); ok && !exact && (!found || isEquation || offset.Abs().Less(at.Abs())) {
			offset, found, exact = at, true, isEquation
		}
	}
	// The cubes are a fact's exceptions, so holds is false where the fact asserts q.
	if r.ok = exact || found && holds == (q.Op == logic.OpForall); !r.ok {
		return nil
	}
	r.bound[v], r.guessed = offset, r.guessed || !exact
	defer delete(r.bound, v)
	return r.cubes(logic.Quantify(q.Op, q.Bound[1:], q.Args[0]), holds)
}

// limit returns the extreme offset that a literal allows v, if it compares v
// with a variable whose offset is known.
func (r *reader) limit(v *logic.Var, l literal) (offset num.Int, isEquation, ok bool) {
	if !l.formula.ComparesInts() {
		return offset, false, false
	}
	op, own, other := l.formula.Op, l.formula.Args[0], l.formula.Args[1]
	if base, _ := seteval.Split(own); base.Var != v {
		op, own, other = op.Converse(), other, own
	}
	base, constant := seteval.Split(own)
	offset, ok = r.position(other)
	switch offset = offset.Sub(constant); {
	case op == logic.OpEq || op == logic.OpNe:
		isEquation = l.holds == (op == logic.OpEq)
		ok = ok && isEquation
	case !l.holds && op == logic.OpLe:
		offset = offset.Plus(1)
	case !l.holds:
		offset = offset.Plus(-1)
	}
	return offset, isEquation, ok && base.Var == v
}

// literal is a formula or its negation.
type literal struct {
	formula *logic.Expr
	holds   bool
}

// operands returns the parts of a conjunction or a disjunction, and which it is.
func (l literal) operands() (parts []literal, isConjunction bool) {
	switch f := l.formula; f.Op {
	case logic.OpNot:
		return []literal{{f.Args[0], !l.holds}}, true
	case logic.OpImplies:
		return []literal{{f.Args[0], !l.holds}, {f.Args[1], l.holds}}, !l.holds
	case logic.OpAnd, logic.OpOr:
		for _, arg := range f.Args {
			parts = append(parts, literal{arg, l.holds})
		}
		return parts, l.holds == (f.Op == logic.OpAnd)
	case logic.OpEq, logic.OpNe:
		if f.ComparesInts() && l.holds == (f.Op == logic.OpNe) {
			return []literal{{logic.New(logic.OpLe, f.Args...), false}, {logic.New(logic.OpGe, f.Args...), false}}, false
		}
	}
	return nil, false
}

func conjuncts(list []literal, l literal) []literal {
	parts, isConjunction := l.operands()
	if !isConjunction {
		return append(list, l)
	}
	for _, part := range parts {
		list = conjuncts(list, part)
	}
	return list
}

const maxDisjuncts = 16

// disjuncts returns the disjunctive normal form, or nil if it is large.
func disjuncts(l literal) (cases [][]literal) {
	parts, isConjunction := l.operands()
	if parts == nil {
		return [][]literal{{l}}
	}
	if isConjunction {
		cases = [][]literal{nil}
	}
	for _, part := range parts {
		own := disjuncts(part)
		if isConjunction {
			var product [][]literal
			for _, a := range cases {
				for _, b := range own {
					product = append(product, slices.Concat(a, b))
				}
			}
			cases = product
		} else {
			cases = append(cases, own...)
		}
		if own == nil || len(cases) > maxDisjuncts {
			return nil
		}
	}
	return cases
}
