package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

var zero, one = logic.Const(num.Zero), logic.Const(num.One)

// arithmetic returns e, the translation of t, in the linear arithmetic of the logic.
func (h *symbolicHeap) arithmetic(t *term, e *logic.Expr) *logic.Expr {
	if n, ok := compute(e); ok {
		digits := len(n.Abs().String())
		if digits > limits.Digits {
			fail(diag.Limit, t.span, "this number has more than %d digits", limits.Digits)
		}
		h.spent += digits / 8
		return logic.Const(n)
	}
	if e.Op == logic.OpScale {
		return product(t, e.Args[0], e.Args[1])
	}
	return e
}

// compute works out an operation on numerals, so that product can tell a constant factor.
func compute(e *logic.Expr) (num.Int, bool) {
	if slices.ContainsFunc(e.Args, func(arg *logic.Expr) bool { return arg.Op != logic.OpConst }) {
		return num.Int{}, false
	}
	switch e.Op {
	case logic.OpNeg:
		return e.Args[0].Num.Neg(), true
	case logic.OpAdd:
		return e.Args[0].Num.Add(e.Args[1].Num), true
	case logic.OpSub:
		return e.Args[0].Num.Sub(e.Args[1].Num), true
	case logic.OpScale:
		return e.Args[0].Num.Mul(e.Args[1].Num), true
	}
	return e.Num, e.Op == logic.OpConst
}

func product(t *term, x, y *logic.Expr) *logic.Expr {
	if y.Op == logic.OpConst {
		x, y = y, x
	}
	if x.Op != logic.OpConst {
		refuse(t.span, "a product of two variables (nonlinear arithmetic)")
	}
	return logic.Scale(x.Num, y)
}

// quotient is an existential variable that stands for (div dividend divisor).
type quotient struct {
	dividend, value *logic.Expr
	divisor         num.Int
}

// euclideanQuotient is SMT-LIB's div, whose remainder is never negative.
func euclideanQuotient(x, y num.Int) num.Int { return x.Div(y.Abs()).Mul(num.Of(y.Sign())) }

// divide returns the quotient of x by a constant. Exactly one number meets its
// defining bounds, so they may stand beside the formula, whatever its polarity.
func (h *symbolicHeap) divide(t *term, x, y *logic.Expr) *logic.Expr {
	switch {
	case y.Op != logic.OpConst:
		refuse(t.span, "`div` or `mod` by a variable (nonlinear arithmetic)")
	case y.Num.Sign() == 0:
		refuse(t.span, "`div` or `mod` by zero")
	case x.Op == logic.OpConst:
		return logic.Const(euclideanQuotient(x.Num, y.Num))
	case !alwaysDefined(x):
		refuse(t.span, "`div` or `mod` of a `min` or `max`, which may be undefined")
	case x.Mentions(h.isLimited):
		refuse(t.span, "`div` or `mod` of a quantified variable (undecidable)")
	}
	for _, known := range h.quotients {
		if h.spend(t); known.divisor.Equal(y.Num) && logic.Same(known.dividend, x) {
			return known.value
		}
	}
	v := h.fresh("quotient", logic.SortInt)
	h.Exists = append(h.Exists, v)
	h.quotients = append(h.quotients, quotient{x, logic.Ref(v), y.Num})
	remainder := logic.New(logic.OpSub, x, logic.Scale(y.Num, logic.Ref(v)))
	h.addPure(logic.And(logic.New(logic.OpLe, zero, remainder), logic.New(logic.OpLt, remainder, logic.Const(y.Num.Abs()))))
	return logic.Ref(v)
}
