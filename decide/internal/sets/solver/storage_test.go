package solver_test

import (
	"fmt"
	"slices"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// The instances of the forall make Skolem constants of its inner variable, which the solution then names.
func TestASolutionOutlastsTheReuseOfItsSolver(t *testing.T) {
	solve := func(set, witness string) (solution solver.Solution) {
		text := fmt.Sprintf("spec s(%[1]s: set) { (min(%[1]s) = 0 && max(%[1]s) = 40 && "+
			"forall i: int. i in %[1]s ==> exists %[2]s: int. %[2]s in %[1]s && (%[2]s = i + 3 || %[2]s = i - 3)) || false }", set, witness)
		if err := budget.Run(t.Context(), 64<<20, func(b *budget.Budget) {
			s := solver.New(b, solver.Options{})
			defer s.Release()
			solution, _ = s.Solve([]*solver.Goal{s.Goal(check.Text(text).Specs()[0].Logic().Parts[0].Pure, logic.True)})
		}); err != nil {
			t.Fatal(err)
		}
		return solution
	}
	describe := func(solution solver.Solution) (values []string) {
		for v, value := range solution {
			values = append(values, fmt.Sprint(v.Name, v.Sort, value.Int, slices.Collect(value.Set.All())))
		}
		slices.Sort(values)
		return values
	}
	first := solve("A", "j")
	before := describe(first)
	if len(before) < 2 {
		t.Fatalf("the solution %v names no witness", before)
	}
	for range 4 {
		solve("B", "k")
	}
	if after := describe(first); !slices.Equal(before, after) {
		t.Errorf("the solution %v has become %v", before, after)
	}
}
