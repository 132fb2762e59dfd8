package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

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
