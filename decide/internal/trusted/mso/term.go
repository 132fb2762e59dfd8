package mso

import (
	"math/bits"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Term is a constant, or a monotone function of one integer variable. The zero
// value is 0. Only elimination makes terms other than a variable plus a constant.
type Term struct {
	free     varSet    // the variable, if any
	rounding *rounding // what offset is added to, if not the variable itself
	offset   num.Int
}

// rounding is the nearest point of a grid at or above, or at or below, a term.
type rounding struct {
	of   Term
	grid *grid
	up   bool
}

// grid is a set and all integers outside [low, high], so that rounding always succeeds.
type grid struct {
	set       state.Set // within [low, high]
	low, high num.Int
}

func (g *grid) nearest(x num.Int, up bool) num.Int {
	if x.Less(g.low) || g.high.Less(x) {
		return x
	}
	if up {
		if next, found := g.set.Next(x.Plus(-1)); found {
			return next
		}
		return g.high.Plus(1)
	}
	if previous, found := g.set.Prev(x.Plus(1)); found {
		return previous
	}
	return g.low.Plus(-1)
}

// Term returns v as a term.
func (v Var) Term() Term { return Term{free: v.bit()} }

// IsConstant reports whether t has no variable.
func (t Term) IsConstant() bool { return t.free == 0 }

// Plus returns t + n.
func (t Term) Plus(n num.Int) Term {
	t.offset = t.offset.Add(n)
	return t
}

func (t Term) variable() Var { return Var(bits.TrailingZeros64(uint64(t.free))) }

func (t Term) rounded(g *grid, up bool) Term {
	if t.IsConstant() {
		return Term{offset: g.nearest(t.offset, up)}
	}
	return Term{free: t.free, rounding: &rounding{t, g, up}}
}

// at returns the value of t when its variable is x.
func (t Term) at(x num.Int) num.Int {
	switch {
	case t.IsConstant():
		return t.offset
	case t.rounding != nil:
		x = t.rounding.grid.nearest(t.rounding.of.at(x), t.rounding.up)
	}
	return x.Add(t.offset)
}

// solve turns t ≤ bound, if upper, or else t ≥ bound, into the same kind of
// bound on the variable of t.
func (t Term) solve(bound Term, upper bool) Term {
	bound = bound.Plus(t.offset.Neg())
	if t.rounding == nil {
		return bound
	}
	if t.rounding.up == upper {
		// up(x) ≤ b just when x ≤ down(b), and dually.
		return t.rounding.of.solve(bound.rounded(t.rounding.grid, !upper), upper)
	}
	// down(x) ≤ b just when x < up(b + 1), and dually.
	beyond := num.One
	if !upper {
		beyond = beyond.Neg()
	}
	return t.rounding.of.solve(bound.Plus(beyond).rounded(t.rounding.grid, upper).Plus(beyond.Neg()), upper)
}

// shift returns what t adds to its variable outside the ranges of its grids.
func (t Term) shift() num.Int {
	if t.rounding == nil {
		return t.offset
	}
	return t.offset.Add(t.rounding.of.shift())
}
