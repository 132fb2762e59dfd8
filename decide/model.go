package decide

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Model is values for a spec's parameters, and a heap, that satisfy it.
type Model struct {
	spec   *logic.Spec
	state  *state.State
	faults Faults
}

// MarshalJSON writes the model as `sl-lsp check --format json` does.
func (m *Model) MarshalJSON() ([]byte, error) { return m.state.JSON(m.spec), nil }

// Spec returns the spec that was decided, whose variables State is keyed by.
func (m *Model) Spec() *logic.Spec { return m.spec }

// State returns the values and the heap. The caller must not change them.
func (m *Model) State() *state.State { return m.state }

// Faults returns the cells that make a counter-model one. A spec's model has none.
func (m *Model) Faults() Faults { return m.faults }
