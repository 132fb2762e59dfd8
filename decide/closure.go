package decide

import (
	"context"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/closure"
	"sl-lsp/internal/core/logic"
)

// Closure is what a predicate says about its sets. Each formula has a String
// method that gives it as `.sl` text, over the source and destination parameters.
type Closure struct {
	Step      *logic.Expr // φ_P, for one cell
	Saturated *logic.Expr // φ_P with what it implies spelt out
	Formula   *logic.Expr // TC[φ_P], for any number of cells
	Meaning   string      // Formula in one plain sentence
	// Exact is false if Formula holds of more sets than TC[φ_P] does. That takes
	// a set parameter without a set equation.
	Exact bool

	closure *closure.Closure
}

// ClosureOf returns the closure of a predicate, or nil if the predicate has an
// error or is too large to take the closure of in the default time.
func ClosureOf(pred *check.Pred) *Closure {
	p := pred.Logic()
	if p == nil {
		return nil
	}
	c, err := run(context.Background(), Options{}, func(b *budget.Budget, publish func(*closure.Closure)) { publish(closure.Of(b, p.Segment)) })
	if err != nil {
		return nil
	}
	return (&Closure{closure: c}).At(&logic.Call{Pred: p, Args: logic.Refs(p.Params)})
}

// At returns the closure with a call's arguments in place of the parameters.
func (c *Closure) At(call *logic.Call) *Closure {
	from, to := call.Source(), call.Dest()
	return &Closure{
		Step: c.closure.Step(from, to), Saturated: c.closure.Saturated(from, to), Formula: c.closure.Formula(from, to),
		Meaning: c.closure.Meaning(from, to), Exact: c.closure.Exact(), closure: c.closure,
	}
}

// Abstraction returns Abs(φ), a formula without a heap that is satisfiable just
// when the spec is. It is nil if the spec has an error, or too many heap atoms
// to write out that each two are apart.
func Abstraction(spec *check.Spec) *logic.Expr {
	if spec.Logic() == nil {
		return nil
	}
	formula, _ := run(context.Background(), Options{}, func(b *budget.Budget, publish func(*logic.Expr)) { // nil after an error
		publish(abstraction.Of(b, spec.Logic()).Formula(b))
	})
	return formula
}
