package countermodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// polishSteps bounds each of the ways to improve a counter-model. A count of
// steps, unlike a time, gives the same model on every run.
func (c *candidate) polishSteps() int64 { return 60_000 + 2_000*int64(len(c.cells)) }

// shrink gives each call in turn the smallest derivation that still leaves a counter-model.
func (s *Search) shrink(best *candidate) *candidate {
	if len(s.left.calls) <= fewCalls {
		return best
	}
	end := s.budget.Steps() + best.polishSteps()
	for i, atom := range s.left.calls {
		for _, option := range s.smallest(atom.def) {
			if option.size >= best.tree.children[i].size || s.budget.Steps() > end {
				break
			}
			tree := &derivation{rule: s.left, children: slices.Clone(best.tree.children)}
			tree.children[i] = option
			_ = s.optionally(best.polishSteps(), func() { // whatever stops it, best is a counter-model
				if u := unfold(s.budget, tree, s.data); u.known.consistent() {
					if smaller := s.newTrial(u).run(); smaller != nil {
						best = smaller
					}
				}
			})
		}
	}
	return best
}

// nearZero looks for the same heap with small numbers, and if it can with none below zero.
func (s *Search) nearZero(best *candidate) *candidate {
	shown := logic.Refs(s.data)
	for _, c := range best.cells {
		for _, f := range c.fields {
			if f.data != nil && f.data.Op == logic.OpVar {
				shown = append(shown, f.data)
			}
		}
	}
	_ = s.optionally(best.polishSteps(), func() { // whatever stops it, best is a counter-model
		t := s.newTrial(best.unfolding)
		for _, bounds := range [...][2]int{{0, 9}, {0, 20}, {-9, 9}, {0, 1000}} {
			small := within(shown, bounds[0], bounds[1])
			if (valuation{s.budget, best.values}).holds(small) {
				return
			}
			if values, _ := t.defeat(&best.aliasing, small); values != nil {
				if c := (&candidate{best.unfolding, best.aliasing, values}); s.accept(s.stateOf(c).State) {
					best = c
					return
				}
			}
		}
	})
	return best
}

func within(terms []*logic.Expr, low, high int) *logic.Expr {
	var bounds []*logic.Expr
	for _, term := range terms {
		least, greatest, exempt := term, term, logic.False
		if term.Sort() == logic.SortSet {
			least, greatest, exempt = logic.New(logic.OpMin, term), logic.New(logic.OpMax, term), logic.New(logic.OpEq, term, logic.Empty)
		}
		bounds = append(bounds, logic.Or(exempt, logic.And(compare(logic.OpGe, least, low), compare(logic.OpLe, greatest, high))))
	}
	return logic.And(bounds...)
}
