package replay

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Value returns the value of a term, all of whose variables must be in vars, and
// whether it is defined. Like any set operation it must run under state.Guard.
func Value(b *budget.Budget, term *logic.Expr, vars map[*logic.Var]state.Value) (value state.Value, defined bool) {
	return (&evaluator{budget: b, vars: vars}).term(term)
}
