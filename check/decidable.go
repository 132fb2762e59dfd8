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
	switch name := diag.Quote(v.Name); {
	case e.Has(logic.OpCard):
		c.reportf(diag.Undecidable, span, prefix+"an atom that mentions it cannot use `card`; a count that does not depend on it can be given a parameter of its own, outside the quantifier", name)
	case e.ComparesInts() && !isDifference(logic.Linearize(e)):
		c.reportf(diag.Undecidable, span, prefix+"this comparison can only bound one term, or the difference of two, by a constant, as in `a - b <= 3`; sums and multiples are not decidable there", name)
	case !c.hasPlainElements(e):
		c.reportf(diag.Undecidable, span, prefix+"an element that depends on it can only be one term plus a constant, as in `a + 1`; sums and multiples are not decidable there", name)
	default:
		return e
	}
	return nil
}

func isDifference(l logic.Linear) bool {
	switch len(l.Terms) {
	case 0:
		return true
	case 1:
		return l.Terms[0].Coeff.Abs().Is(1)
	}
	return len(l.Terms) == 2 && l.Terms[0].Coeff.Mul(l.Terms[1].Coeff).Is(-1)
}

// hasPlainElements reports whether each int that stands for an element of a set,
// and depends on a limited variable, is at most one term plus a constant.
func (c *checker) hasPlainElements(atom *logic.Expr) bool {
	plain := true
	atom.Walk(func(sub *logic.Expr) bool {
		if sub.Op != logic.OpSetOf && sub.Op != logic.OpIn && sub.Op != logic.OpNotIn && sub.Op != logic.OpSucc {
			return plain
		}
		for _, arg := range sub.Args {
			if plain && arg.Sort() == logic.SortInt && c.firstLimited(arg) != nil {
				terms := logic.Linearize(arg).Terms
				plain = len(terms) == 0 || len(terms) == 1 && terms[0].Coeff.Is(1)
			}
		}
		return plain
	})
	return plain
}
