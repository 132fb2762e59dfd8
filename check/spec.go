package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

func (c *checker) checkSpec() {
	name := c.decl.Name()
	c.mention(&symbols.Symbol{Kind: symbols.Spec, Name: name.Text}, name.Span, true)
	var params []*variable
	if group := c.decl.Params().Child(ast.Group); group != nil {
		params = c.declare(group.Kids, symbols.Parameter, c.bodyScope())
	}
	body := c.takeApart(c.decl.Body(), "spec")
	c.reportJoins(body)
	c.checkFields(body)
	if c.failures > 0 {
		return
	}
	c.spec = &logic.Spec{Name: name.Text, Params: varsOf(params), Parts: make([]logic.Part, len(body.parts))}
	c.parts = make([]diag.Span, len(body.parts))
	for i, p := range body.parts {
		c.spec.Parts[i], c.parts[i] = p.Part, p.span
	}
	for _, v := range params {
		if !v.used {
			c.reportf(diag.Unused, v.Definition, "%s is never used in %s; remove it, or say something about it", c.quote(v.Definition), c.quote(name.Span))
		}
	}
}

// bodyScope returns what follows the parameters.
func (c *checker) bodyScope() diag.Span { return after(c.decl.Params().Span).To(c.decl.Root.Span) }

func (c *checker) reportJoins(f *formula) {
	for _, d := range f.joins {
		c.report(d)
	}
}
