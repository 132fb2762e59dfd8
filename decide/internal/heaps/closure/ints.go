package closure

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// intParam is an int parameter. Its values x₀, …, xₙ along a segment form a chain
// of difference bounds, and eliminating the inner ones by shortest paths leaves
// constraints that are linear in n. This is the one-variable case of Comon and
// Jurski, "Multiple counters automata, safety analysis and Presburger
// arithmetic", CAV 1998.
type intParam struct {
	dbs.IntParam
	gap           interval  // of xᵢ₊₁ − xᵢ
	before, after interval  // of x₀ and of x₁, without the limits that other bounds imply for every n
	rise, fall    num.Int   // how far every step moves up, or down, at least; or 0
	maxSteps      dbs.Limit // after which the values have left their range
}

var (
	intGap    = pair{dbs.After, dbs.Before}
	intBefore = pair{dbs.Before, dbs.Zero}
	intAfter  = pair{dbs.After, dbs.Zero}
)

func newIntParam(param dbs.IntParam) intParam {
	before, after := intBefore.in(param.Bounds), intAfter.in(param.Bounds)
	p := intParam{IntParam: param, gap: intGap.in(param.Bounds), before: before, after: after}
	least, most := p.gap.least, p.gap.most
	if least.Finite {
		p.rise = num.Max(least.Value, num.Zero)
	}
	if most.Finite {
		p.fall = num.Max(most.Value.Neg(), num.Zero)
	}
	// The inner values are both the result of a step and the start of one.
	p.limitSteps(after.least, before.most, p.rise)
	p.limitSteps(before.least, after.most, p.fall)

	// Where the values are monotone, a limit at one end carries over to the other.
	if least.Finite && least.Value.Sign() >= 0 {
		p.after.least = unlessSum(after.least, before.least, least.Value)
		p.before.most = unlessSum(before.most, after.most, least.Value.Neg())
	} else if most.Finite && most.Value.Sign() <= 0 {
		p.after.most = unlessSum(after.most, before.most, most.Value)
		p.before.least = unlessSum(before.least, after.least, most.Value.Neg())
	}
	return p
}

// limitSteps notes that n − 2 steps of at least the given pace must fit between low and high.
func (p *intParam) limitSteps(low, high dbs.Limit, pace num.Int) {
	if !low.Finite || !high.Finite {
		return
	}
	var limit dbs.Limit
	if room := high.Value.Sub(low.Value); room.Sign() < 0 {
		limit = dbs.AtMost(num.One)
	} else if pace.Sign() > 0 {
		limit = dbs.AtMost(room.Div(pace).Plus(2))
	}
	if limit.Tighter(p.maxSteps) {
		p.maxSteps = limit
	}
}

// unlessSum returns limit, or no limit if it is just other + offset.
func unlessSum(limit, other dbs.Limit, offset num.Int) dbs.Limit {
	if other.Finite && limit.Value.Equal(other.Value.Add(offset)) {
		return dbs.Limit{}
	}
	return limit
}

// changes reports whether a step can lead to another number.
func (p intParam) changes() bool { return !p.gap.single() || p.gap.most.Value.Sign() != 0 }

// needsCount reports whether n steps differ from one step, for some n.
func (p intParam) needsCount() bool {
	return p.gap.least.Value.Sign() != 0 || p.gap.most.Value.Sign() != 0 || p.maxSteps.Finite
}

// reachesFurther reports whether more steps may lead to a number that one step does not.
func (p intParam) reachesFurther() bool {
	return p.gap.least.Value.Sign() < 0 || p.gap.most.Value.Sign() > 0
}

// unitDistance returns the number of steps from one value to another, if each
// step adds 1 or each subtracts 1, and otherwise nil.
func (p intParam) unitDistance(from, to *logic.Expr) *logic.Expr {
	switch {
	case p.gap.single() && p.rise.Is(1):
		return logic.New(logic.OpSub, to, from)
	case p.gap.single() && p.fall.Is(1):
		return logic.New(logic.OpSub, from, to)
	}
	return nil
}

// someSteps says that the given number of steps, which is at least 1, leads from one value to another.
func (p intParam) someSteps(from, to, steps *logic.Expr) *logic.Expr {
	return logic.And(p.travel(from, to, steps), p.limits(from, to, steps))
}

// travel bounds the distance that the steps cover.
func (p intParam) travel(from, to, steps *logic.Expr) *logic.Expr {
	if steps == one {
		return p.gap.holds(to, from)
	}
	least, most := p.gap.least, p.gap.most
	if p.gap.single() {
		return logic.New(logic.OpEq, to, plusTimes(from, most.Value, steps))
	}
	var parts []*logic.Expr
	if least.Finite {
		parts = append(parts, logic.New(logic.OpGe, to, plusTimes(from, least.Value, steps)))
	}
	if most.Finite {
		parts = append(parts, logic.New(logic.OpLe, to, plusTimes(from, most.Value, steps)))
	}
	return logic.And(parts...)
}

// limits says what the constant bounds demand. The first value must leave room
// for the n − 1 steps that start after it, and likewise the last value.
func (p intParam) limits(from, to, steps *logic.Expr) *logic.Expr {
	var parts []*logic.Expr
	add := func(value *logic.Expr, op logic.Op, limit dbs.Limit, slope num.Int) {
		switch {
		case !limit.Finite:
		case steps == one || slope.Sign() == 0:
			parts = append(parts, logic.New(op, value, logic.Const(limit.Value)))
		default:
			parts = append(parts, logic.New(op, value, plusTimes(logic.Const(limit.Value.Sub(slope)), slope, steps)))
		}
	}
	add(from, logic.OpGe, p.before.least, p.fall)
	add(from, logic.OpLe, p.before.most, p.rise.Neg())
	add(to, logic.OpGe, p.after.least, p.rise)
	add(to, logic.OpLe, p.after.most, p.fall.Neg())
	if p.maxSteps.Finite && steps != one {
		parts = append(parts, logic.New(logic.OpLe, steps, logic.Const(p.maxSteps.Value)))
	}
	return logic.And(parts...)
}

// track returns the values along steps that lead from one number to another. It
// picks the second and the second to last value as near to a straight line as
// the bounds allow, and moves at an even pace between them, which stays in range.
func (p intParam) track(steps, from, to num.Int) Sequence {
	if steps.Is(1) {
		return evenly(from, to, steps)
	}
	const zero, first, second, secondLast, last = 0, 1, 2, 3, 4
	m, inner := dbs.NewMatrix(last+1), steps.Plus(-2)
	for _, rows := range [][3]int{{zero, first, second}, {zero, secondLast, last}} {
		for i, row := range rows {
			for j, column := range rows {
				m.Tighten(row, column, p.Bounds[i][j])
			}
		}
	}
	across := func(limit dbs.Limit) dbs.Limit {
		return dbs.Limit{Value: limit.Value.Mul(inner), Finite: limit.Finite || inner.Sign() == 0}
	}
	m.Tighten(secondLast, second, across(p.Bounds[dbs.After][dbs.Before]))
	m.Tighten(second, secondLast, across(p.Bounds[dbs.Before][dbs.After]))
	m.Tighten(second, zero, p.Bounds[dbs.Before][dbs.Zero])
	m.Tighten(zero, second, p.Bounds[dbs.Zero][dbs.Before])
	m.Tighten(secondLast, zero, p.Bounds[dbs.After][dbs.Zero])
	m.Tighten(zero, secondLast, p.Bounds[dbs.Zero][dbs.After])
	fix(m, pair{first, zero}, from)
	fix(m, pair{last, zero}, to)

	line := evenly(from, to, steps)
	start, _ := fixNear(m, pair{second, zero}, line.At(num.One)) // if there is no way, the replay says so
	stop, _ := fixNear(m, pair{secondLast, zero}, line.At(steps.Plus(-1)))
	runs := repeat(from, num.One)
	if inner.Sign() == 0 {
		runs = append(runs, repeat(start, num.One)...)
	} else {
		runs = append(runs, evenly(start, stop, inner).runs...)
	}
	return sequenceOf(append(runs, repeat(to, num.One)...))
}
