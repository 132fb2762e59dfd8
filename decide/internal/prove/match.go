package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// meeting is an atom on the right and those on the left that are at one of its places.
type meeting struct {
	r     int
	lefts []int // cells first
}

// match works on the atom on the right that leaves the least to guess.
func (s *search) match(g goal) proof.Step {
	if len(g.right) == 0 {
		return s.close(g)
	}
	if step, taken := s.stepByHypothesis(g); taken {
		return step
	}
	const (
		empty = iota
		cellAtRoot
		twin
		callAtCell
		callWithKnownEnds
		callWithUnknownEnd
		callWithUnknownStart
		cellByField
		callNowhere
		cellNowhere
		floating
	)
	places := make([][]place, len(g.left))
	for l, have := range g.left {
		if !s.isFrozen(g, have.id) {
			places[l] = s.offeredBy(have)
		}
	}
	best, bestRank := meeting{}, floating+1
	for r, want := range slices.Backward(g.right) {
		if s.budget.Check(); s.isFrozen(g, want.id) {
			continue
		}
		own := slices.DeleteFunc(s.placesOf(want.Atom), func(p place) bool { return !s.ground(p.term) })
		if want.Cell != nil && s.ground(want.Cell.Root) {
			own = own[:1]
		}
		m, rank := meeting{r: r}, floating
		for _, cells := range []bool{true, false} {
			for l, have := range g.left {
				if (have.Cell != nil) == cells && slices.ContainsFunc(own, func(p place) bool { return slices.ContainsFunc(places[l], p.is) }) {
					m.lefts = append(m.lefts, l)
				}
			}
		}
		switch met := len(m.lefts) > 0; {
		case want.Cell != nil && s.ground(want.Cell.Root):
			if rank = cellNowhere; met {
				rank = cellAtRoot
			}
		case want.Cell != nil:
			if met {
				rank = cellByField
			}
		case s.isEmpty(want.Atom):
			rank = empty
		case met && s.isLoop(want.Atom), slices.ContainsFunc(m.lefts, func(l int) bool { return s.areTwins(g.left[l].Atom, want.Atom) }):
			rank = twin
		case met && s.awaitsAnother(g, r):
			rank = callWithUnknownStart
		case met && s.hasUnknownEnd(want.Atom):
			rank = callWithUnknownEnd
		case met && g.left[m.lefts[0]].Cell != nil:
			rank = callAtCell
		case met:
			rank = callWithKnownEnds
		case len(own) > 0 || !s.hasUnknownLocation(want.Atom):
			rank = callNowhere
		}
		if rank < bestRank {
			best, bestRank = m, rank
		}
	}
	switch bestRank {
	case empty:
		return s.foldCase(g, best.r, anyCase)
	case cellAtRoot:
		return s.unfoldForCell(g, best.lefts[0], best.r)
	case twin, callAtCell, callWithKnownEnds, callWithUnknownEnd, callWithUnknownStart:
		return s.matchCall(g, best)
	case cellByField:
		return s.matchCell(g, best)
	case callNowhere, cellNowhere:
		return s.first(func() proof.Step { return s.locate(g, best.r) }, func() proof.Step { return s.placeFloating(g) })
	case floating:
		return s.placeFloating(g)
	}
	return nil
}

func (s *search) isEmpty(call proof.Atom) bool {
	_, empty := s.smallSize(call, 0)
	return empty
}

func (s *search) hasUnknownLocation(atom proof.Atom) bool {
	return slices.ContainsFunc(atom.Terms(), func(term *logic.Expr) bool { return term.Sort() == logic.SortLoc && !s.ground(term) })
}

// hasUnknownEnd reports whether nothing says where a call stops.
func (s *search) hasUnknownEnd(call proof.Atom) bool {
	for _, a := range s.shapeOf(call.Call.Pred).anchors {
		if end, isStart := s.endsOf(call.Call.Pred)[a.param]; isStart {
			return !s.ground(call.Call.Args[end])
		}
	}
	return s.hasUnknownLocation(call)
}

// awaitsAnother reports whether the call at r starts with an existential that another call ends with.
func (s *search) awaitsAnother(g goal, r int) bool {
	var unknowns []*logic.Var
	for i, arg := range g.right[r].Call.Args {
		if s.shapeOf(g.right[r].Call.Pred).changing[i] {
			unknowns = append(unknowns, s.unknownsOf(arg)...)
		}
	}
	for k, other := range g.right {
		for i, arg := range other.Terms() {
			if k != r && other.Call != nil && !s.shapeOf(other.Call.Pred).changing[i] && mentions(arg, unknowns...) {
				return true
			}
		}
	}
	return false
}

// maxDepth bounds how often an atom is unfolded for cells that come from folding as often.
const maxDepth = 10

// maxLeftDepth ends the unfolding of a call that keeps its root, as a list built from its end does.
const maxLeftDepth = 100

// pilesUp reports whether deep unfoldings keep leaving both cells and calls that
// nothing takes. Each call adds to the sums of sizes, so going on gets ever dearer.
func (g *goal) pilesUp() bool {
	cells, calls := 0, 0
	for _, atom := range g.left {
		switch {
		case atom.depth <= maxDepth:
		case atom.Cell != nil:
			cells++
		default:
			calls++
		}
	}
	return min(cells, calls) > maxDepth/2
}

// unfoldForCell unfolds a call on the left, because the right side has its first cell.
func (s *search) unfoldForCell(g goal, l, r int) proof.Step {
	if g.left[l].Call == nil || min(g.left[l].depth, g.right[r].depth) > maxDepth || g.left[l].depth > maxLeftDepth || g.pilesUp() {
		return nil
	}
	// Two recursions with several cells to a step can be out of phase for ever.
	if have := g.left[l]; have.depth == 2 && g.right[r].depth >= 2 && len(have.descent) == 0 && s.shapeOf(have.Call.Pred).recursive && !s.isSmall(have.Atom) {
		if step := s.first(func() proof.Step { return s.inductOnGoal(g, l, false) }); step != nil {
			return step
		}
	}
	return s.unfold(g, l, s.prove)
}

// attemptGuess goes on from a guess only if its obligations hold.
func (s *search) attemptGuess(g goal) proof.Step {
	if s.speculate(&g); !s.settle(&g) {
		return nil
	}
	return s.prove(g)
}

// matchCell tries the atoms that may hold a cell whose root is unknown.
func (s *search) matchCell(g goal, m meeting) proof.Step {
	s.speculate(&g)
	for _, l := range m.lefts {
		var step proof.Step
		if g.left[l].Cell != nil {
			step = s.attemptGuess(s.cancel(g, l, m.r))
		} else {
			step = s.unfoldForCell(g, l, m.r)
		}
		if step != nil {
			return step
		}
	}
	return s.placeFloating(g)
}
