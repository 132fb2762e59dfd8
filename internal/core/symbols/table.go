package symbols

import (
	"iter"
	"slices"
	"sort"

	"sl-lsp/internal/text/diag"
)

// Mention is an Occurrence as it is stored, counted from the start of its
// declaration, so that an edit elsewhere leaves it valid.
type Mention struct {
	Symbol  *Symbol
	Span    diag.Span
	Defines bool
}

// Decl is the mentions of one declaration, in the order of the text.
type Decl struct {
	Offset   int
	Mentions []Mention
	// Unclosed is, in the file, the space that follows a declaration that stops
	// short of its last brace. What is typed there will continue it.
	Unclosed diag.Span
}

// Table is the declarations of a file, in order. Its methods take and give
// offsets that count from the start of the file.
type Table []Decl

// All yields every occurrence in the order of the text.
func (t Table) All() iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		for _, decl := range t {
			for _, mention := range decl.Mentions {
				if !yield(decl.place(mention)) {
					return
				}
			}
		}
	}
}

// At returns the occurrence that a cursor at offset touches.
func (t Table) At(offset int) (Occurrence, bool) {
	for occurrence := range t.around(offset).All() {
		if occurrence.Span.Touches(offset) {
			return occurrence, true
		}
	}
	return Occurrence{}, false
}

// References returns the occurrences of a symbol, its definition included.
func (t Table) References(symbol Symbol) []Occurrence {
	if symbol.Kind == Variable {
		t = t.around(symbol.Definition.Start)
	}
	var found []Occurrence
	for occurrence := range t.All() {
		if occurrence.Is(symbol) {
			found = append(found, occurrence)
		}
	}
	return found
}

// Scope returns the variables that can be named at offset, in the order of
// their definitions. One that another hides is left out.
func (t Table) Scope(offset int) []Symbol {
	// That space starts the next declaration's text, so look one further back.
	first, end := t.bounds(offset)
	for _, decl := range t[max(first-1, 0):end] {
		if decl.Unclosed.Touches(offset) {
			offset = decl.Unclosed.Start
		}
	}
	var visible []Symbol
	innermost := map[string]diag.Span{}
	for o := range t.around(offset).All() {
		if o.Defines && o.Kind == Variable && o.Scope.Touches(offset) {
			visible = append(visible, o.Symbol)
			innermost[o.Name] = o.Definition
		}
	}
	return slices.DeleteFunc(visible, func(s Symbol) bool { return innermost[s.Name] != s.Definition })
}

// around returns the declarations that a cursor at offset touches.
func (t Table) around(offset int) Table {
	first, end := t.bounds(offset)
	return t[first:end]
}

func (t Table) bounds(offset int) (first, end int) {
	first = sort.Search(len(t), func(i int) bool { return t[i].Offset >= offset })
	return max(first-1, 0), sort.Search(len(t), func(i int) bool { return t[i].Offset > offset })
}

func (d Decl) place(m Mention) Occurrence {
	return Occurrence{m.Symbol.shift(d.Offset), m.Span.Shift(d.Offset), m.Defines}
}
