package closure

import (
	"sl-lsp/decide/internal/budget"
	"sl-lsp/internal/dbs"
	"sl-lsp/internal/logic"
)

// unlinked is a set parameter without a set equation. A step sees only the min
// and the max of each set, so its closure is that of a relation on two numbers.
type unlinked struct {
	dbs.Param
	powers      []powers // nil if a step ignores one of its two sets, and so equals its powers
	approximate bool
}

func newUnlinked(b *budget.Budget, param dbs.Param) unlinked {
	p := unlinked{Param: param}
	if p.LargeNonempty && p.SmallNonempty {
		var exact bool
		p.powers, exact = allPowers(b, p.Bounds)
		p.approximate = !exact
	}
	return p
}

func (p unlinked) step(from, to *logic.Expr) *logic.Expr {
	return p.withSets(bounds(p.Bounds, from, to, allPairs...), from, to)
}

func (p unlinked) withSets(f, from, to *logic.Expr) *logic.Expr {
	if p.LargeNonempty {
		f = withNonempty(f, from)
	}
	if p.SmallNonempty {
		f = withNonempty(f, to)
	}
	return f
}

func (p unlinked) someSteps(u *Unfolding, from, to *logic.Expr) *logic.Expr {
	if p.powers == nil {
		return p.step(from, to)
	}
	var cases []*logic.Expr
	for _, piece := range p.powers {
		cases = append(cases, piece.formula(u, from, to))
	}
	return p.withSets(logic.Or(cases...), from, to)
}

func (p powers) formula(u *Unfolding, from, to *logic.Expr) *logic.Expr {
	if p.last.Finite && p.last.Value.Sign() == 0 {
		return logic.And(logic.New(logic.OpEq, u.steps, logic.Const(p.first)), bounds(p.base, from, to, allPairs...))
	}
	k := logic.Shift(u.steps, p.first.Neg())
	parts := []*logic.Expr{logic.New(logic.OpGe, u.steps, logic.Const(p.first))}
	if !p.period.Is(1) {
		k = u.ghostOf("k", logic.SortInt)
		parts = append(parts, logic.New(logic.OpEq, u.steps, logic.Shift(logic.Scale(p.period, k), p.first)))
	}
	if p.last.Finite {
		parts = append(parts, logic.New(logic.OpLe, u.steps, logic.Const(p.first.Add(p.period.Mul(p.last.Value)))))
	}
	terms := corners(from, to)
	for i, row := range p.base {
		for j, limit := range row {
			slope := p.slope[i][j].Value
			evident := i == j || i%2 == 0 && j == i+1 && limit.Value.Sign() == 0 && slope.Sign() == 0
			if !limit.Finite || evident {
				continue
			}
			most := logic.Shift(terms[j], limit.Value)
			switch slope.Sign() {
			case 1:
				most = logic.New(logic.OpAdd, most, logic.Scale(slope, k))
			case -1:
				most = logic.New(logic.OpSub, most, logic.Scale(slope.Neg(), k))
			}
			parts = append(parts, logic.New(logic.OpLe, terms[i], most))
		}
	}
	return logic.And(parts...)
}
