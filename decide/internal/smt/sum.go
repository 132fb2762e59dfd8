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

func appendScaled(terms, more []Term, factor num.Int) []Term {
	for _, t := range more {
		terms = append(terms, Term{Var: t.Var, Coeff: t.Coeff.Mul(factor)})
	}
	return terms
}

var minusOne = num.Of(-1)

func (a Sum) addScaled(b Sum, factor num.Int) Sum {
	sum := Sum{Terms: a.Terms, Const: a.Const.Add(b.Const.Mul(factor))}
	if len(a.Terms) == 0 && factor == num.One {
		sum.Terms = b.Terms
	} else if len(b.Terms) > 0 {
		terms := append(make([]Term, 0, len(a.Terms)+len(b.Terms)), a.Terms...)
		sum.Terms = collect(appendScaled(terms, b.Terms, factor))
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

// Key returns a text that two sums share exactly when they are equal.
func (a Sum) Key() string { return string(a.AppendKey(make([]byte, 0, 64))) }

// AppendKey appends the text of Key.
func (a Sum) AppendKey(key []byte) []byte {
	key = appendInt(key, a.Const)
	for _, t := range a.Terms {
		key = appendInt(append(key, '+'), t.Coeff)
		key = strconv.AppendInt(append(key, 'x'), int64(t.Var), 10)
	}
	return key
}

func appendInt(text []byte, n num.Int) []byte {
	if small, fits := n.Int64(); fits {
		return strconv.AppendInt(text, small, 10)
	}
	return n.Big().Append(text, 10)
}
