// Package brute is the tests' oracle: it evaluates formulas, iterates steps
// and looks for heaps by plain enumeration over small numbers. It must share
// nothing with the engine or with replay, and no product code imports it.
package brute

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Set is a set in increasing order.
type Set []int

// SetOf returns the set of the given elements, and takes their slice over.
func SetOf(elements ...int) Set {
	slices.Sort(elements)
	return slices.Compact(elements)
}

// Where returns the elements that pass a test.
func (s Set) Where(test func(int) bool) Set {
	return slices.DeleteFunc(slices.Clone(s), func(x int) bool { return !test(x) })
}

// Has reports whether x is an element.
func (s Set) Has(x int) bool { return slices.Contains(s, x) }

func (s Set) lacks(x int) bool { return !s.Has(x) }

func (s Set) within(t Set) bool { return !slices.ContainsFunc(s, t.lacks) }

// Value is a set, or else an integer or a location.
type Value struct {
	Int int
	Set Set
}

// Equal reports whether two values of one sort are equal.
func (v Value) Equal(w Value) bool { return v.Int == w.Int && slices.Equal(v.Set, w.Set) }

// Env gives variables their values.
type Env map[*logic.Var]Value

// Term returns the value of a term, if it is defined.
func (env Env) Term(t *logic.Expr) (Value, bool) {
	if t.Op == logic.OpVar {
		return env[t.Var], true
	}
	var args [2]Value
	var elements Set
	for i, arg := range t.Args {
		value, defined := env.Term(arg)
		switch {
		case !defined || (t.Op == logic.OpMin || t.Op == logic.OpMax) && len(value.Set) == 0:
			return Value{}, false
		case t.Op == logic.OpSetOf:
			elements = append(elements, value.Int)
		default:
			args[i] = value
		}
	}
	switch t.Op {
	case logic.OpSetOf:
		return Value{Set: SetOf(elements...)}, true
	case logic.OpUnion:
		return Value{Set: SetOf(slices.Concat(args[0].Set, args[1].Set)...)}, true
	case logic.OpInter:
		return Value{Set: args[0].Set.Where(args[1].Set.Has)}, true
	case logic.OpDiff:
		return Value{Set: args[0].Set.Where(args[1].Set.lacks)}, true
	}
	return Value{Int: intTerm(t, args[:])}, true
}

func (env Env) terms(terms []*logic.Expr, values []Value) ([]Value, bool) {
	for _, t := range terms {
		value, defined := env.Term(t)
		if !defined {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

func intTerm(t *logic.Expr, args []Value) int {
	n, _ := t.Num.Int64()
	switch t.Op {
	case logic.OpAdd:
		return args[0].Int + args[1].Int
	case logic.OpSub:
		return args[0].Int - args[1].Int
	case logic.OpNeg:
		return -args[0].Int
	case logic.OpScale:
		return int(n) * args[0].Int
	case logic.OpMin:
		return slices.Min(args[0].Set)
	case logic.OpMax:
		return slices.Max(args[0].Set)
	case logic.OpCard:
		return len(args[0].Set)
	}
	return int(n) // a constant, or nil
}

// Atom returns the truth of an atom.
func (env Env) Atom(f *logic.Expr) bool {
	var buffer [3]Value
	args, defined := env.terms(f.Args, buffer[:0])
	if !defined {
		return false
	}
	a, b := args[0], args[1]
	switch f.Op {
	case logic.OpEq:
		return a.Equal(b)
	case logic.OpNe:
		return !a.Equal(b)
	case logic.OpLt:
		return a.Int < b.Int
	case logic.OpLe:
		return a.Int <= b.Int
	case logic.OpGt:
		return a.Int > b.Int
	case logic.OpGe:
		return a.Int >= b.Int
	case logic.OpIn:
		return b.Set.Has(a.Int)
	case logic.OpNotIn:
		return b.Set.lacks(a.Int)
	case logic.OpSubseteq:
		return a.Set.within(b.Set)
	case logic.OpSubset:
		return a.Set.within(b.Set) && !a.Equal(b)
	case logic.OpSupseteq:
		return b.Set.within(a.Set)
	case logic.OpSupset:
		return b.Set.within(a.Set) && !a.Equal(b)
	}
	i := slices.Index(a.Set, b.Int)
	return i >= 0 && i+1 < len(a.Set) && a.Set[i+1] == args[2].Int
}
