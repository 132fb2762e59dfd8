package brute

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// State returns the value as a model keeps it.
func (v Value) State() state.Value {
	var set state.Builder
	for _, x := range v.Set {
		set.Add(num.Of(x))
	}
	return state.Value{Int: num.Of(v.Int), Set: set.Set()}
}

// Vars returns the values as a model keeps them.
func (env Env) Vars() map[*logic.Var]state.Value {
	vars := map[*logic.Var]state.Value{}
	for v, value := range env {
		vars[v] = value.State()
	}
	return vars
}
