package state

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

type plainSet map[int]bool

func ints(values ...int) []num.Int {
	result := make([]num.Int, len(values))
	for i, v := range values {
		result[i] = num.Of(v)
	}
	return result
}

// randomSet returns one set in both forms, made of a few random patterns.
func randomSet(r *rand.Rand) (Set, plainSet) {
	var b Builder
	plain, from := plainSet{}, r.IntN(20)-30
	for range r.IntN(5) {
		period, rounds := 1+r.IntN(7), r.IntN([]int{3, 8, 60}[r.IntN(3)])
		offsets := r.Perm(period)[:1+r.IntN(period)*r.IntN(2)]
		slices.Sort(offsets)
		b.AddPeriodic(num.Of(from), num.Of(period), ints(offsets...), num.Of(rounds))
		for ; rounds > 0; rounds, from = rounds-1, from+period {
			for _, offset := range offsets {
				plain[from+offset] = true
			}
		}
		from += r.IntN(2) * r.IntN(9)
	}
	return b.Set(), plain
}

func (p plainSet) where(test func(int) bool) plainSet {
	result := maps.Clone(p)
	maps.DeleteFunc(result, func(x int, _ bool) bool { return !test(x) })
	return result
}

func expectSet(t *testing.T, what string, got Set, want plainSet) {
	t.Helper()
	elements := ints(slices.Sorted(maps.Keys(want))...)
	var fromBlocks []num.Int
	for block := range got.Blocks() {
		for round := num.Zero; round.Less(block.Rounds); round = round.Plus(1) {
			for _, offset := range block.Offsets {
				fromBlocks = append(fromBlocks, block.From.Add(round.Mul(block.Period)).Add(offset))
			}
		}
	}
	if !slices.Equal(slices.Collect(got.All()), elements) || !slices.Equal(fromBlocks, elements) ||
		!got.Card().Is(len(want)) || !got.Equal(SetOf(elements...)) {
		t.Fatalf("%s = %v, want %v", what, got, elements)
	}
	for i, x := range elements {
		if got.Nth(num.Of(i)) != x || !got.Rank(x).Is(i) || got.Min() != elements[0] || got.Max() != elements[len(want)-1] {
			t.Fatalf("%s = %v misplaces %v", what, got, x)
		}
	}
}

func TestOperationsAgreeWithMaps(t *testing.T) {
	for round := range testenv.Rounds(3000) {
		r := testenv.Rand(round)
		s, plainS := randomSet(r)
		for range 3 { // results are operands too, since they are cut in other places
			u, plainU := randomSet(r)
			low, high := r.IntN(100)-40, r.IntN(400)-40
			union := maps.Clone(plainS)
			maps.Copy(union, plainU)
			sets := []Set{s.Union(u), s.Inter(u), s.Diff(u), s.Between(num.Of(low), num.Of(high))}
			plains := []plainSet{
				union,
				plainS.where(func(x int) bool { return plainU[x] }),
				plainS.where(func(x int) bool { return !plainU[x] }),
				plainS.where(func(x int) bool { return low <= x && x <= high }),
			}
			for i, name := range []string{"union", "inter", "diff", "between"} {
				expectSet(t, name, sets[i], plains[i])
				if sets[i].SubsetOf(u) != maps.Equal(plains[i], plains[i].where(func(x int) bool { return plainU[x] })) ||
					sets[i].Equal(s) != maps.Equal(plains[i], plainS) {
					t.Fatalf("round %d: %v compares wrongly with %v or %v", round, sets[i], s, u)
				}
			}
			i := r.IntN(len(sets))
			s, plainS = sets[i], plains[i]
		}
	}
}

func TestNeighboursAgreeWithMaps(t *testing.T) {
	far, _ := num.Parse("100000000000000000000000")
	for round := range testenv.Rounds(1000) {
		r := testenv.Rand(round)
		s, plain := randomSet(r)
		shift := []num.Int{num.Zero, far}[round%2]
		s = s.Shift(shift)
		x := r.IntN(200) - 40
		above := slices.Sorted(maps.Keys(plain.where(func(y int) bool { return y > x })))
		below := slices.Sorted(maps.Keys(plain.where(func(y int) bool { return y < x })))
		next, hasNext := s.Next(shift.Plus(x))
		prev, hasPrev := s.Prev(shift.Plus(x))
		if s.Contains(shift.Plus(x)) != plain[x] || !s.Rank(shift.Plus(x)).Is(len(below)) ||
			hasNext != (len(above) > 0) || hasNext && !next.Sub(shift).Is(above[0]) ||
			hasPrev != (len(below) > 0) || hasPrev && !prev.Sub(shift).Is(below[len(below)-1]) {
			t.Fatalf("round %d: wrong neighbours of %v in %v", round, shift.Plus(x), s)
		}
	}
}

func TestLongRunsStayShort(t *testing.T) {
	const n = 6_000_000_000_000
	by2, by3 := Run(num.Zero, num.Of(2), num.Of(n/2)), Run(num.Zero, num.Of(3), num.Of(n/3))
	for want, got := range map[int]Set{n / 6: by2.Inter(by3), n / 3: by2.Diff(by3), 2 * n / 3: by2.Union(by3), n: by2.Union(by2.Shift(num.One))} {
		if !got.Card().Is(want) || got.Size() > 10 {
			t.Errorf("%v has %v elements and size %d, want %d elements", got, got.Card(), got.Size(), want)
		}
	}
}

func TestHugeCoprimeSteps(t *testing.T) {
	const p, q = 1_000_000_007, 1_000_000_009
	s, u := Run(num.Zero, num.Of(p), num.Of(3*q+1)), Run(num.Zero, num.Of(q), num.Of(4*p))
	if got := s.Inter(u); !got.Equal(Run(num.Zero, num.Of(p*q), num.Of(4))) || s.SubsetOf(u) {
		t.Errorf("the common elements are %v", got)
	}
	if err := Guard(func() { s.Union(u) }); !errors.Is(err, ErrIrregular) {
		t.Errorf("the union gave %v, want ErrIrregular", err)
	}
}
