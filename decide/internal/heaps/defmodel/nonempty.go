package defmodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Nonempty returns a predicate that holds just when pred does and the heap has a cell.
func Nonempty(pred *logic.Pred) *logic.Pred {
	return nonempty(pred, map[*logic.Pred]*logic.Pred{})
}

func nonempty(pred *logic.Pred, made map[*logic.Pred]*logic.Pred) *logic.Pred {
	if made[pred] != nil {
		return made[pred]
	}
	result := &logic.Pred{Name: pred.Name, Params: pred.Params, Groups: pred.Groups}
	made[pred] = result
	for _, body := range pred.Cases {
		if len(body.Cells) > 0 {
			result.Cases = append(result.Cases, body)
			continue
		}
		for i, call := range body.Calls { // one of the calls must have the cell
			variant := *body
			variant.Calls = slices.Clone(body.Calls)
			variant.Calls[i] = &logic.Call{Pred: nonempty(call.Pred, made), Args: call.Args}
			result.Cases = append(result.Cases, &variant)
		}
	}
	return result
}

// Endless reports whether every way of unfolding pred goes on for ever, whatever the pure formulas say.
func (s *Search) Endless(pred *logic.Pred) bool {
	ends := map[*logic.Pred]bool{}
	goesOn := func(call *logic.Call) bool { return call.Pred.Segment == nil && !ends[call.Pred] }
	for changed := true; changed; {
		changed = false
		for _, p := range slices.Backward(s.preds) {
			s.budget.Check()
			if !ends[p] && slices.ContainsFunc(p.Cases, func(h *logic.Heap) bool { return !slices.ContainsFunc(h.Calls, goesOn) }) {
				ends[p], changed = true, true
			}
		}
	}
	return s.isRecursive(pred) && !ends[pred]
}
