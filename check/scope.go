package check

import (
	"regexp"
	"slices"
	"strings"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// scope is the predicates that a file can call.
type scope struct {
	entries map[string]entry
	names   []string // of the entries that have a predicate, in order
	// unread holds the names in the file's own text that is no declaration.
	unread []string
	// open says that an import failed, so any name may have been meant.
	open       bool
	imports    []*importSite
	dictionary *spelling.Dictionary
}

// entry is what a name in a scope leads to.
type entry struct {
	pred      *Pred       // nil for a name in text that could not be parsed
	via       *importSite // nil for the file's own
	ambiguous bool
}

// meaning is all that checking a call learns from the scope. While the meanings
// of its calls stay equal, a declaration need not be checked again.
type meaning struct {
	declared bool  // a predicate has the name
	excused  bool  // if none has, an error elsewhere may be the cause
	unit     *unit // the predicate, if it is the only one and the caller is a spec
}

// resolve looks up a name for a kind of caller. A predicate may call only
// itself, so it never depends on what another one says.
func (s *scope) resolve(name string, caller ast.Kind) meaning {
	e, mentioned := s.entries[name]
	switch {
	case e.pred == nil:
		return meaning{excused: mentioned || s.open}
	case e.ambiguous || caller != ast.Spec:
		return meaning{declared: true}
	}
	return meaning{declared: true, unit: e.pred.unit}
}

// add enters a predicate, and returns the entry that it clashes with, if any.
func (s *scope) add(pred *Pred, via *importSite) (earlier entry, clash bool) {
	earlier = s.entries[pred.Name()]
	if earlier.pred == nil {
		s.entries[pred.Name()] = entry{pred: pred, via: via}
		s.names = append(s.names, pred.Name())
		return entry{}, false
	}
	kept := earlier
	if via == nil && earlier.via != nil {
		kept = entry{pred: pred} // the definition that the reader can see
	}
	kept.ambiguous = true
	s.entries[pred.Name()] = kept
	return earlier, true
}

// excuse notes names that a declaration with a syntax error may have meant to define.
func (s *scope) excuse(names []string, via *importSite) {
	for _, name := range names {
		if _, known := s.entries[name]; !known {
			s.entries[name] = entry{via: via}
		}
	}
}

// prepareSpelling keeps the previous dictionary if it can, because suggestions
// made from it then still hold.
func (s *scope) prepareSpelling(previous *scope) {
	s.dictionary = previous.dictionary
	if s.dictionary == nil || !slices.Equal(s.names, previous.names) {
		s.dictionary = spelling.New(s.names...)
	}
}

// declareAll lists the file's predicates and specs, and finds repeated names.
func (f *File) declareAll() {
	specs := make(map[string]*Spec, len(f.parsed.Decls()))
	for _, placed := range f.parsed.Decls() {
		d := declaration{file: f, placed: placed, name: placed.Name()}
		switch {
		case d.name == nil:
			f.declareUnread(placed)
		case placed.Kind() == ast.Pred:
			f.declarePred(&Pred{d})
		case placed.Kind() == ast.Spec:
			spec := &Spec{d}
			f.specs = append(f.specs, spec)
			if first := specs[spec.Name()]; first != nil {
				f.reportRepeated(&spec.declaration, &first.declaration, "spec")
			} else {
				specs[spec.Name()] = spec
			}
		}
	}
	f.scope.excuse(f.scope.unread, nil)
}

func (f *File) declarePred(pred *Pred) {
	f.preds = append(f.preds, pred)
	switch earlier, clash := f.scope.add(pred, nil); {
	case !clash:
	case earlier.via == nil:
		f.reportRepeated(&pred.declaration, &earlier.pred.declaration, "predicate")
	default:
		pred.duplicate = true
		f.report(diag.New(diag.Duplicate, pred.NameSpan(), "%s is already imported from %s; rename one of the two predicates",
			diag.Quote(pred.Name()), diag.Quote(earlier.via.path)).WithRelated(earlier.via.span, "imported here"))
	}
}

func (f *File) declareUnread(placed ast.Placed) {
	f.scope.unread = append(f.scope.unread, unreadNames(placed)...)
	if placed.Kind() == ast.Bad && strings.Contains(placed.Source(placed.Root), `.sl"`) {
		f.scope.open = true // a misspelt import
	}
}

// callLike matches a name and the parenthesis after it.
var callLike = regexp.MustCompile(`([\pL_][\pL\pN\pM_'′]*)\s*\(`)

// unreadNames returns the names that a declaration without one may have meant
// to define. It looks only near the start.
func unreadNames(placed ast.Placed) (names []string) {
	const near = 1000
	if placed.Kind() != ast.Bad && (placed.Kind() != ast.Pred || placed.Name() != nil) {
		return nil
	}
	text := placed.Text[placed.Root.Span.Start:]
	for _, match := range callLike.FindAllStringSubmatch(text[:min(len(text), near)], -1) {
		names = append(names, ast.NormalName(match[1]))
	}
	return names
}

func (f *File) reportRepeated(d, first *declaration, what string) {
	d.duplicate = true
	if !d.placed.Broken() {
		f.report(diag.New(diag.Duplicate, d.NameSpan(), "there is already a %s named %s; rename one of the two",
			what, diag.Quote(d.Name())).WithRelated(first.NameSpan(), "first declared here"))
	}
}
