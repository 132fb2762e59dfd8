// Package limits states how large an input may be. It holds the numbers only:
// the code that reads each kind of input enforces them.
package limits

// Input past one of these gets a `limit` error. docs/limits.md lists them.
const (
	// FileSize is the most bytes in a file or an editor's buffer.
	FileSize = 16 << 20
	// Declarations is the most declarations, imports included, in a file.
	Declarations = 200_000
	// Tokens is the most names, numbers and symbols in a declaration.
	Tokens = 2_000_000
	// Nesting is the most brackets, quantifiers and prefix operators around a
	// term. A chain of binary operators is flat, however long it is.
	Nesting = 1000
	// Expansion is the most bytes of text that are copied to multiply out those
	// disjunctions on the right side of a lemma that allow further cells.
	Expansion = 4 << 20
	// Kinds is the most kinds of cell in a formula and the predicates that it calls.
	Kinds = 100
	// Digits is the most digits in a number.
	Digits = 1000
	// ImportDepth is the most files in a chain of imports.
	ImportDepth = 100
	// MessageSize is the most bytes in one message from an editor.
	MessageSize = 64 << 20
	// Diagnostics is the most diagnostics reported for a file.
	Diagnostics = 1000
)
