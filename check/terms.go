package check

import (
	"math"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// expr translates a term or a pure formula. want only guides messages and fixes.
func (c *checker) expr(n *ast.Node, want sorts) *logic.Expr {
	if c.isHeap(n) {
		c.strayHeap(n, want)
		return nil
	}
	switch n.Kind {
	case ast.Name:
		return c.use(n, want)
	case ast.Number:
		if value, ok := num.Parse(n.Text); ok {
			return logic.Const(value)
		}
	case ast.Nil:
		return logic.Nil
	case ast.True:
		return logic.True
	case ast.False:
		return logic.False
	case ast.Paren:
		return c.expr(n.Kids[0], want)
	case ast.SetOf:
		return c.setOf(n)
	case ast.Neg:
		return c.negative(n)
	case ast.Call:
		return c.function(n)
	case ast.Sum, ast.Product:
		return c.arithmetic(n)
	case ast.Compare:
		return c.comparison(n)
	case ast.Not, ast.And, ast.Or, ast.Implies, ast.Iff:
		return c.connective(n)
	case ast.Exists, ast.Forall:
		return c.quantifier(n)
	}
	c.failures++ // the parser has reported it
	return nil
}

func (c *checker) setOf(n *ast.Node) *logic.Expr {
	if len(n.Kids) == 0 {
		return logic.Empty
	}
	elements, reported := make([]*logic.Expr, len(n.Kids)), false
	for i := range c.unrecalled(n, elements, false) {
		if o := c.evaluate(n.Kids[i], anInt); o.value != nil && !reported {
			elements[i] = c.require(o, demand{want: anInt, format: "an element of a set"})
			reported = elements[i] == nil
		}
	}
	if slices.Contains(elements, nil) {
		return nil
	}
	return logic.New(logic.OpSetOf, elements...)
}

func (c *checker) negative(n *ast.Node) *logic.Expr {
	switch term := c.require(c.evaluate(n.Kids[0], anInt), demand{want: anInt, format: "`-`"}); {
	case term == nil:
		return nil
	case term.Op == logic.OpConst:
		return logic.Const(term.Num.Neg())
	default:
		return logic.New(logic.OpNeg, term)
	}
}

type builtin struct {
	op     logic.Op
	params []sorts
	usage  string
}

var builtins = map[string]builtin{
	"min":  {logic.OpMin, []sorts{aSet}, "one set, as in `min(S)` or `min({a, b})`"},
	"max":  {logic.OpMax, []sorts{aSet}, "one set, as in `max(S)` or `max({a, b})`"},
	"card": {logic.OpCard, []sorts{aSet}, "one set, as in `card(S)`"},
	"succ": {logic.OpSucc, []sorts{aSet, anInt, anInt}, "a set and two ints, as in `succ(S, y, z)`"},
}

// function checks a call that is no heap atom.
func (c *checker) function(n *ast.Node) *logic.Expr {
	f, known := builtins[n.Text]
	args := arguments(n)
	if !known {
		c.call(n)
		return nil
	}
	if hasSemicolon(n) || len(args) != len(f.params) {
		c.reportf(diag.Arity, n.Span, "`%s` takes %s", n.Text, f.usage)
		c.checkNames(args)
		return nil
	}
	values := c.requireAll(args, func(i int) demand { return demand{want: f.params[i], by: n.Kids[0].Span} })
	if values == nil {
		return nil
	}
	return c.decidable(logic.New(f.op, values...), n.Span)
}

func operandSorts(op ast.Op) sorts {
	if op == ast.OpAdd || op == ast.OpSub || op == ast.OpStar {
		return anInt
	}
	return aSet
}

// arithmetic checks a sum or a product, of ints or of sets.
func (c *checker) arithmetic(n *ast.Node) *logic.Expr {
	values := make([]*logic.Expr, len(n.Kids))
	for i := range c.unrecalled(n, values, false) {
		values[i] = c.expr(n.Kids[i], operandSorts(n.Ops[max(i-1, 0)].Op))
	}
	if slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool { return kid.Kind == ast.Call && !ast.IsBuiltin(kid.Text) }) {
		return nil // an unknown predicate, so this may have been meant as a heap formula
	}
	for i, op := range n.Ops {
		// What precedes an operator has the sort of the first operand, or has failed.
		left, want := operand{n.Span.To(n.Kids[i].Span), values[0]}, operandSorts(op.Op)
		if !c.requirePair(left, operand{n.Kids[i+1].Span, values[i+1]}, op, want, want) {
			return nil
		}
	}
	switch first := n.Ops[0].Op; {
	case first == ast.OpStar:
		return c.product(n, values)
	case first == ast.OpInter:
		return associate(logic.OpInter, values)
	case operandSorts(first) == anInt:
		return sum(values, n.Ops)
	}
	return c.setSum(n, values)
}

func (c *checker) setSum(n *ast.Node, values []*logic.Expr) *logic.Expr {
	result, depth := unionsAndDifferences(values, n.Ops)
	if depth > limits.Nesting {
		c.reportf(diag.Limit, n.Span, "this term changes between `union` and `\\` more often than the limit of %d times; name a part of it with a variable", limits.Nesting)
		return nil
	}
	return result
}

// productDigits bounds a product of constants, which could otherwise grow as large as the file.
const productDigits = 10 * limits.Digits

var productBits = int(math.Ceil(productDigits * math.Log2(10)))

func (c *checker) product(n *ast.Node, factors []*logic.Expr) *logic.Expr {
	coefficient, variable := num.One, -1
	for i, factor := range factors {
		value, isConstant := constant(factor)
		switch {
		case isConstant:
			coefficient = coefficient.Mul(value)
		case variable < 0:
			variable = i
		default:
			c.reportf(diag.Sort, n.Kids[variable].Span.To(n.Kids[i].Span), "%s and %s cannot be multiplied: one side of `*` must be a constant",
				c.quote(n.Kids[variable].Span), c.quote(n.Kids[i].Span))
			return nil
		}
		if _, small := coefficient.Int64(); !small && coefficient.Big().BitLen() > productBits {
			c.reportf(diag.Limit, n.Span, "this product has more digits than the limit of %d", productDigits)
			return nil
		}
	}
	if variable < 0 {
		return logic.Const(coefficient)
	}
	return logic.Scale(coefficient, factors[variable])
}

// constant returns the value of an int term that is made of numbers alone.
func constant(term *logic.Expr) (num.Int, bool) {
	numeric := true
	term.Walk(func(sub *logic.Expr) bool {
		numeric = numeric && logic.OpConst <= sub.Op && sub.Op <= logic.OpNeg
		return numeric
	})
	if !numeric {
		return num.Zero, false
	}
	return logic.Linearize(term).Const, true
}
