package decide

import (
	"context"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// LemmaResult is the outcome of deciding a lemma. It holds no positions, so it
// is good for every lemma with the same Key.
type LemmaResult struct {
	Verdict Verdict // Holds, Fails, Unknown or Invalid
	// Reason says why the verdict is Unknown. OpenGoal, if not empty, is the goal
	// that the search could not close, as the text of a lemma.
	Reason, OpenGoal string

	// Model is the counter-model of a lemma that Fails: the model checker has
	// found it true of the left side and false of the right. Explanation says in
	// one sentence what goes wrong.
	Model       *Model
	Explanation string

	// Outline summarises the checked proof of a lemma that Holds.
	Outline []OutlineStep
	// Vacuous says that the left side is unsatisfiable and the right is not
	// `false`. Conflict then lists parts of the left side, as Result's does.
	Vacuous         bool
	Conflict        []int
	ConflictMinimal bool

	Elapsed time.Duration
	Stats   *Stats // nil unless Options.Stats
}

// OutlineStep is one line of a proof outline, with the lines that belong under it.
type OutlineStep struct {
	Text  string        `json:"text"` // a sentence, with formulas between backticks
	Steps []OutlineStep `json:"steps,omitempty"`
}

// Faults marks the cells of a counter-model, by their addresses.
type Faults struct {
	LeftOver []num.Int // the right side does not account for them
	Wrong    []num.Int // their contents are not what the right side needs
}

// Prove returns the verdict on a lemma. When ctx ends, time or memory runs out,
// or something goes wrong inside, the verdict is Unknown. A nil lemma is Invalid.
func Prove(ctx context.Context, lemma *check.Lemma, options Options) LemmaResult {
	if lemma == nil {
		return LemmaResult{Verdict: Invalid}
	}
	return ProveLogic(ctx, lemma.Logic(), options)
}

// ProveLogic is Prove for a lemma that has no `.sl` text. It serves this
// module's other front ends, since no other program can build its argument.
func ProveLogic(ctx context.Context, lemma *logic.Lemma, options Options) LemmaResult {
	if lemma == nil {
		return LemmaResult{Verdict: Invalid}
	}
	start := time.Now()
	ctx, stats := recordStats(ctx, options)
	result, err := run(ctx, options, func(b *budget.Budget, publish func(LemmaResult)) {
		(&entailments{budget: b, options: options, holds: map[*logic.Lemma]bool{}}).answer(lemma, publish)
	})
	// A proof that has been checked outlasts a budget that runs out while the left side is examined.
	if err != nil && (result.Verdict != Holds || !ranOut(err)) {
		result = LemmaResult{Verdict: Unknown, Reason: reason(err), OpenGoal: result.OpenGoal}
	}
	result.Elapsed, result.Stats = time.Since(start), stats()
	return result
}
