package check

import (
	"regexp"
	"strings"
	"sync"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// declareAll lists the file's declarations, and finds repeated names.
func (f *File) declareAll(previous *File) {
	f.scope.specs = map[string]*declaration{}
	for _, placed := range f.parsed.Drafts() {
		if placed.Name() == nil {
			f.declareUnread(placed)
			continue
		}
		d := f.newDeclaration(placed.Kind())
		d.file, d.placed, d.name = f, placed, placed.Name()
		if old := previous.units[placed.Draft]; old != nil {
			d.outline = old.outline
		} else {
			d.outline = &outline{decl: placed.Draft}
		}
		f.declarations = append(f.declarations, d)
		f.declare(d)
	}
	f.scope.addUnread(f.scope.unread, nil)
	f.scope.fieldSorts = sync.OnceValue(f.guessFieldSorts)
}

// newDeclaration adds an empty declaration to the file's list of its kind.
func (f *File) newDeclaration(kind ast.Kind) *declaration {
	switch kind {
	case ast.Struct:
		s := &Struct{}
		s.public, f.structs = s, append(f.structs, s)
		return &s.declaration
	case ast.Spec:
		s := &Spec{}
		s.public, f.specs = s, append(f.specs, s)
		return &s.declaration
	case ast.Lemma:
		l := &Lemma{}
		l.public, f.lemmas = l, append(f.lemmas, l)
		return &l.declaration
	}
	p := &Pred{}
	if p.public = p; kind == ast.Def {
		f.defs = append(f.defs, p)
	} else {
		f.preds = append(f.preds, p)
	}
	return &p.declaration
}

func (d *declaration) noun() string {
	switch d.placed.Kind() {
	case ast.Spec:
		return "spec"
	case ast.Lemma:
		return "lemma"
	case ast.Struct:
		return "struct"
	}
	return "predicate"
}

// declare enters the name of d. A file's specs and lemmas may not share a name
// either, because commands such as `model` take the name of one or the other.
func (f *File) declare(d *declaration) {
	spec, lemma := f.scope.specs[d.Name()], f.scope.lemmas.entries[d.Name()]
	switch kind := d.placed.Kind(); {
	case (kind == ast.Spec || kind == ast.Lemma) && spec != nil:
		f.reportRepeated(d, spec)
	case kind == ast.Spec && lemma.decl != nil && lemma.via == nil:
		f.reportRepeated(d, lemma.decl)
	case kind == ast.Spec:
		f.scope.specs[d.Name()] = d
	}
	names := f.scope.namespaceOf(d)
	if names == nil {
		return
	}
	switch earlier, clash := names.add(d, nil); {
	case !clash || d.duplicate:
	case earlier.via == nil:
		f.reportRepeated(d, earlier.decl)
	default:
		d.duplicate = true
		f.report(diag.New(diag.Duplicate, d.NameSpan(), "%s is already imported from %s; rename one of the two %ss",
			diag.Quote(d.Name()), diag.Quote(earlier.via.path), d.noun()).WithRelated(earlier.via.span, "imported here"))
	}
}

func (f *File) reportRepeated(d, first *declaration) {
	d.duplicate = true
	if !d.placed.Broken() {
		f.report(diag.New(diag.Duplicate, d.NameSpan(), "there is already a %s named %s; rename one of the two",
			first.noun(), diag.Quote(d.Name())).WithRelated(first.NameSpan(), "first declared here"))
	}
}

func (f *File) declareUnread(placed ast.PlacedDraft) {
	f.scope.unread = append(f.scope.unread, unreadNames(placed)...)
	f.scope.faultyStruct = f.scope.faultyStruct || placed.Kind() == ast.Struct
	if placed.Kind() == ast.Bad && strings.Contains(placed.Source(placed.Root), `.sl"`) {
		f.scope.open = true // a misspelt import
	}
}

// callLike matches a name and the parenthesis after it.
var callLike = regexp.MustCompile(`([\pL_][\pL\pN\pM_'′]*)\s*\(`)

// unreadNames returns the names that a declaration without one may have meant
// to define. It looks only near the start.
func unreadNames(placed ast.PlacedDraft) (names []string) {
	const near = 1000
	if kind := placed.Kind(); placed.Name() != nil || kind == ast.Import || kind == ast.Spec || kind == ast.Blank {
		return nil
	}
	text := placed.Text[placed.Locate(placed.Root.Span).Start:]
	for _, match := range callLike.FindAllStringSubmatch(text[:min(len(text), near)], -1) {
		names = append(names, ast.NormalName(match[1]))
	}
	return names
}
