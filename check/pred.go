package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// signature is the parameters of a predicate.
type signature struct{ source, dest, static []*variable }

func (c *checker) checkPred() {
	c.mentionName(symbols.Predicate)
	c.resolved = map[*ast.Node]*variable{}
	sig := c.checkSignature()
	c.offerBaseRule(sig)
	// What is wrong with the rules of a faulty signature mostly follows from it.
	c.muted = c.muted || !c.callable
	c.checkBase(sig)
	step := c.checkStep(sig)
	if c.failures > 0 {
		if fix, found := step.rewriteStep(); found {
			c.offerOutsideFragment(fix)
		}
		return
	}
	if checkFields([]*checker{c}); c.failures > 0 {
		return
	}
	c.pred = step.logic().Define()
	for _, site := range c.calls {
		site.call.Pred = c.pred
	}
	step.warn()
}

func (c *checker) checkSignature() signature {
	var groups [3][]*variable
	failures := c.failures
	if params := c.decl.Params(); params != nil {
		for i, group := range params.Kids[:min(len(params.Kids), len(groups))] {
			groups[i] = c.declare(group.Kids, symbols.Source+symbols.Role(i), c.bodyScope())
			c.params = append(c.params, varsOf(groups[i]))
		}
	}
	sig := signature{groups[0], groups[1], groups[2]}
	if !c.decl.HasSignature || c.failures > failures || len(sig.source) == 0 || len(sig.dest) == 0 {
		c.failures++
		return sig
	}
	c.matchSignature(sig)
	c.callable = c.failures == failures
	if c.callable {
		c.checkStatic(sig)
	}
	return sig
}

func (c *checker) matchSignature(sig signature) {
	for _, v := range []*variable{sig.source[0], sig.dest[0]} {
		if v.Sort != logic.SortLoc {
			c.reportf(diag.Signature, v.Definition, "%s is %s, but the first %s must be a loc: the segment runs from the first source to the first destination",
				c.quote(v.Definition), only(v.Sort), v.Role)
			return
		}
	}
	if shared := min(len(sig.source), len(sig.dest)); len(sig.source) != len(sig.dest) {
		extra, lacking := slices.Concat(sig.source[shared:], sig.dest[shared:])[0], symbols.Destination
		if extra.Role == lacking {
			lacking = symbols.Source
		}
		c.reportf(diag.Signature, extra.Definition, "%s has no matching %s: there are %d before the first `;` and %d after it, and they must pair up in order",
			c.quote(extra.Definition), lacking, len(sig.source), len(sig.dest))
		return
	}
	for i, dest := range sig.dest {
		if source := sig.source[i]; dest.Sort != source.Sort {
			c.report(diag.New(diag.Signature, dest.Definition, "%s is %s, but it pairs with the source parameter %s, which is %s; list both groups in the same order of sorts",
				c.quote(dest.Definition), only(dest.Sort), c.quote(source.Definition), only(source.Sort)).WithRelated(source.Definition, "its source parameter"))
			return
		}
	}
}

// checkStatic is the first half of C5.
func (c *checker) checkStatic(sig signature) {
	for _, v := range sig.static {
		if v.Sort != logic.SortLoc {
			v.reported, c.suspects[v.Var] = true, true
			c.reportf(diag.C5, v.Definition, "%s is %s, but a static parameter must be a loc; carry data in a pair of parameters, one source and one destination",
				c.quote(v.Definition), only(v.Sort))
		}
	}
}

// positions gives the index of each source and destination parameter in its group.
type positions map[*logic.Var]int

func (sig signature) positions() positions {
	p := positions{}
	for i := range sig.source {
		p[sig.source[i].Var], p[sig.dest[i].Var] = i, i
	}
	return p
}

// pairIn reports whether e is `source op destination` for a matching pair,
// either way round, and for which.
func (p positions) pairIn(e *logic.Expr, op logic.Op) (int, bool) {
	if e.Op != op {
		return 0, false
	}
	left, right := e.Args[0].Var, e.Args[1].Var
	i, hasLeft := p[left]
	j, hasRight := p[right]
	return i, hasLeft && hasRight && i == j && left != right
}

// atom is one conjunct of a rule, where a chain of comparisons counts as several.
type atom struct {
	expr  *logic.Expr
	nodes []*ast.Node
	span  diag.Span
}

// atomsOf returns nothing for a heap atom, for `true` and for a part with an error.
func atomsOf(p part) []atom {
	switch n := p.node; {
	case p.Pure == nil || p.Pure.Op == logic.OpTrue:
		return nil
	case n.Kind != ast.Compare:
		return []atom{{p.Pure, []*ast.Node{n}, n.Span}}
	}
	var atoms []atom
	for i, e := range p.Pure.Conjuncts() {
		sides := p.node.Kids[i : i+2]
		atoms = append(atoms, atom{e, sides, sides[0].Span.To(sides[1].Span)})
	}
	return atoms
}
