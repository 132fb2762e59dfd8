package listmodel

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// values evaluates the defined terms of a spec in a solution.
type values struct {
	solution  map[*logic.Var]state.Value
	addresses map[num.Int]num.Int // for each of the solution's locations, which are small numbers
	next      num.Int             // the first address not given out
}

// location returns the address of a term, and gives it one if it has none yet.
func (v *values) location(term *logic.Expr) num.Int {
	class := v.solution[term.Var].Int
	if _, known := v.addresses[class]; !known && class.Sign() != 0 {
		v.addresses[class] = v.reserve(num.One)
	}
	return v.addresses[class]
}

// reserve returns the first of count fresh addresses.
func (v *values) reserve(count num.Int) num.Int {
	first := v.next
	v.next = first.Add(count)
	return first
}

func (v *values) scalar(term *logic.Expr) num.Int {
	if term.Sort() == logic.SortLoc {
		return v.location(term)
	}
	return evaluate(term, func(e *logic.Expr) num.Int {
		switch e.Op {
		case logic.OpMin:
			return v.set(e.Args[0]).Min()
		case logic.OpMax:
			return v.set(e.Args[0]).Max()
		case logic.OpCard:
			return v.set(e.Args[0]).Card()
		}
		return v.solution[e.Var].Int
	})
}

// evaluate returns an int term's value, given those of its variables and measures.
func evaluate(term *logic.Expr, value func(*logic.Expr) num.Int) num.Int {
	sum := logic.Linearize(term)
	for _, m := range sum.Terms {
		sum.Const = sum.Const.Add(m.Coeff.Mul(value(m.Term)))
	}
	return sum.Const
}

func (v *values) set(term *logic.Expr) state.Set {
	switch term.Op {
	case logic.OpUnion:
		return v.set(term.Args[0]).Union(v.set(term.Args[1]))
	case logic.OpInter:
		return v.set(term.Args[0]).Inter(v.set(term.Args[1]))
	case logic.OpDiff:
		return v.set(term.Args[0]).Diff(v.set(term.Args[1]))
	case logic.OpSetOf:
		elements := make([]num.Int, len(term.Args))
		for i, element := range term.Args {
			elements[i] = v.scalar(element)
		}
		return state.SetOf(elements...)
	}
	return v.solution[term.Var].Set
}
