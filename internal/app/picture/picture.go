// Package picture draws a model as text, SVG or Graphviz source, all from one
// scene whose size depends on the spec and not on the heap. It knows nothing of
// source text, of editors, or of how the model was found.
package picture

import (
	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Picture is a model that is ready to be drawn in any of the formats.
type Picture struct {
	title  string
	spec   *logic.Spec
	state  *state.State
	faults decide.Faults
}

// OfModel returns the picture of a model of the named spec.
func OfModel(name string, model *decide.Model) Picture {
	return Picture{"A model of " + name, model.Spec(), model.State(), model.Faults()}
}

// OfCounterModel returns the picture of a counter-model of the named lemma, in
// which the cells that are left over or wrong are marked.
func OfCounterModel(name string, model *decide.Model) Picture {
	return Picture{"A counter-model of " + name, model.Spec(), model.State(), model.Faults()}
}
