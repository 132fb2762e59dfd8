package check

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// sorts is a set of sorts: those that would do in some place.
type sorts uint8

const (
	aFormula sorts = 1 << logic.SortBool
	aLoc     sorts = 1 << logic.SortLoc
	anInt    sorts = 1 << logic.SortInt
	aSet     sorts = 1 << logic.SortSet
	anyTerm        = aLoc | anInt | aSet
	anything       = anyTerm | aFormula
)

func only(sort logic.Sort) sorts { return 1 << sort }

func (s sorts) has(sort logic.Sort) bool { return s&only(sort) != 0 }

func (s sorts) String() string {
	if s == anyTerm {
		return "a loc, an int or a set"
	}
	var names []string
	for sort := logic.SortBool; sort <= logic.SortSet; sort++ {
		if s.has(sort) {
			names = append(names, article(sort.String()))
		}
	}
	return strings.Join(names, " or ")
}

// operand is an expression with its place in the source. Its value is nil if it
// has an error.
type operand struct {
	span  diag.Span
	value *logic.Expr
}

// demand is what some operator or construct needs of an operand.
type demand struct {
	want   sorts
	by     diag.Span  // the operator, or the name of the function, field or predicate
	format string     // what to call it, with %s for its text; by default just that
	callee *unit      // the predicate
	param  *logic.Var // of callee
	advice string
}

// evaluate checks n where one of the sorts in want is needed. It leaves the
// complaint about another sort to the caller, who knows what to say.
func (c *checker) evaluate(n *ast.Node, want sorts) operand {
	return operand{n.Span, c.expr(n, want)}
}

// require returns the value of o if it meets d.
func (c *checker) require(o operand, d demand) *logic.Expr {
	if o.value == nil || d.want.has(o.value.Sort()) {
		return o.value
	}
	var param *logic.Var
	if d.callee != nil && d.callee.group[0] == c.group[0] {
		param = d.param
	} else if d.callee != nil && d.callee.suspects[d.param] {
		c.dependOnFaulty(d.callee)
		return nil
	}
	if c.followsSortError(o.value.Var, param) {
		return nil
	}
	who := c.quote(d.by)
	if d.format != "" {
		who = strings.Replace(d.format, "%s", who, 1)
	}
	if d.param != nil {
		who = "the parameter " + diag.Quote(d.param.Name) + " of " + who
	}
	message := fmt.Sprintf("%s is %s, but %s needs %s", c.quote(o.span), only(o.value.Sort()), who, d.want)
	if d.advice == "" {
		d.advice = adviceFor(o.value.Sort(), d.want)
	}
	if d.advice != "" {
		message += "; " + d.advice
	}
	c.reportf(diag.Sort, o.span, "%s", message)
	return nil
}

// suspects holds the variables that took part in a sort error within one group
// of declarations. The mistake may be in a declaration, as in `exists X, T: set`,
// so further sort errors that involve one of them are not reported.
type suspects map[*logic.Var]bool

// followsSortError notes that variables, of which any may be nil, take part in
// a sort error, and reports whether one of them has done so before.
func (c *checker) followsSortError(vars ...*logic.Var) bool {
	if slices.ContainsFunc(vars, func(v *logic.Var) bool { return c.suspects[v] }) {
		c.failures++
		return true
	}
	for _, v := range vars {
		if v != nil {
			c.suspects[v] = true
		}
	}
	return false
}

// requireAll checks operands against their demands, and stops at the first that
// fails: swapped arguments or a wrong operator are one mistake.
func (c *checker) requireAll(nodes []*ast.Node, demandOf func(i int) demand) []*logic.Expr {
	values, sound, reported := make([]*logic.Expr, len(nodes)), true, false
	for i, n := range nodes {
		d := demandOf(i)
		var o operand
		if d.param != nil {
			o = c.evaluateSlot(n, d.want)
		} else {
			o = c.evaluate(n, d.want)
		}
		if o.value != nil && !reported {
			values[i] = c.require(o, d)
			reported = values[i] == nil
		}
		sound = sound && values[i] != nil
	}
	if !sound {
		return nil
	}
	return values
}

// checkNames looks at the arguments of a faulty call, for the names in them.
// Their sorts can wait: an operator in place of a comma spoils both.
func (c *checker) checkNames(nodes []*ast.Node) {
	reported := len(c.diagnostics)
	for _, n := range nodes {
		if !c.isWildcard(n) {
			c.expr(n, anyTerm)
		}
	}
	c.diagnostics = c.diagnostics[:reported]
}

func adviceFor(got logic.Sort, want sorts) string {
	switch {
	case got == logic.SortInt && want == aSet:
		return "put it in braces to make a set of it"
	case got == logic.SortSet && want.has(logic.SortInt):
		return "take its `min`, `max` or `card`"
	case got == logic.SortInt && want == aLoc:
		return "the only constant location is `nil`"
	case want == aFormula:
		return "compare it with something"
	}
	return ""
}

// operatorAdvice names the operator that does for a sort what op does for another.
func operatorAdvice(op ast.Op, left, right logic.Sort) string {
	if left != right {
		return ""
	}
	var instead ast.Op
	switch left {
	case logic.SortSet:
		instead = setOperators[op]
	case logic.SortLoc:
		return "locations can only be compared with `=` and `!=`"
	case logic.SortBool:
		instead = formulaOperators[op]
	}
	if instead == "" {
		return ""
	}
	return fmt.Sprintf("between %ss, write `%s`", left, instead)
}

var setOperators = map[ast.Op]ast.Op{
	ast.OpAdd: ast.OpUnion, ast.OpSub: ast.OpDiff, ast.OpStar: ast.OpInter, ast.OpIn: ast.OpSubseteq,
	ast.OpLt: ast.OpSubset, ast.OpLe: ast.OpSubseteq, ast.OpGt: ast.OpSupset, ast.OpGe: ast.OpSupseteq,
}

var formulaOperators = map[ast.Op]ast.Op{ast.OpEq: ast.OpIff, ast.OpStar: ast.OpAnd}

// requirePair checks both operands of a binary operator, and reports at most one.
func (c *checker) requirePair(left, right operand, op ast.Operator, wantLeft, wantRight sorts) bool {
	d := demand{want: wantLeft, by: op.Span}
	if left.value != nil && right.value != nil {
		d.advice = operatorAdvice(op.Op, left.value.Sort(), right.value.Sort())
	}
	if left.value != nil && c.require(left, d) == nil {
		return false
	}
	d.want = wantRight
	return c.require(right, d) != nil && left.value != nil
}
