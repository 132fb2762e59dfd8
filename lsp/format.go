package lsp

import (
	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/ast"
	"sl-lsp/syntax"
)

// formatting edits each declaration apart, so that the cursor and marks in the
// others stay where they are.
func (r *request) formatting() any {
	formatted, _ := syntax.Format(r.Syntax(), r.settings.notation)
	edits := []protocol.TextEdit{}
	if formatted == r.text() {
		return edits
	}
	add := func(offset int, before, after string) {
		if before != after {
			edit := difference(before, after)
			edits = append(edits, protocol.TextEdit{Range: r.rangeOf(edit.Span.Shift(offset)), NewText: edit.NewText})
		}
	}
	before, after := r.Syntax().Decls(), syntax.Parse(formatted).Decls()
	doneBefore, doneAfter := 0, 0
	for i := 0; i < min(len(before), len(after)) && before[i].Kind() != ast.Blank; i++ {
		endBefore, endAfter := rootSpan(before[i]).End, rootSpan(after[i]).End
		add(doneBefore, r.text()[doneBefore:endBefore], formatted[doneAfter:endAfter])
		doneBefore, doneAfter = endBefore, endAfter
	}
	add(doneBefore, r.text()[doneBefore:], formatted[doneAfter:])
	return edits
}
