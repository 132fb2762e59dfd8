package lsp

import (
	"sort"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"sl-lsp/check"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// file is one version of a text, checked.
type file struct {
	*check.File
	mapper
	uri       uri.URI
	identity  string
	version   *int32            // nil unless it is open
	questions []question        // nil unless it is open
	faults    []diag.Diagnostic // problems that the server had in checking it
	lost      bool              // its real text is not known, and it counts as empty
}

func newFile(uri uri.URI, identity string, checked *check.File, unit source.Unit) *file {
	return &file{File: checked, mapper: mapper{source.NewLines(checked.Syntax().Text()), unit}, uri: uri, identity: identity}
}

func (f *file) text() string { return f.Syntax().Text() }

func (f *file) location(span diag.Span) protocol.Location {
	return protocol.Location{URI: f.uri, Range: f.rangeOf(span)}
}

// declAt returns the declaration that a cursor at offset touches, or else the
// next one. It is false for a file that has none.
func (f *file) declAt(offset int) (ast.Placed, bool) {
	decls := f.Syntax().Decls()
	if len(decls) == 0 {
		return ast.Placed{}, false
	}
	i := sort.Search(len(decls)-1, func(i int) bool { return decls[i+1].Offset >= offset })
	if i+1 < len(decls) && rootSpan(decls[i+1]).Start == offset && decls[i+1].Kind() != ast.Blank {
		i++
	}
	return decls[i], true
}

func rootSpan(decl ast.Placed) diag.Span { return decl.Root.Span.Shift(decl.Offset) }
