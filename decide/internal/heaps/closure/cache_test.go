package closure

import (
	"errors"
	"runtime"
	"testing"
	"time"
	"weak"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

func someRule() *logic.Segment {
	return (&specgen.Generator{Rand: testenv.Rand(0)}).Pred("seg", specgen.Layout{Links: 1}, 1)
}

func TestClosureIsCachedWhileThePredicateLives(t *testing.T) {
	rule := someRule()
	if first, again := closureOf(t, rule), closureOf(t, rule); first.relation != again.relation {
		t.Error("the closure was computed twice")
	}
	key := weak.Make(rule)
	for range 1000 {
		runtime.GC()
		if _, kept := cache.Load(key); !kept {
			return
		}
		time.Sleep(10 * time.Millisecond) // cleanups run on a goroutine of their own
	}
	t.Error("the closure outlives its predicate")
}

func TestInterruptedClosureIsNotCached(t *testing.T) {
	rule := someRule()
	rule.Constraint = nil // so that the step is possible for every seed
	var interrupted error
	if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) { interrupted = b.Optionally(0, func() { Of(b, rule) }) }); err != nil {
		t.Fatal(err)
	}
	if _, kept := cache.Load(weak.Make(rule)); kept || !errors.Is(interrupted, budget.ErrSteps) {
		t.Errorf("cached: %v, interrupted by: %v", kept, interrupted)
	}
}
