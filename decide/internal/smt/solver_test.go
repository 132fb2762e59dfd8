package smt

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
)

func TestEqualMeaningsShareALiteral(t *testing.T) {
	run(t, func(s *Solver) {
		x, y, a, b := Of(s.NewInt()), Of(s.NewInt()), s.NewBool(), s.NewBool()
		for name, pair := range map[string][2]Lit{
			"negation":       {s.Leq(x, y), s.Less(y, x).Not()},
			"strictness":     {s.Less(x, y), s.Leq(x.Plus(1), y)},
			"common factor":  {s.Leq(times(4, x), times(4, y).Plus(-1)), s.Less(x, y)},
			"other side":     {s.Leq(times(4, y), times(4, x).Plus(3)), s.Leq(y, x)},
			"symmetry":       {s.Eq(x, y.Plus(2)), s.Eq(times(3, y), times(3, x).Plus(-6))},
			"equality":       {s.Eq(x, y), s.And(s.Leq(x, y), s.Leq(y, x))},
			"parity":         {s.Eq(times(2, x), times(2, y).Plus(1)), False},
			"cancellation":   {s.Leq(x, x.Plus(1)), True},
			"order of input": {s.And(a, b, s.Leq(x, y)), s.And(s.Leq(x, y), b, True, a, a)},
			"de Morgan":      {s.Or(a, b), s.And(a.Not(), b.Not()).Not()},
			"contradiction":  {s.And(a, b, a.Not()), False},
			"no inputs":      {s.Or(), s.And().Not()},
			"iff itself":     {s.Iff(a, a), True},
			"iff false":      {s.Iff(a, False), a.Not()},
		} {
			if pair[0] != pair[1] {
				t.Errorf("%s: literals %v differ", name, pair)
			}
		}
	})
}

func TestKeysTellSumsApart(t *testing.T) {
	x, y := Of(1), Of(11)
	same := []Sum{x.Add(y), y.Add(times(2, x)).Sub(x), Total(y.Terms[0], Term{Var: 5}, x.Terms[0])}
	keys := map[SumKey]bool{}
	for _, a := range append(same, Sum{}, x, y, times(11, x), x.Plus(1), x.Sub(y), Const(power(70)), x.Scale(power(70))) {
		keys[a.Key()] = true
	}
	if len(keys) != 9 || same[0].Key() != same[1].Key() || same[0].Key() != same[2].Key() {
		t.Errorf("the keys are %v", keys)
	}
}

func TestModelsStayNearZeroAndMoveLittle(t *testing.T) {
	run(t, func(s *Solver) {
		x, y, z := Of(s.NewInt()), Of(s.NewInt()), Of(s.NewInt())
		expect := func(want ...int) {
			t.Helper()
			solved := s.Solve()
			if got := []num.Int{s.Value(x), s.Value(y), s.Value(z)}; !solved || !slices.EqualFunc(got, want, num.Int.Is) {
				t.Errorf("the model is %v, not %v", got, want)
			}
		}
		s.Add(s.Less(x, y))
		expect(0, 1, 0)
		s.Add(s.Less(number(100), x), s.Leq(z, y))
		expect(0, 1, 0)
		s.Add(s.Less(y, z))
		s.Add(s.Leq(x, number(100)), s.Eq(x, y))
		if s.Solve() {
			t.Error("solved a contradiction")
		}
		if !s.Value(y).Is(1) {
			t.Error("a failure lost the last model")
		}
	})
}

// crowd puts one more pigeon than there are holes.
func crowd(s *Solver) {
	const holes = 30
	distinct(s, holes+1)
	for _, v := range s.ints {
		s.Add(s.Less(Of(v), number(holes)))
	}
	s.Solve()
}

// knapsack asks for a subset with a given sum, which all of the search leaves to arithmetic.
func knapsack(s *Solver) {
	r := rand.New(rand.NewPCG(1, 1))
	var weight Sum
	var total num.Int
	for range 80 {
		taken, each := natural(s), num.Of(r.Int64()).Mul(num.Of(r.Int64()))
		s.Add(s.Leq(taken, number(1)))
		weight, total = weight.Add(taken.Scale(each)), total.Add(each)
	}
	s.Solve(s.Eq(weight, Const(total.Div(num.Of(2)))))
}

// dense makes the simplex work on a full tableau of long numbers.
func dense(s *Solver) {
	r := rand.New(rand.NewPCG(1, 1))
	terms := make([]Term, 150)
	for i := range terms {
		terms[i].Var = s.NewInt()
	}
	for range terms {
		for i := range terms {
			terms[i].Coeff = num.Of(r.Int64())
		}
		s.Add(s.Eq(Total(terms...), number(1)))
	}
	s.Solve()
}

var blowUps = map[string]func(*Solver){"pigeonhole": crowd, "knapsack": knapsack, "dense": dense}

func TestDeadlinesEndBlowUps(t *testing.T) {
	for name, pose := range blowUps {
		if err := within(200*time.Millisecond, 1<<30, pose); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s ended with %v", name, err)
		}
	}
}

func TestMemoryBudgetsEndBlowUps(t *testing.T) {
	for name, bytes := range map[string]int64{"pigeonhole": 1 << 20, "knapsack": 1 << 18, "dense": 2 << 20} {
		if err := within(time.Minute, bytes, blowUps[name]); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("%s ended with %v", name, err)
		}
	}
}

// BenchmarkOverrun measures how long a blow-up goes on after its deadline.
func BenchmarkOverrun(b *testing.B) {
	const timeout = 300 * time.Millisecond
	for name, pose := range blowUps {
		b.Run(name, func(b *testing.B) {
			var worst time.Duration
			for b.Loop() {
				start := time.Now()
				if within(timeout, 1<<30, pose) == nil {
					b.Fatal("it did not blow up")
				}
				worst = max(worst, time.Since(start)-timeout)
			}
			b.ReportMetric(worst.Seconds()*1000, "ms-late")
		})
	}
}
