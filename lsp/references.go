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
	isPred := at.Kind == symbols.Predicate && r.predOf(at) != nil
	if !isPred && at.Kind != symbols.Field {
		return []*file{r.file}, nil
	}
	l := r.library()
	files, err := l.all()
	if err != nil {
		return nil, err
	}
	if !isPred {
		return l.sharingField(files, at.Symbol), nil
	}
	home := r.homeOf(r.predOf(at))
	return slices.DeleteFunc(files, func(f *file) bool {
		pred := f.Pred(at.Name)
		switch {
		case f == r.file || pred == nil:
			return f != r.file
		case pred.File() == f.File:
			return f.identity == "" || f.identity != home.identity
		}
		return l.reader.input(pred.File().Path()).identity != home.identity
	}), nil
}

// sharingField follows imports both ways from r's file, since the cells of a
// spec must agree with those of the predicates that it calls. An import ties
// two files together if the imported one has the field.
func (l *library) sharingField(files []*file, field symbols.Symbol) []*file {
	neighbours := map[*file][]*file{}
	for _, f := range files {
		for _, imported := range l.imports(f) {
			if len(imported.Symbols().References(field)) > 0 {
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
