package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// purifier turns a quantified formula into a fact: every ground int term, known
// to be defined, becomes a point, and the bound variables become its own.
type purifier struct {
	*Solver
	scope   scope
	renamed []*logic.Expr // for each variable of the scope
	uses    uses
}

// garbageBytes covers what rewriting one node leaves to the collector, besides its place in storage.
const garbageBytes = 96

func (p *purifier) formula(f *logic.Expr) *logic.Expr {
	p.budget.Charge(garbageBytes)
	if f.ComparesInts() {
		return p.comparison(f)
	}
	if f.IsAtom() {
		return p.keepingDefined(f, p.apply(f.Op, f.Args))
	}
	result := p.expr(f.Op, f.Args...)
	if len(f.Bound) > 0 {
		result.Bound = p.varLists.Make(len(f.Bound))
	}
	for i, v := range f.Bound {
		own := p.ref(&logic.Var{Name: v.Name, Sort: v.Sort}) // not in storage, since a solution may name it as a witness
		p.renamed[slices.Index(p.scope, v)], result.Bound[i] = own, own.Var
	}
	for i, arg := range f.Args {
		result.Args[i] = p.formula(arg)
	}
	return result
}

// comparison returns t ⋈ point or t ⋈ u + constant, for terms t and u with
// bound variables.
func (p *purifier) comparison(atom *logic.Expr) *logic.Expr {
	open, ground := splitLinear(atom, p.scope)
	op, sign := atom.Op, num.Of(-1)
	if open[0].Coeff.Sign() < 0 {
		op, sign = op.Converse(), num.One
	}
	op, constant := op.Inclusive(ground.Const.Mul(sign))
	var limit *logic.Expr
	if len(open) == 1 {
		limit = p.point(p.total(ground.Terms).Scale(sign).Add(smt.Const(constant))).expr
	} else {
		limit = p.shift(p.term(open[1].Term), constant)
	}
	return p.keepingDefined(atom, p.expr(op, p.term(open[0].Term), limit))
}

func (p *purifier) total(ground []logic.Multiple) (total smt.Sum) {
	for _, m := range ground {
		total = total.Add(p.sum(m.Term, &p.uses).Scale(m.Coeff))
	}
	return total
}

func (p *purifier) shift(term *logic.Expr, offset num.Int) *logic.Expr {
	p.budget.Charge(shiftBytes)
	return logic.Shift(term, offset)
}

// shiftBytes covers a sum of a term and a constant.
const shiftBytes = 192

// keepingDefined adds to a rewritten atom the conditions of any min or max that
// cancelled out of it.
func (p *purifier) keepingDefined(atom, rewritten *logic.Expr) *logic.Expr {
	var lost []*logic.Expr
	atom.EachEnd(func(set *logic.Expr) {
		if p.scope.ground(set) {
			return
		}
		if condition := p.apply(logic.OpNe, []*logic.Expr{set, logic.Empty}); !logic.Among(condition, logic.Defined(rewritten).Conjuncts()) {
			lost = append(lost, condition)
		}
	})
	if lost == nil {
		return rewritten
	}
	return logic.And(append(lost, rewritten)...)
}

// apply returns an operator with the purified terms as its arguments.
func (p *purifier) apply(op logic.Op, terms []*logic.Expr) *logic.Expr {
	result := p.expr(op, terms...)
	for i, term := range terms {
		result.Args[i] = p.term(term)
	}
	return result
}

func (p *purifier) term(term *logic.Expr) *logic.Expr {
	p.budget.Charge(garbageBytes)
	ground := p.scope.ground(term)
	switch {
	case ground && term.Sort() == logic.SortInt:
		return p.pointOf(term, &p.uses).expr
	case ground:
		return p.setTerm(term, &p.uses).expr
	case term.Op == logic.OpVar:
		return p.renamed[slices.Index(p.scope, term.Var)]
	case term.Sort() == logic.SortSet || term.Op == logic.OpMin || term.Op == logic.OpMax:
		return p.apply(term.Op, term.Args)
	}
	open, rest := splitLinear(term, p.scope)
	if len(open) == 0 {
		return p.point(p.total(rest.Terms).Add(smt.Const(rest.Const))).expr
	}
	return p.shift(p.term(open[0].Term), rest.Const)
}

// splitLinear parts an int term, or left − right of a comparison, into the
// multiples that have a bound variable and the ground rest.
func splitLinear(e *logic.Expr, bound scope) (open []logic.Multiple, ground logic.Linear) {
	sum := logic.Linearize(e)
	count := 0
	for i, m := range sum.Terms { // a stable partition
		if !bound.ground(m.Term) {
			copy(sum.Terms[count+1:], sum.Terms[count:i])
			sum.Terms[count] = m
			count++
		}
	}
	return sum.Terms[:count], logic.Linear{Terms: sum.Terms[count:], Const: sum.Const}
}
