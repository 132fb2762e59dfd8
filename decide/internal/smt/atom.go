package smt

import (
	"slices"

	"sl-lsp/decide/internal/smt/arith"
	"sl-lsp/decide/internal/smt/sat"
	"sl-lsp/internal/core/num"
)

// Leq returns the literal of a ≤ b. Comparisons that differ only by
// rearrangement, a common factor or negation share one variable.
func (s *Solver) Leq(a, b Sum) Lit {
	sum, factor := s.difference(a, b)
	return s.scaledAtMost(sum, factor, b.Const.Sub(a.Const))
}

// Bounds returns the literals of a ≤ b and of b ≤ a.
func (s *Solver) Bounds(a, b Sum) (below, above Lit) {
	sum, factor := s.difference(a, b)
	limit := b.Const.Sub(a.Const)
	return s.scaledAtMost(sum, factor, limit), s.scaledAtMost(sum, factor.Neg(), limit.Neg())
}

// scaledAtMost returns the literal of factor · sum ≤ limit.
func (s *Solver) scaledAtMost(sum arith.Var, factor, limit num.Int) Lit {
	switch factor.Sign() {
	case 0:
		return constant(limit.Sign() >= 0)
	case 1:
		return s.atMost(sum, limit.Div(factor))
	}
	return s.atMost(sum, limit.CeilDiv(factor).Plus(-1)).Not()
}

// Less returns the literal of a < b.
func (s *Solver) Less(a, b Sum) Lit { return s.Leq(b, a).Not() }

// Eq returns the literal of a = b.
func (s *Solver) Eq(a, b Sum) Lit {
	sum, factor := s.difference(a, b)
	target := b.Const.Sub(a.Const)
	switch {
	case factor == num.Zero:
		return constant(target == num.Zero)
	case target.Mod(factor) != num.Zero:
		return False
	}
	target = target.Div(factor)
	return s.And(s.atMost(sum, target.Plus(-1)).Not(), s.atMost(sum, target))
}

func constant(holds bool) Lit { return True.Var().Lit(holds) }

// difference writes the terms of a − b as factor · sum, where the terms of the sum have no common
// divisor and the last is positive. It leaves them in s.terms. The factor is 0 if there are none.
func (s *Solver) difference(a, b Sum) (sum arith.Var, factor num.Int) {
	s.budget.Check()
	s.terms = appendSum(s.terms[:0], a.Terms, b.Terms, minusOne)
	if len(s.terms) == 0 {
		return 0, num.Zero
	}
	for i := 0; i < len(s.terms) && factor != num.One; i++ {
		factor = num.GCD(s.terms[i].Coeff, factor)
	}
	if s.terms[len(s.terms)-1].Coeff.Sign() < 0 {
		factor = factor.Neg()
	}
	if factor != num.One {
		for i, t := range s.terms {
			s.terms[i].Coeff = t.Coeff.Div(factor)
		}
	}
	return s.theory.arith.Sum(s.terms), factor
}

// atomBytes covers an atom's place in the tables, with room to grow.
const atomBytes = 128

// atMost returns the literal of sum ≤ limit, for the sum of the last difference. A new atom
// is tied to its neighbours on the same sum, so that unit propagation passes bounds along.
func (s *Solver) atMost(sum arith.Var, limit num.Int) Lit {
	t := &s.theory
	t.bySum = extend(t.bySum, int(sum))
	atoms := t.bySum[sum]
	at, found := slices.BinarySearchFunc(atoms, limit, func(v sat.Var, limit num.Int) int { return t.atoms[v].limit.Cmp(limit) })
	if found {
		return atoms[at].Lit(true)
	}
	s.budget.Charge(atomBytes)
	l := s.name(s.sat.NewAtom(), s.Value(Sum{Terms: s.terms}).Cmp(limit) <= 0)
	t.atoms = append(extend(t.atoms, int(l.Var())-1), atom{limit, sum})
	if at > 0 {
		s.sat.AddValid(atoms[at-1].Lit(false), l)
	}
	if at < len(atoms) {
		s.sat.AddValid(l.Not(), atoms[at].Lit(true))
	}
	t.atomSlab.Push(&atoms, 0)
	t.bySum[sum] = slices.Insert(atoms[:len(atoms)-1], at, l.Var())
	return l
}

// An atom says that a sum is at most a limit.
type atom struct {
	limit num.Int
	sum   arith.Var
}
