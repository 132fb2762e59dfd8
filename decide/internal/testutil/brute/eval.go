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
func (s Set) Where(test func(int) bool) Set { return filter(s, test) }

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
	switch t.Op {
	case logic.OpVar:
		return env[t.Var], true
	case logic.OpSetOf:
		elements := make(Set, len(t.Args))
		for i, arg := range t.Args {
			value, defined := env.Term(arg)
			if !defined {
				return Value{}, false
			}
			elements[i] = value.Int
		}
		return Value{Set: SetOf(elements...)}, true
	}
	a, b, defined := env.operands(t)
	if !defined || (t.Op == logic.OpMin || t.Op == logic.OpMax) && len(a.Set) == 0 {
		return Value{}, false
	}
	switch t.Op {
	case logic.OpUnion:
		return Value{Set: SetOf(slices.Concat(a.Set, b.Set)...)}, true
	case logic.OpInter:
		return Value{Set: a.Set.Where(b.Set.Has)}, true
	case logic.OpDiff:
		return Value{Set: a.Set.Where(b.Set.lacks)}, true
	case logic.OpAdd:
		return Value{Int: a.Int + b.Int}, true
	case logic.OpSub:
		return Value{Int: a.Int - b.Int}, true
	case logic.OpNeg:
		return Value{Int: -a.Int}, true
	case logic.OpMin:
		return Value{Int: a.Set[0]}, true
	case logic.OpMax:
		return Value{Int: a.Set[len(a.Set)-1]}, true
	case logic.OpCard:
		return Value{Int: len(a.Set)}, true
	}
	n, _ := t.Num.Int64()
	if t.Op == logic.OpScale {
		return Value{Int: int(n) * a.Int}, true
	}
	return Value{Int: int(n)}, true // a constant, or nil
}

// operands returns the values of the first two arguments, as far as there are any.
func (env Env) operands(e *logic.Expr) (a, b Value, defined bool) {
	if defined = true; len(e.Args) > 0 {
		a, defined = env.Term(e.Args[0])
	}
	if defined && len(e.Args) > 1 {
		b, defined = env.Term(e.Args[1])
	}
	return a, b, defined
}

func (env Env) terms(terms []*logic.Expr) (values []Value, defined bool) {
	for _, t := range terms {
		value, defined := env.Term(t)
		if !defined {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

// Atom returns the truth of an atom.
func (env Env) Atom(f *logic.Expr) bool {
	a, b, defined := env.operands(f)
	if !defined {
		return false
	}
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
	if i < 0 || i+1 == len(a.Set) {
		return false
	}
	next, defined := env.Term(f.Args[2])
	return defined && a.Set[i+1] == next.Int
}
