package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/syntax"
)

// Findings about a text. They are the same types as in package syntax.
type (
	// Diagnostic is one finding about a text.
	Diagnostic = syntax.Diagnostic
	// Span is the bytes from Start up to End.
	Span = syntax.Span
	// Code names a kind of diagnostic, as docs/diagnostics.md spells it.
	Code = syntax.Code
	// Severity says how grave a diagnostic is.
	Severity = syntax.Severity
	// Related is another place in the same text that explains a diagnostic.
	Related = syntax.Related
	// Fix is one way to fix a diagnostic.
	Fix = syntax.Fix
	// Edit replaces a span with new text.
	Edit = syntax.Edit
)

// The severities.
const (
	SeverityError   = syntax.SeverityError
	SeverityWarning = syntax.SeverityWarning
	SeverityHint    = syntax.SeverityHint
)

// The meaning of declarations. These values are immutable.
type (
	// LogicPred is a predicate as a list of cases.
	LogicPred = logic.Pred
	// LogicSpec is a spec as a list of parts.
	LogicSpec = logic.Spec
	// LogicLemma is an entailment.
	LogicLemma = logic.Lemma
	// LogicPart is a top-level conjunct or a heap atom of a LogicSpec.
	LogicPart = logic.Part
	// Segment is the view of a predicate that meets C1 to C6.
	Segment = logic.Segment
	// Heap is a symbolic heap: one case of a predicate, or of a lemma's right side.
	Heap = logic.Heap
	// Cell is a points-to atom.
	Cell = logic.Cell
	// Field is one field of a Cell.
	Field = logic.Field
	// Call is a predicate atom.
	Call = logic.Call
	// Expr is a term or a pure formula.
	Expr = logic.Expr
	// Op says what an Expr is.
	Op = logic.Op
	// Var is a variable. Its identity is its address.
	Var = logic.Var
	// Sort is the kind of value that an Expr has.
	Sort = logic.Sort
)

// The sorts.
const (
	SortBool = logic.SortBool
	SortLoc  = logic.SortLoc
	SortInt  = logic.SortInt
	SortSet  = logic.SortSet
)

// What names stand for.
type (
	// Symbols is the names in a file, declaration by declaration.
	Symbols = symbols.Table
	// Symbol is something that has a name.
	Symbol = symbols.Symbol
	// SymbolKind says what sort of thing a Symbol is.
	SymbolKind = symbols.Kind
	// Role says how a variable was declared.
	Role = symbols.Role
	// Occurrence is one appearance of a Symbol in the text.
	Occurrence = symbols.Occurrence
)
