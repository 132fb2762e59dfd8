package check

import (
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
)

// checkDefs checks defs that call one another, or a single one. All signatures
// come first, and an error in one def leaves them all without logic.
func checkDefs(group []*checker) {
	for _, c := range group {
		c.checkDefSignature()
	}
	bodies := make([]*formula, len(group))
	for i, c := range group {
		bodies[i] = c.takeApart(c.decl.Body(), 0, "definition")
	}
	settleWildcards(group)
	checkFields(group)
	if slices.ContainsFunc(group, func(c *checker) bool { return c.failures > 0 }) {
		for _, c := range group {
			c.pred, c.calls, c.layouts = nil, nil, nil
		}
		return
	}
	for i, c := range group {
		c.pred.Cases = c.lowerCases(&frame{}, bodies[i])
	}
	if len(group) == 1 {
		pred := group[0].pred
		pred.Segment, _ = dbs.Recognise(pred)
	}
}

// checkDefSignature makes the predicate without its cases, so that calls can refer to it.
func (c *checker) checkDefSignature() {
	c.mentionName(symbols.Predicate)
	failures := c.failures
	params := c.declareParameters()
	if c.callable = c.decl.HasSignature && c.failures == failures; !c.callable {
		return
	}
	c.pred = &logic.Pred{Name: c.decl.Name().Text, Params: varsOf(params)}
	for _, group := range c.params {
		c.pred.Groups = append(c.pred.Groups, len(group))
	}
}
