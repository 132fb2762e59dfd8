// Package defmodel searches for a derivation of a spec that calls general
// definitions. It trusts none of its own results: a separate checker judges each
// derivation, and this package must not know that checker.
package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// Search holds what is known of the definitions that a spec can reach. It serves
// that spec, and any other that calls no further definitions.
type Search struct {
	budget *budget.Budget
	exact  bool // the solver's option of that name
	// Whether a card occurs in the spec or a definition, and whether one occurs
	// there or in the closure of a segment.
	sizes, solverSizes bool

	preds   []*logic.Pred // those that are no segments, in the order in which they are reached
	reaches map[*logic.Pred]map[*logic.Pred]bool
	// shortcuts has the derived rules of each predicate, once they have been looked for.
	shortcuts map[*logic.Pred][]rule
}

// New returns the search for a spec. exact makes its solvers use automata alone for sets.
func New(b *budget.Budget, spec *logic.Spec, exact bool) *Search {
	s := &Search{budget: b, exact: exact, reaches: map[*logic.Pred]map[*logic.Pred]bool{}, shortcuts: map[*logic.Pred][]rule{}}
	body, seen := spec.Heap(), map[*logic.Pred]bool{}
	s.sizes = countsElements(body)
	var segments []*logic.Pred
	s.visit(body, seen, func(pred *logic.Pred) {
		if pred.Segment != nil {
			segments = append(segments, pred)
			return
		}
		s.preds = append(s.preds, pred)
		s.sizes = s.sizes || slices.ContainsFunc(pred.Cases, countsElements)
	})
	s.solverSizes = s.sizes
	for _, segment := range segments {
		part := s.ofSegment(&logic.Call{Pred: segment, Args: logic.Refs(segment.Params)}, fresh("cells", logic.SortInt))
		s.solverSizes = s.solverSizes || logic.And(part.Formula, part.Implied).Has(logic.OpCard)
	}
	return s
}

func (s *Search) ofSegment(call *logic.Call, cells *logic.Expr) abstraction.Part {
	if s.sizes {
		return abstraction.OfCallWithSizes(s.budget, call, cells)
	}
	return abstraction.OfCall(s.budget, call, cells)
}

func (s *Search) newSolver() *solver.Solver {
	return solver.New(s.budget, solver.Options{Exact: s.exact, Sizes: s.solverSizes})
}

// expressionsOf returns a heap's formulas, field values and arguments.
func expressionsOf(h *logic.Heap) []*logic.Expr {
	all := slices.Clone(h.Pure)
	for _, cell := range h.Cells {
		for _, field := range cell.Fields {
			all = append(all, field.Value)
		}
	}
	for _, call := range h.Calls {
		all = append(all, call.Args...)
	}
	return all
}

func countsElements(h *logic.Heap) bool {
	return slices.ContainsFunc(expressionsOf(h), func(e *logic.Expr) bool { return e.Has(logic.OpCard) })
}

// visit marks every predicate that h can reach, and calls found on each.
func (s *Search) visit(h *logic.Heap, seen map[*logic.Pred]bool, found func(*logic.Pred)) {
	for _, call := range h.Calls {
		if seen[call.Pred] {
			continue
		}
		s.budget.Charge(32)
		seen[call.Pred] = true
		if found(call.Pred); call.Pred.Segment == nil {
			for _, body := range call.Pred.Cases {
				s.visit(body, seen, found)
			}
		}
	}
}

// below returns the predicates that unfolding pred can lead to. A segment is
// never unfolded, so it leads to none.
func (s *Search) below(pred *logic.Pred) map[*logic.Pred]bool {
	if s.reaches[pred] == nil && pred.Segment == nil {
		seen := map[*logic.Pred]bool{}
		for _, body := range pred.Cases {
			s.visit(body, seen, func(*logic.Pred) {})
		}
		s.reaches[pred] = seen
	}
	return s.reaches[pred]
}

func (s *Search) isRecursive(pred *logic.Pred) bool { return s.below(pred)[pred] }

// HasData reports whether a definition that is no segment has an int or a set parameter.
func (s *Search) HasData() bool {
	return slices.ContainsFunc(s.preds, func(pred *logic.Pred) bool { return slices.ContainsFunc(pred.Params, isData) })
}

func isData(v *logic.Var) bool { return v.Sort != logic.SortLoc }

// Finite reports whether only segments are recursive, and the other calls are
// few enough to unfold them all. Unfolding then ends with a verdict.
func (s *Search) Finite() bool {
	return !slices.ContainsFunc(s.preds, s.isRecursive) && !s.multipliesOut()
}

// maxGrowth is how many calls one call may unfold to, without recursion, before that counts as an explosion.
const maxGrowth = 500

// multipliesOut reports whether nested abbreviations make some call very large.
func (s *Search) multipliesOut() bool {
	calls := map[*logic.Pred]int{}
	var count func(*logic.Pred) int
	count = func(pred *logic.Pred) int {
		if calls[pred] == 0 {
			total := 1
			if pred.Segment == nil && !s.isRecursive(pred) {
				for _, body := range pred.Cases {
					for _, call := range body.Calls {
						total += count(call.Pred)
					}
				}
			}
			calls[pred] = min(total, maxGrowth)
		}
		return calls[pred]
	}
	return slices.ContainsFunc(s.preds, func(pred *logic.Pred) bool { return count(pred) == maxGrowth })
}

// anyCase reports whether a case of pred, or of a predicate below it, passes the test.
func (s *Search) anyCase(pred *logic.Pred, test func(*logic.Pred, *logic.Heap) bool) bool {
	passes := func(p *logic.Pred) bool {
		return slices.ContainsFunc(p.Cases, func(h *logic.Heap) bool { return test(p, h) })
	}
	for p := range s.below(pred) {
		if passes(p) {
			return true
		}
	}
	return passes(pred)
}

// MentionsCells reports whether a cell occurs in pred or in a predicate below it.
func (s *Search) MentionsCells(pred *logic.Pred) bool {
	return s.anyCase(pred, func(_ *logic.Pred, h *logic.Heap) bool { return len(h.Cells) > 0 })
}
