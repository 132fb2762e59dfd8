package smt

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"sl-lsp/internal/core/num"
)

// A family poses problems of any size, and reports whether the solver answered
// them as their construction demands.
type family struct {
	name  string
	sizes []int
	solve func(s *Solver, size int) bool
}

var families = []family{
	{"chain", []int{3, 10, 100}, func(s *Solver, n int) bool { return chain(s, n, num.Of(10)) }},
	{"chain of 2^70", []int{10}, func(s *Solver, n int) bool { return chain(s, n, power(70)) }},
	{"parity", []int{3, 10, 100}, parity},
	{"strip", []int{3, 70}, strip},
	{"lemmas", []int{10, 100}, lemmas},
	{"distinct", []int{10, 50}, distinct},
	{"flow", []int{30, 300}, flow},
}

func TestFamilies(t *testing.T) {
	for _, f := range families {
		for _, size := range f.sizes {
			run(t, func(s *Solver) {
				if !f.solve(s, size) {
					t.Errorf("%s of size %d: wrong answer", f.name, size)
				}
			})
		}
	}
}

func BenchmarkFamilies(b *testing.B) {
	for _, f := range families {
		for _, size := range f.sizes {
			b.Run(fmt.Sprint(f.name, "/", size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					run(b, func(s *Solver) { f.solve(s, size) })
				}
			})
		}
	}
}

func number(n int) Sum { return Const(num.Of(n)) }

func times(n int, a Sum) Sum { return a.Scale(num.Of(n)) }

func natural(s *Solver) Sum {
	n := Of(s.NewInt())
	s.Add(s.Leq(Sum{}, n))
	return n
}

// segments strings together sorted list segments with gaps from least to most.
// It returns the assumptions that switch them on, and the distance they cover.
func segments(s *Solver, n, least, most int) (guards []Lit, distance Sum) {
	first, last, size := Of(s.NewInt()), Of(s.NewInt()), natural(s)
	low, high := first, last
	for range n {
		nextLow, nextHigh, nextSize, length := Of(s.NewInt()), Of(s.NewInt()), natural(s), natural(s)
		guard, empty, gap := s.NewBool(), s.Leq(length, Sum{}), nextLow.Sub(low)
		same := s.And(s.Eq(low, nextLow), s.Eq(high, nextHigh), s.Eq(size, nextSize))
		longer := s.And(s.Leq(times(least, length), gap), s.Leq(gap, times(most, length)), s.Eq(high, nextHigh),
			s.Eq(size, nextSize.Add(length)), s.Leq(nextLow, nextHigh), s.Less(Sum{}, nextSize))
		s.Add(guard.Not(), empty.Not(), same)
		s.Add(guard.Not(), empty, longer)
		guards, low, high, size = append(guards, guard), nextLow, nextHigh, nextSize
	}
	return guards, low.Sub(first)
}

func chain(s *Solver, n int, each num.Int) bool {
	guards, distance := segments(s, n, 2, 3)
	return s.Solve(append(guards, s.Eq(distance, Const(each.Mul(num.Of(n)).Plus(1))))...) &&
		!s.Solve(append(guards, s.Less(distance, Sum{}))...)
}

// parity needs an odd distance from steps of two.
func parity(s *Solver, n int) bool {
	var guards []Lit
	position := times(2, Of(s.NewInt()))
	for range n {
		next, guard := Of(s.NewInt()), s.NewBool()
		s.Add(guard.Not(), s.Eq(next, position.Add(times(2, natural(s)))))
		guards, position = append(guards, guard), next
	}
	s.Add(s.Eq(position, times(2, Of(s.NewInt())).Plus(1)))
	return !s.Solve(guards...) && len(s.Core()) == n && s.Solve(guards[1:]...)
}

// strip is a prism of length 2^n around a triangle that holds no integer point.
func strip(s *Solver, n int) bool {
	x, y, z := natural(s), natural(s), natural(s)
	u, v := x.Sub(z), y.Sub(z)
	s.Add(s.Leq(z, Const(power(uint(n)))))
	return !s.Solve(s.Leq(number(1), times(3, u).Sub(v)), s.Leq(number(1), times(3, v).Sub(u)), s.Leq(u.Add(v), number(1)))
}

// lemmas orders the ends of segments one pair at a time, where the model has not.
func lemmas(s *Solver, n int) bool {
	guards, _ := segments(s, n, 1, 1)
	var points []Sum
	for range n {
		points = append(points, Of(s.NewInt()))
	}
	for i := 1; i < n; i++ {
		s.Add(s.Less(points[i-1], points[i]), s.Less(points[i].Plus(n), points[0]))
		if !s.Solve(guards...) {
			return false
		}
	}
	return true
}

func distinct(s *Solver, n int) bool {
	var places []Sum
	for range n {
		place := natural(s)
		for _, other := range places {
			s.Add(s.Eq(place, other).Not())
		}
		places = append(places, place)
	}
	return s.Solve()
}

// flow is the Parikh image of a bipartite automaton with three moves from each
// of n states, so that all its closed walks have even length.
func flow(s *Solver, n int) bool {
	r := rand.New(rand.NewPCG(1, uint64(n)))
	balance := make([][]Term, n)
	var all, marked []Term
	for state := range n {
		for move, jump := range []int{1, 1 + 2*r.IntN(4), n - 1 - 2*r.IntN(4)} {
			count, target := natural(s).Terms[0], (state+jump)%n
			balance[state] = append(balance[state], Term{Var: count.Var, Coeff: minusOne})
			balance[target], all = append(balance[target], count), append(all, count)
			if move > 0 && r.IntN(3) == 0 {
				marked = append(marked, count)
			}
		}
	}
	for _, terms := range balance {
		s.Add(s.Eq(Total(terms...), Sum{}))
	}
	s.Add(s.Eq(Total(marked...), number(37)))
	return s.Solve(s.Eq(Total(all...), number(1_000_000))) && !s.Solve(s.Eq(Total(all...), number(1_000_001)))
}
