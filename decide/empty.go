package decide

import (
	"context"
	"slices"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

// AlwaysEmpty returns the segments that are empty in every model of a spec whose
// result is Sat, as arguments for Spec.Part. It leaves out any that it could not
// settle within the limits.
func AlwaysEmpty(ctx context.Context, spec *check.Spec, result Result, options Options) []int {
	if result.Verdict != Sat {
		return nil
	}
	var suspects []int
	for _, chunk := range result.Model.state.Chunks {
		if chunk.Len().Sign() == 0 {
			suspects = append(suspects, chunk.Part)
		}
	}
	if len(suspects) == 0 {
		return nil
	}
	shown, _ := run(ctx, options, func(b *budget.Budget, publish func([]int)) { // what was shown before an error still holds
		var parts []int
		q := newQuestion(b, spec.Logic(), options)
		for _, part := range suspects {
			goal := q.solver.Goal(hasCells(q.Parts[part].Length), logic.True)
			if solution, _ := q.solver.Solve(append(slices.Clip(q.goals), goal)); solution == nil {
				parts = append(slices.Clip(parts), part)
				publish(parts)
			}
		}
	})
	return shown
}
