package check

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// place describes where in a pure conjunct the checker is.
type place struct {
	under       string // the innermost operator that no heap formula may be under
	underForall bool
	universal   bool // under a negation or a forall
}

var comparisons = map[ast.Op]struct {
	op          logic.Op
	left, right sorts
}{
	ast.OpEq: {logic.OpEq, anyTerm, anyTerm}, ast.OpNe: {logic.OpNe, anyTerm, anyTerm},
	ast.OpLt: {logic.OpLt, anInt, anInt}, ast.OpLe: {logic.OpLe, anInt, anInt},
	ast.OpGt: {logic.OpGt, anInt, anInt}, ast.OpGe: {logic.OpGe, anInt, anInt},
	ast.OpIn: {logic.OpIn, anInt, aSet}, ast.OpNotIn: {logic.OpNotIn, anInt, aSet},
	ast.OpSubseteq: {logic.OpSubseteq, aSet, aSet}, ast.OpSubset: {logic.OpSubset, aSet, aSet},
	ast.OpSupseteq: {logic.OpSupseteq, aSet, aSet}, ast.OpSupset: {logic.OpSupset, aSet, aSet},
}

// comparison gives an atom, or for a chain the conjunction of one atom for each operator.
func (c *checker) comparison(n *ast.Node) *logic.Expr {
	var room [2]*logic.Expr
	atoms := room[:0]
	left, failed := c.evaluate(n.Kids[0], comparisons[n.Ops[0].Op].left), false
	for i, op := range n.Ops {
		want := comparisons[op.Op].right
		if want == anyTerm && left.value != nil && anyTerm.has(left.value.Sort()) {
			want = only(left.value.Sort())
		}
		right := c.evaluate(n.Kids[i+1], want)
		if want == anyTerm && left.value == nil && right.value != nil {
			c.infer(n.Kids[i], right.value.Sort())
		}
		if !failed {
			atoms = append(atoms, c.compare(left, op, right))
			failed = atoms[i] == nil
		}
		left = right
	}
	switch {
	case failed:
		return nil
	case len(atoms) == 1:
		return atoms[0]
	}
	return logic.New(logic.OpAnd, atoms...)
}

func (c *checker) compare(left operand, op ast.Operator, right operand) *logic.Expr {
	rule := comparisons[op.Op]
	if !c.requirePair(left, right, op, rule.left, rule.right) {
		return nil
	}
	if sort := left.value.Sort(); rule.left == anyTerm && sort != right.value.Sort() {
		if c.followsSortError(left.value.Var, right.value.Var) {
			return nil
		}
		message := c.quote(right.span) + " is " + only(right.value.Sort()).String() + ", but it is compared with " +
			c.quote(left.span) + ", which is " + only(sort).String()
		if advice := adviceFor(right.value.Sort(), only(sort)); advice != "" {
			message += "; " + advice
		}
		c.reportf(diag.Sort, right.span, "%s", message)
		return nil
	}
	return c.decidable(logic.New(rule.op, left.value, right.value), left.span.To(right.span))
}

func (c *checker) connective(n *ast.Node) *logic.Expr {
	outer := c.place
	formulas := make([]*logic.Expr, len(n.Kids))
	for i := range c.unrecalled(n, formulas, false) {
		d := demand{want: aFormula, format: "`!`"}
		if n.Kind != ast.Not {
			d = demand{want: aFormula, by: n.Ops[max(i-1, 0)].Span}
		}
		if n.Kind != ast.And && (n.Kind != ast.Or || c.kind == ast.Pred) {
			c.place.under = connectiveNames[n.Kind]
		}
		negated := n.Kind == ast.Not || n.Kind == ast.Iff || n.Kind == ast.Implies && i < len(n.Ops)
		if c.place.universal = outer.universal || negated; n.Kind == ast.Implies {
			c.unrepeatable++ // it matters which operand is the last
		}
		formulas[i] = c.require(c.evaluate(n.Kids[i], aFormula), d)
	}
	c.place = outer
	if slices.Contains(formulas, nil) {
		return nil
	}
	switch n.Kind {
	case ast.Not:
		return logic.New(logic.OpNot, formulas...)
	case ast.And:
		return logic.New(logic.OpAnd, formulas...)
	case ast.Or:
		return logic.New(logic.OpOr, formulas...)
	case ast.Implies:
		return implication(formulas)
	}
	return associate(logic.OpIff, formulas)
}

var connectiveNames = map[ast.Kind]string{
	ast.Not: "!", ast.Or: "||", ast.Implies: "==>", ast.Iff: "<==>", ast.Exists: "exists", ast.Forall: "forall",
}

func (c *checker) quantifier(n *ast.Node) *logic.Expr {
	outer, failures, strayed := c.place, c.failures, c.strayed
	bound := c.declare(n.Leading(), symbols.Quantified, scopeOf(n))
	if n.Kind == ast.Forall || c.kind == ast.Pred {
		c.place.under = connectiveNames[n.Kind]
	}
	c.place.universal = outer.universal || n.Kind == ast.Forall
	c.place.underForall = outer.underForall || n.Kind == ast.Forall
	limited := c.place.universal && c.kind != ast.Pred
	if limited {
		c.limit(bound)
	}
	c.quantifiers++
	body := c.require(c.evaluate(n.Last(), aFormula), demand{want: aFormula, format: "`" + connectiveNames[n.Kind] + "`"})
	c.quantifiers--
	c.leave(bound)
	c.place = outer
	if limited && c.strayed == strayed {
		c.forbidLocations(n)
	}
	if body == nil || c.failures > failures {
		return nil
	}
	op := logic.OpExists
	if n.Kind == ast.Forall {
		op = logic.OpForall
	}
	if !limited && c.kind != ast.Pred {
		if bound = c.hoist(bound); len(bound) == 0 {
			return body
		}
	}
	return &logic.Expr{Op: op, Bound: varsOf(bound), Args: []*logic.Expr{body}}
}

// hoist moves the variables of a positive `exists` out to the enclosing symbolic
// heap, and returns those that stay. In a top-level conjunct of a spec only
// locations move, since the solver for pure formulas takes the other sorts.
func (c *checker) hoist(bound []*variable) (kept []*variable) {
	for _, v := range bound {
		if c.kind == ast.Spec && c.position.depth == 0 && v.Sort != logic.SortLoc {
			kept = append(kept, v)
		} else {
			c.addExistential(v)
		}
	}
	return kept
}

func (c *checker) forbidLocations(quantifier *ast.Node) {
	for _, binding := range quantifier.Leading() {
		if binding.Last().Text == "loc" {
			c.reportf(diag.Sort, binding.Last().Span, "`forall`, and `exists` under a negation or a `forall`, range over `int` or `set`, not `loc`; make %s a parameter",
				c.quote(binding.Kids[0].Span))
			return
		}
	}
}

// scopeOf returns what follows the bindings of a quantifier.
func scopeOf(quantifier *ast.Node) diag.Span {
	return afterBindings(quantifier).To(quantifier.Span)
}

func afterBindings(quantifier *ast.Node) diag.Span {
	if len(quantifier.Kids) < 2 { // a syntax error came before the first
		return after(quantifier.Span)
	}
	return after(quantifier.Kids[len(quantifier.Kids)-2].Span)
}
