package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/symbols"
)

func (r *request) highlights(offset int) any {
	at, found := r.Symbols().At(offset)
	if !found {
		return nil
	}
	var highlights []protocol.DocumentHighlight
	for _, use := range r.Symbols().References(at.Symbol) {
		kind := protocol.DocumentHighlightKindRead
		if use.Defines {
			kind = protocol.DocumentHighlightKindWrite
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: r.rangeOf(use.Span), Kind: kind})
	}
	return highlights
}

func (r *request) references(params *protocol.ReferenceParams) (any, error) {
	at, found := r.Symbols().At(r.offset(params.Position))
	if !found {
		return nil, nil
	}
	files, err := r.filesSharing(at)
	locations := []protocol.Location{}
	for _, f := range files {
		for _, use := range f.Symbols().References(at.Symbol) {
			if params.Context.IncludeDeclaration || !use.Defines {
				locations = append(locations, f.location(use.Span))
			}
		}
	}
	return locations, err
}

// filesSharing returns the files in which a name means what it means at an
// occurrence, whether or not they use it.
func (r *request) filesSharing(at symbols.Occurrence) ([]*file, error) {
	declared := r.declarationOf(at)
	if declared == nil && at.Kind != symbols.Field {
		return []*file{r.file}, nil
	}
	l := r.library()
	files, err := l.all()
	if err != nil {
		return nil, err
	}
	if declared == nil {
		return l.sharingField(files, at.Symbol), nil
	}
	home := r.homeOf(declared)
	return slices.DeleteFunc(files, func(f *file) bool {
		d := f.lookUp(at.Kind, at.Name)
		switch {
		case f == r.file || d == nil:
			return f != r.file
		case d.File() == f.File:
			return f.identity == "" || f.identity != home.identity
		}
		return l.reader.input(d.File().Path()).identity != home.identity
	}), nil
}

// sharingField follows imports both ways from r's file, since the cells of a
// spec must agree with those of the predicates that it calls. An import ties
// two files together if the imported one has the field, or imports one that does.
func (l *library) sharingField(files []*file, field symbols.Symbol) []*file {
	known := map[*file]bool{}
	var hasField func(*file) bool
	hasField = func(f *file) bool {
		if _, visited := known[f]; !visited {
			known[f] = false // ends a cycle of imports
			known[f] = len(f.Symbols().References(field)) > 0 || slices.ContainsFunc(l.imports(f), hasField)
		}
		return known[f]
	}
	neighbours := map[*file][]*file{}
	for _, f := range files {
		for _, imported := range l.imports(f) {
			if hasField(imported) {
				neighbours[f] = append(neighbours[f], imported)
				neighbours[imported] = append(neighbours[imported], f)
			}
		}
	}
	reached := map[*file]bool{l.file: true}
	for queue := []*file{l.file}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return slices.DeleteFunc(files, func(f *file) bool { return !reached[f] })
}
