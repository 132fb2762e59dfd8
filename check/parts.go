package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// part is a pure conjunct or a heap atom other than emp.
type part struct {
	logic.Part
	node  *ast.Node // without parentheses
	span  diag.Span // with them
	heap  bool
	sound bool // else Part is incomplete
}

// formula is the body of a spec or a rule, taken apart.
type formula struct {
	keyword string // of the rule, or "spec"
	parts   []part
	exists  []*variable       // of a step rule
	joins   []diag.Diagnostic // heap formulas joined by &&, for the caller to report
}

func (f *formula) where(test func(part) bool) []part {
	return slices.DeleteFunc(slices.Clone(f.parts), func(p part) bool { return !test(p) })
}

func (p part) isPure() bool { return !p.heap }
func (p part) isCell() bool { return p.node.Kind == ast.PointsTo }
func (p part) isCall() bool { return p.heap && p.node.Kind == ast.Call }

// takeApart checks the formula that is the last child of a body or a rule.
func (c *checker) takeApart(holder *ast.Node, keyword string) *formula {
	f := &formula{keyword: keyword}
	if holder != nil && len(holder.Kids) > 0 {
		c.flatten(holder.Last(), f, keyword == "step")
	}
	return f
}

// flatten adds the parts of n to f. leading says that n is all of a step rule
// but for quantifiers, so that an exists there is the rule's own.
func (c *checker) flatten(written *ast.Node, f *formula, leading bool) {
	n := written.Unparen()
	p := part{node: n, span: written.Span, heap: c.isHeap(n)}
	failures := c.failures
	if !c.muted {
		c.strayed = 0
	}
	switch {
	case n.Kind == ast.And:
		c.flattenConjunction(n, f)
		return
	case n.Kind == ast.Exists && f.keyword == "step" && (leading || c.holdsHeap(n)):
		bound := c.declare(n.Leading(), symbols.Existential, scopeOf(n))
		f.exists = append(f.exists, bound...)
		c.flatten(n.Last(), f, leading)
		c.leave(bound)
		return
	case n.Kind == ast.Emp:
		return
	case n.Kind == ast.Product && p.heap:
		c.flattenStar(n, f)
		return
	case p.isCell():
		p.Cell = c.cell(n)
	case p.isCall():
		p.Call = c.call(n)
	default:
		p.Pure = c.require(c.evaluate(written, aFormula), demand{want: aFormula, format: "the " + f.keyword})
	}
	p.sound = c.failures == failures
	f.parts = append(f.parts, p)
}

func (c *checker) flattenConjunction(n *ast.Node, f *formula) {
	var heaps []int
	for i, kid := range n.Kids {
		c.flatten(kid, f, false)
		if c.holdsHeap(kid) {
			heaps = append(heaps, i)
		}
	}
	if len(heaps) > 1 {
		f.joins = append(f.joins, c.joinedByAnd(n, heaps))
	}
}

// joinedByAnd describes a conjunction whose operands at two or more indices are heap formulas.
func (c *checker) joinedByAnd(n *ast.Node, heaps []int) diag.Diagnostic {
	first, second := n.Kids[heaps[0]], n.Kids[heaps[1]]
	d := diag.New(diag.HeapPosition, second.Span, "%s is joined to another heap formula by `&&`; join the parts of a heap with `*`",
		c.quote(second.Span)).WithRelated(first.Span, "the other heap formula")
	var edits []diag.Edit
	star, run := c.symbol("*", "∗"), heaps[0] // the last operand that stays where it is
	for _, i := range heaps[1:] {
		switch kid := n.Kids[i]; {
		case kid.Kind == ast.Exists:
			return d
		case i == run+1:
			edits, run = append(edits, replace(n.Ops[i-1].Span, star)), i
		default:
			edits = append(edits,
				replace(after(n.Kids[run].Span), " "+star+" "+c.decl.Source(kid)),
				replace(c.withOperator(n, i), ""))
		}
	}
	return d.WithFix("Use `*` in place of `&&`", edits...)
}

// withOperator returns the span of an operand and the operator before it, and
// of the space before that unless a comment is there.
func (c *checker) withOperator(chain *ast.Node, i int) diag.Span {
	gap := diag.Span{Start: chain.Kids[i-1].Span.End, End: chain.Ops[i-1].Span.Start}
	if gap.Of(c.decl.Text) == " " {
		return gap.To(chain.Kids[i].Span)
	}
	return chain.Ops[i-1].Span.To(chain.Kids[i].Span)
}

func (c *checker) flattenStar(n *ast.Node, f *formula) {
	reported := false
	for i, kid := range n.Kids {
		if c.holdsHeap(kid) {
			c.flatten(kid, f, false)
		} else if o := c.evaluate(kid, aFormula); o.value != nil && !reported {
			reported = true
			c.report(c.pureUnderStar(n, i, o))
		}
	}
	if i := slices.IndexFunc(n.Ops, func(op ast.Operator) bool { return op.Op != ast.OpStar }); i >= 0 && !reported {
		c.reportf(diag.Sort, n.Ops[i].Span, "%s needs sets, but heap formulas are joined with `*`", c.quote(n.Ops[i].Span))
	}
}

func (c *checker) pureUnderStar(star *ast.Node, i int, o operand) diag.Diagnostic {
	if sort := o.value.Sort(); sort != logic.SortBool {
		return diag.New(diag.Sort, o.span, "%s is %s, but `*` here joins heap formulas, such as cells and calls", c.quote(o.span), only(sort))
	}
	d := diag.New(diag.Sort, o.span, "%s says nothing about the heap, but `*` joins heap formulas; join it with `&&`", c.quote(o.span))
	if i == 0 || i == len(star.Ops) {
		d = c.offerAnd(d, star.Ops[max(i-1, 0)])
	}
	return d
}

func (c *checker) offerAnd(d diag.Diagnostic, star ast.Operator) diag.Diagnostic {
	return d.WithFix("Use `&&` in place of `*`", replace(star.Span, c.symbol("&&", "∧")))
}
