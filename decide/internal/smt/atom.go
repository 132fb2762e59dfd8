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
	terms, factor := s.difference(a, b)
	limit := b.Const.Sub(a.Const)
	switch factor.Sign() {
	case 0:
		return constant(limit.Sign() >= 0)
	case 1:
		return s.atMost(terms, limit.Div(factor))
	}
	return s.atMost(terms, limit.CeilDiv(factor).Plus(-1)).Not()
}

// Less returns the literal of a < b.
func (s *Solver) Less(a, b Sum) Lit { return s.Leq(b, a).Not() }

// Eq returns the literal of a = b.
func (s *Solver) Eq(a, b Sum) Lit {
	terms, factor := s.difference(a, b)
	target := b.Const.Sub(a.Const)
	switch {
	case factor == num.Zero:
		return constant(target == num.Zero)
	case target.Mod(factor) != num.Zero:
		return False
	}
	target = target.Div(factor)
	return s.And(s.atMost(terms, target.Plus(-1)).Not(), s.atMost(terms, target))
}

func constant(holds bool) Lit { return True.Var().Lit(holds) }

// difference writes the terms of a − b as factor · terms, where the terms have
// no common divisor and the last is positive. The factor is 0 if there are none.
func (s *Solver) difference(a, b Sum) (terms []Term, factor num.Int) {
	s.budget.Check()
	s.terms = appendSum(s.terms[:0], a.Terms, b.Terms, minusOne)
	for i := 0; i < len(s.terms) && factor != num.One; i++ {
		factor = num.GCD(s.terms[i].Coeff, factor)
	}
	if len(s.terms) > 0 && s.terms[len(s.terms)-1].Coeff.Sign() < 0 {
		factor = factor.Neg()
	}
	if factor != num.One {
		for i, t := range s.terms {
			s.terms[i].Coeff = t.Coeff.Div(factor)
		}
	}
	return s.terms, factor
}

// atomBytes covers an atom's place in the tables, with room to grow.
const atomBytes = 128

// atMost returns the literal of terms ≤ limit. A new atom is tied to its
// neighbours on the same sum, so that unit propagation passes bounds along.
func (s *Solver) atMost(terms []Term, limit num.Int) Lit {
	t := &s.theory
	sum := t.arith.Sum(terms)
	t.bySum = extend(t.bySum, int(sum))
	atoms := t.bySum[sum]
	at, found := slices.BinarySearchFunc(atoms, limit, func(v sat.Var, limit num.Int) int { return t.atoms[v].limit.Cmp(limit) })
	if found {
		return atoms[at].Lit(true)
	}
	s.budget.Charge(atomBytes)
	l := s.name(s.sat.NewAtom(), s.Value(Sum{Terms: terms}).Cmp(limit) <= 0)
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
