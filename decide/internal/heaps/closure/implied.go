package closure

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// implied returns arithmetic that holds when steps is the true number of steps.
// It must be called after formula.
func (m *middle) implied() *logic.Expr {
	if len(m.moving) == 0 {
		return logic.True
	}
	equal := logic.New(logic.OpEq, m.large, m.small)
	countsLost := m.u.counted && slices.ContainsFunc(m.moving, func(e end) bool { return !e.fixed() })
	facts, distances, unmoved := make([]*logic.Expr, 0, 12), make([]*logic.Expr, 0, 4), make([]*logic.Expr, 0, 2) // on the stack
	lost := zero
	for i, e := range m.moving {
		distance, moves := logic.New(logic.OpSub, m.corner(e.side.high), m.corner(e.side.low)), m.steps
		if !e.strict() && (countsLost || m.u.demand.Sizes) {
			moves = intVariable("moves")
			facts = append(facts, logic.New(logic.OpGe, moves, zero), logic.New(logic.OpLe, moves, m.steps))
		}
		if !m.u.counted || !e.fixed() {
			distances = append(distances, e.covers(distance, moves, moves != m.steps))
		}
		if m.sides != nil {
			facts = append(facts, logic.New(logic.OpEq, card(m.sides[i]), moves))
		}
		unmoved, lost = append(unmoved, logic.New(logic.OpEq, distance, zero)), logic.New(logic.OpAdd, lost, moves)
	}
	if countsLost || m.u.demand.Sizes {
		facts = append(facts, logic.New(logic.OpEq, card(m.large), logic.New(logic.OpAdd, card(m.small), lost)))
	}
	if !m.atLeastOne {
		facts = append(facts, logic.Implies(logic.New(logic.OpLt, m.steps, one), equal))
	}
	if m.Vanishes {
		distances = append(distances, m.travel(leftGap), m.travel(rightGap))
	}
	return logic.And(append(facts,
		logic.Implies(logic.And(unmoved...), equal), logic.Implies(nonempty(m.small), logic.And(distances...)))...)
}

// covers says how far an end gets in a number of steps. If each is true, it moves in each.
func (e end) covers(distance, steps *logic.Expr, each bool) *logic.Expr {
	least := e.gap.least.Value
	if each {
		least = num.Max(least, num.One)
	}
	atMost := logic.Or(logic.New(logic.OpGe, steps, one), logic.New(logic.OpLe, distance, zero))
	if e.gap.most.Finite {
		atMost = logic.New(logic.OpLe, distance, logic.Scale(e.gap.most.Value, steps))
	}
	return logic.And(logic.New(logic.OpGe, distance, logic.Scale(least, steps)), atMost)
}
