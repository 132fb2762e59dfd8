package closure

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// pair names the difference x[high] − x[low] of two rows of a dbs.Matrix.
type pair struct{ high, low int }

var (
	leftGap    = pair{dbs.SmallMin, dbs.LargeMin}
	rightGap   = pair{dbs.LargeMax, dbs.SmallMax}
	largeWidth = pair{dbs.LargeMax, dbs.LargeMin}
	smallWidth = pair{dbs.SmallMax, dbs.SmallMin}
	crossings  = []pair{{dbs.LargeMax, dbs.SmallMin}, {dbs.SmallMax, dbs.LargeMin}}
	allPairs   = append([]pair{leftGap, rightGap, largeWidth, smallWidth}, crossings...)
)

// corner returns the term that a row of a matrix stands for.
func corner(row int, large, small *logic.Expr) *logic.Expr {
	op, set := logic.OpMin, large
	if row == dbs.LargeMax || row == dbs.SmallMax {
		op = logic.OpMax
	}
	if row == dbs.SmallMin || row == dbs.SmallMax {
		set = small
	}
	return logic.New(op, set)
}

// interval is the values that a difference may take. Either limit may be none.
type interval struct{ least, most dbs.Limit }

func (p pair) in(m dbs.Matrix) interval {
	least := m[p.low][p.high]
	least.Value = least.Value.Neg()
	return interval{least, m[p.high][p.low]}
}

func (i interval) single() bool {
	return i.least.Finite && i.most.Finite && i.least.Value.Equal(i.most.Value)
}

// above drops a lower limit that is no higher than what is known anyway.
func (i interval) above(known int) interval {
	if !i.single() && !num.Of(known).Less(i.least.Value) {
		i.least = dbs.Limit{}
	}
	return i
}

// toOneSide keeps only the limit that is nearer to 0, of an interval without 0.
func (i interval) toOneSide() interval {
	if i.least.Finite && i.least.Value.Sign() > 0 {
		return interval{least: i.least}
	}
	return interval{most: i.most}
}

// holds says that high − low lies in the interval.
func (i interval) holds(high, low *logic.Expr) *logic.Expr {
	switch {
	case i.single():
		return logic.New(logic.OpEq, high, logic.Shift(low, i.least.Value))
	case i.least.Finite && i.most.Finite:
		difference := logic.New(logic.OpSub, high, low)
		return logic.And(
			logic.New(logic.OpLe, logic.Const(i.least.Value), difference),
			logic.New(logic.OpLe, difference, logic.Const(i.most.Value)))
	case i.least.Finite && i.least.Value.Is(1):
		return logic.New(logic.OpGt, high, low)
	case i.least.Finite:
		return logic.New(logic.OpGe, high, logic.Shift(low, i.least.Value))
	case i.most.Finite:
		return logic.New(logic.OpLe, high, logic.Shift(low, i.most.Value))
	}
	return logic.True
}

// holdsOf says that a difference of the ends of two sets lies in the interval.
func (i interval) holdsOf(p pair, large, small *logic.Expr) *logic.Expr {
	if !i.least.Finite && !i.most.Finite {
		return logic.True
	}
	return i.holds(corner(p.high, large, small), corner(p.low, large, small))
}

// bounds spells out what m says about the given differences.
func bounds(m dbs.Matrix, large, small *logic.Expr, pairs ...pair) *logic.Expr {
	parts := make([]*logic.Expr, 0, 6)
	for _, p := range pairs {
		i := p.in(m)
		if p == largeWidth || p == smallWidth {
			i = i.above(0)
		}
		parts = append(parts, i.holdsOf(p, large, small))
	}
	return logic.And(parts...)
}

// withNonempty adds that the sets are nonempty, where no atom of f takes an end
// of them and so says that already.
func withNonempty(f *logic.Expr, sets ...*logic.Expr) *logic.Expr {
	for _, set := range sets {
		said := false
		f.Walk(func(e *logic.Expr) bool {
			said = said || (e.Op == logic.OpMin || e.Op == logic.OpMax) && e.Args[0] == set
			return e.Op == logic.OpAnd || e.IsAtom() || e.Sort() != logic.SortBool
		})
		if !said {
			f = logic.And(nonempty(set), f)
		}
	}
	return f
}

// fix adds to m that a difference has the given value.
func fix(m dbs.Matrix, p pair, value num.Int) {
	m.Tighten(p.high, p.low, dbs.AtMost(value))
	m.Tighten(p.low, p.high, dbs.AtMost(value.Neg()))
}

// fixNear gives a difference the value that m allows and that is nearest to the
// preferred one. It reports false if m allows none.
func fixNear(m dbs.Matrix, p pair, preferred num.Int) (num.Int, bool) {
	if !m.Normalize() {
		return preferred, false
	}
	value, allowed := preferred, p.in(m)
	if allowed.least.Finite {
		value = num.Max(value, allowed.least.Value)
	}
	if allowed.most.Finite {
		value = num.Min(value, allowed.most.Value)
	}
	fix(m, p, value)
	return value, true
}
