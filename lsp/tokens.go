package lsp

import (
	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// The types and modifiers, as the legend numbers them.
const (
	tokenParameter uint32 = iota
	tokenVariable
	tokenFunction
	tokenClass
	tokenProperty
	tokenStruct
)

const (
	modifierDeclaration uint32 = 1 << iota
	modifierSource
	modifierDestination
	modifierStatic
	modifierReadonly
)

var legend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"parameter", "variable", "function", "class", "property", "struct"},
	TokenModifiers: []string{"declaration", "source", "destination", "static", "readonly"},
}

func (r *request) allTokens() any {
	return r.tokens(diag.Span{End: len(r.text())})
}

func (r *request) tokensInRange(params *protocol.SemanticTokensRangeParams) (any, error) {
	return r.tokens(r.span(params.Range)), nil
}

// tokens covers names only, which are what a client's grammar cannot tell apart.
func (f *file) tokens(within diag.Span) *protocol.SemanticTokens {
	data := []uint32{}
	line, from := 0, 0 // of the last token; columns count from it, so long lines are read once
	for at := range f.Symbols().All() {
		if at.Span.End <= within.Start || at.Span.Start >= within.End {
			continue
		}
		down := f.line(at.Span.Start) - line
		if line += down; down > 0 {
			from = f.lines.Start(line)
		}
		kind, modifiers := classify(at)
		right, length := source.Width(f.text()[from:at.Span.Start], f.unit), source.Width(at.Span.Of(f.text()), f.unit)
		data = append(data, uint32(down), uint32(right), uint32(length), kind, modifiers)
		from = at.Span.Start
	}
	return &protocol.SemanticTokens{Data: data}
}

func classify(at symbols.Occurrence) (kind, modifiers uint32) {
	if at.Defines {
		modifiers = modifierDeclaration
	}
	switch {
	case at.Kind == symbols.Predicate:
		return tokenFunction, modifiers
	case at.Kind == symbols.Spec || at.Kind == symbols.Lemma:
		return tokenClass, modifiers
	case at.Kind == symbols.Struct:
		return tokenStruct, modifiers
	case at.Kind == symbols.Field:
		return tokenProperty, modifiers
	case at.Role == symbols.Source:
		return tokenParameter, modifiers | modifierSource
	case at.Role == symbols.Destination: // readonly too, which themes already colour
		return tokenParameter, modifiers | modifierDestination | modifierReadonly
	case at.Role == symbols.Static:
		return tokenParameter, modifiers | modifierStatic
	case at.Role == symbols.Parameter:
		return tokenParameter, modifiers
	}
	return tokenVariable, modifiers
}
