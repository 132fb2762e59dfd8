package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// part is a pure conjunct, a heap atom other than emp, or a disjunction of heaps.
type part struct {
	logic.Part
	node        *ast.Node // without parentheses
	span        diag.Span // with them
	heap        bool
	sound       bool         // else Part is incomplete
	disjunction *disjunction // in place of Part
}

// formula is a body, a rule, a side of a lemma or one case of a disjunction, taken apart.
type formula struct {
	name   string // what messages call it
	parts  []part
	exists []*variable
	open   bool              // it allows further cells
	joins  []diag.Diagnostic // in a pred, heap formulas joined by &&, for the caller to report
}

// position describes where in a heap formula the checker is.
type position struct {
	formula   *formula // that takes the existentials
	depth     int      // how many disjunctions of heaps are around it
	right     bool     // on the right side of a lemma
	underStar bool     // below some `*`
	// operand says that this is all the heap of an operand of `*`, so that `true` stands for a heap.
	operand bool
}

func (c *checker) addExistential(v *variable) {
	if c.depths == nil {
		c.depths = map[*logic.Var]int{}
	}
	c.depths[v.Var] = c.position.depth
	c.unrepeatable++
	c.position.formula.exists = append(c.position.formula.exists, v)
}

func (f *formula) where(test func(part) bool) []part {
	return slices.DeleteFunc(slices.Clone(f.parts), func(p part) bool { return !test(p) })
}

func (p part) isPure() bool { return !p.heap }
func (p part) isCell() bool { return p.node.Kind == ast.PointsTo }
func (p part) isCall() bool { return p.heap && p.node.Kind == ast.Call }

// takeApart checks the formula that is a child of a body or a rule, if it is there.
func (c *checker) takeApart(holder *ast.Node, child int, name string) *formula {
	f := &formula{name: name}
	if holder != nil && child < len(holder.Kids) {
		c.flattenCase(holder.Kids[child], f, holder.Kind == ast.Step)
	}
	return f
}

// flattenCase fills f with all of n.
func (c *checker) flattenCase(n *ast.Node, f *formula, leading bool) {
	outer := c.position.formula
	c.position.formula = f
	c.flatten(n, f, leading)
	c.position.formula = outer
	f.open = f.open || c.position.right && !c.position.underStar && !c.holdsHeap(n)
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
	case n.Kind == ast.Exists && (leading || c.describesHeap(n)):
		bound := c.declare(n.Leading(), symbols.Existential, scopeOf(n))
		for _, v := range bound {
			c.addExistential(v)
		}
		c.flatten(n.Last(), f, leading)
		c.leave(bound)
		return
	case n.Kind == ast.Emp:
		return
	case n.Kind == ast.True && c.position.right && c.position.operand:
		f.open = true
		c.unrepeatable++
		return
	case n.Kind == ast.Or && c.describesHeap(n):
		p.heap, p.disjunction = true, c.disjunction(n, f.name)
	case n.Kind == ast.Product && p.heap:
		c.flattenStar(n, f)
		return
	case p.isCell():
		p.Cell = c.cell(n)
	case p.isCall():
		p.Call = c.call(n)
	default:
		p.Pure = c.require(c.evaluate(written, aFormula), demand{want: aFormula, format: "the " + f.name})
	}
	p.sound = c.failures == failures
	c.addPart(f, p)
}

func (c *checker) addPart(f *formula, p part) {
	f.parts = push(f.parts, p)
	if (p.isCell() || p.isCall()) && !c.muted {
		c.atoms = push(c.atoms, p)
	}
}

// describesHeap is holdsHeap, but also counts a `true` that allows further cells.
func (c *checker) describesHeap(n *ast.Node) bool {
	return c.holdsHeap(n) || c.position.right && c.position.operand && holdsTrue(n)
}

func holdsTrue(n *ast.Node) bool {
	switch n.Kind {
	case ast.And, ast.Or, ast.Paren, ast.Exists:
		return slices.ContainsFunc(n.Kids, holdsTrue)
	}
	return n.Kind == ast.True
}

func (c *checker) flattenConjunction(n *ast.Node, f *formula) {
	var heaps []int
	operand, holdsHeap := c.position.operand, c.holdsHeap(n)
	for i := range c.unrecalled(n, nil, holdsHeap) {
		c.position.operand = operand && c.holdsHeap(n.Kids[i]) == holdsHeap
		c.flatten(n.Kids[i], f, false)
	}
	c.position.operand = operand
	for i, kid := range n.Kids {
		if holdsHeap && c.holdsHeap(kid) {
			heaps = append(heaps, i)
		}
	}
	switch {
	case len(heaps) < 2:
	case c.kind == ast.Pred:
		f.joins = append(f.joins, c.joinedByAnd(n, heaps))
	default:
		c.report(c.joinedByAnd(n, heaps))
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
	if c.decl.Written(gap) == " " {
		return gap.To(chain.Kids[i].Span)
	}
	return chain.Ops[i-1].Span.To(chain.Kids[i].Span)
}

func (c *checker) flattenStar(n *ast.Node, f *formula) {
	outer, reported := c.position, false
	c.position.underStar, c.position.operand = true, true
	for i := range c.unrecalled(n, nil, true) {
		kid := n.Kids[i]
		if c.describesHeap(kid) {
			c.flatten(kid, f, false)
			continue
		}
		switch o := c.evaluate(kid, aFormula); {
		case o.value == nil || reported:
			c.unrepeatable++
		case o.value.Sort() != logic.SortBool || c.kind == ast.Pred:
			reported = true
			c.report(c.pureUnderStar(n, i, o))
		case kid.Unparen().Kind == ast.True:
			c.reportf(diag.Unused, kid.Span, "this `true` means `emp`: it allows further cells only on the right side of a lemma")
		default:
			c.addPart(f, part{Part: logic.Part{Pure: o.value}, node: kid.Unparen(), span: kid.Span, sound: true})
		}
	}
	c.position = outer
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
