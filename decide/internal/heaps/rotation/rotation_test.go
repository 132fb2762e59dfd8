package rotation

import (
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// Most of these conflicts have redundant parts, which rotation must never call necessary.
func TestPartsFoundNecessaryAreNecessary(t *testing.T) {
	found := 0
	for round := range testenv.Rounds(700) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Ints: round%4 == 0}
		spec := g.Spec()
		_ = budget.Run(t.Context(), 1<<28, func(b *budget.Budget) {
			_ = b.Optionally(100_000, func() { // a hard sample is skipped
				c := Conflict{Parts: abstraction.Of(b, spec).Parts, WindowSize: 2 + g.IntN(3), Options: solver.Options{Sizes: true}}
				s := solver.New(b, c.Options)
				var goals []*solver.Goal
				for i, part := range c.Parts {
					goals, c.Members = append(goals, part.Goal(s)), append(c.Members, i)
				}
				if solution, _ := s.Solve(goals); solution != nil {
					return
				}
				without := make([]solver.Solution, len(goals))
				for i := range goals {
					without[i], _ = s.Solve(slices.Delete(slices.Clone(goals), i, i+1))
				}
				for start, solution := range without {
					if solution == nil {
						continue
					}
					c.Necessary = make([]bool, len(goals))
					c.Necessary[start] = true
					found += Rotate(b, c, solution, start)
					for i, necessary := range c.Necessary {
						if necessary && without[i] == nil {
							t.Errorf("round %d: part %d is redundant in\n%s", round, i, specgen.Text(spec))
						}
					}
				}
			})
		})
	}
	if found < testenv.Rounds(40) {
		t.Errorf("rotation found only %d necessary parts", found)
	}
}

func TestDescribeAllowsOneSet(t *testing.T) {
	world, v := brute.Over(brute.Set{0, 1, 2, 3, 4, 6}), &logic.Var{Name: "S", Sort: logic.SortSet}
	for _, set := range world.Sets {
		var elements []num.Int
		for _, x := range set {
			elements = append(elements, num.Of(x))
		}
		formula := describe(logic.Ref(v), state.SetOf(elements...))
		for _, other := range world.Sets {
			if got := world.Holds(formula, brute.Env{v: {Set: other}}); got != slices.Equal(set, other) {
				t.Fatalf("the description of %v is %v of %v: %v", set, got, other, formula)
			}
		}
	}
}
