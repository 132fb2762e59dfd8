package smtlib

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/diag"
)

// newName returns the name that e declares or binds, exactly as it is spelt.
func (r *reader) newName(e *sexpr) string {
	name := e.name("a name")
	if e.plain != name {
		r.spellings[e.plain] = name
	}
	return name
}

// resolve returns the name that e refers to. Only where no such name is known
// does it forgive what pasting from a PDF does to an unquoted symbol, so two
// symbols that a script tells apart are never merged.
func (r *reader) resolve(e *sexpr, known func(string) bool) string {
	if e.quoted || known(e.text) {
		return e.text
	}
	if spelling, ok := r.spellings[e.plain]; ok && !known(e.plain) && known(spelling) {
		return spelling
	}
	return e.plain
}

func (r *reader) isSort(name string) bool { return r.sorts[name] != nil }

func (r *reader) isFunction(name string) bool {
	return len(r.locals[name]) > 0 || r.functions[name] != nil || r.selectors[name] != nil
}

func (r *reader) addSort(name *sexpr, s *sort) { add(r, r.sorts, name, s) }

func (r *reader) addFunction(name *sexpr, f *function) {
	f.name, f.span = name.text, name.span
	add(r, r.functions, name, f)
	r.history = r.history.push(f)
	r.undo = append(r.undo, func() { r.history = r.history.below })
}

func add[T any](r *reader, scope map[string]*T, name *sexpr, meaning *T) {
	key := r.newName(name)
	if scope[key] != nil {
		fail(diag.Duplicate, name.span, "`%s` is already declared", key)
	}
	scope[key] = meaning
	r.undo = append(r.undo, func() { delete(scope, key) })
}

var reservedWords = strings.Fields(`! _ as BINARY DECIMAL exists HEXADECIMAL forall let match NUMERAL par STRING
	assert echo exit pop push reset`)

// symbolText writes a name, between bars unless it is a simple symbol.
func symbolText(name string) string {
	const simple = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_-+=<>.?/"
	unsigned := strings.TrimPrefix(name, "-")
	if name == "" || strings.Trim(name, simple) != "" || unsigned != "" && isDigits(unsigned[:1]) || slices.Contains(reservedWords, name) {
		return "|" + name + "|"
	}
	return name
}

func stringText(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func listText(items ...string) string { return "(" + strings.Join(items, " ") + ")" }

// String writes e on one line, without its comments.
func (e *sexpr) String() string {
	switch {
	case e.quoted:
		return "|" + e.text + "|"
	case e.kind != list:
		return e.text
	}
	items := make([]string, len(e.items))
	for i, item := range e.items {
		items[i] = item.String()
	}
	return listText(items...)
}
