package mso

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// formulaBytes is about what a formula and the work on it allocate.
const formulaBytes = 512

// eliminate returns an equivalent formula without quantifiers, which must all be over integers.
func (w *work) eliminate(f *Formula) *Formula {
	w.spend(formulaBytes)
	switch f.kind {
	case kindAnd, kindOr:
		return join(f.kind, mapped(f.args, w.eliminate))
	case kindExists:
		result := w.project(f.v, conjunction{}, []*Formula{w.eliminate(f.args[0])})
		if f.negated {
			return Not(result)
		}
		return result
	}
	return f
}

// conjunction is a conjunction sorted by what it says of one variable.
type conjunction struct {
	others       []*Formula // without the variable
	unary        []*Formula // with it alone
	lower, upper []Term     // its bounds in other variables
}

// project eliminates v from the conjunction of known and pending. It splits
// cases only on disjunctions that relate v to other variables.
func (w *work) project(v Var, known conjunction, pending []*Formula) *Formula {
	var choices []*Formula
	for len(pending) > 0 {
		w.spend(formulaBytes)
		f := pending[0]
		pending = pending[1:]
		switch {
		case f.kind == kindAnd:
			pending = slices.Concat(f.args, pending)
		case f.free&v.bit() == 0:
			known.others = append(known.others, f)
		case f.free == v.bit():
			known.unary = append(known.unary, f)
		case f.kind == kindOr:
			choices = append(choices, f)
		case f.left.free == v.bit():
			known.upper = tighten(known.upper, f.left.solve(f.right, true), num.Min)
		default:
			known.lower = tighten(known.lower, f.right.solve(f.left, false), num.Max)
		}
	}
	others := known.others
	if known.others = nil; known.isContradictory() {
		return Bool(false)
	}
	if len(choices) == 0 {
		return And(append(others, w.between(known))...)
	}
	var cases []*Formula
	for _, choice := range choices[0].args {
		cases = append(cases, w.project(v, known, slices.Concat([]*Formula{choice}, choices[1:])))
		if cases[len(cases)-1].is(true) {
			break
		}
	}
	return And(append(others, Or(cases...))...)
}

// tighten returns a copy of bounds with one more, or with the tighter of two that differ by a constant.
func tighten(bounds []Term, bound Term, tighter func(a, b num.Int) num.Int) []Term {
	bounds = slices.Clone(bounds)
	for i, old := range bounds {
		if old.free == bound.free && old.rounding == bound.rounding {
			bounds[i].offset = tighter(old.offset, bound.offset)
			return bounds
		}
	}
	return append(bounds, bound)
}

func (c conjunction) isContradictory() bool {
	return slices.ContainsFunc(c.lower, func(low Term) bool {
		return slices.ContainsFunc(c.upper, func(high Term) bool { return AtMost(low, high).is(false) })
	})
}

// between says that a value that satisfies the unary formulas lies within the
// bounds: the first such value from each lower bound on is below each upper one.
func (w *work) between(c conjunction) *Formula {
	lower, upper := slices.Clone(c.lower), slices.Clone(c.upper)
	if len(c.unary) > 0 {
		unary := And(c.unary...)
		g := w.tabulate(unary)
		if !unary.holdsAt(g.low.Plus(-1)) {
			lower = append(lower, Term{offset: g.low})
		}
		if !unary.holdsAt(g.high.Plus(1)) {
			upper = append(upper, Term{offset: g.high})
		}
		for i := range lower {
			lower[i] = lower[i].rounded(g, true)
		}
	}
	w.spend(formulaBytes * len(lower) * len(upper))
	var conditions []*Formula
	for _, low := range lower {
		for _, high := range upper {
			conditions = append(conditions, AtMost(low, high))
		}
	}
	return And(conditions...)
}
