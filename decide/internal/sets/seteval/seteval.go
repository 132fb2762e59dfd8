// Package seteval evaluates a formula about integers and sets under given
// values, so that the solver can check a candidate and instantiate a quantifier
// where it fails. It must share no code with the evaluator that replays models.
package seteval

import (
	"errors"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Result is the outcome of an evaluation. The zero value means that it was too
// expensive, or met a quantifier over sets.
type Result struct {
	Known, Holds bool
	// Counterexample has a value for each variable of a forall that does not hold.
	Counterexample []num.Int
}

// maxSteps bounds one evaluation. The automata decide what it leaves open.
const maxSteps = 20_000

var errGaveUp = errors.New("the evaluation is too expensive")

// Evaluate returns the truth of a formula. Values must have each of its free
// variables and none of its bound ones, and is used as scratch space.
//
// Each int term with a bound variable must be a variable, a min or a max, plus
// a constant. That is the form of the solver's facts.
func Evaluate(b *budget.Budget, formula *logic.Expr, values map[*logic.Var]state.Value) (result Result) {
	defer func() {
		if cause := recover(); cause != nil && cause != errGaveUp && cause != state.ErrIrregular {
			panic(cause)
		}
	}()
	e := &evaluator{budget: b, values: values, witnesses: map[*logic.Var]num.Int{}}
	result.Holds, result.Known = e.holds(formula), true
	if !result.Holds && formula.Op == logic.OpForall {
		for _, v := range formula.Bound {
			result.Counterexample = append(result.Counterexample, e.witnesses[v])
		}
	}
	return result
}

type evaluator struct {
	budget    *budget.Budget
	values    map[*logic.Var]state.Value // of the free variables, and of the bound ones that are being tried
	witnesses map[*logic.Var]num.Int     // the value that last settled each quantifier
	steps     int
}

func (e *evaluator) step() {
	e.budget.Check()
	if e.steps++; e.steps > maxSteps {
		panic(errGaveUp)
	}
}

func (e *evaluator) holds(f *logic.Expr) bool {
	e.step()
	switch f.Op {
	case logic.OpNot:
		return !e.holds(f.Args[0])
	case logic.OpAnd, logic.OpOr, logic.OpTrue, logic.OpFalse:
		neutral := f.Op == logic.OpAnd || f.Op == logic.OpTrue
		for _, arg := range f.Args {
			if e.holds(arg) != neutral {
				return !neutral
			}
		}
		return neutral
	case logic.OpImplies:
		return !e.holds(f.Args[0]) || e.holds(f.Args[1])
	case logic.OpIff:
		return e.holds(f.Args[0]) == e.holds(f.Args[1])
	case logic.OpExists:
		return e.search(f.Bound, f.Args[0], true)
	case logic.OpForall:
		return !e.search(f.Bound, f.Args[0], false)
	}
	return e.atom(f)
}

// atom is false if one of its terms is undefined.
func (e *evaluator) atom(f *logic.Expr) bool {
	var values [3]state.Value
	for i, arg := range f.Args {
		var defined bool
		if values[i], defined = e.term(arg); !defined {
			return false
		}
	}
	a, b := values[0], values[1]
	switch f.Op {
	case logic.OpIn, logic.OpNotIn:
		return b.Set.Contains(a.Int) == (f.Op == logic.OpIn)
	case logic.OpSucc:
		low, high := b.Int, values[2].Int
		return a.Set.Contains(low) && a.Set.Contains(high) && a.Set.Rank(high).Sub(a.Set.Rank(low)).Is(1)
	}
	atMost, atLeast := !b.Int.Less(a.Int), !a.Int.Less(b.Int)
	if f.Args[0].Sort() == logic.SortSet {
		atMost, atLeast = a.Set.SubsetOf(b.Set), b.Set.SubsetOf(a.Set)
	}
	switch f.Op {
	case logic.OpLe, logic.OpSubseteq:
		return atMost
	case logic.OpGe, logic.OpSupseteq:
		return atLeast
	case logic.OpLt, logic.OpSubset:
		return atMost && !atLeast
	case logic.OpGt, logic.OpSupset:
		return atLeast && !atMost
	}
	return (atMost && atLeast) == (f.Op == logic.OpEq)
}

func (e *evaluator) term(t *logic.Expr) (value state.Value, defined bool) {
	switch t.Op {
	case logic.OpVar:
		return e.values[t.Var], true
	case logic.OpConst:
		return state.Value{Int: t.Num}, true
	}
	args := make([]state.Value, len(t.Args))
	for i, arg := range t.Args {
		if args[i], defined = e.term(arg); !defined {
			return value, false
		}
	}
	switch t.Op {
	case logic.OpAdd:
		value.Int = args[0].Int.Add(args[1].Int)
	case logic.OpSub:
		value.Int = args[0].Int.Sub(args[1].Int)
	case logic.OpCard:
		value.Int = args[0].Set.Card()
	case logic.OpMin, logic.OpMax:
		if args[0].Set.IsEmpty() {
			return value, false
		}
		if value.Int = args[0].Set.Min(); t.Op == logic.OpMax {
			value.Int = args[0].Set.Max()
		}
	case logic.OpSetOf:
		elements := make([]num.Int, len(args))
		for i, arg := range args {
			elements[i] = arg.Int
		}
		value.Set = state.SetOf(elements...)
	case logic.OpUnion:
		value.Set = args[0].Set.Union(args[1].Set)
	case logic.OpInter:
		value.Set = args[0].Set.Inter(args[1].Set)
	case logic.OpDiff:
		value.Set = args[0].Set.Diff(args[1].Set)
	default:
		panic(errGaveUp)
	}
	return value, true
}
