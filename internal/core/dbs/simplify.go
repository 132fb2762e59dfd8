package dbs

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// ruleCase is a private copy of a case. Its methods rewrite it into an
// equivalent one that is nearer to the form of a `pred`.
type ruleCase struct{ logic.Heap }

func newCase(heap *logic.Heap) *ruleCase {
	c := &ruleCase{logic.Heap{Exists: slices.Clone(heap.Exists), Open: heap.Open}}
	for _, cell := range heap.Cells {
		c.Cells = append(c.Cells, &logic.Cell{Root: cell.Root, Fields: slices.Clone(cell.Fields)})
	}
	for _, call := range heap.Calls {
		c.Calls = append(c.Calls, &logic.Call{Pred: call.Pred, Args: slices.Clone(call.Args)})
	}
	for _, f := range heap.Pure {
		c.assume(f)
	}
	return c
}

var opposites = map[logic.Op]logic.Op{
	logic.OpEq: logic.OpNe, logic.OpNe: logic.OpEq, logic.OpLt: logic.OpGe, logic.OpGe: logic.OpLt, logic.OpGt: logic.OpLe, logic.OpLe: logic.OpGt,
}

// assume adds the conjuncts of f, without those that are evidently true.
func (c *ruleCase) assume(f *logic.Expr) {
	if f.Op == logic.OpNot && !f.Has(logic.OpMin, logic.OpMax) {
		if opposite, found := opposites[f.Args[0].Op]; found {
			f = logic.New(opposite, f.Args[0].Args...)
		}
	}
	switch {
	case f.Op == logic.OpTrue:
	case f.Op == logic.OpAnd:
		for _, conjunct := range f.Args {
			c.assume(conjunct)
		}
	case holdsIfDefined(f):
		c.assume(logic.Defined(f))
	default:
		c.Pure = append(c.Pure, f)
	}
}

// holdsIfDefined reports whether f equates a term with itself, or rightly compares constants.
func holdsIfDefined(f *logic.Expr) bool {
	if !f.ComparesInts() {
		return f.Op == logic.OpEq && logic.Same(f.Args[0], f.Args[1])
	}
	sum := logic.Linearize(f)
	bySign := [...][]logic.Op{{logic.OpLt, logic.OpLe, logic.OpNe}, {logic.OpLe, logic.OpEq, logic.OpGe}, {logic.OpGt, logic.OpGe, logic.OpNe}}
	return len(sum.Terms) == 0 && slices.Contains(bySign[sum.Const.Sign()+1], f.Op)
}

func (c *ruleCase) substitute(terms map[*logic.Var]*logic.Expr) {
	for _, cell := range c.Cells {
		cell.Root = cell.Root.Substitute(terms)
		for i, field := range cell.Fields {
			cell.Fields[i].Value = field.Value.Substitute(terms)
		}
	}
	for _, call := range c.Calls {
		for i, arg := range call.Args {
			call.Args[i] = arg.Substitute(terms)
		}
	}
	pure := c.Pure
	c.Pure = nil
	for _, f := range pure {
		if replaced := f.Substitute(terms); replaced == f {
			c.Pure = append(c.Pure, f)
		} else {
			c.assume(replaced)
		}
	}
}

// stores reports whether a field of the case's one cell mentions v.
func (c *ruleCase) stores(v *logic.Var) bool {
	return slices.ContainsFunc(c.Cells[0].Fields, func(field logic.Field) bool { return mentions(v, field.Value) })
}

// eliminate applies the one-point rule to the existentials: where an equation
// gives one a value that is accepted, the value takes its place.
func (c *ruleCase) eliminate(accept func(v *logic.Var, value *logic.Expr) bool) {
	c.Exists = slices.DeleteFunc(c.Exists, func(v *logic.Var) bool {
		return c.solve(v, func(value *logic.Expr) bool { return accept(v, value) }) != nil
	})
}

// solve finds an equation that gives v an accepted value, and returns the value
// after it has replaced v everywhere. Of the equation there remains that its
// terms are defined. It returns nil if there is no such equation.
func (c *ruleCase) solve(v *logic.Var, accept func(value *logic.Expr) bool) *logic.Expr {
	for _, f := range c.Pure {
		if value := valueOf(v, f); value != nil && accept(value) {
			c.substitute(map[*logic.Var]*logic.Expr{v: value})
			return value
		}
	}
	return nil
}

// valueOf returns the term that f equates v with, or nil. The term has at most
// one variable, so that substituting it does not make formulas explode.
func valueOf(v *logic.Var, f *logic.Expr) *logic.Expr {
	if f.Op != logic.OpEq || f.Args[0].Sort() != v.Sort || !mentions(v, f) {
		return nil
	}
	if v.Sort != logic.SortInt {
		for i, side := range f.Args {
			if other := f.Args[1-i]; side.Var == v && (other.Op == logic.OpVar || isConstant(other)) {
				return other
			}
		}
		return nil
	}
	sum := logic.Linearize(f)
	i := slices.IndexFunc(sum.Terms, func(m logic.Multiple) bool { return m.Term.Var == v && m.Coeff.Abs().Is(1) })
	if i < 0 {
		return nil
	}
	factor := sum.Terms[i].Coeff.Neg()
	sum.Terms, sum.Const = slices.Delete(sum.Terms, i, i+1), sum.Const.Mul(factor)
	for i, m := range sum.Terms {
		sum.Terms[i].Coeff = m.Coeff.Mul(factor)
	}
	return simpleInt(sum)
}

// simpleInt returns a sum as a constant, or as a variable or an end of a set
// variable plus a constant. It returns nil if the sum is neither.
func simpleInt(sum logic.Linear) *logic.Expr {
	switch terms := sum.Terms; {
	case len(terms) == 0:
		return logic.Const(sum.Const)
	case len(terms) == 1 && terms[0].Coeff.Is(1) && (terms[0].Term.Op == logic.OpVar || isEnd(terms[0].Term)):
		return logic.Shift(terms[0].Term, sum.Const)
	}
	return nil
}

// nameEnds adds v = min(S) where the case says S = T ∪ {v} and that v is at
// most min(T), and likewise for max. That is how sorted lists are often written.
func (c *ruleCase) nameEnds() {
	var names []*logic.Expr
	for _, equation := range c.Pure {
		whole, rest, element := readInsertion(equation)
		if whole == nil {
			continue
		}
		for _, end := range []logic.Op{logic.OpMin, logic.OpMax} {
			named := logic.New(logic.OpEq, element, logic.New(end, whole))
			for i, f := range c.Pure {
				if _, outside := isOutside(f, element, logic.New(end, rest)); outside {
					names = append(names, named)
					break
				}
				// Given the equation, `T = {} || v <= min(T)` says no more than v = min(S).
				if bound := unlessEmpty(f, rest); bound != nil {
					if exactly, _ := isOutside(bound, element, logic.New(end, rest)); exactly {
						c.Pure[i], names = named, append(names, named)
					}
				}
			}
		}
	}
	c.Pure = append(names, c.Pure...) // first, so that eliminate prefers them to other equations
}

// readInsertion returns the three variables of S = T ∪ {v}, however arranged, or nil.
func readInsertion(f *logic.Expr) (whole, rest, element *logic.Expr) {
	for i, union := range f.Args {
		if f.Op != logic.OpEq || union.Op != logic.OpUnion || f.Args[1-i].Op != logic.OpVar {
			continue
		}
		for j, single := range union.Args {
			if single.Op == logic.OpSetOf && len(single.Args) == 1 && single.Args[0].Op == logic.OpVar && union.Args[1-j].Op == logic.OpVar {
				return f.Args[1-i], union.Args[1-j], single.Args[0]
			}
		}
	}
	return nil, nil, nil
}

// unlessEmpty returns g if f is `set = {} || g`, however arranged, and otherwise nil.
func unlessEmpty(f, set *logic.Expr) *logic.Expr {
	if f.Op != logic.OpOr || len(f.Args) != 2 {
		return nil
	}
	for i, test := range f.Args {
		if test.Op == logic.OpEq && differ(logic.New(logic.OpNe, test.Args...), set, logic.Empty) {
			return f.Args[1-i]
		}
	}
	return nil
}

// isOutside reports whether f says exactly, and whether it implies, that element
// is at most end, which is a min, or at least end, which is a max.
func isOutside(f, element, end *logic.Expr) (exactly, implied bool) {
	if !f.ComparesInts() || f.Op == logic.OpNe {
		return false, false
	}
	if end.Op == logic.OpMax {
		element, end = end, element
	}
	// f is element − end op limit, if nothing else is left of it.
	for sign, op := range map[int]logic.Op{1: f.Op, -1: f.Op.Converse()} {
		difference := logic.Scale(num.Of(sign), logic.New(logic.OpSub, f.Args...))
		rest := logic.Linearize(logic.New(logic.OpSub, difference, logic.New(logic.OpSub, element, end)))
		if op, limit := op.Inclusive(rest.Const.Neg()); len(rest.Terms) == 0 && op != logic.OpGe && limit.Sign() <= 0 {
			return op == logic.OpLe && limit.Sign() == 0 && len(logic.Defined(f).Conjuncts()) == 1, true
		}
	}
	return false, false
}
