package replay

import (
	"context"
	"errors"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

// within runs work under a budget that no test should reach.
func within(t testing.TB, work func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), 1<<30, work); err != nil {
		t.Fatal(err)
	}
}

func TestFormulasAgreeWithEnumeration(t *testing.T) {
	a, b := &logic.Var{Name: "A", Sort: logic.SortSet}, &logic.Var{Name: "B", Sort: logic.SortSet}
	u, k := &logic.Var{Name: "U", Sort: logic.SortSet}, &logic.Var{Name: "k", Sort: logic.SortInt}
	x := &logic.Var{Name: "x", Sort: logic.SortLoc}
	counts := map[bool]int{}
	for round := range testenv.Rounds(3000) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Quantifiers: true, SetQuantifiers: round%2 == 0}
		env := brute.Env{a: {Set: g.Set(5)}, b: {Set: g.Set(3)}, u: {Set: brute.SetOf(append(g.Set(2), 1)...)}, k: {Int: g.IntN(5)}, x: {Int: g.IntN(2)}}
		scope := specgen.Scope{Vars: []*logic.Var{a, b, u, k, x}, Within: logic.Ref(u)}
		f := g.Quantified(scope, 1+g.IntN(4))
		if round%5 == 0 {
			f = g.Formula(scope, 2)
		}
		if brute.Depth(f) > 3 {
			continue
		}
		vars := env.Vars()
		f.Walk(func(sub *logic.Expr) bool { // a suggestion must never change the truth
			for _, v := range sub.Bound {
				if g.IntN(4) == 0 {
					vars[v] = brute.Value{Int: g.IntN(4), Set: g.Set(2)}.State()
				}
			}
			return true
		})
		world := brute.Among(brute.Over(env[u].Set).Sets, -8, 20)
		world.Margin = 8
		within(t, func(bud *budget.Budget) {
			got, err := Holds(bud, f, vars)
			if errors.Is(err, ErrUndecided) {
				t.Errorf("round %d: %v: %v", round, f, err)
			} else if got != world.Holds(f, env) {
				t.Fatalf("round %d: %v is not %v for A = %v, B = %v, U = %v, k = %d", round, f, got, env[a].Set, env[b].Set, env[u].Set, env[k].Int)
			}
			counts[got]++
		})
	}
	if counts[true] > 3*counts[false] || counts[false] > 3*counts[true] {
		t.Errorf("the samples are one-sided: %v", counts)
	}
}
