package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/diag"
)

func (r *request) selectionRanges(params *protocol.SelectionRangeParams) (any, error) {
	selections := make([]protocol.SelectionRange, len(params.Positions))
	for i, position := range params.Positions {
		var inner *protocol.SelectionRange
		for _, span := range r.spansAround(r.offset(position)) {
			if next := r.rangeOf(span); inner == nil || inner.Range != next {
				inner = &protocol.SelectionRange{Range: next, Parent: inner}
			}
		}
		selections[i] = *inner
	}
	return selections, nil
}

// spansAround returns the spans that a cursor touches, from the whole text inwards.
func (f *file) spansAround(offset int) []diag.Span {
	spans := []diag.Span{{End: len(f.text())}}
	decl, found := f.declAt(offset)
	if !found {
		return spans
	}
	for _, n := range decl.Root.Path(offset - decl.Offset) {
		spans = append(spans, n.Span.Shift(decl.Offset))
	}
	for _, comment := range decl.Comments {
		if comment = comment.Shift(decl.Offset); comment.Start <= offset && offset < comment.End {
			spans = slices.DeleteFunc(spans, func(s diag.Span) bool { return s.End < comment.End })
			spans = append(spans, comment)
		}
	}
	// The depth of JSON is limited in many clients.
	const deepest = 100
	return spans[max(0, len(spans)-deepest):]
}
