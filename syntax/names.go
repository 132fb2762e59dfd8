package syntax

import (
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// Findings about a text. Positions are byte offsets.
type (
	// Diagnostic is one finding about a text.
	Diagnostic = diag.Diagnostic
	// Span is the bytes from Start up to End.
	Span = diag.Span
	// Code names a kind of diagnostic, as docs/diagnostics.md spells it.
	Code = diag.Code
	// Severity says how grave a diagnostic is.
	Severity = diag.Severity
	// Related is another place in the same text that explains a diagnostic.
	Related = diag.Related
	// Fix is one way to fix a diagnostic.
	Fix = diag.Fix
	// Edit replaces a span with new text.
	Edit = diag.Edit
)

// The severities.
const (
	SeverityError   = diag.Error
	SeverityWarning = diag.Warning
	SeverityHint    = diag.Hint
)

// The syntax tree. These values are immutable.
type (
	// Placed is a declaration at its place in a file.
	Placed = ast.Placed
	// Decl is one declaration with the comments around it.
	Decl = ast.Decl
	// Node is a part of a declaration.
	Node = ast.Node
	// Kind says what a Node is.
	Kind = ast.Kind
	// Operator is one occurrence of a binary operator.
	Operator = ast.Operator
	// Op is a binary operator. Its value is its ASCII spelling.
	Op = ast.Op
)
