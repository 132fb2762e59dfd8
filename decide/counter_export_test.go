package decide

import (
	"context"
	"errors"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// ProveInSteps is ProveLogic with a number of budget steps in place of a timeout.
func ProveInSteps(lemma *logic.Lemma, steps int64) (result LemmaResult) {
	var stopped error
	err := contain(context.Background(), defaultMemory, func(b *budget.Budget) {
		stopped = b.Optionally(steps, func() {
			(&entailments{budget: b, holds: map[*logic.Lemma]bool{}}).answer(lemma, func(r LemmaResult) { result = r })
		})
	})
	if err = errors.Join(err, stopped); err != nil && (result.Verdict != Holds || !errors.Is(err, budget.ErrSteps)) {
		return LemmaResult{Verdict: Unknown, Reason: err.Error(), OpenGoal: result.OpenGoal}
	}
	return result
}
