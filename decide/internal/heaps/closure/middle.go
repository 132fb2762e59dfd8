package closure

import (
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// middle is a number of steps that only the gaps constrain: small is what is
// left of large when elements are taken off its moving ends.
type middle struct {
	linked
	u            *Unfolding
	large, small *logic.Expr
	steps        *logic.Expr // nil if nothing asks how many
	atLeastOne   bool
	sides        []*logic.Expr  // the elements that each end takes off, if formula names them
	corners      [4]*logic.Expr // those that have been needed
}

func (m *middle) corner(row int) *logic.Expr {
	if m.corners[row] == nil {
		m.corners[row] = corner(row, m.large, m.small)
	}
	return m.corners[row]
}

// smallEnd returns where an end gets to.
func (m *middle) smallEnd(e end) *logic.Expr {
	if e.side == leftGap {
		return m.corner(dbs.SmallMin)
	}
	return m.corner(dbs.SmallMax)
}

func intVariable(name string) *logic.Expr {
	return logic.Ref(&logic.Var{Name: name, Sort: logic.SortInt})
}

func (m *middle) formula() *logic.Expr {
	if len(m.moving) == 0 {
		return logic.New(logic.OpEq, m.large, m.small)
	}
	parts := append(make([]*logic.Expr, 0, 8), logic.New(logic.OpSubseteq, m.small, m.large))
	if !m.Vanishes {
		parts = append(parts, m.travel(leftGap), m.travel(rightGap))
	}
	parts = append(parts, m.window())
	for _, e := range m.moving {
		parts = append(parts, m.gaps(e))
	}
	if m.u.counted {
		parts = append(parts, m.counts())
	}
	return logic.And(parts...)
}

// travel says how far one end goes in all.
func (m *middle) travel(side pair) *logic.Expr {
	high, low := m.corner(side.high), m.corner(side.low)
	i := slices.IndexFunc(m.moving, func(e end) bool { return e.side == side })
	switch {
	case i < 0:
		return logic.New(logic.OpEq, high, low)
	case m.u.counted && m.moving[i].fixed():
		return logic.New(logic.OpEq, high, logic.New(logic.OpAdd, low, logic.Scale(m.moving[i].gap.least.Value, m.steps)))
	case m.atLeastOne && m.moving[i].strict():
		return interval{least: m.moving[i].gap.least}.holds(high, low)
	}
	return logic.True
}

// window says that nothing is taken from between the ends of small.
func (m *middle) window() *logic.Expr {
	x := intVariable("x")
	inside := append(make([]*logic.Expr, 0, 3), logic.New(logic.OpIn, x, m.large))
	for _, e := range m.moving {
		inside = append(inside, m.within(e, x))
	}
	return logic.Quantify(logic.OpForall, []*logic.Var{x.Var},
		logic.Implies(logic.And(inside...), logic.New(logic.OpIn, x, m.small)))
}

// gaps bounds the distance of the neighbours that an end has gone through.
func (m *middle) gaps(e end) *logic.Expr {
	y, z := intVariable("y"), intVariable("z")
	op, inner := logic.OpLe, z
	if e.side == rightGap {
		op, inner = logic.OpGe, y
	}
	crossed := logic.New(op, inner, m.smallEnd(e))
	gap := interval{dbs.AtMost(num.Max(e.gap.least.Value, num.One)), e.gap.most}.above(1)
	return logic.Quantify(logic.OpForall, []*logic.Var{y.Var, z.Var}, logic.Implies(
		logic.And(logic.New(logic.OpSucc, m.large, y, z), crossed),
		gap.holds(z, y)))
}

// counts says that each end loses one element a step, or at most one if it is
// not strict. For a fixed gap, travel has said so.
func (m *middle) counts() *logic.Expr {
	loose := slices.DeleteFunc(slices.Clone(m.moving), end.fixed)
	lost := logic.New(logic.OpDiff, m.large, m.small)
	switch len(loose) {
	case 0:
		return logic.True
	case 1:
		return loose[0].loses(lost, logic.Scale(num.Of(len(m.moving)), m.steps))
	}
	left, right := m.u.ghost("L"), m.u.ghost("R")
	m.sides = []*logic.Expr{left, right}
	return logic.And(logic.New(logic.OpEq, lost, logic.New(logic.OpUnion, left, right)),
		loose[0].loses(left, m.steps), loose[1].loses(right, m.steps),
		m.beyond(loose[0], left), m.beyond(loose[1], right))
}

// beyond says that all of part lies outside one end of small, if it has ends.
func (m *middle) beyond(e end, part *logic.Expr) *logic.Expr {
	x := intVariable("x")
	return logic.Quantify(logic.OpForall, []*logic.Var{x.Var},
		logic.Implies(m.within(e, x), logic.New(logic.OpNotIn, x, part)))
}

// within says that x has not passed one end of small.
func (m *middle) within(e end, x *logic.Expr) *logic.Expr {
	op := logic.OpGe
	if e.side == rightGap {
		op = logic.OpLe
	}
	return logic.New(op, x, m.smallEnd(e))
}

func (e end) loses(elements, count *logic.Expr) *logic.Expr {
	op := logic.OpLe
	if e.strict() {
		op = logic.OpEq
	}
	return logic.New(op, card(elements), count)
}
