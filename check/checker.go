package check

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sl-lsp/check/internal/spelling"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// checker builds the unit of one declaration.
//
// A method that meets an error returns nil, and its callers pass that on
// without a word. That is how one mistake gives one diagnostic.
type checker struct {
	*unit
	scope *scope
	recorder

	// failures counts the errors met, also those that are reported elsewhere.
	failures int
	// muted drops diagnostics, where they may all follow from an earlier one.
	muted bool

	visible   map[string]*variable
	declared  []*variable
	resolved  map[*ast.Node]*variable // the uses of variables in a predicate
	spellings spelling.Dictionary     // of the first of declared, as many as spelt
	spelt     int
	unknown   unknownNames
	lookedUp  map[reference]meaning
	symbols   map[symbolKey]*symbols.Symbol // those that are no variables

	position      position
	atoms         []part                   // every cell and call, however deeply nested
	wildcards     map[*logic.Var]*variable // the `_` in fields, whose sorts are not yet known
	wildcardCount int
	expansion     int                // see chargeExpansion
	depths        map[*logic.Var]int // of each existential, how many disjunctions of heaps are around its binder

	place   place
	strayed int                 // heap formulas out of place in this conjunct; only the first is reported
	limited map[*logic.Var]bool // the quantified variables that are not as good as parameters
	heaps   map[*ast.Node]bool  // answers of holdsHeap

	// wantsDef is a heap formula in a pred that is out of place only because it is not in a def.
	wantsDef diag.Span

	structsFix *diag.Fix // made once, for all the kinds of cell that lack a struct

	notation *bool // whether the declaration is written in Unicode, once asked
}

func newChecker(d *declaration, s *scope) *checker {
	u := &unit{kind: d.placed.Kind(), decl: d.placed.Draft, outline: d.outline}
	if u.kind == ast.Pred {
		u.decl = u.decl.Settled() // the fixes of a pred search its text, so they need offsets
	}
	c := &checker{unit: u, scope: s, visible: map[string]*variable{}}
	if c.decl.Broken() {
		c.failures, c.muted = 1, true
	}
	return c
}

// finish completes the unit, once its declaration has been checked.
func (c *checker) finish() {
	c.reportUnknown()
	c.offerDef()
	c.remember()
	for i, d := range c.diagnostics {
		c.diagnostics[i] = d.Map(c.decl.Locate)
	}
	if c.decl.Broken() || diag.HasError(c.diagnostics) {
		c.cause = c.unit
	}
}

func (c *checker) report(d diag.Diagnostic) {
	if d.Severity == diag.Error {
		c.failures++
	}
	if !c.muted {
		c.diagnostics = append(c.diagnostics, d)
	}
}

func (c *checker) reportf(code diag.Code, span diag.Span, format string, args ...any) {
	c.report(diag.New(code, span, format, args...))
}

// quote returns a span of the source as a message shows it, on one line.
func (c *checker) quote(span diag.Span) string {
	const enough = 1000
	text := c.decl.Written(span)
	end := min(len(text), enough)
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	if end < len(text) {
		text = text[:end] + "…"
	}
	return diag.Quote(strings.Join(strings.Fields(text), " "))
}

// symbol returns the spelling of an operator that matches the declaration's.
func (c *checker) symbol(ascii, unicode string) string {
	if c.notation == nil {
		usesUnicode := strings.ContainsAny(c.decl.Source(c.decl.Root), "∧↦∗∃⊢")
		c.notation = &usesUnicode
	}
	if *c.notation {
		return unicode
	}
	return ascii
}

// written returns a variable's name as its declaration spells it.
func (c *checker) written(v *variable) string { return c.decl.Written(v.Definition) }

// push is append, but it doubles even a long list.
func push[T any](list []T, element T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, element)
}

func replace(span diag.Span, text string) diag.Edit { return diag.Edit{Span: span, NewText: text} }

// list joins a few names for a message: `a`, `b` and `c`.
func list(names []string) string {
	const most = 6
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, diag.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "more")
	}
	last := len(quoted) - 1
	if last < 1 {
		return strings.Join(quoted, "")
	}
	return strings.Join(quoted[:last], ", ") + " and " + quoted[last]
}
