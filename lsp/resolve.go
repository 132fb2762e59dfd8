package lsp

import (
	"slices"

	"sl-lsp/check"
	"sl-lsp/internal/core/symbols"
)

// predOf returns the predicate that an occurrence in f means, or nil.
func (f *file) predOf(at symbols.Occurrence) *check.Pred {
	if own := f.predAround(at.Span.Start); own != nil && own.Name() == at.Name {
		return own // even if the name is declared twice
	}
	return f.Pred(at.Name)
}

func (f *file) predAround(offset int) *check.Pred {
	preds := slices.Concat(f.Preds(), f.Defs())
	if i := slices.IndexFunc(preds, func(p *check.Pred) bool { return p.Span().Touches(offset) }); i >= 0 {
		return preds[i]
	}
	return nil
}

// declarationOf returns the predicate, lemma or struct that an occurrence in f
// means, or nil. These are what an import brings into scope.
func (f *file) declarationOf(at symbols.Occurrence) declaration {
	if at.Defines { // even if the name is declared twice
		for _, own := range f.exported() {
			if own.NameSpan() == at.Span {
				return own
			}
		}
	}
	if at.Kind == symbols.Predicate && f.predOf(at) != nil {
		return f.predOf(at)
	}
	return f.lookUp(at.Kind, at.Name)
}

func (f *file) lookUp(kind symbols.Kind, name string) declaration {
	switch {
	case kind == symbols.Predicate && f.Pred(name) != nil:
		return f.Pred(name)
	case kind == symbols.Lemma && f.Lemma(name) != nil:
		return f.Lemma(name)
	case kind == symbols.Struct && f.Struct(name) != nil:
		return f.Struct(name)
	}
	return nil
}

// ownClaim returns the spec or lemma of a name that f declares itself, or nil.
func (f *file) ownClaim(name string) declaration {
	if spec := f.Spec(name); spec != nil {
		return spec
	}
	if lemma := f.Lemma(name); lemma != nil && lemma.File() == f.File {
		return lemma
	}
	return nil
}

func isImportable(kind symbols.Kind) bool {
	return kind == symbols.Predicate || kind == symbols.Lemma || kind == symbols.Struct
}

// exported returns the declarations that importing f brings into scope.
func (f *file) exported() []declaration {
	return slices.Concat(declarations(f.Preds()), declarations(f.Defs()), declarations(f.Lemmas()), declarations(f.Structs()))
}

func declarations[D declaration](list []D) []declaration {
	converted := make([]declaration, len(list))
	for i, d := range list {
		converted[i] = d
	}
	return converted
}
