package replay

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/replay/sentence"
	"sl-lsp/internal/logic"
	"sl-lsp/internal/num"
	"sl-lsp/internal/state"
)

// lowering spells a quantified formula out in order and membership alone, with
// values in place of everything that mentions no quantified variable.
type lowering struct {
	*evaluator
	// scope has the open variables, each at the index that is its sentence.Var:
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
	return sentence.Decide(e.budget, lowered)
}

func (l *lowering) fail(reason error) *sentence.Formula {
	l.err = reason
	return sentence.Bool(false)
}

// index returns the open variable that stands for t, or -1.
func (l *lowering) index(t *logic.Expr) sentence.Var {
	return sentence.Var(slices.IndexFunc(l.scope, func(open *logic.Expr) bool { return sameTerm(open, t) }))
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
func (l *lowering) exists(t *logic.Expr, body func(sentence.Var) *sentence.Formula) *sentence.Formula {
	v := sentence.Var(len(l.scope))
	if v == sentence.MaxVars {
		return l.fail(errors.New("too many quantifiers are nested"))
	}
	l.scope = append(l.scope, t)
	f := body(v)
	l.scope = l.scope[:v]
	if t != nil && t.Sort() == logic.SortSet {
		return sentence.ExistsSet(v, f)
	}
	return sentence.Exists(v, f)
}

// none says that no integer passes the test.
func (l *lowering) none(test func(sentence.Term) *sentence.Formula) *sentence.Formula {
	return sentence.Not(l.exists(nil, func(v sentence.Var) *sentence.Formula { return test(v.Term()) }))
}

func (l *lowering) quantified(op logic.Op, bound []*logic.Var, body *logic.Expr) *sentence.Formula {
	switch {
	case op == logic.OpForall:
		return sentence.Not(l.quantified(logic.OpExists, bound, logic.Not(body)))
	case len(bound) == 0:
		return l.formula(body)
	}
	return l.exists(logic.Ref(bound[0]), func(sentence.Var) *sentence.Formula { return l.quantified(op, bound[1:], body) })
}

func (l *lowering) formula(f *logic.Expr) *sentence.Formula {
	l.budget.Check()
	switch {
	case !l.isOpen(f):
		t := l.evaluator.formula(f)
		if t == maybe {
			return l.fail(l.doubt)
		}
		return sentence.Bool(t == yes)
	case f.IsAtom():
		return l.atom(f)
	case f.Op == logic.OpExists || f.Op == logic.OpForall:
		return l.quantified(f.Op, f.Bound, f.Args[0])
	}
	args := make([]*sentence.Formula, len(f.Args))
	for i, arg := range f.Args {
		args[i] = l.formula(arg)
	}
	switch f.Op {
	case logic.OpNot:
		return sentence.Not(args[0])
	case logic.OpAnd:
		return sentence.And(args...)
	case logic.OpOr:
		return sentence.Or(args...)
	case logic.OpImplies:
		return sentence.Or(sentence.Not(args[0]), args[1])
	}
	return sentence.Not(differ(args[0], args[1]))
}

func differ(a, b *sentence.Formula) *sentence.Formula {
	return sentence.Or(sentence.And(a, sentence.Not(b)), sentence.And(sentence.Not(a), b))
}

// atom names each open min and max by a variable, innermost first. None exists
// for an empty set, which makes the atom false.
func (l *lowering) atom(f *logic.Expr) *sentence.Formula {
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
		return sentence.Bool(false)
	case unnamed == nil:
		return l.relation(f)
	}
	return l.exists(unnamed, func(v sentence.Var) *sentence.Formula {
		set, end := unnamed.Args[0], v.Term()
		return sentence.And(l.member(end, set), l.atom(f), l.none(func(x sentence.Term) *sentence.Formula {
			if unnamed.Op == logic.OpMin {
				return sentence.And(l.member(x, set), sentence.Less(x, end))
			}
			return sentence.And(l.member(x, set), sentence.Less(end, x))
		}))
	})
}

func (l *lowering) relation(f *logic.Expr) *sentence.Formula {
	left, right := f.Args[0], f.Args[1]
	switch f.Op {
	case logic.OpIn:
		return l.member(l.point(left), right)
	case logic.OpNotIn:
		return sentence.Not(l.member(l.point(left), right))
	case logic.OpSucc:
		y, z := l.point(f.Args[1]), l.point(f.Args[2])
		return sentence.And(l.member(y, left), l.member(z, left), sentence.Less(y, z), l.none(func(x sentence.Term) *sentence.Formula {
			return sentence.And(l.member(x, left), sentence.Less(y, x), sentence.Less(x, z))
		}))
	}
	below := l.atMost
	if left.Sort() == logic.SortSet {
		below = l.included
	}
	switch f.Op {
	case logic.OpEq:
		return sentence.And(below(left, right), below(right, left))
	case logic.OpNe:
		return sentence.Not(sentence.And(below(left, right), below(right, left)))
	case logic.OpLe, logic.OpSubseteq:
		return below(left, right)
	case logic.OpGe, logic.OpSupseteq:
		return below(right, left)
	case logic.OpLt:
		return sentence.Not(below(right, left))
	case logic.OpGt:
		return sentence.Not(below(left, right))
	case logic.OpSupset:
		left, right = right, left
	}
	return sentence.And(below(left, right), sentence.Not(below(right, left)))
}

func (l *lowering) included(inner, outer *logic.Expr) *sentence.Formula {
	return l.none(func(x sentence.Term) *sentence.Formula {
		return sentence.And(l.member(x, inner), sentence.Not(l.member(x, outer)))
	})
}

func (l *lowering) member(x sentence.Term, set *logic.Expr) *sentence.Formula {
	if !l.isOpen(set) {
		value, _ := l.term(set)
		return sentence.In(x, value.Set)
	}
	switch set.Op {
	case logic.OpVar:
		if x.IsConstant() {
			return l.exists(nil, func(v sentence.Var) *sentence.Formula {
				return sentence.And(sentence.Equal(v.Term(), x), sentence.Member(v.Term(), l.index(set)))
			})
		}
		return sentence.Member(x, l.index(set))
	case logic.OpUnion:
		return sentence.Or(l.member(x, set.Args[0]), l.member(x, set.Args[1]))
	case logic.OpInter:
		return sentence.And(l.member(x, set.Args[0]), l.member(x, set.Args[1]))
	case logic.OpDiff:
		return sentence.And(l.member(x, set.Args[0]), sentence.Not(l.member(x, set.Args[1])))
	}
	cases := make([]*sentence.Formula, len(set.Args))
	for i, element := range set.Args {
		cases[i] = sentence.Equal(x, l.point(element))
	}
	return sentence.Or(cases...)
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
func (l *lowering) difference(t *logic.Expr) (plus, minus sentence.Term, unit, constant num.Int) {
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
		*side, unit = sentence.Var(v).Term(), factor.Abs()
	}
	return plus, minus, num.Max(unit, num.One), sum.constant
}

func (l *lowering) atMost(left, right *logic.Expr) *sentence.Formula {
	plus, minus, unit, constant := l.difference(logic.New(logic.OpSub, left, right))
	return sentence.AtMost(plus.Plus(constant.CeilDiv(unit)), minus)
}

// point returns a term that is a constant, or a variable plus a constant.
func (l *lowering) point(t *logic.Expr) sentence.Term {
	plus, minus, unit, constant := l.difference(t)
	if !minus.IsConstant() || !unit.Is(1) {
		l.beyondLimit(t)
	}
	return plus.Plus(constant)
}
