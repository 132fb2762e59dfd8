package lsp

import (
	"slices"
	"unicode/utf8"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/syntax"
)

// printer lays formulas out to fit a hover.
func (r *request) printer() logic.Printer {
	printer := logic.Printer{Notation: logic.ASCII, Width: 72}
	if r.unicode() {
		printer.Notation = logic.Unicode
	}
	return printer
}

// unicode reports whether what the server writes for this file is in Unicode.
func (r *request) unicode() bool {
	if r.settings.notation != syntax.AsWritten {
		return r.settings.notation == syntax.Unicode
	}
	return slices.ContainsFunc(r.Syntax().Decls(), hasUnicodeOperator)
}

func hasUnicodeOperator(decl ast.Placed) (found bool) {
	decl.Root.Walk(func(n *ast.Node) bool {
		found = found || slices.ContainsFunc(n.Ops, func(op ast.Operator) bool {
			return op.Span.Start < op.Span.End && decl.Text[op.Span.Start] >= utf8.RuneSelf
		})
		return !found
	})
	return found
}
