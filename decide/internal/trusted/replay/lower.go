package replay

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/trusted/mso"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// lowering spells a quantified formula out in order and membership alone, with
// values in place of everything that mentions no quantified variable.
type lowering struct {
	*evaluator
	// scope has the open variables, each at the index that is its mso.Var:
	// references to quantified variables, and the min and max terms of an atom.
	scope []*logic.Expr
	err   error
}

// decide returns the truth of a quantified formula, whatever is suggested.
func (e *evaluator) decide(f *logic.Expr) (bool, error) {
	l := lowering{evaluator: e}
	lowered := l.quantified(f.Op, f.Bound, f.Args[0])
	if l.err != nil {
		return false, l.err
	}
	return mso.Decide(e.budget, lowered)
}

func (l *lowering) fail(reason error) *mso.Formula {
	l.err = reason
	return mso.Bool(false)
}

// index returns the open variable that stands for t, or -1.
func (l *lowering) index(t *logic.Expr) mso.Var {
	return mso.Var(slices.IndexFunc(l.scope, func(open *logic.Expr) bool { return sameTerm(open, t) }))
}

func sameTerm(a, b *logic.Expr) bool {
	return a != nil && a.Op == b.Op && a.Var == b.Var && a.Num.Equal(b.Num) && slices.EqualFunc(a.Args, b.Args, sameTerm)
}

func (l *lowering) isOpen(t *logic.Expr) bool {
	return t.Mentions(func(v *logic.Var) bool {
		return slices.ContainsFunc(l.scope, func(open *logic.Expr) bool { return open != nil && open.Var == v })
	})
}

// exists binds a new variable that stands for t, or for an integer if t is nil.
func (l *lowering) exists(t *logic.Expr, body func(mso.Var) *mso.Formula) *mso.Formula {
	v := mso.Var(len(l.scope))
	if v == mso.MaxVars {
		return l.fail(errors.New("too many quantifiers are nested"))
	}
	l.scope = append(l.scope, t)
	f := body(v)
	l.scope = l.scope[:v]
	if t != nil && t.Sort() == logic.SortSet {
		return mso.ExistsSet(v, f)
	}
	return mso.Exists(v, f)
}

// none says that no integer passes the test.
func (l *lowering) none(test func(mso.Term) *mso.Formula) *mso.Formula {
	return mso.Not(l.exists(nil, func(v mso.Var) *mso.Formula { return test(v.Term()) }))
}

func (l *lowering) quantified(op logic.Op, bound []*logic.Var, body *logic.Expr) *mso.Formula {
	switch {
	case op == logic.OpForall:
		return mso.Not(l.quantified(logic.OpExists, bound, logic.Not(body)))
	case len(bound) == 0:
		return l.formula(body)
	}
	return l.exists(logic.Ref(bound[0]), func(mso.Var) *mso.Formula { return l.quantified(op, bound[1:], body) })
}

func (l *lowering) formula(f *logic.Expr) *mso.Formula {
	l.budget.Check()
	switch {
	case !l.isOpen(f):
		t := l.evaluator.formula(f)
		if t == maybe {
			return l.fail(l.whyOpen)
		}
		return mso.Bool(t == yes)
	case f.IsAtom():
		return l.atom(f)
	case f.Op == logic.OpExists || f.Op == logic.OpForall:
		return l.quantified(f.Op, f.Bound, f.Args[0])
	}
	args := make([]*mso.Formula, len(f.Args))
	for i, arg := range f.Args {
		args[i] = l.formula(arg)
	}
	switch f.Op {
	case logic.OpNot:
		return mso.Not(args[0])
	case logic.OpAnd:
		return mso.And(args...)
	case logic.OpOr:
		return mso.Or(args...)
	case logic.OpImplies:
		return mso.Or(mso.Not(args[0]), args[1])
	}
	return mso.Not(differ(args[0], args[1]))
}

func differ(a, b *mso.Formula) *mso.Formula {
	return mso.Or(mso.And(a, mso.Not(b)), mso.And(mso.Not(a), b))
}

// atom names each open min and max by a variable, innermost first. None exists
// for an empty set, which makes the atom false.
func (l *lowering) atom(f *logic.Expr) *mso.Formula {
	var unnamed *logic.Expr
	defined := true
	f.Walk(func(t *logic.Expr) bool {
		if !l.isOpen(t) {
			_, ok := l.term(t)
			defined = defined && ok
			return false
		}
		if (t.Op == logic.OpMin || t.Op == logic.OpMax) && l.index(t) < 0 {
			unnamed = t
		}
		return true
	})
	switch {
	case !defined:
		return mso.Bool(false)
	case unnamed == nil:
		return l.relation(f)
	}
	return l.exists(unnamed, func(v mso.Var) *mso.Formula {
		set, end := unnamed.Args[0], v.Term()
		return mso.And(l.member(end, set), l.atom(f), l.none(func(x mso.Term) *mso.Formula {
			if unnamed.Op == logic.OpMin {
				return mso.And(l.member(x, set), mso.Less(x, end))
			}
			return mso.And(l.member(x, set), mso.Less(end, x))
		}))
	})
}

func (l *lowering) relation(f *logic.Expr) *mso.Formula {
	left, right := f.Args[0], f.Args[1]
	switch f.Op {
	case logic.OpIn:
		return l.member(l.point(left), right)
	case logic.OpNotIn:
		return mso.Not(l.member(l.point(left), right))
	case logic.OpSucc:
		y, z := l.point(f.Args[1]), l.point(f.Args[2])
		return mso.And(l.member(y, left), l.member(z, left), mso.Less(y, z), l.none(func(x mso.Term) *mso.Formula {
			return mso.And(l.member(x, left), mso.Less(y, x), mso.Less(x, z))
		}))
	}
	below := l.atMost
	if left.Sort() == logic.SortSet {
		below = l.included
	}
	switch f.Op {
	case logic.OpEq:
		return mso.And(below(left, right), below(right, left))
	case logic.OpNe:
		return mso.Not(mso.And(below(left, right), below(right, left)))
	case logic.OpLe, logic.OpSubseteq:
		return below(left, right)
	case logic.OpGe, logic.OpSupseteq:
		return below(right, left)
	case logic.OpLt:
		return mso.Not(below(right, left))
	case logic.OpGt:
		return mso.Not(below(left, right))
	case logic.OpSupset:
		left, right = right, left
	}
	return mso.And(below(left, right), mso.Not(below(right, left)))
}

func (l *lowering) included(inner, outer *logic.Expr) *mso.Formula {
	return l.none(func(x mso.Term) *mso.Formula {
		return mso.And(l.member(x, inner), mso.Not(l.member(x, outer)))
	})
}

func (l *lowering) member(x mso.Term, set *logic.Expr) *mso.Formula {
	if !l.isOpen(set) {
		value, _ := l.term(set)
		return mso.In(x, value.Set)
	}
	switch set.Op {
	case logic.OpVar:
		if x.IsConstant() {
			return l.exists(nil, func(v mso.Var) *mso.Formula {
				return mso.And(mso.Equal(v.Term(), x), mso.Member(v.Term(), l.index(set)))
			})
		}
		return mso.Member(x, l.index(set))
	case logic.OpUnion:
		return mso.Or(l.member(x, set.Args[0]), l.member(x, set.Args[1]))
	case logic.OpInter:
		return mso.And(l.member(x, set.Args[0]), l.member(x, set.Args[1]))
	case logic.OpDiff:
		return mso.And(l.member(x, set.Args[0]), mso.Not(l.member(x, set.Args[1])))
	}
	cases := make([]*mso.Formula, len(set.Args))
	for i, element := range set.Args {
		cases[i] = mso.Equal(x, l.point(element))
	}
	return mso.Or(cases...)
}

// linear is a constant plus multiples of the open variables.
type linear struct {
	constant num.Int
	factors  []num.Int
}

// add adds factor times t to sum.
func (l *lowering) add(sum *linear, factor num.Int, t *logic.Expr) {
	var value state.Value
	switch v := l.index(t); {
	case v >= 0:
		sum.factors[v] = sum.factors[v].Add(factor)
	case !l.isOpen(t):
		value, _ = l.term(t)
		sum.constant = sum.constant.Add(factor.Mul(value.Int))
	case t.Op == logic.OpAdd:
		l.add(sum, factor, t.Args[0])
		l.add(sum, factor, t.Args[1])
	case t.Op == logic.OpSub:
		l.add(sum, factor, t.Args[0])
		l.add(sum, factor.Neg(), t.Args[1])
	case t.Op == logic.OpNeg:
		l.add(sum, factor.Neg(), t.Args[0])
	case t.Op == logic.OpScale:
		l.add(sum, factor.Mul(t.Num), t.Args[0])
	default:
		l.beyondLimit(t)
	}
}

func (l *lowering) beyondLimit(t *logic.Expr) {
	l.fail(fmt.Errorf("%v is beyond what a quantifier can range over", t))
}

// difference writes t as unit·(plus − minus) + constant, where unit is positive
// and each of plus and minus is a variable or 0.
func (l *lowering) difference(t *logic.Expr) (plus, minus mso.Term, unit, constant num.Int) {
	sum := linear{factors: make([]num.Int, len(l.scope))}
	l.add(&sum, num.One, t)
	for v, factor := range sum.factors {
		if factor.Sign() == 0 {
			continue
		}
		side := &plus
		if factor.Sign() < 0 {
			side = &minus
		}
		if !side.IsConstant() || unit.Sign() != 0 && !unit.Equal(factor.Abs()) {
			l.beyondLimit(t)
		}
		*side, unit = mso.Var(v).Term(), factor.Abs()
	}
	return plus, minus, num.Max(unit, num.One), sum.constant
}

func (l *lowering) atMost(left, right *logic.Expr) *mso.Formula {
	plus, minus, unit, constant := l.difference(logic.New(logic.OpSub, left, right))
	return mso.AtMost(plus.Plus(constant.CeilDiv(unit)), minus)
}

// point returns a term that is a constant, or a variable plus a constant.
func (l *lowering) point(t *logic.Expr) mso.Term {
	plus, minus, unit, constant := l.difference(t)
	if !minus.IsConstant() || !unit.Is(1) {
		l.beyondLimit(t)
	}
	return plus.Plus(constant)
}
