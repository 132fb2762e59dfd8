package arith

import "sl-lsp/internal/core/num"

// rat is an immutable rational number in lowest terms. The zero value is 0.
type rat struct {
	top    num.Int
	bottom num.Int // above 1, or 0 for an integer
}

func whole(n num.Int) rat { return rat{top: n} }

func fraction(top, bottom num.Int) rat {
	divisor := num.GCD(top, bottom)
	if bottom.Sign() < 0 {
		divisor = divisor.Neg()
	}
	if top, bottom = top.Div(divisor), bottom.Div(divisor); bottom == num.One {
		return whole(top)
	}
	return rat{top, bottom}
}

func (a rat) isWhole() bool { return a.bottom == num.Zero }

func (a rat) denominator() num.Int {
	if a.isWhole() {
		return num.One
	}
	return a.bottom
}

func (a rat) add(b rat) rat {
	switch {
	case a.isWhole() && b.isWhole():
		return whole(a.top.Add(b.top))
	case a.isWhole():
		return rat{b.top.Add(a.top.Mul(b.bottom)), b.bottom}
	case b.isWhole():
		return b.add(a)
	case a.bottom.Equal(b.bottom):
		return fraction(a.top.Add(b.top), a.bottom)
	}
	return fraction(a.top.Mul(b.bottom).Add(b.top.Mul(a.bottom)), a.bottom.Mul(b.bottom))
}

func (a rat) sub(b rat) rat { return a.add(rat{b.top.Neg(), b.bottom}) }

// scale returns a · top / bottom.
func (a rat) scale(top, bottom num.Int) rat {
	if a.isWhole() && bottom == num.One {
		return whole(a.top.Mul(top))
	}
	if a.isWhole() && bottom == minusOne {
		return whole(a.top.Mul(top).Neg())
	}
	return fraction(a.top.Mul(top), a.denominator().Mul(bottom))
}

// addTimes returns a + factor · b.
func (a rat) addTimes(factor num.Int, b rat) rat {
	if a.isWhole() && b.isWhole() {
		return whole(a.top.Add(factor.Mul(b.top)))
	}
	return a.add(b.scale(factor, num.One))
}

func (a rat) cmp(n num.Int) int {
	if a.isWhole() {
		return a.top.Cmp(n)
	}
	return a.top.Cmp(n.Mul(a.bottom))
}

// round returns the nearest integer on the given side of a.
func (a rat) round(side Side) num.Int {
	switch {
	case a.isWhole():
		return a.top
	case side == Lower:
		return a.top.Div(a.bottom)
	}
	return a.top.CeilDiv(a.bottom)
}

func (a rat) nearest() num.Int { return nearestQuotient(a.top, a.denominator()) }

// nearestQuotient returns ⌊a/b + ½⌋.
func nearestQuotient(a, b num.Int) num.Int { return a.Add(a).Add(b).Div(b.Add(b)) }

var minusOne = num.Of(-1)

func isUnit(n num.Int) bool { return n == num.One || n == minusOne }
