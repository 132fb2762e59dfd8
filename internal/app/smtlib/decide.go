package smtlib

import (
	"context"

	"sl-lsp/decide"
)

// Decide answers Sat, Unsat or Unknown. The model of an entailment is its counter-model.
func (p Problem) Decide(ctx context.Context, options decide.Options) decide.Result {
	if p.Lemma == nil {
		return decide.DecideLogic(ctx, p.Spec, options)
	}
	proved := decide.ProveLogic(ctx, p.Lemma, options)
	result := decide.Result{Verdict: decide.Unknown, Reason: proved.Reason, Model: proved.Model, Elapsed: proved.Elapsed, Stats: proved.Stats}
	switch proved.Verdict {
	case decide.Holds:
		result.Verdict = decide.Unsat
	case decide.Fails:
		result.Verdict = decide.Sat
	}
	return result
}
