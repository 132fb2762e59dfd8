package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/ast"
)

func (r *request) documentSymbols() any {
	if !r.supports.nestedSymbols {
		return r.flatSymbols("")
	}
	outline := []protocol.DocumentSymbol{}
	for _, decl := range r.Syntax().Decls() {
		if name := decl.Name(); name != nil {
			outline = append(outline, protocol.DocumentSymbol{
				Name:           name.Text,
				Detail:         new(parameterList(decl)),
				Kind:           symbolKind(decl),
				Range:          r.rangeOf(rootSpan(decl)),
				SelectionRange: r.rangeOf(name.Span.Shift(decl.Offset)),
			})
		}
	}
	return outline
}

func symbolKind(decl ast.Placed) protocol.SymbolKind {
	switch decl.Kind() {
	case ast.Pred, ast.Def:
		return protocol.SymbolKindFunction
	case ast.Struct:
		return protocol.SymbolKindStruct
	}
	return protocol.SymbolKindClass
}

func (f *file) flatSymbols(query string) []protocol.SymbolInformation {
	found := []protocol.SymbolInformation{}
	for _, decl := range f.Syntax().Decls() {
		if name := decl.Name(); name != nil && relevance(name.Text, query) > 0 {
			found = append(found, protocol.SymbolInformation{
				BaseSymbolInformation: protocol.BaseSymbolInformation{Name: name.Text, Kind: symbolKind(decl)},
				Location:              f.location(name.Span.Shift(decl.Offset)),
			})
		}
	}
	return found
}

func workspaceSymbols(_ *server, r *request, raw []byte) (any, error) {
	const most = 1000
	params, err := decode[protocol.WorkspaceSymbolParams](raw)
	if err != nil {
		return nil, err
	}
	files, err := r.library().all()
	if err != nil {
		return nil, err
	}
	found := []protocol.SymbolInformation{}
	for _, f := range files {
		found = append(found, f.flatSymbols(params.Query)...)
	}
	slices.SortStableFunc(found, func(a, b protocol.SymbolInformation) int {
		return relevance(b.Name, params.Query) - relevance(a.Name, params.Query)
	})
	return found[:min(len(found), most)], nil
}

// relevance is 0 unless the letters of the query occur in name, in their order.
func relevance(name, query string) int {
	name, query = strings.ToLower(name), strings.ToLower(ast.NormalName(query))
	switch {
	case name == query:
		return 4
	case strings.HasPrefix(name, query):
		return 3
	case strings.Contains(name, query):
		return 2
	}
	for _, letter := range query {
		var found bool
		if _, name, found = strings.Cut(name, string(letter)); !found {
			return 0
		}
	}
	return 1
}
