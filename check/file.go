// Package check turns a parsed file into diagnostics and into well-formed
// predicates, specs and lemmas: names are resolved, sorts are right, and each
// pred meets C1 to C6. It does no I/O and knows nothing of how a verdict
// is reached.
package check

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// Options is the surroundings of a file. The zero value suits a file that
// imports nothing.
type Options struct {
	// Path names the file for those that import it. It is never opened.
	Path string
	// Import returns the file that an import's path names. An error is reported
	// on the import; a file that comes with it is imported all the same.
	Import func(path string) (*File, error)
	// Previous is an earlier state of the file. It changes nothing in the
	// result, but what an edit left alone is not checked again.
	Previous *File
}

// File is a checked file. It is immutable, and safe for concurrent use.
type File struct {
	path         string
	parsed       *syntax.File
	units        map[*ast.Draft]*unit
	declarations []*declaration // those with a name, in order
	structs      []*Struct
	preds, defs  []*Pred
	specs        []*Spec
	lemmas       []*Lemma
	scope        scope
	diagnostics  []diag.Diagnostic
	syntaxErrors int
}

// Text parses and checks a text that imports nothing.
func Text(text string) *File { return Check(syntax.Parse(text), Options{}) }

// Check checks a parsed file. What is wrong with it is in the File's Diagnostics.
func Check(parsed *syntax.File, options Options) *File {
	previous := options.Previous
	if previous == nil {
		previous = &File{}
	}
	f := &File{
		path:        options.Path,
		parsed:      parsed,
		units:       make(map[*ast.Draft]*unit, len(parsed.Drafts())),
		diagnostics: slices.Clone(parsed.Diagnostics()),
	}
	f.syntaxErrors = len(f.diagnostics)
	f.importAll(options.Import)
	f.declareAll(previous)
	f.scope.prepareSpelling(&previous.scope)
	f.checkAll(previous)
	f.reportFaultyImports()
	return f
}

// attachSyntaxFix relies on the syntax errors being first among the
// diagnostics, and in the order of the text.
func (f *File) attachSyntaxFix(d *declaration) {
	errors, span := f.diagnostics[:f.syntaxErrors], d.Span()
	i := sort.Search(len(errors), func(i int) bool { return errors[i].Span.Start >= d.placed.Offset+d.unit.syntaxFixFrom })
	if i < len(errors) && span.Touches(errors[i].Span.Start) {
		errors[i].Fixes = slices.Concat(errors[i].Fixes, diag.Diagnostic{Fixes: d.unit.syntaxFix}.Shift(d.placed.Offset).Fixes)
	}
}

func (f *File) report(d diag.Diagnostic) { f.diagnostics = append(f.diagnostics, d) }

// Path returns the path that the file was checked under.
func (f *File) Path() string { return f.path }

// Syntax returns the parsed file.
func (f *File) Syntax() *syntax.File { return f.parsed }

// Diagnostics returns what is wrong with the file, syntax errors included, in
// the order of the text and within the limit for a file. Pass the diagnostics
// of verdicts as more, so that they share that order and that limit.
func (f *File) Diagnostics(more ...diag.Diagnostic) []diag.Diagnostic {
	return diag.Arrange(append(slices.Clip(f.diagnostics), more...))
}

// Preds returns the file's own `pred`s in order, faulty ones included. The
// caller must not change the slice.
func (f *File) Preds() []*Pred { return f.preds }

// Defs is like Preds, for the file's own `def`s.
func (f *File) Defs() []*Pred { return f.defs }

// Structs is like Preds, for the file's own structs.
func (f *File) Structs() []*Struct { return f.structs }

// Lemmas is like Preds, for the file's own lemmas.
func (f *File) Lemmas() []*Lemma { return f.lemmas }

// Specs returns the file's specs in order, faulty ones included. The caller
// must not change the slice.
func (f *File) Specs() []*Spec { return f.specs }

// Visible returns the `pred`s and `def`s that the file can call, imported ones first.
func (f *File) Visible() []*Pred { return visibleIn[Pred](&f.scope.predicates) }

// VisibleLemmas returns the lemmas that `using` can name, imported ones first.
func (f *File) VisibleLemmas() []*Lemma { return visibleIn[Lemma](&f.scope.lemmas) }

// VisibleStructs returns the structs that apply in the file, imported ones first.
func (f *File) VisibleStructs() []*Struct { return visibleIn[Struct](&f.scope.structs) }

// Pred returns the `pred` or `def`, own or imported, that name means here, or nil.
func (f *File) Pred(name string) *Pred { return findIn[Pred](&f.scope.predicates, name) }

// Lemma returns the lemma, own or imported, that name means here, or nil.
func (f *File) Lemma(name string) *Lemma { return findIn[Lemma](&f.scope.lemmas, name) }

// Struct returns the struct, own or imported, that name means here, or nil.
func (f *File) Struct(name string) *Struct { return findIn[Struct](&f.scope.structs, name) }

// Spec returns the first spec of a name, or nil.
func (f *File) Spec(name string) *Spec {
	name = ast.NormalName(name)
	if i := slices.IndexFunc(f.specs, func(s *Spec) bool { return s.Name() == name }); i >= 0 {
		return f.specs[i]
	}
	return nil
}

// CallAt returns the call of a predicate that a cursor at offset touches, in any
// declaration. It is nil unless the call and its predicate are sound.
func (f *File) CallAt(offset int) *logic.Call {
	for _, decl := range f.parsed.Drafts() {
		if u := f.units[decl.Draft]; u != nil && decl.InFile(decl.Root.Span).Touches(offset) {
			for _, site := range u.calls {
				if u.decl.Locate(site.span).Touches(offset-decl.Offset) && site.call.Pred != nil {
					return site.call
				}
			}
		}
	}
	return nil
}

// Symbols returns what each name in the file stands for.
func (f *File) Symbols() symbols.Table {
	table := make(symbols.Table, 0, len(f.units))
	for _, decl := range f.parsed.Drafts() {
		if u := f.units[decl.Draft]; u != nil {
			table = append(table, symbols.Decl{Offset: decl.Offset, Mentions: u.mentions.located(u.decl), Unclosed: f.unclosed(decl)})
		}
	}
	return table
}

// unclosed returns the white space after a broken declaration that lacks its last brace.
func (f *File) unclosed(decl ast.PlacedDraft) diag.Span {
	if !decl.Broken() || strings.HasSuffix(decl.Source(decl.Root), "}") {
		return diag.Span{}
	}
	text, end := f.parsed.Text(), decl.InFile(decl.Root.Span).End
	return diag.Span{Start: end, End: len(text) - len(strings.TrimLeftFunc(text[end:], unicode.IsSpace))}
}
