package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

func (c *checker) checkLemma() {
	c.mentionName(symbols.Lemma)
	params := c.declareParameters()
	using := c.checkUsing()
	left := c.takeApart(c.decl.Body(), 0, "left side")
	c.position.right = true
	right := c.takeApart(c.decl.Body(), 1, "right side")
	if c.checkCells(); c.failures > 0 {
		return
	}
	lemma := &logic.Lemma{Name: c.decl.Name().Text, Left: c.lowerSpec(params, left), Right: c.lowerCases(&frame{}, right)}
	for _, used := range using {
		if agree(c.layouts, used.layouts) { // else it is about other cells, and could only be applied at the wrong sorts
			lemma.Using = append(lemma.Using, used.lemma)
		}
	}
	if c.failures == 0 {
		c.lemma = lemma
		c.reportUnused(params)
	}
}

// agree reports whether each field has the same sort in the kinds of cell that two formulas share.
func agree(some, others []*layout) bool {
	keys := make(map[string]string, len(some))
	for _, l := range some {
		keys[l.kind] = l.key
	}
	return !slices.ContainsFunc(others, func(l *layout) bool { return keys[l.kind] != "" && keys[l.kind] != l.key })
}

// checkUsing returns the lemmas that `using` names. It leaves out those with an
// error: like one that fails, such a lemma is just never applied.
func (c *checker) checkUsing() (using []*unit) {
	seen, cyclic := map[string]diag.Span{}, false
	for _, name := range c.decl.Using() {
		if name.Kind != ast.Name {
			continue
		}
		c.mention(&symbols.Symbol{Kind: symbols.Lemma, Name: name.Text}, name.Span, false)
		first, repeated := seen[name.Text]
		switch m := c.lookUp(reference{lemmaName, name.Text}, name.Span); {
		case repeated:
			c.report(diag.New(diag.Duplicate, name.Span, "%s is already named in this `using`; remove one of the two", c.quote(name.Span)).
				WithRelated(first, "first named here"))
			continue
		case !m.declared && !m.uncertain:
			c.reportNoLemma(name)
		case m.unit == nil:
		case m.unit.group[0] == c.group[0]:
			if !cyclic {
				c.reportCycle(name, m.unit)
			}
			cyclic = true
		case m.unit.lemma != nil:
			using = append(using, m.unit)
		}
		seen[name.Text] = name.Span
	}
	return using
}

func (c *checker) reportNoLemma(name *ast.Node) {
	quoted := c.quote(name.Span)
	switch {
	case c.resolve(name.Text, name.Span).declared:
		c.reportf(diag.Undefined, name.Span, "%s is a predicate, but `using` names lemmas; the prover unfolds predicates without being told", quoted)
	case c.lookUp(reference{specName, name.Text}, name.Span).declared:
		c.reportf(diag.Undefined, name.Span, "%s is a spec, but `using` names lemmas", quoted)
	default:
		d := diag.New(diag.Undefined, name.Span, "there is no lemma %s", quoted)
		meant := c.dictionary().lemmas.Nearest(name.Text, func(other string) bool { return other != c.decl.Name().Text })
		if meant == "" {
			d.Message += "; state it, or import the file that does"
		}
		c.report(suggest(d, meant, name.Span))
	}
}

// reportCycle fails every lemma of a cycle, and reports only the first.
func (c *checker) reportCycle(name *ast.Node, used *unit) {
	switch {
	case used == c.unit:
		c.reportf(diag.Undefined, name.Span, "%s cannot use itself; remove it from `using`, since the prover tries induction without being told", c.quote(name.Span))
	case c.group[0] == c.unit:
		c.reportf(diag.Undefined, name.Span, "%s depends on %s through `using`, so the lemmas form a cycle and neither can be proved first; remove one of these uses",
			c.quote(name.Span), c.quote(c.decl.Name().Span))
	default:
		c.failures++
	}
}
