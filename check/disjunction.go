package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// disjunction is an `||` with a heap formula in one of its cases.
type disjunction struct {
	cases []*formula
	depth int  // of the existentials that its cases bind
	open  bool // some case, however deep, allows further cells

	// The anonymous predicate that stands for it, once that is made, and the
	// variables to call it with.
	pred *logic.Pred
	free []*logic.Var
}

func (c *checker) disjunction(n *ast.Node, name string) *disjunction {
	c.position.depth++
	c.unrepeatable++ // lowering changes it
	d := &disjunction{depth: c.position.depth}
	for _, kid := range n.Kids {
		one := &formula{name: name}
		c.flattenCase(kid, one, false)
		d.cases = append(d.cases, one)
		d.open = d.open || one.open || slices.ContainsFunc(one.parts, part.isOpen)
	}
	c.position.depth--
	return d
}

func (p part) isOpen() bool { return p.disjunction != nil && p.disjunction.open }

// multiplyOut returns formulas whose disjunction is f. It splits a disjunction
// that is all of f, and those that allow further cells, which no predicate can.
// The others stay whole, so that the number of cases seldom grows.
func (c *checker) multiplyOut(f *formula) []*formula {
	if len(f.parts) == 1 && f.parts[0].disjunction != nil {
		cases := c.casesOf(f.parts[0].disjunction)
		for _, one := range cases {
			one.open = one.open || f.open
		}
		return cases
	}
	if !slices.ContainsFunc(f.parts, part.isOpen) {
		return []*formula{{parts: f.parts, open: f.open}}
	}
	products := []*formula{{open: f.open}}
	for _, p := range f.parts {
		if p.isOpen() {
			products = c.multiply(products, c.casesOf(p.disjunction))
			continue
		}
		if len(products) > 1 && !c.chargeExpansion(len(products)*len(c.decl.Written(p.span))) {
			return nil
		}
		for _, product := range products {
			product.parts = append(product.parts, p)
		}
	}
	return products
}

func (c *checker) casesOf(d *disjunction) (cases []*formula) {
	for _, one := range d.cases {
		cases = append(cases, c.multiplyOut(one)...)
	}
	return cases
}

func (c *checker) multiply(left, right []*formula) (products []*formula) {
	for _, a := range left {
		for _, b := range right {
			product, size := &formula{parts: slices.Concat(a.parts, b.parts), open: a.open || b.open}, len("emp || ")
			for _, p := range product.parts {
				size += len(c.decl.Written(p.span))
			}
			if !c.chargeExpansion(size) {
				return nil
			}
			products = append(products, product)
		}
	}
	return products
}

// chargeExpansion counts bytes of text that multiplying out has copied, and
// reports whether they are still within the limit.
func (c *checker) chargeExpansion(size int) bool {
	if c.expansion > limits.Expansion {
		return false
	}
	if c.expansion += size; c.expansion > limits.Expansion {
		c.reportf(diag.Limit, c.decl.Body().Ops[0].Span, "the right side has too many cases once its `||` are multiplied out: the limit is %d bytes; move `* true` out of the disjunctions",
			limits.Expansion)
	}
	return c.expansion <= limits.Expansion
}
