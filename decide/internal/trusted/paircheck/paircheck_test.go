package paircheck_test

import (
	"math"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/basepairs"
	"sl-lsp/decide/internal/testutil/defgen"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/decide/internal/trusted/paircheck"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

// Each change makes the pairs of one predicate claim more, which may refute a spec that has a model.
func TestStrengthenedPairsRefuteNoSatisfiableSpec(t *testing.T) {
	rejected := 0
	for round := range testenv.Rounds(200) {
		g := defgen.Generator{Rand: testenv.Rand(round), Cells: true}
		spec, text := g.Spec(t)
		satisfiable := false
		enumerate.Models(g.Rand, spec, 3, 4_000, func(enumerate.Model) bool { satisfiable = true; return false })
		if !satisfiable {
			continue
		}
		err := budget.Run(t.Context(), math.MaxInt64, func(b *budget.Budget) {
			for attempt := range 12 {
				preds, pairs := basepairs.Of(b, spec)
				if i := g.IntN(len(preds)); attempt > 0 && len(pairs[i]) > 0 {
					j, param := g.IntN(len(pairs[i])), logic.Ref(preds[i].Params[g.IntN(len(preds[i].Params))])
					switch pair := pairs[i][j]; g.IntN(3) {
					case 0:
						pairs[i] = slices.Delete(pairs[i], j, j+1)
					case 1:
						pair.Cells = append(pair.Cells, &logic.Cell{Root: param})
					default:
						pair.Pure = append(pair.Pure, logic.New(logic.OpEq, param, logic.Nil))
					}
				}
				conflict, err := paircheck.Conflict(b, spec, preds, pairs)
				if conflict != nil || attempt == 0 && err != nil {
					t.Errorf("round %d, attempt %d: got the conflict %v and %v for\n%s", round, attempt, conflict, err, text)
				}
				if err != nil {
					rejected++
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if rejected < testenv.Rounds(50) {
		t.Errorf("only %d false proofs were tried", rejected)
	}
}
