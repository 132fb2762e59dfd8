package lsp

import (
	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// mapper converts between byte offsets and the client's positions.
type mapper struct {
	lines *source.Lines
	unit  source.Unit
}

func (m mapper) offset(p protocol.Position) int {
	return m.lines.Offset(source.Position{Line: int(p.Line), Column: int(p.Character)}, m.unit)
}

func (m mapper) span(r protocol.Range) diag.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return diag.Span{Start: min(start, end), End: max(start, end)}
}

func (m mapper) position(offset int) protocol.Position {
	p := m.lines.Position(offset, m.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

// line returns the line of an offset, without the cost of computing its column.
func (m mapper) line(offset int) int { return m.lines.Position(offset, source.UTF8).Line }

func (m mapper) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

func overlaps(a, b diag.Span) bool { return a.Start <= b.End && b.Start <= a.End }
