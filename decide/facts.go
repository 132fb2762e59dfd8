package decide

import (
	"context"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/summary"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/prove/outline"
	"sl-lsp/decide/internal/pure"
)

// FactsOf returns sentences on what is true of every heap of a predicate, with
// formulas between backticks. It returns none if the predicate has an error, or
// if ctx or the default time ends first.
func FactsOf(ctx context.Context, pred *check.Pred) []string {
	if pred == nil || pred.Logic() == nil {
		return nil
	}
	facts, _ := run(ctx, Options{}, func(b *budget.Budget, publish func([]string)) { // nil after an error
		engine, defs := pure.NewEngine(b), proof.NewDefinitions(b)
		publish(outline.Facts(engine, defs, summary.NewTable(engine, defs).Of(defs.Sized(pred.Logic()))))
	})
	return facts
}
