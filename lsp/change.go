package lsp

import (
	"errors"
	"math"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// changeParams is the parameters of didChange. The protocol library's own type
// reads a null range as the start of the text, and drops a range whose numbers
// overflow. Either would garble the document.
type changeParams struct {
	TextDocument struct {
		Version *int32 `json:"version"`
	} `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
}

type contentChange struct {
	Range *struct {
		Start *loosePosition `json:"start"`
		End   *loosePosition `json:"end"`
	} `json:"range"` // nil for the whole text
	Text *string `json:"text"`
}

// loosePosition takes any numbers, since clients have many ways to say "the end".
type loosePosition struct {
	Line      *float64 `json:"line"`
	Character *float64 `json:"character"`
}

// validate refuses a change with a part missing, since any default would be a guess.
func (p *changeParams) validate() error {
	if p.ContentChanges == nil {
		return errors.New("contentChanges is missing")
	}
	whole := func(p *loosePosition) bool { return p != nil && p.Line != nil && p.Character != nil }
	for _, c := range p.ContentChanges {
		if c.Text == nil || c.Range != nil && (!whole(c.Range.Start) || !whole(c.Range.End)) {
			return errors.New("a change lacks its text or a part of its range")
		}
	}
	return nil
}

func (c contentChange) apply(text string, unit source.Unit) string {
	if c.Range == nil {
		return *c.Text
	}
	span := mapper{source.NewLines(text), unit}.span(protocol.Range{Start: c.Range.Start.clamped(), End: c.Range.End.clamped()})
	return text[:span.Start] + *c.Text + text[span.End:]
}

func (p loosePosition) clamped() protocol.Position {
	clamp := func(n float64) uint32 {
		if n < 0 || n > math.MaxInt32 {
			return math.MaxInt32
		}
		return uint32(n)
	}
	return protocol.Position{Line: clamp(*p.Line), Character: clamp(*p.Character)}
}

// difference returns the smallest edit from before to after that splits neither a
// character nor a CRLF.
func difference(before, after string) diag.Edit {
	start := source.CommonPrefix(before, after)
	for splits(before, start) || splits(after, start) {
		start--
	}
	kept := source.CommonSuffix(before[start:], after[start:])
	for kept > 0 && (splits(before, len(before)-kept) || splits(after, len(after)-kept)) {
		kept--
	}
	return diag.Edit{Span: diag.Span{Start: start, End: len(before) - kept}, NewText: after[start : len(after)-kept]}
}

func splits(text string, at int) bool {
	return 0 < at && at < len(text) && (!utf8.RuneStart(text[at]) || text[at-1:at+1] == "\r\n")
}
