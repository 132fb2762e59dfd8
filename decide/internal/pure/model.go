package pure

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Model gives values to variables that are not solved. It guides searches, and
// no proof rests on it.
type Model map[*logic.Var]state.Value

// Holds reports whether f is known to be true in a model of the assumptions.
// That is never so for a quantified formula, or one with a variable that has no value.
func (c *Context) Holds(m Model, f *logic.Expr) bool { return m.holds(c.Resolve(f), true) }

// Value returns the value of a term in a model of the assumptions, if it has one.
func (c *Context) Value(m Model, term *logic.Expr) (state.Value, bool) {
	value, status := m.term(c.Resolve(term))
	return value, status == defined
}

func (m Model) covers(vars []*logic.Var) bool {
	return !slices.ContainsFunc(vars, func(v *logic.Var) bool { _, has := m[v]; return !has })
}

func (m Model) solves(p problem) bool {
	for _, f := range slices.Backward(p.formulas) {
		if !m.holds(f, true) {
			return false
		}
	}
	taken := []num.Int{num.Zero}
	for _, cell := range p.allocations {
		if m.holds(cell.formula, false) {
			continue
		}
		at, known := m[cell.at.Var]
		if !known || slices.ContainsFunc(taken, at.Int.Equal) {
			return false
		}
		taken = append(taken, at.Int)
	}
	return true
}

// holds reports whether f is known to have the given truth value.
func (m Model) holds(f *logic.Expr, truth bool) bool {
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return truth == (f.Op == logic.OpTrue)
	case logic.OpNot:
		return m.holds(f.Args[0], !truth)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		all := truth == (f.Op == logic.OpAnd)
		for i, arg := range f.Args {
			if m.holds(arg, truth != (f.Op == logic.OpImplies && i == 0)) != all {
				return !all
			}
		}
		return all
	case logic.OpIff:
		return m.holds(f.Args[0], true) && m.holds(f.Args[1], truth) || m.holds(f.Args[0], false) && m.holds(f.Args[1], !truth)
	case logic.OpExists, logic.OpForall:
		return false
	}
	var values [3]state.Value
	for i, arg := range f.Args {
		var known status
		if values[i], known = m.term(arg); known != defined {
			return known == undefined && !truth
		}
	}
	return truth == compare(f, values[0], values[1], values[2])
}

func compare(atom *logic.Expr, a, b, c state.Value) bool {
	switch atom.Op {
	case logic.OpEq, logic.OpNe:
		if atom.Args[0].Sort() == logic.SortSet {
			return a.Set.Equal(b.Set) == (atom.Op == logic.OpEq)
		}
		return a.Int.Equal(b.Int) == (atom.Op == logic.OpEq)
	case logic.OpLt, logic.OpGe:
		return a.Int.Less(b.Int) == (atom.Op == logic.OpLt)
	case logic.OpGt, logic.OpLe:
		return b.Int.Less(a.Int) == (atom.Op == logic.OpGt)
	case logic.OpIn, logic.OpNotIn:
		return b.Set.Contains(a.Int) == (atom.Op == logic.OpIn)
	case logic.OpSucc:
		return b.Int.Less(c.Int) && a.Set.Between(b.Int, c.Int).Equal(state.SetOf(b.Int, c.Int))
	case logic.OpSupset, logic.OpSupseteq:
		a, b = b, a
	}
	return a.Set.SubsetOf(b.Set) && (atom.Op == logic.OpSubseteq || atom.Op == logic.OpSupseteq || !a.Set.Equal(b.Set))
}

type status uint8

const (
	defined status = iota
	undefined
	unassigned
)

func (m Model) term(e *logic.Expr) (state.Value, status) {
	if e.Op == logic.OpVar {
		value, known := m[e.Var]
		if !known {
			return value, unassigned
		}
		return value, defined
	}
	var a, b state.Value
	var elements []num.Int
	for i, arg := range e.Args {
		value, known := m.term(arg)
		switch {
		case known != defined:
			return value, known
		case e.Op == logic.OpSetOf:
			elements = append(elements, value.Int)
		case i == 0:
			a = value
		default:
			b = value
		}
	}
	var result state.Value
	switch e.Op {
	case logic.OpConst:
		result.Int = e.Num
	case logic.OpAdd:
		result.Int = a.Int.Add(b.Int)
	case logic.OpSub:
		result.Int = a.Int.Sub(b.Int)
	case logic.OpNeg:
		result.Int = a.Int.Neg()
	case logic.OpScale:
		result.Int = a.Int.Mul(e.Num)
	case logic.OpCard:
		result.Int = a.Set.Card()
	case logic.OpMin, logic.OpMax:
		if a.Set.IsEmpty() {
			return result, undefined
		}
		if result.Int = a.Set.Min(); e.Op == logic.OpMax {
			result.Int = a.Set.Max()
		}
	case logic.OpSetOf:
		result.Set = state.SetOf(elements...)
	case logic.OpUnion:
		result.Set = a.Set.Union(b.Set)
	case logic.OpInter:
		result.Set = a.Set.Inter(b.Set)
	case logic.OpDiff:
		result.Set = a.Set.Diff(b.Set)
	}
	return result, defined
}
