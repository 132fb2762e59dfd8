package prove

import (
	"maps"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// matchCall handles a call on the right that meets atoms on the left.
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
	var ways []func() proof.Step
	for _, p := range s.placesOf(want.Atom) {
		calls := slices.DeleteFunc(slices.Clone(m.lefts), func(l int) bool {
			return g.left[l].Call == nil || !slices.ContainsFunc(s.offeredBy(g.left[l]), p.is)
		})
		if len(calls) == 0 {
			continue
		}
		way := func() proof.Step { return s.meetOneOf(g, calls, m.r) }
		if s.isWinding(g.left[calls[0]].Call.Pred) {
			ways = append(ways, way)
		} else {
			ways = slices.Insert(ways, 0, way)
		}
	}
	return s.first(ways...)
}

// meetOneOf handles calls on the left that are at one place. All but one of them are empty, and each may be that one.
func (s *search) meetOneOf(g goal, calls []int, r int) proof.Step {
	if len(calls) > 1 {
		for _, l := range calls {
			if s.areTwins(g.left[l].Atom, g.right[r].Atom) {
				if step := s.attemptGuess(s.cancel(g, l, r)); step != nil {
					return step
				}
			}
		}
		for _, l := range calls {
			if empty := equal(g.left[l].Size(), constant(0)); s.isContingent(empty) {
				return s.split(g, empty, s.prove)
			}
		}
	}
	for _, l := range calls[:len(calls)-1] {
		if !s.isPossible(atLeast(g.left[l].Size(), constant(1))) {
			return s.unfold(g, l, s.prove)
		}
	}
	return s.meet(g, calls[0], r)
}

// isLoop reports whether a call is a segment that ends as it starts, as far as
// its ends are known, and so is most likely empty.
func (s *search) isLoop(call proof.Atom) bool {
	same, ends := false, s.endsOf(call.Call.Pred)
	for _, start := range slices.Sorted(maps.Keys(ends)) {
		from, to := call.Call.Args[start], call.Call.Args[ends[start]]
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

func (s *search) isSmall(call proof.Atom) bool {
	_, small := s.smallSize(call, smallCall)
	return small
}

// meet handles a call on the left and one on the right that start at the same place.
func (s *search) meet(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	guess := g
	s.speculate(&guess)
	if size := s.sizeUpToCells(g, l, r); size != nil {
		// An equation that gives no witness stays an obligation, and must not be guessed again.
		if sized, equation := guess, equal(want.Size(), size); !logic.Among(s.Simplify(equation), g.obligations) {
			sized.obligations = with(g.obligations, equation)
			if step := s.attemptGuess(sized); step != nil {
				return step
			}
		}
	}
	goesOn := s.goesOn(g, l, r)
	if goesOn {
		if step := s.absorb(guess, l, r); step != nil {
			return step
		}
	}
	if have.Call.Pred == want.Call.Pred {
		if cancelled := s.cancel(g, l, r); s.settle(&cancelled) {
			// If the two had to have one heap, another way to match them leaves the same rest.
			forced := s.ground(want.Size()) && (s.level < patientLevel || len(s.unknownsOf(want.Call.Args...)) == 0)
			if !forced {
				s.speculate(&cancelled)
			}
			if step := s.prove(cancelled); step != nil || forced {
				return step
			}
		}
	}
	if step := s.straighten(guess, l, r); step != nil {
		return step
	}
	if !s.shapeOf(want.Call.Pred).recursive {
		return s.foldCase(g, r, anyCase)
	}
	if s.isSmall(have.Atom) {
		return s.unfold(g, l, s.prove)
	}
	if s.isSmall(want.Atom) {
		return s.foldCase(g, r, anyCase)
	}
	return s.first(
		func() proof.Step { return s.unfoldTowardsHypothesis(guess, l, r) },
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
			switch {
			case !s.shapeOf(have.Call.Pred).recursive:
				return s.unfold(g, l, s.prove)
			case g.shallow:
				return nil
			}
			return s.plan(guess, l, r)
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
