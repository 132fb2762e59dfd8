package solver

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// purifier turns a quantified formula into a fact: every ground int term, known
// to be defined, becomes a point, and the bound variables become its own.
type purifier struct {
	*Solver
	scope   scope
	renamed map[*logic.Var]*logic.Expr
	uses    uses
}

// exprBytes covers one node of a formula, with its list of arguments and a constant.
const exprBytes = 192

func (p *purifier) formula(f *logic.Expr) *logic.Expr {
	p.budget.Charge(exprBytes)
	if f.ComparesInts() {
		return p.comparison(f)
	}
	result := &logic.Expr{Op: f.Op}
	for _, v := range f.Bound {
		own := &logic.Var{Name: v.Name, Sort: v.Sort}
		p.renamed[v], result.Bound = logic.Ref(own), append(result.Bound, own)
	}
	if f.IsAtom() {
		result.Args = p.terms(f.Args)
		return p.keepingDefined(f, result)
	}
	for _, arg := range f.Args {
		result.Args = append(result.Args, p.formula(arg))
	}
	return result
}

// comparison returns t ⋈ point or t ⋈ u + constant, for terms t and u with
// bound variables.
func (p *purifier) comparison(atom *logic.Expr) *logic.Expr {
	open, rest := splitLinear(atom, p.scope)
	op, limit := atom.Op, logic.New(logic.OpNeg, rest)
	if open[0].Coeff.Sign() < 0 {
		op, limit = op.Converse(), rest
	}
	op, adjustment := op.Inclusive(num.Zero)
	limit = logic.Shift(limit, adjustment)
	if len(open) == 1 {
		limit = p.term(limit)
	} else {
		limit = logic.Shift(p.term(open[1].Term), logic.Linearize(limit).Const)
	}
	return p.keepingDefined(atom, logic.New(op, p.term(open[0].Term), limit))
}

// keepingDefined adds to a rewritten atom the conditions of any min or max that
// cancelled out of it.
func (p *purifier) keepingDefined(atom, rewritten *logic.Expr) *logic.Expr {
	var lost []*logic.Expr
	kept := logic.Defined(rewritten).Conjuncts()
	for _, condition := range logic.Defined(atom).Conjuncts() {
		if p.scope.ground(condition) {
			continue
		}
		if condition = logic.New(logic.OpNe, p.terms(condition.Args)...); !logic.Among(condition, kept) {
			lost = append(lost, condition)
		}
	}
	return logic.And(append(lost, rewritten)...)
}

func (p *purifier) terms(terms []*logic.Expr) []*logic.Expr {
	result := make([]*logic.Expr, len(terms))
	for i, term := range terms {
		result[i] = p.term(term)
	}
	return result
}

func (p *purifier) term(term *logic.Expr) *logic.Expr {
	p.budget.Charge(exprBytes)
	ground := p.scope.ground(term)
	switch {
	case ground && term.Sort() == logic.SortInt:
		return p.pointOf(term, &p.uses).expr
	case ground:
		return p.setTerm(term, &p.uses).expr
	case term.Op == logic.OpVar:
		return p.renamed[term.Var]
	case term.Sort() == logic.SortSet || term.Op == logic.OpMin || term.Op == logic.OpMax:
		return logic.New(term.Op, p.terms(term.Args)...)
	}
	open, rest := splitLinear(term, p.scope)
	if len(open) == 0 {
		return p.term(rest)
	}
	return logic.Shift(p.term(open[0].Term), logic.Linearize(rest).Const)
}

// splitLinear parts an int term, or left − right of a comparison, into the
// multiples that have a bound variable and the ground rest.
func splitLinear(e *logic.Expr, bound scope) (open []logic.Multiple, rest *logic.Expr) {
	sum := logic.Linearize(e)
	rest = logic.Const(sum.Const)
	for _, m := range sum.Terms {
		if bound.ground(m.Term) {
			rest = logic.New(logic.OpAdd, rest, logic.Scale(m.Coeff, m.Term))
		} else {
			open = append(open, m)
		}
	}
	return open, rest
}
