package brute

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// World is what variables range over.
type World struct {
	Sets      []Set
	Low, High int // of integers
	// Margin widens the range of a quantified integer: the more, the more
	// quantifiers are inside, and from wherever the outer ones stand. If it is
	// above every offset, the result is that over all integers.
	Margin int
	plans  map[*logic.Expr]*plan
}

// Among returns the world of some sets and a range of integers.
func Among(sets []Set, low, high int) World {
	return World{Sets: sets, Low: low, High: high, plans: map[*logic.Expr]*plan{}}
}

// Over returns the world of the subsets of a nonempty universe.
func Over(universe Set) World {
	w := Among([]Set{nil}, slices.Min(universe), slices.Max(universe))
	for _, x := range universe {
		for _, s := range w.Sets {
			w.Sets = append(w.Sets, append(slices.Clone(s), x))
		}
	}
	return w
}

// Holds returns the truth of a formula. It leaves quantified variables in env.
func (w World) Holds(f *logic.Expr, env Env) bool {
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return f.Op == logic.OpTrue
	case logic.OpNot:
		return !w.Holds(f.Args[0], env)
	case logic.OpAnd:
		return w.all(f.Args, env)
	case logic.OpOr:
		return slices.ContainsFunc(f.Args, func(arg *logic.Expr) bool { return w.Holds(arg, env) })
	case logic.OpImplies:
		return !w.Holds(f.Args[0], env) || w.Holds(f.Args[1], env)
	case logic.OpIff:
		return w.Holds(f.Args[0], env) == w.Holds(f.Args[1], env)
	case logic.OpExists, logic.OpForall:
		return w.finds(w.plan(f), env) == (f.Op == logic.OpExists)
	}
	return env.Atom(f)
}

func (w World) all(formulas []*logic.Expr, env Env) bool {
	return !slices.ContainsFunc(formulas, func(f *logic.Expr) bool { return !w.Holds(f, env) })
}

// Depth returns how many quantified variables are nested in f.
func Depth(f *logic.Expr) int {
	inner := 0
	for _, arg := range f.Args {
		inner = max(inner, Depth(arg))
	}
	return inner + len(f.Bound)
}

// schedule returns, for each i, the formulas that can be told once i variables have values.
func schedule(vars []*logic.Var, formulas []*logic.Expr) [][]*logic.Expr {
	due := make([][]*logic.Expr, len(vars)+1)
	for _, f := range formulas {
		i := needs(vars, f)
		due[i] = append(due[i], f)
	}
	return due
}

// needs returns the length of the shortest prefix of vars that has all of them that occur in the terms.
func needs(vars []*logic.Var, terms ...*logic.Expr) (count int) {
	for _, t := range terms {
		t.Walk(func(sub *logic.Expr) bool {
			count = max(count, slices.Index(vars, sub.Var)+1)
			return true
		})
	}
	return count
}

// Windows returns a world of the sets that linked steps can leave of the given
// ones: their stretches of neighbouring elements.
func Windows(sets ...Set) World {
	w := Among([]Set{nil}, -1, 1)
	for _, set := range sets {
		for i, x := range set {
			w.Low, w.High = min(w.Low, x), max(w.High, x, len(set)+2)
			for j := i + 1; j <= len(set); j++ {
				w.Sets = append(w.Sets, set[i:j])
			}
		}
	}
	slices.SortFunc(w.Sets, slices.Compare)
	w.Sets = slices.CompactFunc(w.Sets, slices.Equal)
	return w
}
