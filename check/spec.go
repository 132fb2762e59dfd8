package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/diag"
)

func (c *checker) checkSpec() {
	c.mentionName(symbols.Spec)
	params := c.declareParameters()
	body := c.takeApart(c.decl.Body(), 0, "spec")
	c.checkCells()
	if c.failures == 0 {
		c.spec = c.lowerSpec(params, body)
		c.reportUnused(params)
	}
}

// declareParameters declares those of a spec, a lemma or a def.
func (c *checker) declareParameters() (all []*variable) {
	if params := c.decl.Params(); params != nil {
		for _, group := range params.Kids {
			declared := c.declare(group.Kids, symbols.Parameter, c.bodyScope())
			c.params, all = append(c.params, varsOf(declared)), append(all, declared...)
		}
	}
	return all
}

func (c *checker) checkCells() {
	settleWildcards([]*checker{c})
	checkFields([]*checker{c})
}

// lowerSpec builds a spec, or the left side of a lemma.
func (c *checker) lowerSpec(params []*variable, body *formula) *logic.Spec {
	spec := &logic.Spec{Name: c.decl.Name().Text, Params: varsOf(params), Parts: make([]logic.Part, len(body.parts))}
	if len(body.exists) > 0 {
		spec.Exists = varsOf(body.exists)
	}
	c.parts = make([]diag.Span, len(body.parts))
	for i, p := range body.parts {
		spec.Parts[i], c.parts[i] = p.Part, p.span
		if p.disjunction != nil {
			pred, free := c.lowerDisjunction(p.disjunction)
			spec.Parts[i].Call = &logic.Call{Pred: pred, Args: logic.Refs(free)}
		}
	}
	return spec
}

func (c *checker) reportUnused(params []*variable) {
	for _, v := range params {
		if !v.used {
			c.reportf(diag.Unused, v.Definition, "%s is never used in %s; remove it, or say something about it", c.quote(v.Definition), c.quote(c.decl.Name().Span))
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
