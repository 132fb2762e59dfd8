// Package closure computes TC[φ_P], the transitive closure of a predicate's
// data constraint, and the steps between the values that it relates. It knows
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
// destination parameters, by position, and ignore those of sort loc. It is
// immutable, so goroutines may share it.
type Closure struct {
	pred *logic.Segment
	*relation
}

// relation is the closure of each parameter. It does not point to the predicate,
// so that caching it does not keep the predicate alive.
type relation struct {
	dead     bool
	linked   []linked
	unlinked []unlinked
	ints     []intParam
}

func newRelation(b *budget.Budget, pred *logic.Segment) *relation {
	saturated := dbs.Saturate(pred)
	r := &relation{dead: saturated.Dead}
	if r.dead {
		return r
	}
	for _, p := range saturated.Params {
		b.Check()
		if p.Linked {
			r.linked = append(r.linked, newLinked(p))
		} else {
			r.unlinked = append(r.unlinked, newUnlinked(b, p))
		}
	}
	for _, p := range saturated.Ints {
		r.ints = append(r.ints, newIntParam(p))
	}
	return r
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
		if source.Sort != logic.SortLoc {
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
	for _, p := range c.ints {
		parts = append(parts, p.someSteps(from[p.Position], to[p.Position], one))
	}
	return logic.And(parts...)
}

// Formula returns TC[φ_P]: no step, or some steps.
func (c *Closure) Formula(from, to []*logic.Expr) *logic.Expr {
	var same []*logic.Expr
	for i, source := range c.pred.Source {
		if source.Sort != logic.SortLoc {
			same = append(same, logic.New(logic.OpEq, from[i], to[i]))
		}
	}
	if len(c.unlinked) == 0 && !slices.ContainsFunc(c.linked, linked.changes) {
		if !slices.ContainsFunc(c.ints, intParam.changes) {
			return logic.And(same...)
		}
		if some := c.withoutCount(from, to); some != nil {
			return logic.Or(logic.And(same...), some)
		}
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

// withoutCount returns the formula for some steps with the number of steps
// eliminated, or nil if that is not simple. No set may change.
func (c *Closure) withoutCount(from, to []*logic.Expr) *logic.Expr {
	steps, positive := one, logic.True
	for _, p := range c.ints {
		if distance := p.unitDistance(from[p.Position], to[p.Position]); distance != nil && steps == one {
			steps, positive = distance, p.gap.toOneSide().holds(to[p.Position], from[p.Position])
		}
	}
	if steps == one && slices.ContainsFunc(c.ints, intParam.reachesFurther) {
		return nil
	}
	parts := []*logic.Expr{positive}
	for _, p := range c.linked {
		parts = append(parts, p.step(p.orient(from[p.Position], to[p.Position])))
	}
	for _, p := range c.ints {
		from, to := from[p.Position], to[p.Position]
		if distance := p.unitDistance(from, to); distance == nil || !logic.Same(distance, steps) {
			parts = append(parts, p.travel(from, to, steps))
		}
		parts = append(parts, p.limits(from, to, steps))
	}
	return logic.And(parts...)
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
	return slices.ContainsFunc(c.ints, intParam.needsCount) || len(ends) > 1 && slices.ContainsFunc(ends, end.strict) ||
		slices.ContainsFunc(c.unlinked, func(p unlinked) bool { return len(p.powers) > 0 }) ||
		len(c.linked) > 1 && slices.ContainsFunc(c.linked, linked.needsBothSteps)
}

var zero, one = logic.Const(num.Zero), logic.Const(num.One)

func card(set *logic.Expr) *logic.Expr { return logic.New(logic.OpCard, set) }

func nonempty(set *logic.Expr) *logic.Expr { return logic.New(logic.OpNe, set, logic.Empty) }
