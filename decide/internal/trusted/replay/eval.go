package replay

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// truth is Kleene's three-valued logic, in which and is min and or is max.
type truth int8

const (
	no truth = iota - 1
	maybe
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// evaluator gives terms and formulas their values.
type evaluator struct {
	budget *budget.Budget
	vars   map[*logic.Var]state.Value
	// thorough lets a quantifier be decided where no suggestion settles it.
	thorough bool
	whyOpen  error // why the last quantifier was left open
}

// holds looks at the suggestions first, so that no quantifier is decided
// where the rest of the formula makes it irrelevant.
func (e *evaluator) holds(f *logic.Expr) (bool, error) {
	for _, e.thorough = range [...]bool{false, true} {
		if t := e.formula(f); t != maybe {
			return t == yes, nil
		}
	}
	return false, undecided(e.whyOpen)
}

func (e *evaluator) formula(f *logic.Expr) truth {
	e.budget.Check()
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return truthOf(f.Op == logic.OpTrue)
	case logic.OpNot:
		return -e.formula(f.Args[0])
	case logic.OpAnd:
		return -e.some(f.Args, no)
	case logic.OpOr:
		return e.some(f.Args, yes)
	case logic.OpImplies:
		premise := e.formula(f.Args[0])
		if premise == no {
			return yes
		}
		return max(-premise, e.formula(f.Args[1]))
	case logic.OpIff:
		return e.formula(f.Args[0]) * e.formula(f.Args[1])
	case logic.OpExists, logic.OpForall:
		return e.quantifier(f)
	}
	return truthOf(e.atom(f))
}

// some returns whether one of the formulas has the wanted truth.
func (e *evaluator) some(formulas []*logic.Expr, wanted truth) truth {
	found := no
	for _, f := range formulas {
		if found = max(found, wanted*e.formula(f)); found == yes {
			break
		}
	}
	return found
}

func (e *evaluator) quantifier(f *logic.Expr) truth {
	open := slices.DeleteFunc(slices.Clone(f.Bound), func(v *logic.Var) bool {
		_, suggested := e.vars[v]
		return suggested
	})
	if settling := truthOf(f.Op == logic.OpExists); len(open) < len(f.Bound) &&
		e.formula(logic.Quantify(f.Op, open, f.Args[0])) == settling {
		return settling
	}
	if !e.thorough {
		return maybe
	}
	holds, err := e.decide(f)
	if err != nil {
		e.whyOpen = err
		return maybe
	}
	return truthOf(holds)
}

func (e *evaluator) atom(f *logic.Expr) bool {
	var args [3]state.Value
	if !e.terms(f.Args, args[:]) {
		return false
	}
	left, right := args[0], args[1]
	switch f.Op {
	case logic.OpEq, logic.OpNe:
		return sameValue(left, right) == (f.Op == logic.OpEq)
	case logic.OpIn, logic.OpNotIn:
		return right.Set.Contains(left.Int) == (f.Op == logic.OpIn)
	case logic.OpSubseteq:
		return left.Set.SubsetOf(right.Set)
	case logic.OpSupseteq:
		return right.Set.SubsetOf(left.Set)
	case logic.OpSubset:
		return left.Set.Card().Less(right.Set.Card()) && left.Set.SubsetOf(right.Set)
	case logic.OpSupset:
		return right.Set.Card().Less(left.Set.Card()) && right.Set.SubsetOf(left.Set)
	case logic.OpSucc:
		next, found := left.Set.Next(args[1].Int)
		return found && next.Equal(args[2].Int) && left.Set.Contains(args[1].Int)
	}
	return ordered(f.Op, left.Int.Cmp(right.Int))
}

// ordered returns whether a = < ≤ > or ≥ holds of a difference with this sign.
func ordered(op logic.Op, sign int) bool {
	switch op {
	case logic.OpEq:
		return sign == 0
	case logic.OpLt:
		return sign < 0
	case logic.OpLe:
		return sign <= 0
	case logic.OpGt:
		return sign > 0
	case logic.OpGe:
		return sign >= 0
	}
	return false
}

// sameValue compares the values of terms, whose unused halves are zero.
func sameValue(a, b state.Value) bool { return a.Int.Equal(b.Int) && a.Set.Equal(b.Set) }

// terms fills in the values of the terms, and reports whether all are defined.
func (e *evaluator) terms(terms []*logic.Expr, values []state.Value) (defined bool) {
	for i, t := range terms {
		if values[i], defined = e.term(t); !defined {
			return false
		}
	}
	return true
}

func (e *evaluator) term(t *logic.Expr) (value state.Value, defined bool) {
	switch t.Op {
	case logic.OpVar:
		if value = e.vars[t.Var]; t.Var.Sort == logic.SortSet {
			return state.Value{Set: value.Set}, true
		}
		return state.Value{Int: value.Int}, true
	case logic.OpNil:
		return state.Value{}, true
	case logic.OpConst:
		return state.Value{Int: t.Num}, true
	case logic.OpSetOf:
		return e.setOf(t.Args)
	}
	var args [2]state.Value
	if !e.terms(t.Args, args[:]) {
		return value, false
	}
	e.budget.Check()
	return apply(t, args[0], args[1])
}

func (e *evaluator) setOf(terms []*logic.Expr) (state.Value, bool) {
	elements := make([]num.Int, len(terms))
	for i, t := range terms {
		value, defined := e.term(t)
		if !defined {
			return value, false
		}
		elements[i] = value.Int
	}
	return state.Value{Set: state.SetOf(elements...)}, true
}

func apply(t *logic.Expr, a, b state.Value) (value state.Value, defined bool) {
	if (t.Op == logic.OpMin || t.Op == logic.OpMax) && a.Set.IsEmpty() {
		return value, false
	}
	switch t.Op {
	case logic.OpAdd:
		value.Int = a.Int.Add(b.Int)
	case logic.OpSub:
		value.Int = a.Int.Sub(b.Int)
	case logic.OpNeg:
		value.Int = a.Int.Neg()
	case logic.OpScale:
		value.Int = t.Num.Mul(a.Int)
	case logic.OpMin:
		value.Int = a.Set.Min()
	case logic.OpMax:
		value.Int = a.Set.Max()
	case logic.OpCard:
		value.Int = a.Set.Card()
	case logic.OpUnion:
		value.Set = a.Set.Union(b.Set)
	case logic.OpInter:
		value.Set = a.Set.Inter(b.Set)
	case logic.OpDiff:
		value.Set = a.Set.Diff(b.Set)
	}
	return value, true
}
