package arith

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// substituteBack gives each unknown, the last one first, the value that its rows
// allow and that is nearest to the one it had before this call of Feasible.
func (e *elimination) substituteBack() {
	e.undoMoves()
	for _, v := range slices.Backward(e.order) {
		e.budget.Check()
		var least, greatest derivedLimit // of the move
		for _, at := range e.holders[v] {
			row := &e.rows[at]
			var value rat
			for _, t := range row.terms {
				value = value.addTimes(t.Coeff, e.vars[t.Var].value)
			}
			for _, side := range sides {
				l, coeff := row.limits[side], row.coefficient(v)
				tightest := [...]*derivedLimit{&least, &greatest}[side.times(coeff)]
				if l.value = l.value.sub(value).scale(num.One, coeff); l.proof != 0 &&
					(tightest.proof == 0 || tightest.value.sub(l.value).top.Sign() == side.times(coeff).sign()) {
					*tightest = l
				}
			}
		}
		e.add(v, shortestMove(e.vars[v].value, least, greatest))
	}
	for v, x := range e.vars {
		if x.isSum() && x.role != idle {
			e.add(Var(v), rat{}) // which saves the old value
			e.evaluate(x)
		}
	}
}

// shortestMove returns a move between two limits, to an integer if there is one.
func shortestMove(from rat, least, greatest derivedLimit) rat {
	allowed := func(move rat) bool {
		return (least.proof == 0 || move.sub(least.value).top.Sign() >= 0) && (greatest.proof == 0 || move.sub(greatest.value).top.Sign() <= 0)
	}
	var move rat
	if least.proof != 0 && least.value.top.Sign() > 0 {
		move = least.value
	} else if greatest.proof != 0 && greatest.value.top.Sign() < 0 {
		move = greatest.value
	}
	for _, side := range sides {
		if rounded := whole(from.add(move).round(side)).sub(from); allowed(rounded) {
			return rounded
		}
	}
	return move
}
