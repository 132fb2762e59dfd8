package defmodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// HasShortcuts reports whether unfolding with shortcuts differs from unfolding without.
func (s *Search) HasShortcuts() bool {
	return slices.ContainsFunc(s.preds, func(pred *logic.Pred) bool { return len(s.shortcutsOf(pred)) > 0 })
}

func (s *Search) shortcutsOf(pred *logic.Pred) []rule {
	rules, known := s.shortcuts[pred]
	if !known && s.isRecursive(pred) {
		if s.anyCase(pred, hasCellsOrData) {
			rules = s.accelerate(pred)
		} else {
			rules = []rule{guess(pred)}
		}
		s.shortcuts[pred] = rules
	}
	return rules
}

func hasCellsOrData(pred *logic.Pred, h *logic.Heap) bool {
	return len(h.Cells) > 0 || slices.ContainsFunc(pred.Params, isData) || slices.ContainsFunc(h.Exists, isData)
}

// guess supposes that a relation on locations holds of arguments that are nil or
// one other location. Its derivation may be too long to write down, and the
// checker can evaluate such a call without one.
func guess(pred *logic.Pred) rule {
	other := fresh("other", logic.SortLoc)
	body := &logic.Heap{Exists: []*logic.Var{other.Var}}
	for _, param := range logic.Refs(pred.Params) {
		body.Pure = append(body.Pure, logic.Or(equal(param, logic.Nil), equal(param, other)))
	}
	return rule{body: body, derive: func(vars values, _ []*state.Derivation) *state.Derivation {
		return &state.Derivation{Pred: pred, Rule: state.ByFixedPoint, Values: vars}
	}}
}
