package closure

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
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
	// A bound is base + slope·(counter − start).
	counter, start := u.steps, p.first
	var parts []*logic.Expr
	if !p.first.Is(1) {
		parts = append(parts, logic.New(logic.OpGe, u.steps, logic.Const(p.first)))
	}
	if !p.period.Is(1) {
		counter, start = u.ghostOf("k", logic.SortInt), num.Zero
		parts = append(parts, logic.New(logic.OpEq, u.steps, logic.Shift(logic.Scale(p.period, counter), p.first)))
	}
	if p.last.Finite {
		parts = append(parts, logic.New(logic.OpLe, u.steps, logic.Const(p.first.Add(p.period.Mul(p.last.Value)))))
	}
	essential := p.essential()
	for i, row := range essential {
		for j, limit := range row {
			slope, op := p.slope[i][j].Value, logic.OpLe
			if essential[j][i].Finite && limit.Value.Equal(essential[j][i].Value.Neg()) && slope.Equal(p.slope[j][i].Value.Neg()) {
				op = logic.OpEq
			}
			if limit.Finite && !p.evident(i, j) && (op == logic.OpLe || i > j) {
				most := logic.Shift(plusTimes(corner(j, from, to), slope, counter), limit.Value.Sub(slope.Mul(start)))
				parts = append(parts, logic.New(op, corner(i, from, to), most))
			}
		}
	}
	return logic.And(parts...)
}

// evident reports whether a bound says only that a min is at most its max, or a number itself.
func (p powers) evident(i, j int) bool {
	return i == j || i%2 == 0 && j == i+1 && p.base[i][j].Value.Sign() == 0 && p.slope[i][j].Value.Sign() == 0
}

// essential returns base without the bounds that two others imply for every k.
func (p powers) essential() dbs.Matrix {
	m := p.base.Clone()
	for i := range m {
		for j := range m {
			for via := range m {
				if via == i || via == j || p.evident(i, j) || !m[i][via].Finite || !m[via][j].Finite {
					continue
				}
				implies := func(b dbs.Matrix) bool { return !b[i][j].Value.Less(b[i][via].Value.Add(b[via][j].Value)) }
				if implies(p.base) && implies(p.slope) {
					m[i][j] = dbs.Limit{}
				}
			}
		}
	}
	return m
}

// plusTimes returns term + factor·other, written the way a person would.
func plusTimes(term *logic.Expr, factor num.Int, other *logic.Expr) *logic.Expr {
	switch factor.Sign() {
	case 1:
		return logic.New(logic.OpAdd, term, logic.Scale(factor, other))
	case -1:
		return logic.New(logic.OpSub, term, logic.Scale(factor.Neg(), other))
	}
	return term
}
