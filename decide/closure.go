package decide

import (
	"context"
	"slices"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/closure"
	"sl-lsp/internal/core/logic"
)

// Closure is what a predicate says about its sets and ints. Each formula has a String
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

// ClosureOf returns the closure of a predicate. It returns nil if the predicate is
// nil, has an error, is not a list segment, or is too large for the default limits.
func ClosureOf(pred *check.Pred) *Closure { return ClosureOfContext(context.Background(), pred) }

// ClosureOfContext is ClosureOf, but also returns nil as soon as ctx ends.
func ClosureOfContext(ctx context.Context, pred *check.Pred) *Closure {
	if pred == nil || pred.Logic() == nil || pred.Logic().Segment == nil {
		return nil
	}
	p := pred.Logic()
	result, _ := run(ctx, Options{}, func(b *budget.Budget, publish func(*Closure)) { // nil after an error
		publish((&Closure{closure: closure.Of(b, p.Segment)}).At(&logic.Call{Pred: p, Args: logic.Refs(p.Params)}))
	})
	return result
}

// At returns the closure with a call's arguments in place of the parameters. It
// returns nil if c or the call is nil, or the call is not that of a segment.
func (c *Closure) At(call *logic.Call) *Closure {
	if c == nil || call == nil || call.Pred.Segment == nil {
		return nil
	}
	from, to := call.Source(), call.Dest()
	return &Closure{
		Step: c.closure.Step(from, to), Saturated: c.closure.Saturated(from, to), Formula: c.closure.Formula(from, to),
		Meaning: c.closure.Meaning(from, to), Exact: c.closure.Exact(), closure: c.closure,
	}
}

// Abstraction returns Abs(φ), a formula without a heap that is satisfiable just
// when the spec is. It returns nil if the spec is nil, has an error, calls anything
// but list segments, or has too many heap atoms to write out that each two are apart.
func Abstraction(spec *check.Spec) *logic.Expr { return AbstractionContext(context.Background(), spec) }

// AbstractionContext is Abstraction, but also returns nil as soon as ctx ends.
func AbstractionContext(ctx context.Context, spec *check.Spec) *logic.Expr {
	if spec == nil || spec.Logic() == nil ||
		slices.ContainsFunc(spec.Logic().Parts, func(part logic.Part) bool { return part.Call != nil && part.Call.Pred.Segment == nil }) {
		return nil
	}
	formula, _ := run(ctx, Options{}, func(b *budget.Budget, publish func(*logic.Expr)) { // nil after an error
		publish(abstraction.Of(b, spec.Logic()).Formula(b))
	})
	return formula
}
