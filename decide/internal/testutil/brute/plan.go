package brute

import (
	"cmp"
	"slices"

	"sl-lsp/internal/core/logic"
)

// plan is how to look for a witness of an exists, or a counterexample to a forall.
// Variables that no formula connects are searched one group after the other, so
// their numbers of values add up and do not multiply.
type plan struct {
	due    []*logic.Expr // they have no open variable
	groups []group
}

// group is either a variable and what is to be found for each of its values, or
// the cases of a disjunction, whose conjuncts rule values out sooner than it would.
type group struct {
	first *logic.Var
	depth int // how many variables are nested from this one on
	rest  *plan
	cases []*plan
}

func (w World) plan(f *logic.Expr) *plan {
	if w.plans[f] == nil {
		wanted := f.Args[0]
		if f.Op == logic.OpForall {
			wanted = logic.Not(wanted)
		}
		// Sets come first, since they rule out the most.
		vars := slices.SortedStableFunc(slices.Values(f.Bound), func(a, b *logic.Var) int { return cmp.Compare(b.Sort, a.Sort) })
		w.plans[f] = newPlan(vars, wanted.Conjuncts(), Depth(f))
	}
	return w.plans[f]
}

func newPlan(open []*logic.Var, formulas []*logic.Expr, depth int) *plan {
	p := &plan{due: filter(formulas, func(f *logic.Expr) bool { return needs(open, f) == 0 })}
	for _, vars := range connected(open, formulas) {
		p.groups = append(p.groups, newGroup(vars, filter(formulas, func(f *logic.Expr) bool { return needs(vars, f) > 0 }), depth))
	}
	return p
}

func newGroup(vars []*logic.Var, formulas []*logic.Expr, depth int) (g group) {
	if i := slices.IndexFunc(formulas, func(f *logic.Expr) bool { return f.Op == logic.OpOr }); i >= 0 && len(vars) > 2 {
		for _, disjunct := range formulas[i].Args {
			g.cases = append(g.cases, newPlan(vars, slices.Concat(formulas[:i], disjunct.Conjuncts(), formulas[i+1:]), depth))
		}
		return g
	}
	without := func(v *logic.Var) []*logic.Var { return filter(vars, func(u *logic.Var) bool { return u != v }) }
	largestLeft := func(v *logic.Var) (size int) {
		for _, rest := range connected(without(v), formulas) {
			size = max(size, len(rest))
		}
		return size
	}
	first := slices.MinFunc(vars, func(u, v *logic.Var) int { return largestLeft(u) - largestLeft(v) })
	return group{first: first, depth: depth, rest: newPlan(without(first), formulas, depth-1)}
}

// connected partitions variables so that each formula has those of one part only.
func connected(vars []*logic.Var, formulas []*logic.Expr) (parts [][]*logic.Var) {
	for len(vars) > 0 {
		part := vars[:1]
		for size := 0; size < len(part); {
			size = len(part)
			touching := filter(formulas, func(f *logic.Expr) bool { return needs(part, f) > 0 })
			part = filter(vars, func(v *logic.Var) bool { return v == vars[0] || needs([]*logic.Var{v}, touching...) > 0 })
		}
		parts, vars = append(parts, part), filter(vars, func(v *logic.Var) bool { return !slices.Contains(part, v) })
	}
	return parts
}

func filter[S ~[]E, E any](all S, keep func(E) bool) (kept S) {
	for i, x := range all {
		if keep(x) {
			kept = append(slices.Grow(kept, len(all)-i), x)
		}
	}
	return kept
}

// finds reports whether some values for the open variables satisfy a plan's formulas.
func (w World) finds(p *plan, env Env) bool {
	return w.all(p.due, env) && !slices.ContainsFunc(p.groups, func(g group) bool { return !w.findsGroup(g, env) })
}

func (w World) findsGroup(g group, env Env) bool {
	if g.first == nil {
		return slices.ContainsFunc(g.cases, func(p *plan) bool { return w.finds(p, env) })
	}
	if g.first.Sort == logic.SortSet {
		return slices.ContainsFunc(w.Sets, func(s Set) bool {
			env[g.first] = Value{Set: s}
			return w.finds(g.rest, env)
		})
	}
	margin := w.Margin << (g.depth - 1)
	return some(w.Low-margin, w.High+margin, func(x int) bool {
		env[g.first] = Value{Int: x}
		return World{w.Sets, min(w.Low, x), max(w.High, x), w.Margin, w.plans}.finds(g.rest, env)
	})
}
