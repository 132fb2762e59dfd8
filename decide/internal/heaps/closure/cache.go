package closure

import (
	"runtime"
	"sync"
	"weak"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// cache maps a weak pointer to a segment to its *relation. An entry is removed
// when the segment is garbage collected.
var cache sync.Map

// Of returns the closure of a predicate's data constraint. It is computed once
// for each predicate, which must not be changed afterwards.
func Of(b *budget.Budget, pred *logic.Segment) *Closure {
	key := weak.Make(pred)
	cached, found := cache.Load(key)
	if !found {
		// A budget that runs out unwinds the stack, so only a complete result is stored.
		if cached, found = cache.LoadOrStore(key, newRelation(b, pred)); !found {
			runtime.AddCleanup(pred, func(key weak.Pointer[logic.Segment]) { cache.Delete(key) }, key)
		}
	}
	return &Closure{pred, cached.(*relation)}
}
