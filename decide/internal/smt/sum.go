package smt

import (
	"cmp"
	"slices"
	"strconv"

	"sl-lsp/decide/internal/smt/arith"
	"sl-lsp/internal/core/num"
)

// Var is an integer variable. Later ones have higher numbers, with gaps.
type Var = arith.Var

// Term is a multiple of a variable.
type Term = arith.Term

// Sum is an immutable linear expression. The zero value is 0.
// Its terms are in the order of their variables, with no repeats and no zeros;
// Total makes a Sum of any others.
type Sum struct {
	Terms []Term
	Const num.Int
}

// Of returns v as a sum.
func Of(v Var) Sum { return Sum{Terms: []Term{{Var: v, Coeff: num.One}}} }

// Const returns n as a sum.
func Const(n num.Int) Sum { return Sum{Const: n} }

// Total returns the sum of any terms, faster than adding them one by one.
func Total(terms ...Term) Sum { return Sum{Terms: collect(slices.Clone(terms))} }

// collect orders terms, adds up those of one variable and drops zeros, in place.
func collect(terms []Term) []Term {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last].Var == t.Var {
			t.Coeff, kept = t.Coeff.Add(kept[last].Coeff), kept[:last]
		}
		if t.Coeff != num.Zero {
			kept = append(kept, t)
		}
	}
	return kept
}

// appendSum appends the terms of a + factor · b, by merging those of two sums.
func appendSum(terms, a, b []Term, factor num.Int) []Term {
	for _, t := range b {
		for ; len(a) > 0 && a[0].Var < t.Var; a = a[1:] {
			terms = append(terms, a[0])
		}
		if t.Coeff = t.Coeff.Mul(factor); len(a) > 0 && a[0].Var == t.Var {
			t.Coeff, a = t.Coeff.Add(a[0].Coeff), a[1:]
		}
		if t.Coeff != num.Zero {
			terms = append(terms, t)
		}
	}
	return append(terms, a...)
}

var minusOne = num.Of(-1)

func (a Sum) addScaled(b Sum, factor num.Int) Sum {
	sum := Sum{Terms: a.Terms, Const: a.Const.Add(b.Const.Mul(factor))}
	if len(a.Terms) == 0 && factor == num.One {
		sum.Terms = b.Terms
	} else if len(b.Terms) > 0 {
		sum.Terms = appendSum(make([]Term, 0, len(a.Terms)+len(b.Terms)), a.Terms, b.Terms, factor)
	}
	return sum
}

// Add returns a + b.
func (a Sum) Add(b Sum) Sum { return a.addScaled(b, num.One) }

// Sub returns a − b.
func (a Sum) Sub(b Sum) Sum { return a.addScaled(b, minusOne) }

// Scale returns factor · a.
func (a Sum) Scale(factor num.Int) Sum { return Sum{}.addScaled(a, factor) }

// Plus returns a + n.
func (a Sum) Plus(n int) Sum { return Sum{Terms: a.Terms, Const: a.Const.Plus(n)} }

// SumKey is a comparable form of a sum. Most sums have one term and small numbers, and then it costs no allocation.
type SumKey struct {
	first    Var
	constant int64
	rest     string
}

// Key returns a value that two sums share exactly when they are equal.
func (a Sum) Key() SumKey {
	if constant, fits := a.Const.Int64(); fits && len(a.Terms) == 0 {
		return SumKey{first: -1, constant: constant}
	} else if fits && len(a.Terms) == 1 && a.Terms[0].Coeff == num.One {
		return SumKey{first: a.Terms[0].Var, constant: constant}
	}
	text := appendInt(make([]byte, 0, 64), a.Const)
	for _, t := range a.Terms {
		text = appendInt(append(text, '+'), t.Coeff)
		text = strconv.AppendInt(append(text, 'x'), int64(t.Var), 10)
	}
	return SumKey{rest: string(text)}
}

func appendInt(text []byte, n num.Int) []byte {
	if small, fits := n.Int64(); fits {
		return strconv.AppendInt(text, small, 10)
	}
	return n.Big().Append(text, 10)
}
