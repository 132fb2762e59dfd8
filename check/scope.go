package check

import (
	"slices"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// scope is what the declarations of a file can refer to.
type scope struct {
	predicates, lemmas, structs namespace
	specs                       map[string]*declaration
	// kinds holds the first sound struct for each set of field names.
	kinds map[string]*declaration
	// faultyStruct says that one of the file's own structs could not be read.
	faultyStruct bool
	fieldSorts   func() map[string]logic.Sort
	// unread holds the names in the file's own text that is no declaration.
	unread []string
	// open says that an import failed, so any name may have been meant.
	open         bool
	imports      []*importSite
	dictionaries *dictionaries
}

type dictionaries struct{ predicates, lemmas *spelling.Dictionary }

// namespace is the visible declarations of one kind.
type namespace struct {
	entries map[string]entry
	names   []string // of the entries that have a declaration, in order
}

// entry is what a name leads to.
type entry struct {
	decl      *declaration // nil for a name in text that could not be parsed
	via       *importSite  // nil for the file's own
	ambiguous bool
}

// reference is a question that a declaration asks of the scope.
type reference struct {
	to   referent
	name string
}

type referent uint8

const (
	predicateName referent = iota
	lemmaName
	structName
	specName
	cellKind  // the struct that declares a set of field names
	fieldSort // the sort that a field has elsewhere
)

// meaning is the answer to a reference. While the meanings of its references
// stay equal, a declaration need not be checked again.
type meaning struct {
	declared  bool  // something has the name
	uncertain bool  // if nothing has, an error elsewhere may be the cause
	unit      *unit // what has the name, if it is the only one and its content matters
	sort      logic.Sort
}

// resolve answers a reference from a kind of declaration.
func (s *scope) resolve(r reference, from ast.Kind) meaning {
	switch r.to {
	case predicateName:
		// A pred may call only itself, so it never depends on what another one says.
		return s.predicates.resolve(r.name, s.open, from != ast.Pred)
	case lemmaName:
		return s.lemmas.resolve(r.name, s.open, true)
	case structName:
		return s.structs.resolve(r.name, false, false)
	case specName:
		return meaning{declared: s.specs[r.name] != nil}
	case fieldSort:
		return meaning{sort: s.fieldSorts()[r.name]}
	}
	if d := s.kinds[r.name]; d != nil {
		return meaning{declared: true, unit: d.unit}
	}
	return meaning{uncertain: s.open || s.faultyStruct}
}

func (n *namespace) resolve(name string, open, withUnit bool) meaning {
	e, mentioned := n.entries[name]
	switch {
	case e.decl == nil:
		return meaning{uncertain: mentioned || open}
	case e.ambiguous || !withUnit:
		return meaning{declared: true}
	}
	return meaning{declared: true, unit: e.decl.unit}
}

// namespaceOf returns nil for a spec, which nothing can refer to.
func (s *scope) namespaceOf(d *declaration) *namespace {
	switch d.placed.Kind() {
	case ast.Pred, ast.Def:
		return &s.predicates
	case ast.Lemma:
		return &s.lemmas
	case ast.Struct:
		return &s.structs
	}
	return nil
}

func (n *namespace) set(name string, e entry) {
	if n.entries == nil {
		n.entries = map[string]entry{}
	}
	n.entries[name] = e
}

// add enters a declaration, and returns the entry that it clashes with, if any.
func (n *namespace) add(d *declaration, via *importSite) (earlier entry, clash bool) {
	earlier = n.entries[d.Name()]
	if earlier.decl == nil {
		n.set(d.Name(), entry{decl: d, via: via})
		n.names = append(n.names, d.Name())
		return entry{}, false
	}
	kept := earlier
	if via == nil && earlier.via != nil {
		kept = entry{decl: d} // the definition that the reader can see
	}
	kept.ambiguous = true
	n.set(d.Name(), kept)
	return earlier, true
}

func findIn[D any](n *namespace, name string) *D {
	if d := n.entries[ast.NormalName(name)].decl; d != nil {
		return d.public.(*D)
	}
	return nil
}

func visibleIn[D any](n *namespace) []*D {
	visible := make([]*D, len(n.names))
	for i, name := range n.names {
		visible[i] = findIn[D](n, name)
	}
	return visible
}

// addUnread notes names that a declaration with a syntax error may have meant to define.
func (s *scope) addUnread(names []string, via *importSite) {
	for _, n := range []*namespace{&s.predicates, &s.lemmas} {
		for _, name := range names {
			if _, known := n.entries[name]; !known {
				n.set(name, entry{via: via})
			}
		}
	}
}

// prepareSpelling keeps the previous dictionaries if it can, because
// suggestions made from them then still hold.
func (s *scope) prepareSpelling(previous *scope) {
	s.dictionaries = previous.dictionaries
	if s.dictionaries == nil || !slices.Equal(s.predicates.names, previous.predicates.names) || !slices.Equal(s.lemmas.names, previous.lemmas.names) {
		s.dictionaries = &dictionaries{spelling.New(s.predicates.names...), spelling.New(s.lemmas.names...)}
	}
}
