package automata

import (
	"context"
	"errors"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/msogen"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// accepts runs an automaton over the shortest word of the values, with blank letters before and after.
func accepts(a *DFA, formula *logic.Expr, values map[*logic.Var]state.Value, before, after int) bool {
	var tracks []state.Set
	var all state.Set
	for _, v := range formula.FreeVars() {
		marks := values[v].Set
		if v.Sort == logic.SortInt {
			marks = state.SetOf(values[v].Int)
		}
		tracks, all = append(tracks, marks), all.Union(marks)
	}
	from, to := num.One, num.Zero
	if !all.IsEmpty() {
		from, to = all.Min(), all.Max()
	}
	current := 0
	for x := from.Plus(-before); x.Less(to.Plus(after + 1)); x = x.Plus(1) {
		current = a.Table.At(a.Next[current], func(track int) bool { return tracks[track].Contains(x) })
	}
	return a.Accepting[current]
}

func compile(t testing.TB, formula *logic.Expr) (a *DFA) {
	t.Helper()
	if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) { a = Compile(b, formula) }); err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return a
}

// agree compares an automaton with the evaluator at random values, and returns at how many.
func agree(t *testing.T, scope msogen.Scope, formula *logic.Expr) (compared int) {
	t.Helper()
	a := compile(t, formula)
	for range 20 {
		values := scope.Values(1 + scope.IntN(4))
		// A few of the evaluator's proofs run out of room, and say nothing.
		_ = budget.Run(t.Context(), 4<<20, func(b *budget.Budget) {
			if want, err := replay.Holds(b, formula, values); err == nil {
				if compared++; accepts(a, formula, values, scope.IntN(3), scope.IntN(3)) != want {
					t.Fatalf("%s is %t at %v", formula, want, values)
				}
			}
		})
	}
	return compared
}

func TestAutomataAgreeWithEvaluation(t *testing.T) {
	rounds, compared := testenv.Rounds(400), 0
	for round := range rounds {
		scope := msogen.New(testenv.Rand(round), 1+round%5, 2)
		compared += agree(t, scope, scope.Formula(round%4, logic.SortInt))
	}
	if t.Logf("compared %d values of %d formulas", compared, rounds); compared < 18*rounds {
		t.Errorf("only %d comparisons", compared)
	}
}

func TestRearrangedDifferences(t *testing.T) {
	scope := msogen.New(testenv.Rand(0), 2, 1)
	x, y, least := logic.Ref(scope.Ints[0]), logic.Ref(scope.Ints[1]), logic.New(logic.OpMin, logic.Ref(scope.Sets[0]))
	for op := logic.OpEq; op <= logic.OpGe; op++ {
		for c := -4; c <= 4; c++ {
			for _, left := range []*logic.Expr{
				logic.Scale(num.Of(-2), logic.New(logic.OpSub, x, y)),
				logic.Scale(num.Of(3), logic.New(logic.OpAdd, logic.New(logic.OpNeg, least), y)),
				logic.New(logic.OpSub, least, least),
			} {
				if agree(t, scope, logic.New(op, left, logic.Const(num.Of(c)))) == 0 {
					t.Fatal("nothing was compared")
				}
			}
		}
	}
}

func TestSizes(t *testing.T) {
	scope := msogen.New(nil, 200, 1)
	set := logic.Ref(scope.Sets[0])
	inner, x := scope.With(logic.SortInt)
	var items, cases []*logic.Expr
	for _, v := range inner.Ints[:200] {
		items, cases = append(items, logic.Ref(v)), append(cases, logic.New(logic.OpEq, logic.Ref(x), logic.Ref(v)))
	}
	for name, c := range map[string]struct {
		formula *logic.Expr
		states  int
	}{
		"a wide gap":        {msogen.Gaps(set, 1000, 1000), 1003},
		"a long literal":    {logic.New(logic.OpEq, set, logic.New(logic.OpSetOf, items...)), 2},
		"a long case split": {logic.Quantify(logic.OpForall, []*logic.Var{x}, logic.Implies(logic.New(logic.OpIn, logic.Ref(x), set), logic.Or(cases...))), 2},
	} {
		if got := len(compile(t, c.formula).Next); got != c.states {
			t.Errorf("%s has %d states, want %d", name, got, c.states)
		}
	}
}

func TestAtomsOutsideTheFragmentAreRefused(t *testing.T) {
	scope := msogen.New(nil, 2, 1)
	x, y, set := logic.Ref(scope.Ints[0]), logic.Ref(scope.Ints[1]), logic.Ref(scope.Sets[0])
	for _, atom := range []*logic.Expr{
		logic.New(logic.OpLe, x, logic.Const(num.One)),
		logic.New(logic.OpEq, x, logic.Scale(num.Of(2), y)),
		logic.New(logic.OpIn, logic.New(logic.OpAdd, x, y), set),
		logic.New(logic.OpLt, x, logic.New(logic.OpCard, set)),
		logic.New(logic.OpEq, logic.Ref(&logic.Var{Name: "e", Sort: logic.SortLoc}), logic.Nil),
	} {
		if err := budget.Run(t.Context(), 1<<20, func(b *budget.Budget) { Compile(b, atom) }); !errors.Is(err, ErrFragment) {
			t.Errorf("%s: got %v", atom, err)
		}
	}
}

func TestBlowUpsEndWithTheBudget(t *testing.T) {
	scope := msogen.New(nil, 1, 2)
	x, set := logic.Ref(scope.Ints[0]), logic.Ref(scope.Sets[0])
	huge, _ := num.Parse("1000000000000000000000")
	// The automaton must remember the last 60 letters.
	shifted := logic.Quantify(logic.OpForall, scope.Ints, logic.Implies(
		logic.New(logic.OpIn, x, set), logic.New(logic.OpIn, logic.Shift(x, num.Of(60)), logic.Ref(scope.Sets[1]))))
	for _, formula := range []*logic.Expr{shifted, msogen.Gaps(set, 1, 1e8), logic.New(logic.OpIn, logic.Shift(x, huge), set)} {
		if err := budget.Run(t.Context(), 8<<20, func(b *budget.Budget) { Compile(b, formula) }); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("%s: got %v, want out of memory", formula, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := budget.Run(ctx, 1<<30, func(b *budget.Budget) {
		cancel()
		Compile(b, shifted)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func BenchmarkGaps(b *testing.B) {
	set := logic.Ref(msogen.New(nil, 0, 1).Sets[0])
	for _, gap := range []int{3, 1000} {
		b.Run(num.Of(gap).String(), func(b *testing.B) {
			for b.Loop() {
				compile(b, msogen.Gaps(set, gap, gap))
			}
		})
	}
}
