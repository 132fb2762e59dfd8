package closure

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Demand says what the user of an unfolding has to know. Counting elements is
// the costly part of solving, so it is left out where nothing depends on it.
type Demand struct {
	OneOrMore bool // whether there is one step or more than one
	Sizes     bool // how many elements the sets have
}

// Unfolding says that at least one step leads from some sets to others.
type Unfolding struct {
	Formula *logic.Expr
	Ghosts  []*logic.Var // free in Formula, and meant existentially
	// Implied is arithmetic that follows from what Formula says with quantifiers.
	// If Formula has a model, then it has one that satisfies Implied too.
	Implied *logic.Expr

	closure  *Closure
	from, to []*logic.Expr
	steps    *logic.Expr
	counted  bool // steps is the number of steps, and not just 1 or more than 1
	demand   Demand
	stages   []stages // one for each linked parameter
	implied  []*logic.Expr
}

// Unfold returns the unfolding for an int term steps, which must be at least 1.
func (c *Closure) Unfold(from, to []*logic.Expr, steps *logic.Expr, demand Demand) *Unfolding {
	ends := c.ends()
	costless := !slices.ContainsFunc(ends, func(e end) bool { return !e.fixed() })
	counted := costless || c.needsCount() || demand.OneOrMore && slices.ContainsFunc(ends, end.strict)
	u := &Unfolding{closure: c, from: from, to: to, steps: steps, counted: counted, demand: demand}
	u.build()
	if !counted {
		u.Formula = logic.And(u.Formula, logic.Or(u.atLeast(2), c.Saturated(from, to)))
	}
	return u
}

// HasUnlinkedSet reports whether some set parameter has no set equation.
func (u *Unfolding) HasUnlinkedSet() bool { return len(u.closure.unlinked) > 0 }

func (u *Unfolding) build() {
	parts := []*logic.Expr{}
	if u.closure.dead {
		parts = append(parts, logic.False)
	}
	for _, p := range u.closure.linked {
		large, small := p.orient(u.from[p.Position], u.to[p.Position])
		parts = append(parts, p.someSteps(u, large, small))
	}
	for _, p := range u.closure.unlinked {
		parts = append(parts, p.someSteps(u, u.from[p.Position], u.to[p.Position]))
	}
	for _, p := range u.closure.ints {
		steps := u.steps
		if !p.needsCount() {
			steps = one
		}
		parts = append(parts, p.someSteps(u.from[p.Position], u.to[p.Position], steps))
	}
	u.Formula, u.Implied = logic.And(parts...), logic.And(u.implied...)
}

// Inclusions returns what holds of the sets after any number of steps, even none.
func (c *Closure) Inclusions(from, to []*logic.Expr) *logic.Expr {
	var parts []*logic.Expr
	for _, p := range c.linked {
		large, small := p.orient(from[p.Position], to[p.Position])
		parts = append(parts, logic.New(logic.OpSubseteq, small, large))
	}
	return logic.And(parts...)
}

// Strides returns how far the values with a fixed stride above 1 go in any number of steps,
// even none. A congruence along a chain of segments then needs no case split on each of them.
func (u *Unfolding) Strides() *logic.Expr {
	var parts []*logic.Expr
	for _, p := range u.closure.linked {
		large, small := p.orient(u.from[p.Position], u.to[p.Position])
		for _, e := range p.moving {
			if stride := e.gap.least.Value; u.counted && p.SmallNonempty && e.fixed() && num.One.Less(stride) {
				end := plusTimes(corner(e.side.low, large, small), stride, u.steps)
				parts = append(parts, logic.Implies(nonempty(small), logic.New(logic.OpEq, corner(e.side.high, large, small), end)))
			}
		}
	}
	for _, p := range u.closure.ints {
		if p.gap.single() && num.One.Less(p.gap.most.Value.Abs()) {
			parts = append(parts, p.travel(u.from[p.Position], u.to[p.Position], u.steps))
		}
	}
	return logic.And(parts...)
}

func (u *Unfolding) atLeast(steps int) *logic.Expr {
	if steps <= 1 {
		return logic.True
	}
	return logic.New(logic.OpGe, u.steps, logic.Const(num.Of(steps)))
}

func (u *Unfolding) ghost(name string) *logic.Expr { return u.ghostOf(name, logic.SortSet) }

func (u *Unfolding) ghostOf(name string, sort logic.Sort) *logic.Expr {
	v := &logic.Var{Name: name, Sort: sort}
	u.Ghosts = append(u.Ghosts, v)
	return logic.Ref(v)
}
