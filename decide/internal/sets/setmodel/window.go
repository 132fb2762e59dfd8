package setmodel

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// AsGaps rewrites an upper bound on gaps that is stated with an exists:
//
//	forall i. low <= i <= high ==> exists j. j in S && i + a <= j <= i + b
//
// or the same for the elements i of S, with j next to i. The result is
// equivalent and has only facts with a shape. It is nil for every other fact, and
// for a window [a, b] that is no wider than minWidth.
func AsGaps(fact *logic.Expr, minWidth num.Int) *logic.Expr {
	p := readWindow(fact)
	if p == nil {
		return nil
	}
	set, low, high := logic.Ref(p.set[1]), p.low[0], p.high[0]
	from, to := p.above[0].Value.Neg(), p.above[1].Value
	width := to.Sub(from).Plus(1)
	if !minWidth.Less(width) {
		return nil
	}
	first, last, y, z := newInt("first"), newInt("last"), newInt("y"), newInt("z")
	in := func(x *logic.Expr) *logic.Expr { return logic.New(logic.OpIn, x, set) }
	chain := func(ends ...*logic.Expr) *logic.Expr {
		gaps := logic.Implies(logic.And(logic.New(logic.OpSucc, set, y, z), atMost(first, y), atMost(z, last)), atMost(z, logic.Shift(y, width)))
		return logic.Quantify(logic.OpExists, []*logic.Var{first.Var, last.Var},
			logic.And(append(ends, in(first), in(last), logic.Quantify(logic.OpForall, []*logic.Var{y.Var, z.Var}, gaps))...))
	}
	// none says that S has no element between the bounds that satisfies a condition.
	none := func(condition func(x *logic.Expr) *logic.Expr) *logic.Expr {
		x := newInt("x")
		premises := []*logic.Expr{condition(x)}
		if low != nil {
			premises = append(premises, atMost(logic.Ref(low), x))
		}
		if high != nil {
			premises = append(premises, atMost(x, logic.Ref(high)))
		}
		return logic.Quantify(logic.OpForall, []*logic.Var{x.Var}, logic.Implies(logic.And(premises...), logic.Not(in(x))))
	}
	less := func(a, b *logic.Expr) *logic.Expr { return logic.New(logic.OpLt, a, b) }
	vacuous := func() *logic.Expr { return none(func(*logic.Expr) *logic.Expr { return logic.True }) }
	switch {
	case p.set[0] == nil && low != nil && high != nil:
		sees := func(i *logic.Var, j *logic.Expr) *logic.Expr {
			return logic.And(atMost(logic.Shift(logic.Ref(i), from), j), atMost(j, logic.Shift(logic.Ref(i), to)))
		}
		return logic.Or(less(logic.Ref(high), logic.Ref(low)), chain(sees(low, first), sees(high, last)))
	case p.set[0] == p.set[1] && from.Is(1) && high != nil:
		return logic.Or(vacuous(), chain(less(logic.Ref(high), last), none(func(x *logic.Expr) *logic.Expr { return less(x, first) })))
	case p.set[0] == p.set[1] && to.Is(-1) && low != nil:
		return logic.Or(vacuous(), chain(less(first, logic.Ref(low)), none(func(x *logic.Expr) *logic.Expr { return less(last, x) })))
	}
	return nil
}

// readWindow returns the premises about i and the conclusion about j as one pair, or nil.
func readWindow(fact *logic.Expr) *pair {
	if fact.Op != logic.OpForall || len(fact.Bound) != 1 {
		return nil
	}
	p := &pair{vars: fact.Bound[:1:1]}
	var conclusion []literal
	for _, l := range conjuncts(nil, literal{fact.Args[0], false}) {
		if f := l.formula; len(f.Bound) == 1 && conclusion == nil && l.holds == (f.Op == logic.OpForall) {
			p.vars, conclusion = append(p.vars, f.Bound[0]), conjuncts(nil, literal{f.Args[0], !l.holds})
		} else if !p.add(l) {
			return nil
		}
	}
	inner := pair{vars: p.vars}
	for _, l := range conclusion {
		if !inner.add(l) {
			return nil
		}
	}
	var unset [2]*logic.Var
	if inner.set[0] != nil || inner.set[1] == nil || inner.low != unset || inner.high != unset || inner.neighbours ||
		!inner.above[0].Finite || !inner.above[1].Finite || p.above != [2]dbs.Limit{} {
		return nil
	}
	p.set[1], p.above = inner.set[1], inner.above
	return p
}

func newInt(name string) *logic.Expr { return logic.Ref(&logic.Var{Name: name, Sort: logic.SortInt}) }

func atMost(a, b *logic.Expr) *logic.Expr { return logic.New(logic.OpLe, a, b) }
