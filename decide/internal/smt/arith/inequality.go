package arith

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// inequality is a row of an elimination: a sum between two limits. Its terms are
// in the order of their unknowns.
type inequality struct {
	terms  []Term
	limits [2]derivedLimit // by side
	gone   bool            // one of its unknowns has been eliminated
}

type derivedLimit struct {
	value rat
	proof proofID // 0 if there is no limit
}

// A proof is an asserted bound, or a positive combination of two earlier proofs.
type proof struct {
	reason      Reason
	left, right proofID
}

type proofID int32

func (row *inequality) isEquation() bool {
	low, high := row.limits[Lower], row.limits[Upper]
	return low.proof != 0 && high.proof != 0 && low.value.sub(high.value).top.Sign() == 0
}

func (row *inequality) coefficient(v Var) num.Int {
	return row.terms[slices.IndexFunc(row.terms, func(t Term) bool { return t.Var == v })].Coeff
}

// normalize divides the row so that its coefficients have no common divisor and the first is positive.
func (row *inequality) normalize() {
	divisor := row.terms[0].Coeff.Abs()
	for i := 1; i < len(row.terms) && divisor != num.One; i++ {
		divisor = num.GCD(row.terms[i].Coeff, divisor)
	}
	if row.terms[0].Coeff.Sign() < 0 {
		divisor = divisor.Neg()
		row.limits[Lower], row.limits[Upper] = row.limits[Upper], row.limits[Lower]
	}
	if divisor == num.One {
		return
	}
	for i, t := range row.terms {
		row.terms[i].Coeff = t.Coeff.Div(divisor)
	}
	for side, l := range row.limits {
		row.limits[side].value = l.value.scale(num.One, divisor)
	}
}

// addMultiples returns p·a + q·b, for terms in the order of their unknowns.
func addMultiples(p num.Int, a []Term, q num.Int, b []Term) []Term {
	sum := make([]Term, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		var t Term
		takeA, takeB := len(b) == 0 || len(a) > 0 && a[0].Var <= b[0].Var, len(a) == 0 || len(b) > 0 && b[0].Var <= a[0].Var
		if takeA {
			t, a = Term{a[0].Var, p.Mul(a[0].Coeff)}, a[1:]
		}
		if takeB {
			t, b = Term{b[0].Var, t.Coeff.Add(q.Mul(b[0].Coeff))}, b[1:]
		}
		if t.Coeff != num.Zero {
			sum = append(sum, t)
		}
	}
	return sum
}

func sameTerms(a, b []Term) bool {
	return slices.EqualFunc(a, b, func(x, y Term) bool { return x.Var == y.Var && x.Coeff.Equal(y.Coeff) })
}

// hashOf is FNV-1a over whole words. It has no random seed, so that every run takes the same course.
func hashOf(terms []Term) uint64 {
	const offset, prime = 14695981039346656037, 1099511628211
	hash := uint64(offset)
	for _, t := range terms {
		small, _ := t.Coeff.Int64()
		hash = ((hash^uint64(t.Var))*prime ^ uint64(small)) * prime
	}
	return hash
}
