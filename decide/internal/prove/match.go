package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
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
			places[l] = s.placesOf(have.Atom)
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

// unfoldForCell unfolds a call on the left, because the right side has its first cell.
func (s *search) unfoldForCell(g goal, l, r int) proof.Step {
	if g.left[l].Call == nil || min(g.left[l].depth, g.right[r].depth) > maxDepth || g.left[l].depth > maxLeftDepth {
		return nil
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

func (s *search) matchCall(g goal, m meeting) proof.Step {
	want := g.right[m.r]
	if s.isLoop(want.Atom) {
		guess := g
		s.speculate(&guess)
		if step, _ := s.tryCertain(s.optionsFor(guess, m.r, baseCase)); step != nil {
			return step
		}
	}
	if g.left[m.lefts[0]].Cell != nil {
		if step := s.foldCase(g, m.r, anyCase); step != nil || s.placesOf(want.Atom)[0].field == "" && len(s.placesOf(want.Atom)) == 1 {
			return step
		}
	}
	calls := slices.DeleteFunc(slices.Clone(m.lefts), func(l int) bool { return g.left[l].Call == nil })
	// Of several calls at one place all but one are empty, and each may be that one.
	if len(calls) > 1 {
		for _, l := range calls {
			if s.areTwins(g.left[l].Atom, want.Atom) {
				if step := s.attemptGuess(s.cancel(g, l, m.r)); step != nil {
					return step
				}
			}
		}
		for _, l := range calls {
			if empty := equal(g.left[l].Size(), constant(0)); s.isPossible(empty) {
				return s.split(g, empty, s.prove)
			}
		}
	}
	if len(calls) == 0 {
		return nil
	}
	return s.meet(g, calls[0], m.r)
}

// isLoop reports whether a call is a segment that ends as it starts, as far as
// its ends are known, and so is most likely empty.
func (s *search) isLoop(call proof.Atom) bool {
	same := false
	for start, end := range s.endsOf(call.Call.Pred) {
		from, to := call.Call.Args[start], call.Call.Args[end]
		isRoot := slices.Contains(s.shapeOf(call.Call.Pred).anchors, anchor{start, ""})
		switch {
		case isRoot && s.ground(to):
			return s.same(from, to)
		case s.same(from, to):
			same = true
		}
	}
	return same
}

// smallCall is the size up to which a call is unfolded in full, and not inducted on.
const smallCall = 3

// meet handles a call on the left and one on the right that start at the same place.
func (s *search) meet(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	guess := g
	s.speculate(&guess)
	goesOn := s.goesOn(g, l, r)
	if goesOn {
		if step := s.absorb(guess, l, r); step != nil {
			return step
		}
	}
	if have.Call.Pred == want.Call.Pred {
		if cancelled := s.cancel(g, l, r); s.settle(&cancelled) {
			// If the two had to have one heap, another way to match them leaves the same rest.
			forced := s.ground(want.Size()) && (s.level < 3 || len(s.unknownsOf(want.Call.Args...)) == 0)
			if !forced {
				s.speculate(&cancelled)
			}
			if step := s.prove(cancelled); step != nil || forced {
				return step
			}
		}
	}
	if !s.shapeOf(want.Call.Pred).recursive {
		return s.foldCase(g, r, anyCase)
	}
	_, small := s.smallSize(have.Atom, smallCall)
	if small {
		return s.unfold(g, l, s.prove)
	}
	_, wantsFew := s.smallSize(want.Atom, smallCall)
	if wantsFew {
		return s.foldCase(g, r, anyCase)
	}
	return s.first(
		func() proof.Step { return s.unfoldTowardsHypothesis(guess, l, r) },
		func() proof.Step { return s.straighten(guess, l, r) },
		func() proof.Step {
			if goesOn {
				return nil
			}
			return s.absorb(guess, l, r)
		},
		func() proof.Step {
			if s.Absurd(pure.Quick) {
				return g.finish(&proof.Absurd{})
			}
			if s.shapeOf(have.Call.Pred).recursive {
				return s.plan(guess, l, r)
			}
			return s.unfold(g, l, s.prove)
		},
		func() proof.Step { return s.foldCase(guess, r, baseCase) })
}

// goesOn reports whether two segments of one predicate have known and different
// ends, and the left side has more at the end of its own.
func (s *search) goesOn(g goal, l, r int) bool {
	have, want := g.left[l].Call, g.right[r].Call
	anchors := s.shapeOf(have.Pred).anchors
	if have.Pred != want.Pred || len(anchors) == 0 {
		return false
	}
	end, isStart := s.endsOf(have.Pred)[anchors[0].param]
	if !isStart || !s.ground(want.Args[end]) || s.same(have.Args[end], want.Args[end]) {
		return false
	}
	next := place{s.Term(have.Args[end]), anchors[0].field}
	return slices.ContainsFunc(g.left, func(atom *held) bool { return slices.ContainsFunc(s.placesOf(atom.Atom), next.is) })
}

// locate handles an atom on the right that is at no place of the left side, as far as their terms show.
func (s *search) locate(g goal, r int) proof.Step {
	want := g.right[r]
	missing := logic.True
	if want.Call != nil {
		options := s.optionsFor(g, r, baseCase)
		for _, o := range options {
			missing = logic.And(missing, logic.Not(o.guard))
		}
		if step, tried := s.tryCertain(options); step != nil || tried && s.level == 0 {
			return step
		}
		if !s.isPossible(missing) {
			missing = logic.True
		}
	}
	// An example in which the atom is not empty shows which location it is at.
	for _, p := range s.placesOf(want.Atom) {
		if !s.ground(p.term) || want.Cell != nil && p.field != "" && s.ground(want.Cell.Root) {
			continue
		}
		var others []*logic.Expr
		for _, have := range g.left {
			for _, q := range s.placesOf(have.Atom) {
				if q.field == p.field && !q.is(p) {
					others = append(others, q.term)
				}
			}
		}
		model := s.Example(missing, pure.Quick, append(others, p.term)...)
		if i := slices.IndexFunc(others, func(other *logic.Expr) bool { return s.Holds(model, equal(p.term, other)) }); i >= 0 {
			return s.split(g, equal(p.term, others[i]), s.prove)
		}
	}
	if want.Call != nil {
		return s.foldCase(g, r, anyCase)
	}
	return nil
}

// placeFloating guesses where an atom on the right is whose places are all unknown.
// It prefers one that no other points to, and likewise on the left.
func (s *search) placeFloating(g goal) proof.Step {
	var floating []int
	for r, want := range g.right {
		places := s.placesOf(want.Atom)
		if !s.isFrozen(g, want.id) && s.hasUnknownLocation(want.Atom) && (len(places) == 0 || !s.ground(places[0].term)) {
			floating = append(floating, r)
		}
	}
	if len(floating) == 0 {
		return nil
	}
	r := s.sourcesFirst(g.rightAtoms(), floating)[0]
	want := g.right[r]
	lefts := make([]int, len(g.left))
	for l := range lefts {
		lefts[l] = l
	}
	s.speculate(&g)
	var ways []func() proof.Step
	for _, l := range s.sourcesFirst(g.leftAtoms(), lefts) {
		if _, alike := proof.Equations(g.left[l].Atom, want.Atom); alike {
			ways = append(ways, func() proof.Step { return s.attemptGuess(s.cancel(g, l, r)) })
		}
	}
	for _, l := range s.sourcesFirst(g.leftAtoms(), lefts) {
		for _, p := range s.placesOf(want.Atom)[:min(1, len(s.placesOf(want.Atom)))] {
			places := s.placesOf(g.left[l].Atom)
			if i := slices.IndexFunc(places, func(q place) bool { return q.field == p.field }); i >= 0 && (want.Call != nil || g.left[l].Call != nil) {
				ways = append(ways, func() proof.Step { return s.tryWitness(g, p.term.Var, places[i].term) })
			}
		}
	}
	if want.Call != nil {
		ways = append(ways, func() proof.Step { return s.foldCase(g, r, baseCase) })
	}
	return s.first(ways...)
}

// sourcesFirst orders some of the atoms by whether another mentions their first place.
func (s *search) sourcesFirst(atoms []proof.Atom, chosen []int) []int {
	var sources, others []int
	for _, i := range chosen {
		places, reached := s.placesOf(atoms[i]), false
		for j, other := range atoms {
			reached = reached || j != i && len(places) > 0 && s.leadsTo(other, places[0].term)
		}
		if reached {
			others = append(others, i)
		} else {
			sources = append(sources, i)
		}
	}
	return append(sources, others...)
}

// leadsTo reports whether a location is in a field of a cell, or is an argument that a call passes on.
func (s *search) leadsTo(atom proof.Atom, location *logic.Expr) bool {
	for i, term := range atom.Terms() {
		if (atom.Cell != nil && i > 0 || atom.Call != nil && !s.shapeOf(atom.Call.Pred).changing[i]) && s.same(term, location) {
			return true
		}
	}
	return false
}
