package specgen

import (
	"slices"

	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Scope is what a formula may speak of.
type Scope struct {
	Vars []*logic.Var
	// Near, if set, has values of the variables that constants are chosen to nearly fit.
	Near brute.Env
	// Within, if set, is a set of which every quantified set is made a subset.
	Within *logic.Expr
	bound  []*logic.Var
}

// variable returns a variable of a sort, most often a quantified one, or else the fallback.
func (g *Generator) variable(s Scope, sort logic.Sort, fallback *logic.Expr) *logic.Expr {
	for _, vars := range [][]*logic.Var{s.bound, s.Vars} {
		vars = slices.DeleteFunc(slices.Clone(vars), func(v *logic.Var) bool { return v.Sort != sort })
		if len(vars) > 0 && g.chance(pick(g, 70, 100)) {
			return logic.Ref(pick(g, vars...))
		}
	}
	return fallback
}

func (g *Generator) location(s Scope) *logic.Expr { return g.variable(s, logic.SortLoc, logic.Nil) }

func (g *Generator) set(s Scope, depth int) *logic.Expr {
	switch roll := g.IntN(100); {
	case depth > 0 && roll < 20:
		return logic.New(pick(g, logic.OpUnion, logic.OpInter, logic.OpDiff), g.set(s, depth-1), g.set(s, depth-1))
	case depth > 0 && roll < 28:
		elements := make([]*logic.Expr, g.between(1, 3))
		for i := range elements {
			elements[i] = g.point(s, depth-1)
		}
		return logic.New(logic.OpSetOf, elements...)
	}
	return g.variable(s, logic.SortSet, pick(g, logic.Empty, g.variable(s, logic.SortSet, logic.Empty), g.variable(s, logic.SortSet, logic.Empty)))
}

// base returns an int term with no arithmetic at its top.
func (g *Generator) base(s Scope, depth int) *logic.Expr {
	end := g.end(g.set(s, depth))
	switch {
	case g.chance(8):
		return constant(g.between(-2, 5))
	case g.chance(20) || len(s.bound) > 0 && g.chance(75):
		return g.variable(s, logic.SortInt, end)
	}
	return end
}

func (g *Generator) point(s Scope, depth int) *logic.Expr {
	return plus(g.base(s, depth), pick(g, 0, g.between(-2, 3)))
}

// number returns an int term that only an atom without quantified variables may hold.
func (g *Generator) number(s Scope) *logic.Expr {
	switch roll := g.IntN(100); {
	case roll < 22:
		return logic.New(logic.OpCard, g.set(s, 1))
	case roll < 32:
		return logic.New(pick(g, logic.OpSub, logic.OpSub, logic.OpAdd), g.number(s), g.number(s))
	case roll < 38:
		return logic.Scale(num.Of(g.between(2, 3)), g.number(s))
	}
	return g.base(s, 1)
}

// offset returns a constant for a − b to be compared with.
func (g *Generator) offset(s Scope, a, b *logic.Expr) int {
	if gap, defined := s.Near.Term(logic.New(logic.OpSub, a, b)); s.Near != nil && len(s.bound) == 0 && defined {
		return gap.Int + pick(g, 0, 0, 0, 1, -1)
	}
	return g.between(-3, 3)
}

func (g *Generator) atom(s Scope) *logic.Expr {
	order := pick(g, logic.OpEq, logic.OpEq, logic.OpEq, logic.OpNe, logic.OpLt, logic.OpLe, logic.OpLe, logic.OpGt, logic.OpGe)
	switch roll := g.IntN(100); {
	case roll < 15 && len(s.bound) == 0:
		return logic.New(pick(g, logic.OpEq, logic.OpNe, logic.OpNe), g.location(s), g.location(s))
	case roll < 35 && len(s.bound) == 0:
		a, b := g.number(s), pick(g, g.number(s), constant(0))
		return g.bound(a, order, b, g.offset(s, a, b))
	case roll < 50:
		a, b := g.base(s, 1), g.base(s, 1)
		return g.bound(a, order, b, g.offset(s, a, b))
	case roll < 72:
		return logic.New(pick(g, logic.OpIn, logic.OpNotIn), g.point(s, 1), g.set(s, 2))
	case roll < 80:
		set, y := g.set(s, 1), g.point(s, 0)
		return logic.New(logic.OpSucc, set, y, pick(g, g.point(s, 0), plus(y, g.between(1, 3))))
	case roll < 85:
		return logic.New(pick(g, logic.OpEq, logic.OpNe), logic.New(logic.OpInter, g.set(s, 0), g.set(s, 0)), logic.Empty)
	}
	relation := pick(g, logic.OpEq, logic.OpNe, logic.OpSubseteq, logic.OpSubseteq, logic.OpSubset, logic.OpSupseteq, logic.OpSupset)
	return logic.New(relation, g.set(s, 1), g.set(s, 2))
}

// Formula returns a pure formula with connectives and quantifiers nested to at most a depth.
func (g *Generator) Formula(s Scope, depth int) *logic.Expr {
	switch roll := g.IntN(100); {
	case depth == 0 || roll < 45:
		return g.atom(s)
	case roll < 53:
		return logic.New(logic.OpNot, g.Formula(s, depth-1))
	case roll < 73 && g.Quantifiers && len(s.bound) < 3:
		return g.Quantified(s, depth)
	}
	connective := pick(g, logic.OpOr, logic.OpOr, logic.OpAnd, logic.OpImplies, logic.OpIff)
	return logic.New(connective, g.Formula(s, depth-1), g.Formula(s, depth-1))
}

// Quantified returns a formula that starts with a quantifier, often a guarded one.
func (g *Generator) Quantified(s Scope, depth int) *logic.Expr {
	guard, guarding := logic.True, g.set(s, 1)
	bound := []*logic.Var{g.fresh(logic.SortInt)}
	switch x := logic.Ref(bound[0]); {
	case g.SetQuantifiers && g.chance(35):
		if bound[0] = g.fresh(logic.SortSet); s.Within != nil {
			guard = logic.New(logic.OpSubseteq, logic.Ref(bound[0]), s.Within)
		}
	case g.chance(45):
		guard = logic.New(logic.OpIn, x, guarding)
	case g.chance(45):
		bound = append(bound, g.fresh(logic.SortInt))
		guard = logic.New(logic.OpSucc, guarding, x, logic.Ref(bound[1]))
	}
	for bound[0].Sort == logic.SortInt && g.chance(30) {
		order := pick(g, logic.OpLt, logic.OpLe, logic.OpGt, logic.OpGe)
		guard = logic.And(guard, logic.New(order, logic.Ref(pick(g, bound...)), g.point(s, 0)))
	}
	s.bound = slices.Concat(s.bound, bound)
	body := g.Formula(s, depth-1)
	switch last := logic.Ref(bound[len(bound)-1]); {
	case len(bound) == 2 && g.chance(60):
		body = logic.And(g.gap(last, logic.Ref(bound[0]))...)
	case last.Sort() == logic.SortInt && g.chance(25):
		body = logic.New(pick(g, logic.OpIn, logic.OpNotIn), plus(last, pick(g, 0, g.distance(-2, 2))), g.set(s, 1))
	}
	if g.chance(35) {
		return logic.Quantify(logic.OpExists, bound, logic.And(guard, body))
	}
	return logic.Quantify(logic.OpForall, bound, logic.Implies(guard, body))
}
