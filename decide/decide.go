// Package decide gives the verdict on a spec, with a model or a conflict, and
// the closure of a predicate. It does no I/O and knows nothing of editors.
package decide

import (
	"context"
	"errors"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// Verdict is the answer to a spec or a lemma. The values are those of the JSON output.
type Verdict string

// The verdicts.
const (
	Sat     Verdict = "sat"
	Unsat   Verdict = "unsat"
	Holds   Verdict = "holds"
	Fails   Verdict = "fails"
	Unknown Verdict = "unknown"
	Invalid Verdict = "invalid" // the declaration has an error, or calls a predicate that has one
)

// DefaultTimeout is the Timeout of the zero Options.
const DefaultTimeout = 10 * time.Second

const defaultMemory = 256 << 20

// Options limits and steers one decision. The zero value is the default.
type Options struct {
	Timeout time.Duration
	// Memory is roughly how many bytes the decision may keep; 256 MiB by default.
	// Garbage that is not yet collected can take as much again.
	Memory int64
	// Exact reasons about sets by automata alone. It is slower, and serves to
	// cross-check the default.
	Exact bool
	// VerdictOnly saves the time that it takes to make the model small or the
	// conflict minimal.
	VerdictOnly bool
	// Stats asks for the Stats of the result.
	Stats bool
}

// Result is the outcome of a decision. It holds no positions, so it is good for
// every spec with the same Key.
type Result struct {
	Verdict Verdict
	// Reason says why the verdict is Unknown.
	Reason string
	// Model is a state that satisfies a Sat spec. A checker that is independent
	// of the search has confirmed it.
	Model *Model
	// Conflict lists parts of an Unsat spec that are unsatisfiable together, in
	// order, as arguments for Spec.Part. ConflictMinimal says that it has been
	// shown to be minimal: without any one of them the rest is satisfiable.
	Conflict        []int
	ConflictMinimal bool
	Elapsed         time.Duration
	Stats           *Stats // nil unless Options.Stats
}

// Decide returns the verdict on a spec. When ctx ends, time or memory runs out,
// or something goes wrong inside, the verdict is Unknown. A nil spec is Invalid.
func Decide(ctx context.Context, spec *check.Spec, options Options) Result {
	if spec == nil {
		return Result{Verdict: Invalid}
	}
	return DecideLogic(ctx, spec.Logic(), options)
}

// DecideLogic is Decide for a spec that has no `.sl` text. It serves this
// module's other front ends, since no other program can build its argument.
func DecideLogic(ctx context.Context, spec *logic.Spec, options Options) Result {
	if spec == nil {
		return Result{Verdict: Invalid}
	}
	start := time.Now()
	ctx, stats := recordStats(ctx, options)
	result, err := run(ctx, options, func(b *budget.Budget, publish func(Result)) {
		if callsDefinitions(spec) {
			newGeneral(b, spec, options).answer(publish)
		} else {
			q := newQuestion(b, spec, options)
			defer q.solver.Release()
			q.answer(publish)
		}
	})
	if err != nil && (result.Verdict != Unsat || !ranOut(err)) {
		result = Result{Verdict: Unknown, Reason: reason(err)}
	}
	result.Elapsed, result.Stats = time.Since(start), stats()
	return result
}

// ranOut reports whether a decision ended for lack of time or memory, which leaves a published verdict standing.
func ranOut(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, budget.ErrMemory)
}

const outOfTime = "out of time"

func reason(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return outOfTime
	case errors.Is(err, context.Canceled):
		return "cancelled"
	}
	return err.Error()
}
