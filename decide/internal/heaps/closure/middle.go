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
	sides        []*logic.Expr // the elements that each end takes off, if formula names them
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
	high, low := side.terms(m.large, m.small)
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
	x := &logic.Var{Name: "x", Sort: logic.SortInt}
	inside := []*logic.Expr{logic.New(logic.OpIn, logic.Ref(x), m.large)}
	for _, e := range m.moving {
		inside = append(inside, m.within(e, x))
	}
	return logic.Quantify(logic.OpForall, []*logic.Var{x},
		logic.Implies(logic.And(inside...), logic.New(logic.OpIn, logic.Ref(x), m.small)))
}

// gaps bounds the distance of the neighbours that an end has gone through.
func (m *middle) gaps(e end) *logic.Expr {
	y, z := &logic.Var{Name: "y", Sort: logic.SortInt}, &logic.Var{Name: "z", Sort: logic.SortInt}
	crossed := logic.New(logic.OpLe, logic.Ref(z), logic.New(logic.OpMin, m.small))
	if e.side == rightGap {
		crossed = logic.New(logic.OpGe, logic.Ref(y), logic.New(logic.OpMax, m.small))
	}
	gap := interval{dbs.AtMost(num.Max(e.gap.least.Value, num.One)), e.gap.most}.above(1)
	return logic.Quantify(logic.OpForall, []*logic.Var{y, z}, logic.Implies(
		logic.And(logic.New(logic.OpSucc, m.large, logic.Ref(y), logic.Ref(z)), crossed),
		gap.holds(logic.Ref(z), logic.Ref(y))))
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
	x := &logic.Var{Name: "x", Sort: logic.SortInt}
	return logic.Quantify(logic.OpForall, []*logic.Var{x},
		logic.Implies(m.within(e, x), logic.New(logic.OpNotIn, logic.Ref(x), part)))
}

// within says that x has not passed one end of small.
func (m *middle) within(e end, x *logic.Var) *logic.Expr {
	op := logic.OpGe
	if e.side == rightGap {
		op = logic.OpLe
	}
	return logic.New(op, logic.Ref(x), logic.New(e.op(), m.small))
}

func (e end) loses(elements, count *logic.Expr) *logic.Expr {
	op := logic.OpLe
	if e.strict() {
		op = logic.OpEq
	}
	return logic.New(op, card(elements), count)
}
