package solver

import (
	"maps"
	"slices"

	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// A forall over integers that has no shape is left to the automata in the end.
// Its instances often settle it sooner, and they alone can if its group holds a
// long distance, since an automaton may have to remember that many letters.

const (
	maxInstances  = 256 // of one fact that are made or tried at a time
	maxNamed      = 16  // elements of a set that get a point each
	shortDistance = 8
)

// evaluatesTrue evaluates a fact that the completion could not aim for. Facts
// about all sets are left to the automata, which are quicker at them.
func (c *completion) evaluatesTrue(f *fact, solution Solution) bool {
	return !quantifiesSets(f.Formula) && c.holds(f.Formula, solution)
}

func (c *completion) holds(formula *logic.Expr, solution Solution) bool {
	values := map[*logic.Var]state.Value{}
	for _, v := range formula.FreeVars() {
		if values[v] = solution[v]; v.Sort == logic.SortInt {
			values[v] = state.Value{Int: c.core.Value(c.meaning[v])}
		}
	}
	return seteval.Evaluate(c.budget, formula, values).Holds
}

// learnInstances adds instances of a fact that the solution breaks.
func (c *completion) learnInstances(f *fact, solution Solution) {
	if f.Formula.Op != logic.OpForall || quantifiesSets(f.Formula) {
		return
	}
	if c.isNew(instance{fact: f}) {
		c.eachInstance(f, c.initialTerms(f), func(formula *logic.Expr) { c.require(f.Lit, c.encode(formula, true)) })
		return
	}
	if c.roundsLeft == 0 || !c.hasLongDistance() {
		return
	}
	var broken []*logic.Expr
	c.eachInstance(f, c.matches(f, solution), func(formula *logic.Expr) {
		if !c.holds(formula, solution) {
			broken = append(broken, formula)
		}
	})
	for _, formula := range broken {
		if c.isNew(instance{fact: f, text: formula.String()}) {
			c.require(f.Lit, c.encode(formula, true))
		}
	}
	for _, v := range f.sets {
		c.nameElements(c.variables[v])
	}
}

// initialTerms returns where a fact most often fails first: at its own points and
// at the ends of its sets.
func (c *completion) initialTerms(f *fact) []*point {
	points := slices.Clone(f.points)
	for _, v := range f.sets {
		m := c.variables[v].measures
		points = append(points, c.point(m.min), c.point(m.max))
	}
	return points
}

// eachInstance puts the points in place of the bound variables in every way,
// unless there are too many.
func (c *completion) eachInstance(f *fact, points []*point, visit func(*logic.Expr)) {
	instances := f.Formula.Args
	for _, v := range f.Formula.Bound {
		if len(instances)*len(points) > maxInstances {
			return
		}
		var filled []*logic.Expr
		for _, body := range instances {
			for _, p := range points {
				filled = append(filled, body.Substitute(map[*logic.Var]*logic.Expr{v: p.expr}))
			}
		}
		instances = filled
	}
	for _, formula := range instances {
		visit(formula)
	}
}

// hasLongDistance reports whether the group's automata would be large.
func (g *group) hasLongDistance() (long bool) {
	for _, f := range g.facts {
		f.Formula.Walk(func(e *logic.Expr) bool {
			long = long || num.Of(shortDistance).Less(e.Num.Abs())
			return !long
		})
	}
	return long
}

// matches returns one point for each number at which a test x + k ∈ S of the
// fact meets a named element of one of its sets.
func (c *completion) matches(f *fact, solution Solution) []*point {
	offsets := []num.Int{num.Zero}
	f.Formula.Walk(func(e *logic.Expr) bool {
		if e.Op == logic.OpIn || e.Op == logic.OpNotIn {
			offsets = append(offsets, logic.Linearize(e.Args[0]).Const)
		}
		return true
	})
	found := map[string]*point{}
	for _, v := range f.sets {
		for _, p := range c.probed[v] {
			if value := c.core.Value(p.sum); solution[v].Set.Contains(value) {
				for _, offset := range offsets {
					if key := value.Sub(offset).String(); found[key] == nil {
						found[key] = c.point(p.sum.Sub(smt.Const(offset)))
					}
				}
			}
		}
	}
	var points []*point
	for _, key := range slices.Sorted(maps.Keys(found)) {
		points = append(points, found[key])
	}
	return points
}

// nameElements gives points to the least elements of a set, as many as the
// candidate says that it has, so that instances can be about all of them.
func (c *completion) nameElements(set *setTerm) {
	m := set.measures
	size, isSmall := c.core.Value(m.card).AtMost(maxNamed)
	for isSmall && len(set.least) < size {
		enough, next := c.core.Less(smt.Const(num.Of(len(set.least))), m.card), c.point(m.min)
		if len(set.least) > 0 {
			next = c.point(c.newInt())
			c.core.Add(enough.Not(), c.member(next, set))
			c.core.Add(enough.Not(), c.core.Less(set.least[len(set.least)-1].sum, next.sum))
		}
		set.least, c.learned = append(set.least, next), true
		c.core.Add(c.core.Eq(m.card, smt.Const(num.Of(len(set.least)))).Not(), c.core.Eq(next.sum, m.max))
	}
}
