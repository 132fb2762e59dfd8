package lsp

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
)

// cellKind is the fields that some cells have, and the struct or predicate that says so.
type cellKind struct {
	origin string
	fields []*logic.Var
}

func (k cellKind) has(name string) bool {
	return slices.ContainsFunc(k.fields, func(field *logic.Var) bool { return field.Name == name })
}

func (k cellKind) hasAll(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !k.has(name) })
}

// cellKinds returns those of the structs and predicates in scope, each once.
func (f *file) cellKinds() (kinds []cellKind) {
	seen := map[string]bool{}
	add := func(origin string, fields []*logic.Var) {
		var names []string
		for _, field := range fields {
			names = append(names, field.Name)
		}
		if key := strings.Join(slices.Sorted(slices.Values(names)), ","); !seen[key] && key != "" {
			seen[key], kinds = true, append(kinds, cellKind{origin, fields})
		}
	}
	for _, s := range f.VisibleStructs() {
		add(s.Name(), s.Fields())
	}
	for _, pred := range f.Visible() {
		for _, cell := range cellsOf(pred.Logic()) {
			var fields []*logic.Var
			for _, field := range cell.Fields {
				fields = append(fields, &logic.Var{Name: field.Name, Sort: field.Value.Sort()})
			}
			add(pred.Name(), fields)
		}
	}
	return kinds
}

// cellsOf returns the cells that are written in a predicate, which may be nil.
func cellsOf(pred *logic.Pred) (cells []*logic.Cell) {
	if pred == nil {
		return nil
	}
	for _, heap := range pred.Cases {
		cells = append(cells, heap.Cells...)
		for _, call := range heap.Calls {
			if call.Pred.Name == "" { // a nested disjunction
				cells = append(cells, cellsOf(call.Pred)...)
			}
		}
	}
	return cells
}

// cell offers all the fields of each kind of cell.
func (c *completer) cell() {
	for _, kind := range c.cellKinds() {
		var fields []string
		for i, field := range kind.fields {
			fields = append(fields, fmt.Sprintf("%s: ${%d:%s}", field.Name, i+1, field.Sort))
		}
		body := "(" + strings.Join(fields, ", ") + ")"
		c.snippet(protocol.CompletionItemKindSnippet, placeholder.ReplaceAllString(body, "$1"), "a cell of "+kind.origin,
			body, placeholder.ReplaceAllString(body, ""))
	}
}

// fields offers those that the cell does not have yet. If the fields so far belong
// to some structs, it offers only theirs.
func (c *completer) fields() {
	var given []string
	for i := len(c.tokens) - 1; i > 0 && c.tokens[i] != "|->"; i-- {
		if c.tokens[i] == ":" {
			given = append(given, c.tokens[i-1])
		}
	}
	var fitting []cellKind
	for _, s := range c.VisibleStructs() {
		if kind := (cellKind{s.Name(), s.Fields()}); len(given) > 0 && kind.hasAll(given) {
			fitting = append(fitting, kind)
		}
	}
	for _, field := range c.knownFields() {
		fits := len(fitting) == 0 || slices.ContainsFunc(fitting, func(k cellKind) bool { return k.has(field.Name) })
		if fits && !slices.Contains(given, field.Name) {
			c.add(protocol.CompletionItemKindField, field.Name, typed(field.Name, field.Sort), field.Name)
		}
	}
}

// knownFields returns the fields of the structs and predicates in scope, and of the file's other cells.
func (c *completer) knownFields() (fields []symbols.Symbol) {
	seen := map[string]bool{}
	add := func(name string, sort logic.Sort) {
		if !seen[name] {
			seen[name], fields = true, append(fields, symbols.Symbol{Name: name, Sort: sort})
		}
	}
	for _, kind := range c.cellKinds() {
		for _, field := range kind.fields {
			add(field.Name, field.Sort)
		}
	}
	for at := range c.Symbols().All() {
		if at.Kind == symbols.Field && !at.Span.Touches(c.offset) {
			add(at.Name, at.Sort)
		}
	}
	return fields
}
