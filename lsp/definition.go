package lsp

import (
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
	case symbols.Predicate:
		if pred := r.predOf(at); pred != nil {
			return []protocol.Location{r.homeOf(pred).location(pred.NameSpan())}
		}
		return nil
	case symbols.Field:
		return []protocol.Location{r.firstUse(at)}
	}
	return []protocol.Location{r.location(at.Span)}
}

// homeOf returns the file that declares a predicate which r's file can call, as
// it was when r's file was checked.
func (r *request) homeOf(pred *check.Pred) *file {
	if pred.File() == r.File {
		return r.file
	}
	for _, v := range r.views {
		if v.Syntax() == pred.File().Syntax() {
			return v.file
		}
	}
	path := pred.File().Path()
	return newFile(r.uriOf(path), workspace.Identity(path), pred.File(), r.unit)
}

// firstUse stands in for the definition of a field, which has none: it is the
// field in the first predicate that has it, or else in the first cell.
func (r *request) firstUse(field symbols.Occurrence) protocol.Location {
	uses := map[*check.File][]symbols.Occurrence{}
	for _, pred := range r.Visible() {
		if _, known := uses[pred.File()]; !known {
			uses[pred.File()] = pred.File().Symbols().References(field.Symbol)
		}
		for _, use := range uses[pred.File()] {
			if pred.Span().Touches(use.Span.Start) {
				return r.homeOf(pred).location(use.Span)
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

// importedPath returns the path that decl imports, if it is a sound import.
func (f *file) importedPath(decl ast.Placed) (string, bool) {
	if decl.Kind() != ast.Import || decl.Broken() {
		return "", false
	}
	path, err := workspace.Resolve(f.Path(), decl.Path().Text)
	return path, err == nil
}
