// Package symbols records what each name in a file stands for. It holds what
// the checker found, and knows neither how names are resolved nor LSP.
package symbols

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// Kind says what sort of thing a name stands for.
type Kind uint8

// The kinds. Each has names of its own.
const (
	Variable  Kind = iota
	Predicate      // a pred or a def
	Spec
	Field
	Lemma
	Struct
)

// Role says how a variable was declared.
type Role uint8

// The roles.
const (
	Parameter   Role = iota // of a spec, a lemma or a def
	Source                  // parameter of a predicate
	Destination             // likewise
	Static                  // likewise
	Existential             // bound around a heap formula, or in a step rule
	Quantified              // in a pure formula
)

func (r Role) String() string {
	return [...]string{
		"parameter", "source parameter", "destination parameter", "static parameter",
		"existential variable", "quantified variable",
	}[r]
}

// Symbol is something that has a name. Only variables have a place here:
// everything else may be imported, and goes by its name.
type Symbol struct {
	Kind Kind
	Name string
	Sort logic.Sort // of a variable or field; SortBool where it is not known

	Role       Role
	Var        *logic.Var // as the declaration's logic has it
	Definition diag.Span  // the name that declares the variable
	Scope      diag.Span  // where it can be used
}

// Is reports whether s and other, both from one Table, are the same thing.
func (s Symbol) Is(other Symbol) bool {
	return s.Kind == other.Kind && s.Name == other.Name && s.Definition == other.Definition
}

// Occurrence is one appearance of a symbol in the text. A predicate occurs
// wherever it is called, defined or not; an undefined variable does not occur.
type Occurrence struct {
	Symbol
	Span    diag.Span
	Defines bool
}

func (s Symbol) shift(offset int) Symbol {
	if s.Kind == Variable {
		s.Definition, s.Scope = s.Definition.Shift(offset), s.Scope.Shift(offset)
	}
	return s
}
