// Package dbs recognises the definitions that are list segments, reads their data
// constraint φ_P as difference-bound set constraints, and saturates it. It knows
// nothing of closures or of specs.
package dbs

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Ends is a choice among the two ends of a set.
type Ends uint8

// The ends of a set.
const (
	MinEnd Ends = 1 << iota
	MaxEnd
	BothEnds = MinEnd | MaxEnd
)

// equation is large = small ∪ ends of large. The ends of any other set that
// the source named are left out: under C3 they are elements of small already.
type equation struct {
	large, small *logic.Var
	ends         Ends
}

// bound is plus − minus ≤ limit, for two ends of sets or two int variables. A
// side that is nil stands for 0: the terms cancelled out, or there is only one int.
type bound struct {
	plus, minus *logic.Expr
	limit       num.Int
}

// IsAtom reports whether e is a difference-bound set constraint: an equation
// S = T ∪ {ends}, a bound on the difference of two ends or of two int variables,
// or a bound on one int variable, however arranged.
func IsAtom(e *logic.Expr) bool {
	_, isEquation := readEquation(e)
	_, isBound := readBounds(e)
	return isEquation || isBound
}

func isEnd(e *logic.Expr) bool {
	return (e.Op == logic.OpMin || e.Op == logic.OpMax) && e.Args[0].Op == logic.OpVar
}

func readEquation(e *logic.Expr) (equation, bool) {
	if e.Op != logic.OpEq || e.Args[0].Sort() != logic.SortSet {
		return equation{}, false
	}
	whole, union := e.Args[0], e.Args[1]
	if whole.Op != logic.OpVar {
		whole, union = union, whole
	}
	eq, ok, foreignEnd := equation{large: whole.Var}, whole.Op == logic.OpVar, false
	union.Walk(func(part *logic.Expr) bool {
		switch {
		case part.Op == logic.OpUnion || part.Op == logic.OpSetOf:
			return true
		case part.Op == logic.OpVar && part.Sort() == logic.SortSet && (eq.small == nil || eq.small == part.Var):
			eq.small = part.Var
		case !isEnd(part):
			ok = false
		case part.Args[0].Var != eq.large:
			foreignEnd = true
		case part.Op == logic.OpMin:
			eq.ends |= MinEnd
		default:
			eq.ends |= MaxEnd
		}
		return false
	})
	// S = S ∪ {min(T)} is a membership test in disguise.
	return eq, ok && eq.small != nil && (eq.small != eq.large || !foreignEnd)
}

func readBounds(e *logic.Expr) ([]bound, bool) {
	if !e.ComparesInts() || e.Op == logic.OpNe {
		return nil, false
	}
	ints := onlyInts(e)
	if !ints && !onlyEnds(e) {
		return nil, false
	}
	sum := logic.Linearize(e)
	below := bound{}
	factor := num.One
	switch terms := sum.Terms; {
	case len(terms) == 0:
	case len(terms) == 1 && ints && terms[0].Coeff.Sign() > 0:
		below.plus, factor = terms[0].Term, terms[0].Coeff
	case len(terms) == 1 && ints:
		below.minus, factor = terms[0].Term, terms[0].Coeff.Neg()
	case len(terms) != 2 || terms[0].Coeff.Add(terms[1].Coeff).Sign() != 0:
		return nil, false
	case terms[0].Coeff.Sign() > 0:
		below.plus, below.minus, factor = terms[0].Term, terms[1].Term, terms[0].Coeff
	default:
		below.plus, below.minus, factor = terms[1].Term, terms[0].Term, terms[1].Coeff
	}
	slack := 0
	if e.Op == logic.OpLt || e.Op == logic.OpGt {
		slack = -1
	}
	below.limit = sum.Const.Neg().Plus(slack).Div(factor)
	above := bound{below.minus, below.plus, sum.Const.Plus(slack).Div(factor)}
	switch e.Op {
	case logic.OpEq:
		return []bound{below, above}, true
	case logic.OpLt, logic.OpLe:
		return []bound{below}, true
	}
	return []bound{above}, true
}

// onlyEnds reports whether a comparison is about ends of sets, and nothing else.
func onlyEnds(comparison *logic.Expr) bool {
	ends, others := 0, 0
	comparison.Walk(func(sub *logic.Expr) bool {
		switch {
		case isEnd(sub):
			ends++
			return false
		case sub.Op == logic.OpVar || sub.Sort() == logic.SortSet:
			others++
		}
		return true
	})
	return ends > 0 && others == 0
}

// onlyInts reports whether a comparison is about int variables, and nothing else.
func onlyInts(comparison *logic.Expr) bool {
	return comparison.Has(logic.OpVar) && !comparison.Has(logic.OpMin, logic.OpMax, logic.OpCard)
}
