package smt

import (
	"math/big"
	"testing"

	"sl-lsp/internal/core/num"
)

func power(exponent uint) num.Int { return num.FromBig(new(big.Int).Lsh(big.NewInt(1), exponent)) }

func (s *script) small(largest int) Sum { return Const(num.Of(s.between(-largest, largest))) }

// huge returns a number near one where words overflow.
func (s *script) huge() num.Int {
	n := power([]uint{20, 31, 32, 62, 63, 63, 64, 70}[s.IntN(8)]).Plus(s.between(-3, 3))
	if s.IntN(2) == 0 {
		return n.Neg()
	}
	return n
}

func TestUnboundedConjunctions(t *testing.T) {
	againstZ3(t, 400, func(s *script) {
		s.newInts(s.between(2, 6))
		var all []formula
		for range s.between(2, 8) {
			all = append(all, s.anyComparison(s.anySum(s.between(1, 4), 9), s.small(20)))
		}
		s.solve(all...)
	})
}

// The region is a thin prism in a skew direction, which may be cut off far away.
func TestThinRegions(t *testing.T) {
	againstZ3(t, 300, func(s *script) {
		s.newInts(s.between(3, 5))
		u, v := s.anySum(3, 4), s.anySum(3, 4)
		var all []formula
		var total Sum
		for range 2 {
			side := u.Scale(num.Of(s.between(-6, 6))).Add(v.Scale(num.Of(s.between(-6, 6)))).Add(s.small(9))
			all, total = append(all, s.leq(side, Sum{})), total.Add(side)
		}
		all = append(all, s.leq(Const(num.Of(-s.IntN(6))), total))
		for range s.IntN(4) {
			x := s.anyInt()
			all = append(all, s.leq(s.small(5), x), s.leq(x, Const(s.huge().Abs())))
		}
		s.solve(all...)
	})
}

func TestHugeNumbers(t *testing.T) {
	againstZ3(t, 300, func(s *script) {
		s.newInts(s.between(2, 4))
		var all []formula
		for range s.between(2, 6) {
			sum := s.anySum(s.between(1, 3), 3)
			if s.IntN(8) == 0 {
				sum = sum.Add(s.anyInt().Scale(s.huge()))
			}
			all = append(all, s.anyComparison(sum, Const(s.huge())))
		}
		s.solve(all...)
	})
}

func TestGuardedCongruences(t *testing.T) {
	againstZ3(t, 200, func(s *script) {
		s.newInts(s.between(2, 5))
		points := s.ints
		var guards []formula
		for range s.between(3, 9) {
			s.ints = points
			gap := s.anyInt().Sub(s.anyInt()).Add(s.small(3))
			s.ints = nil
			s.newInts(1)
			count, least := s.anyInt(), s.between(2, 6)
			guard := s.newBool()
			s.add(guard.not(), s.leq(count.Scale(num.Of(least)), gap))
			s.add(guard.not(), s.leq(gap, count.Scale(num.Of(least+s.IntN(4)/3))))
			if s.IntN(2) == 0 {
				s.add(s.leq(Sum{}, count))
			}
			guards = append(guards, guard)
		}
		s.solve(guards...)
		for range 4 {
			s.add(guards[s.IntN(len(guards))], guards[s.IntN(len(guards))])
			s.solve()
		}
	})
}

func TestIncrementalBooleanStructure(t *testing.T) {
	againstZ3(t, 150, func(s *script) {
		s.newInts(3)
		s.newBool()
		var assumptions []formula
		for range 12 {
			s.newInts(s.IntN(2))
			for range s.between(1, 3) {
				s.anyComparison(s.anyInt(), s.anyInt().Add(s.small(3)))
				s.anyComparison(s.anySum(s.between(1, 3), 4), s.small(8))
			}
			s.anyGate()
			for range s.between(1, 4) {
				s.add(s.anyFormulas(s.between(2, 3))...)
			}
			if s.IntN(3) == 0 {
				assumptions = s.anyFormulas(s.IntN(5))
			}
			if !s.solve(assumptions...) && len(s.solver.Core()) == 0 {
				return
			}
		}
	})
}

// Long enough searches to restart, and so to decide by activity.
func TestCrowdedSchedules(t *testing.T) {
	againstZ3(t, 20, func(s *script) {
		s.newInts(s.between(5, 6))
		lengths, total := make([]int, len(s.ints)), 0
		for i := range lengths {
			lengths[i] = s.between(1, 5)
			total += lengths[i]
		}
		for i, v := range s.ints {
			for j, w := range s.ints[:i] {
				s.add(s.leq(Of(v).Plus(lengths[i]), Of(w)), s.leq(Of(w).Plus(lengths[j]), Of(v)))
			}
		}
		for _, end := range []int{total - 1, total} {
			var inside []formula
			for i, v := range s.ints {
				inside = append(inside, s.leq(Sum{}, Of(v)), s.leq(Of(v).Plus(lengths[i]-end), Sum{}))
			}
			s.solve(inside...)
		}
	})
}
