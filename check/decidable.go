package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// limit confines quantified variables to the atoms that automata can read.
func (c *checker) limit(bound []*variable) {
	if c.limited == nil {
		c.limited = map[*logic.Var]bool{}
	}
	for _, v := range bound {
		c.limited[v.Var] = true
	}
}

// firstLimited returns the first limited variable in e, or nil.
func (c *checker) firstLimited(e *logic.Expr) (first *logic.Var) {
	e.Mentions(func(v *logic.Var) bool {
		if first == nil && c.limited[v] {
			first = v
		}
		return first != nil
	})
	return first
}

// decidable returns e, unless it is an atom that asks too much of a quantified variable.
func (c *checker) decidable(e *logic.Expr, span diag.Span) *logic.Expr {
	if !c.place.universal || !e.IsAtom() {
		return e
	}
	v := c.firstLimited(e)
	if v == nil || v.Sort == logic.SortLoc {
		return e
	}
	const prefix = "%s is quantified, so "
	switch name := diag.Quote(v.Name); logic.Excess(e, func(v *logic.Var) bool { return c.limited[v] }) {
	case logic.Counts:
		c.reportf(diag.Undecidable, span, prefix+"an atom that mentions it cannot use `card`; a count that does not depend on it can be given a parameter of its own, outside the quantifier", name)
	case logic.NoDifference:
		c.reportf(diag.Undecidable, span, prefix+"this comparison can only bound one term, or the difference of two, by a constant, as in `a - b <= 3`; sums and multiples are not decidable there", name)
	case logic.CompoundElement:
		c.reportf(diag.Undecidable, span, prefix+"an element that depends on it can only be one term plus a constant, as in `a + 1`; sums and multiples are not decidable there", name)
	default:
		return e
	}
	return nil
}
