package brute

import (
	"cmp"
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
	plans  map[*logic.Expr]plan
}

// plan is how to look for a witness of an exists, or a counterexample to a forall.
type plan struct {
	vars  []*logic.Var
	due   [][]*logic.Expr
	depth int
}

func (w World) plan(f *logic.Expr) plan {
	p, known := w.plans[f]
	if !known {
		wanted := f.Args[0]
		if f.Op == logic.OpForall {
			wanted = logic.Not(wanted)
		}
		// Sets come first, since they rule out the most.
		vars := slices.SortedStableFunc(slices.Values(f.Bound), func(a, b *logic.Var) int { return cmp.Compare(b.Sort, a.Sort) })
		p = plan{vars, schedule(vars, wanted.Conjuncts()), Depth(f)}
		w.plans[f] = p
	}
	return p
}

// Among returns the world of some sets and a range of integers.
func Among(sets []Set, low, high int) World {
	return World{Sets: sets, Low: low, High: high, plans: map[*logic.Expr]plan{}}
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
		p := w.plan(f)
		return w.exists(p.vars, p.due, p.depth, env) == (f.Op == logic.OpExists)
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

func (w World) exists(vars []*logic.Var, due [][]*logic.Expr, depth int, env Env) bool {
	if holds := w.all(due[0], env); !holds || len(vars) == 0 {
		return holds
	}
	if vars[0].Sort == logic.SortSet {
		return slices.ContainsFunc(w.Sets, func(s Set) bool {
			env[vars[0]] = Value{Set: s}
			return w.exists(vars[1:], due[1:], depth-1, env)
		})
	}
	margin := w.Margin << (depth - 1)
	for x := w.Low - margin; x <= w.High+margin; x++ {
		env[vars[0]] = Value{Int: x}
		inner := World{w.Sets, min(w.Low, x), max(w.High, x), w.Margin, w.plans}
		if inner.exists(vars[1:], due[1:], depth-1, env) {
			return true
		}
	}
	return false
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
