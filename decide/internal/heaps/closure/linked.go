package closure

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// linked is a set parameter with a set equation: cases I to IV of the paper.
// It is seen from its large set to its small one, whichever way the list goes.
//
// Each bound is on the gap that an end crosses in one step, or on a width.
// Widths only shrink, so an upper bound on one need hold only in the first
// step, and a lower bound only in the last.
type linked struct {
	dbs.Param
	essential dbs.Matrix // Bounds without what the rest implies
	moving    []end
	// The first or the last step has a bound that the outermost sets cannot
	// express, so the closure must spell that step out.
	needsFirst, needsLast bool
}

// end is an end of the large set that a step may take off.
type end struct {
	side pair // leftGap or rightGap
	gap  interval
}

// strict reports whether every step moves the end.
func (e end) strict() bool { return e.gap.least.Value.Sign() > 0 }

// fixed reports whether every step moves the end equally far.
func (e end) fixed() bool { return e.gap.single() }

func (e end) op() logic.Op {
	if e.side == leftGap {
		return logic.OpMin
	}
	return logic.OpMax
}

func newLinked(param dbs.Param) linked {
	p := linked{Param: param, essential: param.Bounds.Clone()}
	remains := func(i, j int) bool {
		p.essential.DropIfImplied(i, j)
		return p.essential[i][j].Finite
	}
	for _, width := range crossings {
		p.needsFirst = remains(width.high, width.low) || p.needsFirst
		p.needsLast = remains(width.low, width.high) || p.needsLast
	}
	p.needsFirst = remains(smallWidth.high, smallWidth.low) || p.needsFirst
	p.needsLast = remains(largeWidth.low, largeWidth.high) || p.needsLast || p.Vanishes && p.Ends == 0
	for i, side := range []pair{leftGap, rightGap} {
		if p.Ends&(dbs.MinEnd<<i) == 0 {
			continue
		}
		if !side.in(p.essential).single() {
			p.essential.DropIfImplied(side.high, side.low)
		}
		p.moving = append(p.moving, end{side, side.in(p.essential)})
	}
	return p
}

// changes reports whether a step can lead to another set.
func (p linked) changes() bool { return len(p.moving) > 0 || p.Vanishes }

func (p linked) needsBothSteps() bool { return p.needsFirst && p.needsLast }

func (p linked) orient(from, to *logic.Expr) (large, small *logic.Expr) {
	if p.Growing {
		return to, from
	}
	return from, to
}

// step returns the saturated constraint of one step.
func (p linked) step(large, small *logic.Expr) *logic.Expr {
	equation := func(ends ...logic.Op) *logic.Expr {
		taken := logic.New(logic.OpSetOf)
		for _, op := range ends {
			taken.Args = append(taken.Args, logic.New(op, large))
		}
		return logic.New(logic.OpEq, large, logic.New(logic.OpUnion, small, taken))
	}
	var sets *logic.Expr
	switch {
	case len(p.moving) == 2:
		sets = equation(logic.OpMin, logic.OpMax)
	case len(p.moving) == 1:
		sets = equation(p.moving[0].op())
	case p.Vanishes: // only a single element can be taken off
		sets = logic.And(equation(logic.OpMin), equation(logic.OpMax))
	default:
		sets = logic.New(logic.OpEq, large, small)
	}
	width := bounds(p.Bounds, large, small, largeWidth)
	switch {
	case !p.SmallNonempty:
		return logic.And(sets, width)
	case p.Ends == 0:
		return withNonempty(logic.And(sets, width), large)
	}
	return logic.And(sets, bounds(p.Bounds, large, small, leftGap, rightGap), width,
		bounds(p.Bounds, large, small, smallWidth), bounds(p.essential, large, small, crossings...))
}

// stages are the sets that a linked parameter goes through: the steps between
// afterFirst and beforeLast are bound by the gaps alone.
type stages struct{ large, afterFirst, beforeLast, small *logic.Expr }

// someSteps says that at least one step leads from large to small.
func (p linked) someSteps(u *Unfolding, large, small *logic.Expr) *logic.Expr {
	s := stages{large, large, small, small}
	first := interval{most: largeWidth.in(p.Bounds).most}.holdsOf(largeWidth, large, small)
	last := interval{least: smallWidth.in(p.Bounds).least}.above(0).holdsOf(smallWidth, large, small)
	outer := 0
	if p.needsFirst {
		s.afterFirst = u.ghost("A")
		first = p.step(large, s.afterFirst)
		outer++
	}
	if p.needsLast {
		s.beforeLast = u.ghost("B")
		last = p.step(s.beforeLast, small)
		outer++
	}
	u.stages = append(u.stages, s)
	m := &middle{linked: p, u: u, large: s.afterFirst, small: s.beforeLast, atLeastOne: outer == 0}
	if u.steps != nil {
		m.steps = logic.Shift(u.steps, num.Of(-outer))
	}
	many := logic.And(first, m.formula(), last)
	switch {
	case p.Vanishes:
		many = withNonempty(many, large)
	case p.SmallNonempty:
		many = withNonempty(many, small)
	}
	if u.steps != nil {
		u.implied = append(u.implied, logic.Implies(u.atLeast(outer), m.implied()))
	}
	switch {
	case outer < 2:
		return many
	case u.steps == nil:
		return logic.Or(p.step(large, small), many)
	}
	return logic.Or(logic.And(logic.Not(u.atLeast(2)), p.step(large, small)), logic.And(u.atLeast(2), many))
}
