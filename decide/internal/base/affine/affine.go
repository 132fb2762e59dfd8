// Package affine finds the linear equations that some points have in common,
// which is the abstract domain of Karr, "Affine relationships among variables
// of a program", 1976. It knows nothing of where the points come from.
package affine

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Hull is the least affine space that holds the points added so far.
type Hull struct {
	rows [][]num.Int // each says Σ row[i]·x[i] + row[n] = 0
}

// Through returns the hull of one point.
func Through(point []num.Int) *Hull {
	h := &Hull{}
	for i, value := range point {
		row := make([]num.Int, len(point)+1)
		row[i], row[len(point)] = num.One, value.Neg()
		h.rows = append(h.rows, row)
	}
	return h
}

func residue(row, point []num.Int) num.Int {
	total := row[len(point)]
	for i, value := range point {
		total = total.Add(row[i].Mul(value))
	}
	return total
}

// Add extends the hull to a point, and reports whether it grew.
func (h *Hull) Add(point []num.Int) bool {
	broken := slices.IndexFunc(h.rows, func(row []num.Int) bool { return residue(row, point).Sign() != 0 })
	if broken < 0 {
		return false
	}
	pivot := h.rows[broken]
	h.rows = slices.Delete(h.rows, broken, broken+1)
	for _, row := range h.rows {
		own, other, divisor := residue(row, point), residue(pivot, point), num.Zero
		for i := range row {
			row[i] = row[i].Mul(other).Sub(pivot[i].Mul(own))
			divisor = num.GCD(divisor, row[i].Abs())
		}
		for i := range row {
			row[i] = row[i].Div(divisor)
		}
	}
	return true
}

// Equations returns the hull as formulas, given a term for each coordinate.
func (h *Hull) Equations(terms []*logic.Expr) (equations []*logic.Expr) {
	for _, row := range h.rows {
		var sides [2]*logic.Expr // the positive and the negative multiples
		for i, term := range terms {
			if row[i].Sign() == 0 {
				continue
			}
			side, multiple := &sides[(1-row[i].Sign())/2], logic.Scale(row[i].Abs(), term)
			if *side != nil {
				multiple = logic.New(logic.OpAdd, *side, multiple)
			}
			*side = multiple
		}
		left, right, offset := sides[0], sides[1], row[len(terms)].Neg()
		if left == nil {
			left, right, offset = right, nil, offset.Neg()
		}
		if right == nil {
			right = logic.Const(offset)
		} else {
			right = logic.Shift(right, offset)
		}
		equations = append(equations, logic.New(logic.OpEq, left, right))
	}
	return equations
}
