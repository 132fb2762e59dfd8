package countermodel

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// valuation gives ints and sets their values. A variable that is missing is 0 or empty.
type valuation struct {
	budget *budget.Budget
	values solver.Solution
}

func countsElements(facts []*logic.Expr) bool {
	return slices.ContainsFunc(facts, func(f *logic.Expr) bool { return f.Has(logic.OpCard) })
}

// solve returns a solution of the facts, or nil if they have none.
func solve(b *budget.Budget, facts []*logic.Expr) (solution solver.Solution) {
	if len(facts) == 0 {
		return solver.Solution{}
	}
	b.Scratch(func() {
		s := solver.New(b, solver.Options{Sizes: countsElements(facts)})
		defer s.Release()
		solution, _ = s.Solve([]*solver.Goal{s.Goal(logic.And(facts...), logic.True)})
	})
	return solution
}

// ground returns e with values in place of its free variables, other than the kept ones.
func (v valuation) ground(e *logic.Expr, kept []*logic.Var) *logic.Expr {
	terms := scope{}
	for _, x := range e.FreeVars() {
		switch {
		case slices.Contains(kept, x):
		case x.Sort == logic.SortInt:
			terms[x] = logic.Const(v.values[x].Int)
		default:
			terms[x] = logic.New(logic.OpSetOf)
			for element := range v.values[x].Set.All() {
				v.budget.Check()
				terms[x].Args = append(terms[x].Args, logic.Const(element))
			}
		}
	}
	return e.Substitute(terms)
}

func (v valuation) holds(f *logic.Expr) bool {
	v.budget.Check()
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return f.Op == logic.OpTrue
	case logic.OpNot:
		return !v.holds(f.Args[0])
	case logic.OpAnd:
		return !slices.ContainsFunc(f.Args, func(arg *logic.Expr) bool { return !v.holds(arg) })
	case logic.OpOr:
		return slices.ContainsFunc(f.Args, v.holds)
	case logic.OpImplies:
		return !v.holds(f.Args[0]) || v.holds(f.Args[1])
	case logic.OpIff:
		return v.holds(f.Args[0]) == v.holds(f.Args[1])
	case logic.OpExists, logic.OpForall:
		return solve(v.budget, []*logic.Expr{v.ground(f, nil)}) != nil
	}
	var args [3]state.Value
	return v.terms(f.Args, args[:]) && relates(f, args)
}

func relates(atom *logic.Expr, args [3]state.Value) bool {
	a, b := args[0], args[1]
	switch op := atom.Op; op {
	case logic.OpEq, logic.OpNe:
		return (a.Int.Equal(b.Int) && a.Set.Equal(b.Set)) == (op == logic.OpEq)
	case logic.OpLt, logic.OpGe:
		return a.Int.Less(b.Int) == (op == logic.OpLt)
	case logic.OpGt, logic.OpLe:
		return b.Int.Less(a.Int) == (op == logic.OpGt)
	case logic.OpIn, logic.OpNotIn:
		return b.Set.Contains(a.Int) == (op == logic.OpIn)
	case logic.OpSubseteq, logic.OpSubset:
		return a.Set.SubsetOf(b.Set) && (op == logic.OpSubseteq || !a.Set.Equal(b.Set))
	case logic.OpSupseteq, logic.OpSupset:
		return b.Set.SubsetOf(a.Set) && (op == logic.OpSupseteq || !a.Set.Equal(b.Set))
	}
	next, found := a.Set.Next(b.Int)
	return found && next.Equal(args[2].Int) && a.Set.Contains(b.Int)
}

// terms fills in the values of the terms, and reports whether all are defined.
func (v valuation) terms(terms []*logic.Expr, values []state.Value) (defined bool) {
	for i, t := range terms {
		if values[i], defined = v.term(t); !defined {
			return false
		}
	}
	return true
}

// number returns the value of an int term that is known to be defined.
func (v valuation) number(t *logic.Expr) num.Int {
	value, _ := v.term(t)
	return value.Int
}

func (v valuation) term(t *logic.Expr) (value state.Value, defined bool) {
	if t.Op == logic.OpSetOf {
		elements := make([]num.Int, len(t.Args))
		for i, arg := range t.Args {
			element, defined := v.term(arg)
			if !defined {
				return value, false
			}
			elements[i] = element.Int
		}
		return state.Value{Set: state.SetOf(elements...)}, true
	}
	var args [2]state.Value
	if !v.terms(t.Args, args[:]) || (t.Op == logic.OpMin || t.Op == logic.OpMax) && args[0].Set.IsEmpty() {
		return value, false
	}
	switch a, b := args[0], args[1]; t.Op {
	case logic.OpVar:
		value = v.values[t.Var]
	case logic.OpConst:
		value.Int = t.Num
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
