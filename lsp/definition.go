package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/check"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

func (r *request) definition(offset int) any {
	at, found := r.Symbols().At(offset)
	if !found {
		return r.importedFile(offset)
	}
	switch at.Kind {
	case symbols.Variable:
		return []protocol.Location{r.location(at.Definition)}
	case symbols.Predicate, symbols.Lemma:
		if d := r.declarationOf(at); d != nil {
			return []protocol.Location{r.homeOf(d).location(d.NameSpan())}
		}
		return nil
	case symbols.Field:
		return []protocol.Location{r.firstUse(at)}
	}
	return []protocol.Location{r.location(at.Span)}
}

// homeOf returns the file that holds a declaration which r's file can see, as it
// was when r's file was checked.
func (r *request) homeOf(d declaration) *file {
	if v := r.viewOf(d); v != nil {
		return v.file
	}
	path := d.File().Path()
	return newFile(r.uriOf(path), workspace.Identity(path), d.File(), r.unit)
}

// viewOf returns the open file that holds a declaration, or nil.
func (r *request) viewOf(d declaration) *view {
	if d.File() == r.File {
		return r.view
	}
	for _, v := range r.views {
		if v.Syntax() == d.File().Syntax() {
			return v
		}
	}
	return nil
}

// firstUse stands in for the definition of a field, which needs none: it is the
// field in the first struct or predicate that has it, or else in the first cell.
func (r *request) firstUse(field symbols.Occurrence) protocol.Location {
	if decl, _ := r.declAt(field.Span.Start); decl.Kind() == ast.Struct {
		return r.location(field.Span)
	}
	uses := map[*check.File][]symbols.Occurrence{}
	for _, d := range slices.Concat(declarations(r.VisibleStructs()), declarations(r.Visible())) {
		if _, known := uses[d.File()]; !known {
			uses[d.File()] = d.File().Symbols().References(field.Symbol)
		}
		for _, use := range uses[d.File()] {
			if d.Span().Touches(use.Span.Start) {
				return r.homeOf(d).location(use.Span)
			}
		}
	}
	return r.location(r.Symbols().References(field.Symbol)[0].Span)
}

func (r *request) importedFile(offset int) any {
	decl, found := r.declAt(offset)
	if !found || !rootSpan(decl).Touches(offset) {
		return nil
	}
	if path, ok := r.importedPath(decl); ok {
		if imported := r.library().fileAt(path); imported != nil {
			return []protocol.Location{imported.location(diag.Span{})}
		}
	}
	return nil
}

// importedPath returns the path that decl imports, if it is a well-formed import.
func (f *file) importedPath(decl ast.Placed) (string, bool) {
	if decl.Kind() != ast.Import || decl.Broken() {
		return "", false
	}
	path, err := workspace.Resolve(f.Path(), decl.Path().Text)
	return path, err == nil
}
