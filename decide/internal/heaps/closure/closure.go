// Package closure computes TC[φ_P], the transitive closure of a predicate's
// data constraint, and the steps between two sets that it relates. It knows
// nothing of locations, specs or solving.
package closure

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Closure is TC[φ_P]. Its methods take terms for the predicate's source and
// destination parameters, by position, and look only at those of sort set.
type Closure struct {
	pred     *logic.Segment
	dead     bool
	linked   []linked
	unlinked []unlinked
}

// Of returns the closure of a predicate's data constraint.
func Of(b *budget.Budget, pred *logic.Segment) *Closure {
	relation := dbs.Saturate(pred)
	c := &Closure{pred: pred, dead: relation.Dead}
	if c.dead {
		return c
	}
	for _, p := range relation.Params {
		b.Check()
		if p.Linked {
			c.linked = append(c.linked, newLinked(p))
		} else {
			c.unlinked = append(c.unlinked, newUnlinked(b, p))
		}
	}
	return c
}

// Exact reports whether the formulas are the closure itself. If not, they hold
// of more pairs than it does, which only a set without an equation can cause.
func (c *Closure) Exact() bool {
	return !slices.ContainsFunc(c.unlinked, func(p unlinked) bool { return p.approximate })
}

// Step returns φ_P as the rule has it, with the condition that the cell's data
// fields are defined.
func (c *Closure) Step(from, to []*logic.Expr) *logic.Expr {
	terms := map[*logic.Var]*logic.Expr{}
	for i, source := range c.pred.Source {
		if source.Sort == logic.SortSet {
			terms[source], terms[c.pred.Next[i]] = from[i], to[i]
		}
	}
	constraint := slices.Clone(c.pred.Constraint)
	for _, field := range c.pred.Fields {
		defined := logic.Defined(field.Value)
		known := logic.Defined(constraint...).Conjuncts()
		if defined.Mentions(func(v *logic.Var) bool { return terms[v] != nil }) && !logic.Among(defined, known) {
			constraint = append(constraint, defined)
		}
	}
	return logic.And(constraint...).Substitute(terms)
}

// Saturated returns φ_P in its saturated form.
func (c *Closure) Saturated(from, to []*logic.Expr) *logic.Expr {
	if c.dead {
		return logic.False
	}
	var parts []*logic.Expr
	for _, p := range c.linked {
		parts = append(parts, p.step(p.orient(from[p.Position], to[p.Position])))
	}
	for _, p := range c.unlinked {
		parts = append(parts, p.step(from[p.Position], to[p.Position]))
	}
	return logic.And(parts...)
}

// Formula returns TC[φ_P]: no step, or some steps.
func (c *Closure) Formula(from, to []*logic.Expr) *logic.Expr {
	var same []*logic.Expr
	for i, source := range c.pred.Source {
		if source.Sort == logic.SortSet {
			same = append(same, logic.New(logic.OpEq, from[i], to[i]))
		}
	}
	if len(c.unlinked) == 0 && !slices.ContainsFunc(c.linked, linked.changes) {
		return logic.And(same...)
	}
	var steps *logic.Expr
	var bound []*logic.Var
	if c.needsCount() {
		n := &logic.Var{Name: "n", Sort: logic.SortInt}
		steps, bound = logic.Ref(n), []*logic.Var{n}
	}
	u := &Unfolding{closure: c, from: from, to: to, steps: steps, counted: steps != nil}
	u.build()
	some := u.Formula
	if steps != nil {
		some = logic.And(logic.New(logic.OpGe, steps, one), some)
	}
	return logic.Or(logic.And(same...), logic.Quantify(logic.OpExists, append(bound, u.Ghosts...), some))
}

// ends returns the ends that move, over all parameters.
func (c *Closure) ends() []end {
	var ends []end
	for _, p := range c.linked {
		ends = append(ends, p.moving...)
	}
	return ends
}

// needsCount reports whether the parts of the closure must agree on the number
// of steps. An end that may stand still can keep up with any larger number, so
// only a strict end forces the others to count.
func (c *Closure) needsCount() bool {
	ends := c.ends()
	return len(ends) > 1 && slices.ContainsFunc(ends, end.strict) ||
		slices.ContainsFunc(c.unlinked, func(p unlinked) bool { return len(p.powers) > 0 }) ||
		len(c.linked) > 1 && slices.ContainsFunc(c.linked, linked.needsBothSteps)
}

var zero, one = logic.Const(num.Zero), logic.Const(num.One)

func card(set *logic.Expr) *logic.Expr { return logic.New(logic.OpCard, set) }

func nonempty(set *logic.Expr) *logic.Expr { return logic.New(logic.OpNe, set, logic.Empty) }
