package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// isHeap reports whether n itself is a heap atom or a `*` of heap formulas.
func (c *checker) isHeap(n *ast.Node) bool {
	switch n.Kind {
	case ast.Emp, ast.PointsTo:
		return true
	case ast.Call:
		return !ast.IsBuiltin(n.Text) && (hasSemicolon(n) || c.resolve(n.Text, n.Kids[0].Span).declared)
	case ast.Product:
		return slices.ContainsFunc(n.Kids, c.holdsHeap) || c.kind != ast.Pred && n.Last().Kind == ast.True && isFormula(n.Kids[0])
	}
	return false
}

// isFormula reports whether n is plainly a formula and not a term, as in `(x = y) * true`.
func isFormula(n *ast.Node) bool {
	switch n.Unparen().Kind {
	case ast.True, ast.False, ast.Not, ast.Exists, ast.Forall, ast.Iff, ast.Implies, ast.Or, ast.And, ast.Compare:
		return true
	}
	return false
}

// holdsHeap reports whether flatten would find a heap formula in n.
func (c *checker) holdsHeap(n *ast.Node) bool {
	switch {
	case n.Kind == ast.And, n.Kind == ast.Or && c.kind != ast.Pred:
		return slices.ContainsFunc(n.Kids, c.holdsHeap)
	case n.Kind != ast.Paren && (n.Kind != ast.Exists || c.kind == ast.Pred && !c.inStep(n.Span)):
		return c.isHeap(n)
	}
	holds, known := c.heaps[n] // remembered, or deep nesting would cost its square
	if !known {
		if holds = c.holdsHeap(n.Last()); c.heaps == nil {
			c.heaps = map[*ast.Node]bool{}
		}
		c.heaps[n] = holds
	}
	return holds
}

// strayHeap reports a heap formula inside a pure formula or a term.
func (c *checker) strayHeap(n *ast.Node, want sorts) {
	c.strayed++
	c.failures++
	if star, term := c.swallowedTerm(n); term != nil && !want.has(logic.SortBool) {
		c.reportStray(c.offerAnd(diag.New(diag.Sort, star.Span,
			"this `*` joins only %s to the heap formula, since it binds tighter than a comparison; join a pure formula to a heap formula with `&&`",
			c.quote(term.Span)), star))
	} else if want.has(logic.SortBool) && c.place.under != "" {
		if under := c.place.under; c.strayed == 1 && !c.muted && !c.place.universal && (under == "||" || under == "exists") {
			c.wantsDef = n.Span
		}
		c.reportStray(diag.New(diag.HeapPosition, n.Span, "%s describes the heap, so it cannot be under `%s`; %s",
			c.quote(n.Span), c.place.under, c.strayAdvice()))
	} else {
		c.reportStray(diag.New(diag.Sort, n.Span, "%s is a heap formula, but %s is needed here", c.quote(n.Span), want))
	}
	// Whatever else is wrong in there can wait, but its names are still recorded.
	muted := c.muted
	c.muted = true
	c.flatten(n, &formula{}, false)
	c.muted = muted
}

func (c *checker) reportStray(d diag.Diagnostic) {
	if c.strayed == 1 {
		c.report(d)
	}
}

// swallowedTerm finds y in `x = y * p(…)` or in `p(…) * y = x`, and the `*` beside it.
func (c *checker) swallowedTerm(n *ast.Node) (ast.Operator, *ast.Node) {
	if n.Kind == ast.Product {
		if first := slices.IndexFunc(n.Kids, c.holdsHeap); first > 0 {
			return n.Ops[first-1], n.Kids[first-1]
		}
		if i := slices.IndexFunc(n.Kids, func(kid *ast.Node) bool { return !c.holdsHeap(kid) }); i > 0 {
			return n.Ops[i-1], n.Kids[i]
		}
	}
	return ast.Operator{}, nil
}

func (c *checker) strayAdvice() string {
	switch under := c.place.under; {
	case c.kind == ast.Pred:
		return "a rule is one conjunction, with its heap formula at the top"
	case c.place.underForall:
		return "a quantifier takes in all that follows it, so end it with parentheses before the heap formula"
	case under == "==>":
		return "write the cases with `||`, or ask whether one heap implies another with a `lemma`"
	}
	return "heap formulas may stand only under `*`, `&&`, `||` and `exists`"
}
