package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
)

// This file relates the measures of different sets, at once or when they have their ends.

// postponed is the part of the relaxation that waits for the ends of some sets.
type postponed struct {
	endless    []*setTerm
	inclusions []inclusion
}

// inclusion says that small ⊆ large follows from guard.
type inclusion struct {
	guard        smt.Lit
	large, small *setTerm
}

// addPostponed reports whether anything was left to add to the relaxation. The
// intersections that no formula has only relate sizes, and are left unless all is true.
func (s *Solver) addPostponed(all bool) bool {
	added := len(s.inclusions) > 0
	for i := 0; i < len(s.endless); i++ {
		if set := s.endless[i]; !set.measures.hasEnds && (all || set.isWritten) {
			s.addEnds(set)
			added = true
		}
	}
	for _, i := range s.inclusions {
		s.coverEnds(i)
	}
	s.endless, s.inclusions = slices.DeleteFunc(s.endless, func(set *setTerm) bool { return set.measures.hasEnds }), nil
	return added
}

// cover adds what an inclusion says about the measures.
func (s *Solver) cover(i inclusion) {
	large, small := s.size(i.large), s.size(i.small)
	if s.coverSize(i.guard, large, small); large.hasEnds && small.hasEnds {
		s.coverEnds(i)
	} else {
		s.inclusions = append(s.inclusions, i)
	}
}

func (s *Solver) coverSize(guard smt.Lit, large, small *measures) {
	s.core.Add(guard.Not(), small.nonempty.Not(), large.nonempty)
	if s.Sizes {
		s.core.Add(guard.Not(), s.core.Leq(small.card, large.card))
	}
}

func (s *Solver) coverEnds(i inclusion) {
	large, small := s.measure(i.large), s.measure(i.small)
	s.core.Add(i.guard.Not(), small.nonempty.Not(), s.core.Leq(large.min, small.min))
	s.core.Add(i.guard.Not(), small.nonempty.Not(), s.core.Leq(small.max, large.max))
}

// relaxRelation adds what lit, which says that r holds or fails, means for the measures.
func (s *Solver) relaxRelation(r relation, lit smt.Lit, holds bool) {
	left, right := s.size(r.left), s.size(r.right)
	switch {
	case !holds && r.op == logic.OpEq:
		s.core.Add(lit.Not(), left.nonempty, right.nonempty)
	case !holds:
		s.core.Add(lit.Not(), left.nonempty)
	case r.op == logic.OpEq:
		s.cover(inclusion{lit, r.left, r.right})
		s.cover(inclusion{lit, r.right, r.left})
	default:
		s.cover(inclusion{lit, r.right, r.left})
		if s.Sizes {
			s.core.Add(lit.Not(), s.core.Leq(left.card, s.size(s.combine(logic.OpInter, r.left, r.right)).card))
		}
	}
}
