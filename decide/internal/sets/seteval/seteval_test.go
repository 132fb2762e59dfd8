package seteval_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/decide/internal/testutil/msogen"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// runs returns a few runs that are long enough for test points to skip most of them.
func runs(random *rand.Rand) (set state.Set) {
	for range random.IntN(3) {
		set = set.Union(state.Run(num.Of(random.IntN(400)-300), num.Of(1+random.IntN(4)), num.Of(random.IntN(200))))
	}
	return set
}

func TestAgreesWithReplay(t *testing.T) {
	counts := map[bool]int{}
	for round := range testenv.Rounds(2000) {
		scope := msogen.New(testenv.Rand(round), 2, 2)
		values := scope.Values(6)
		for _, v := range scope.Sets[:round%3] {
			values[v] = state.Value{Set: runs(scope.Rand)}
		}
		inner, x := scope.With(logic.SortInt)
		body := inner.Formula(1+scope.IntN(3), logic.SortInt)
		f := logic.Quantify(logic.OpForall, []*logic.Var{x}, body)
		err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
			got := seteval.Evaluate(b, f, maps.Clone(values))
			if !got.Known {
				return
			}
			counts[got.Holds]++
			checked := f
			if !got.Holds {
				checked, values[x] = body, state.Value{Int: got.Counterexample[0]}
			}
			if want, err := replay.Holds(b, checked, values); err == nil && want != got.Holds {
				t.Errorf("round %d: %v gave %+v", round, f, got)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if counts[true] < testenv.Rounds(300) || counts[true]+counts[false] < testenv.Rounds(1900) {
		t.Errorf("too few samples were evaluated: %v", counts)
	}
}
