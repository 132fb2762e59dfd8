package check

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

const makeDef = "Make this a `def`"

// offerDef adds the last fix for a pred that is outside the fragment, after any
// that keep it a pred.
func (c *checker) offerDef() {
	if c.kind != ast.Pred || c.decl.Base() == nil || c.decl.Step() == nil {
		return
	}
	if c.decl.Broken() {
		if groups := len(c.decl.Params().Kids); len(c.decl.Errors) == 1 && (groups < 2 || groups > 3) {
			c.syntaxFix = []diag.Fix{{Title: makeDef, Edits: c.editsForDef()}}
		}
		return
	}
	if slices.ContainsFunc(c.diagnostics, c.isOutsideFragment) {
		c.offerOutsideFragment(diag.Fix{Title: makeDef, Edits: c.editsForDef()})
	}
}

// offerOutsideFragment adds a fix to each error that says that a pred is outside the fragment.
func (c *checker) offerOutsideFragment(fix diag.Fix) {
	for i, d := range c.diagnostics {
		if c.isOutsideFragment(d) {
			c.diagnostics[i] = d.WithFix(fix.Title, fix.Edits...)
		}
	}
}

func (c *checker) isOutsideFragment(d diag.Diagnostic) bool {
	switch d.Code {
	case diag.C1, diag.C2, diag.C3, diag.C4, diag.C5, diag.C6, diag.Signature, diag.BaseRule, diag.StepRule:
		return true
	}
	return c.wantsDef == d.Span
}

// editsForDef turns `base B step S` into `(B) || (S)`, and keeps comments and layout.
func (c *checker) editsForDef() []diag.Edit {
	var edits []diag.Edit
	keyword := c.decl.Root.Span.Start
	if guarded := c.decl.Root.Child(ast.Guarded); guarded != nil {
		keyword = c.codeFrom(guarded.Span.End)
		edits = append(edits, replace(c.wordAndSpace(guarded.Span.Start), ""))
	}
	edits = append(edits, replace(c.wordAt(keyword), "def"))
	base, step := c.decl.Base(), c.decl.Step()
	return append(edits,
		replace(c.wordAndSpace(base.Span.Start), "("), replace(after(base.Span), ") "+c.symbol("||", "∨")),
		replace(c.wordAndSpace(step.Span.Start), "("), replace(after(step.Span), ")"))
}

func (c *checker) wordAt(offset int) diag.Span {
	return diag.Span{Start: offset, End: offset + ast.WordLength(c.decl.Text[offset:])}
}

// wordAndSpace returns the word at an offset with the blanks that follow it on its line.
func (c *checker) wordAndSpace(offset int) diag.Span {
	span := c.wordAt(offset)
	span.End = len(c.decl.Text) - len(strings.TrimLeft(c.decl.Text[span.End:], " \t"))
	return span
}
