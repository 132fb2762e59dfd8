package decide

import (
	"sl-lsp/check"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Names for the types that this package returns. Those of formulas are in package check.
type (
	// Diagnostic is one finding about a text.
	Diagnostic = check.Diagnostic
	// Int is an integer of any size.
	Int = num.Int
	// State is the values and the heap of a Model.
	State = state.State
	// Value is the value of a variable in a State.
	Value = state.Value
	// Set is a finite set of integers.
	Set = state.Set
	// Cell is one cell of a State's heap.
	Cell = state.Cell
	// Field is one field of a Cell, with its value.
	Field = state.Field
)
