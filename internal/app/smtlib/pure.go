package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// scope turns the terms of one predicate or spec into the logic's expressions.
type scope struct {
	*translation
	meaning map[*variable]*logic.Var
	vars    []*logic.Var // all that need a name
	free    []*variable  // the constants met so far
}

func (t *translation) newScope() *scope {
	return &scope{translation: t, meaning: map[*variable]*logic.Var{}}
}

// fresh makes a variable that nothing else is.
func (s *scope) fresh(name string, sort logic.Sort) *logic.Var {
	v := &logic.Var{Name: name, Sort: sort}
	s.vars = append(s.vars, v)
	return v
}

// introduce gives v a new meaning. A Boolean becomes an int that is true when it is 1.
func (s *scope) introduce(v *variable, at diag.Span) *logic.Var {
	switch {
	case v.sort.foreign:
		refuse(at, "`%s` has the sort %s", v.name, v.sort.name)
	case v.sort == sortBool:
		s.meaning[v] = s.fresh(v.name, logic.SortInt)
	default:
		s.meaning[v] = s.fresh(v.name, v.sort.as)
	}
	return s.meaning[v]
}

// within calls body with the variables that quantifier binds, fresh for this occurrence.
func (s *scope) within(quantifier *term, body func(bound []*logic.Var)) {
	bound := make([]*logic.Var, len(quantifier.bound))
	for i, v := range quantifier.bound {
		defer func(outer *logic.Var) { s.meaning[v] = outer }(s.meaning[v])
		bound[i] = s.introduce(v, quantifier.span)
	}
	body(bound)
}

func (s *scope) variable(t *term) *logic.Expr {
	if s.meaning[t.variable] == nil {
		s.free = append(s.free, t.variable)
		s.introduce(t.variable, t.span)
	}
	ref := logic.Ref(s.meaning[t.variable])
	if t.variable.sort == sortBool {
		return logic.New(logic.OpEq, ref, logic.Const(num.Of(1)))
	}
	return ref
}

// formula translates a formula that does not speak of the heap.
func (s *scope) formula(t *term) *logic.Expr {
	s.spend(t)
	switch {
	case t.spatial:
		refuse(t.span, "a heap formula in the condition of an `ite`")
	case t.kind == kindSep || t.is(logic.OpAnd):
		return logic.And(s.formulas(t.args)...)
	case t.is(logic.OpOr):
		return logic.Or(s.formulas(t.args)...)
	case t.is(logic.OpNot):
		return negate(s.formula(t.args[0]))
	case t.is(logic.OpImplies), t.is(logic.OpIff):
		return logic.New(t.op, s.formulas(t.args)...)
	case t.is(logic.OpExists), t.is(logic.OpForall):
		return s.quantified(t)
	}
	return s.atom(t, choices{})
}

func (s *scope) formulas(terms []*term) []*logic.Expr {
	formulas := make([]*logic.Expr, len(terms))
	for i, t := range terms {
		formulas[i] = s.formula(t)
	}
	return formulas
}

// negate turns = into != and back only where no term can be undefined.
func negate(f *logic.Expr) *logic.Expr {
	switch {
	case f.Op == logic.OpEq && alwaysDefined(f):
		return logic.New(logic.OpNe, f.Args...)
	case f.Op == logic.OpNe && alwaysDefined(f):
		return logic.New(logic.OpEq, f.Args...)
	}
	return logic.Not(f)
}

func alwaysDefined(e *logic.Expr) bool { return logic.Defined(e).Op == logic.OpTrue }

func (s *scope) quantified(t *term) (f *logic.Expr) {
	s.within(t, func(bound []*logic.Var) {
		for _, v := range bound {
			if v.Sort == logic.SortLoc {
				refuse(t.span, "a quantifier over the location `%s`, other than an outermost `exists`", v.Name)
			}
		}
		f = logic.Quantify(t.op, bound, s.formula(t.args[0]))
	})
	return f
}

// choices has the branch that each ite of an atom is taken to yield.
type choices map[*term]*term

// atom splits into cases on each ite, since .sl has none. A branch that is not
// taken may be undefined without making the atom false.
func (s *scope) atom(t *term, chosen choices) *logic.Expr {
	ite := s.openIte(t, chosen)
	if ite == nil {
		return s.value(t, chosen)
	}
	defer delete(chosen, ite)
	chosen[ite] = ite.args[1]
	then := logic.And(s.formula(ite.args[0]), s.atom(t, chosen))
	chosen[ite] = ite.args[2]
	return logic.Or(then, logic.And(negate(s.formula(ite.args[0])), s.atom(t, chosen)))
}

// openIte returns the first ite in t for which no branch is chosen yet.
func (s *scope) openIte(t *term, chosen choices) *term {
	s.spend(t)
	switch {
	case chosen[t] != nil:
		return s.openIte(chosen[t], chosen)
	case t.kind == kindIte:
		return t
	}
	for _, arg := range t.args {
		if ite := s.openIte(arg, chosen); ite != nil {
			return ite
		}
	}
	return nil
}

// value translates a term or atom whose ites are all chosen.
func (s *scope) value(t *term, chosen choices) *logic.Expr {
	switch {
	case chosen[t] != nil:
		return s.value(chosen[t], chosen)
	case t.kind == kindForeign:
		refuse(t.span, "%s", t.construct)
	case t.kind == kindRecord:
		refuse(t.span, "the constructor `%s` anywhere but as the content of a `pto`", t.function.name)
	case t.kind != kindPure, len(t.bound) > 0:
		refuse(t.span, "a formula as an argument")
	case t.op == logic.OpVar:
		return s.variable(t)
	}
	e := &logic.Expr{Op: t.op, Num: t.number}
	for _, arg := range t.args {
		e.Args = append(e.Args, s.value(arg, chosen))
	}
	if n, ok := compute(e); ok {
		digits := len(n.Abs().String())
		if digits > limits.Digits {
			fail(diag.Limit, t.span, "this number has more than %d digits", limits.Digits)
		}
		s.spent += digits / 8
		return logic.Const(n)
	}
	if t.op == logic.OpScale {
		return product(t, e.Args[0], e.Args[1])
	}
	return e
}

// compute works out an operation on numerals, so that product can tell a constant factor.
func compute(e *logic.Expr) (num.Int, bool) {
	if slices.ContainsFunc(e.Args, func(arg *logic.Expr) bool { return arg.Op != logic.OpConst }) {
		return num.Int{}, false
	}
	switch e.Op {
	case logic.OpNeg:
		return e.Args[0].Num.Neg(), true
	case logic.OpAdd:
		return e.Args[0].Num.Add(e.Args[1].Num), true
	case logic.OpSub:
		return e.Args[0].Num.Sub(e.Args[1].Num), true
	case logic.OpScale:
		return e.Args[0].Num.Mul(e.Args[1].Num), true
	}
	return e.Num, e.Op == logic.OpConst
}

func product(t *term, x, y *logic.Expr) *logic.Expr {
	if y.Op == logic.OpConst {
		x, y = y, x
	}
	if x.Op != logic.OpConst {
		refuse(t.span, "a product of two variables (nonlinear arithmetic)")
	}
	return logic.Scale(x.Num, y)
}
