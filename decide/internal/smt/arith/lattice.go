package arith

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
)

// A lattice is a change of coordinates that maps the integer points onto
// themselves and brings some sums to Hermite normal form: each depends only on
// the coordinates pinned by it and by the sums before it. So if the sums are
// bounded, the pinned coordinates are; and equations that have no integer
// solution fix a pinned coordinate at a fraction.
type lattice struct {
	budget   *budget.Budget
	shears   []shear
	pinned   []Var // in order
	isPinned []bool
}

// A shear adds multiples of other coordinates to one.
type shear struct {
	target Var
	terms  []Term
}

func newLattice(p *problem, sums []constraint) *lattice {
	l := &lattice{budget: p.budget, isPinned: make([]bool, len(p.unknowns))}
	popularity := make([]int, len(p.unknowns))
	for _, c := range sums {
		for _, t := range c.terms {
			popularity[t.Var]++
		}
	}
	dense := make([]num.Int, len(p.unknowns))
	for _, c := range sums {
		if len(l.pinned) < len(p.unknowns) {
			l.pin(l.rewrite(c.terms, dense), popularity)
		}
	}
	return l
}

// rewrite returns a sum of unknowns in terms of the coordinates.
// It needs dense to be zero, and leaves it so.
func (l *lattice) rewrite(terms []Term, dense []num.Int) []Term {
	for _, t := range terms {
		dense[t.Var] = t.Coeff
	}
	for _, sh := range l.shears {
		l.addMultiple(dense, dense[sh.target].Neg(), sh.terms)
	}
	return drain(dense)
}

// sumFor returns a coordinate in terms of the unknowns.
func (l *lattice) sumFor(coordinate Var) []Term {
	dense := make([]num.Int, len(l.isPinned))
	dense[coordinate] = num.One
	for _, sh := range slices.Backward(l.shears) {
		l.addMultiple(dense, dense[sh.target], sh.terms)
	}
	return drain(dense)
}

func (l *lattice) addMultiple(dense []num.Int, factor num.Int, terms []Term) {
	if factor == num.Zero {
		return
	}
	l.budget.Check()
	for _, t := range terms {
		dense[t.Var] = dense[t.Var].Add(factor.Mul(t.Coeff))
	}
}

func drain(dense []num.Int) (terms []Term) {
	for v, coeff := range dense {
		if coeff != num.Zero {
			terms, dense[v] = append(terms, Term{Var(v), coeff}), num.Zero
		}
	}
	return terms
}

// pin runs Euclid's algorithm on the coefficients of a sum until at most one
// of its coordinates is not pinned, and pins that.
func (l *lattice) pin(sum []Term, popularity []int) {
	for {
		pivot, free := l.smallestFree(sum, popularity)
		if free == 0 {
			return
		}
		var quotients []Term
		for i, t := range sum {
			if q := nearestQuotient(t.Coeff, pivot.Coeff); t.Var != pivot.Var && q != num.Zero {
				quotients = append(quotients, Term{t.Var, q})
				sum[i].Coeff = t.Coeff.Sub(q.Mul(pivot.Coeff))
			}
		}
		if quotients != nil {
			l.budget.Charge(2 * termBytes * (1 + len(quotients)))
			l.shears = append(l.shears, shear{pivot.Var, quotients})
		}
		if free == 1 {
			l.pinned, l.isPinned[pivot.Var] = append(l.pinned, pivot.Var), true
			return
		}
		sum = slices.DeleteFunc(sum, func(t Term) bool { return t.Coeff == num.Zero })
	}
}

// smallestFree returns the term with the least coefficient among those that are
// not pinned, and their number. Ties go to the one that fewest sums hold.
func (l *lattice) smallestFree(sum []Term, popularity []int) (least Term, free int) {
	for _, t := range sum {
		if l.isPinned[t.Var] {
			continue
		}
		order := t.Coeff.Abs().Cmp(least.Coeff.Abs())
		if free++; free == 1 || order < 0 || order == 0 && popularity[t.Var] < popularity[least.Var] {
			least = t
		}
	}
	return least, free
}

// toCoordinates changes the values of the unknowns into those of the coordinates.
func (l *lattice) toCoordinates(point []rat) []rat {
	for _, sh := range l.shears {
		l.budget.Check()
		point[sh.target] = point[sh.target].add(valueAt(sh.terms, point))
	}
	return point
}

// toUnknowns is the inverse of toCoordinates.
func (l *lattice) toUnknowns(point []rat) []rat {
	for _, sh := range slices.Backward(l.shears) {
		l.budget.Check()
		point[sh.target] = point[sh.target].sub(valueAt(sh.terms, point))
	}
	return point
}
