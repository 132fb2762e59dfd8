package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// first returns the first proof that one of the ways finds.
func (s *search) first(ways ...func() proof.Step) proof.Step {
	for _, way := range ways {
		mark := s.Mark()
		step := way()
		if s.Undo(mark); step != nil {
			return step
		}
	}
	return nil
}

// patientLevel is the first level at which a goal that was reached by a guess gets blind unfoldings and inductions.
const patientLevel = 4

// speculate notes that a choice is about to be made that may be wrong.
func (s *search) speculate(g *goal) {
	if g.guessed = true; s.level < patientLevel {
		g.unfoldings, g.blindInductions = 0, 0
	}
}

// start proves the statement of a lemma.
func (s *search) start(g goal) proof.Step {
	return s.branch(g, func(*goal) {}, func(g goal) proof.Step {
		return s.first(
			func() proof.Step { return s.useAssumed(g) },
			func() proof.Step {
				if len(g.cases) != 1 {
					return s.prove(g)
				}
				g := s.choose(g, 0)
				return s.first(func() proof.Step { return s.pairOff(g) }, func() proof.Step { return s.cancelTwins(g) })
			})
	})
}

// cancelTwins first tries to cancel all the calls that stand alike on both sides.
func (s *search) cancelTwins(g goal) proof.Step {
	reduced := g
	if s.unify(&reduced) {
		reduced = s.withoutTwins(reduced, func(wanted) bool { return true })
	}
	if len(reduced.right) == len(g.right) {
		return s.prove(g)
	}
	if step := s.prove(reduced); step != nil {
		return step
	}
	g.guessed = true
	return s.prove(g)
}

// withoutTwins cancels each of the chosen calls on the right that has a twin on the left.
func (s *search) withoutTwins(g goal, chosen func(wanted) bool) goal {
	for r := len(g.right) - 1; r >= 0; r-- {
		want := g.right[r]
		if want.Call == nil || !chosen(want) {
			continue
		}
		if l := slices.IndexFunc(g.left, func(have *held) bool { return s.areTwins(have.Atom, want.Atom) && !s.isFrozen(g, have.id) }); l >= 0 {
			if g = s.cancel(g, l, r); !s.unify(&g) {
				break
			}
		}
	}
	return g
}

// areTwins reports whether two calls start and end at the same locations, and may have the same other arguments.
func (s *search) areTwins(have, want proof.Atom) bool {
	if have.Call == nil || want.Call == nil || have.Call.Pred != want.Call.Pred {
		return false
	}
	for i, arg := range want.Call.Args {
		sh := s.shapeOf(want.Call.Pred)
		isEnd := arg.Sort() == logic.SortLoc && (!sh.changing[i] || !sh.recursive || slices.ContainsFunc(sh.anchors, func(a anchor) bool { return a.param == i }))
		if (isEnd || s.ground(arg)) && !s.same(arg, have.Call.Args[i]) {
			return false
		}
	}
	return true
}

// What a goal keeps while the search is below it: its share of the stack and of the context, and its lists.
const (
	frameBytes = 16 << 10
	atomBytes  = 128
)

// prove returns the goal's steps and then a proof of it, or nil.
func (s *search) prove(g goal) proof.Step {
	defer s.Undo(s.Mark())
	bytes := frameBytes + atomBytes*(len(g.left)+len(g.right)+len(g.obligations)+len(g.cancelled))
	s.budget.Charge(bytes)
	defer s.budget.Release(bytes)
	for {
		s.budget.Check()
		if s.PlainlyAbsurd() {
			return g.finish(&proof.Absurd{})
		}
		if slices.ContainsFunc(g.inductions, func(in *induction) bool { return in.probing && !s.isAhead(g, in) }) {
			return postponed
		}
		if step, taken := s.simplifyLeft(g); taken {
			return step
		}
		if !g.chosen {
			if len(g.cases) == 1 {
				g = s.choose(g, 0)
				continue
			}
			return s.orElse(g, func() proof.Step { return s.chooseCase(g) })
		}
		if !s.advance(&g) || !s.settle(&g) {
			return s.orElse(g, func() proof.Step { return nil })
		}
		if next, turned := s.reverseRight(g); turned {
			g = next
			continue
		}
		return s.orElse(g, func() proof.Step { return s.match(g) })
	}
}

// simplifyLeft takes a step on the left that loses nothing, if there is one.
func (s *search) simplifyLeft(g goal) (step proof.Step, taken bool) {
	for l, atom := range g.left {
		if atom.Call == nil {
			continue
		}
		if step, taken := s.rewriteByHypothesis(g, l); taken {
			return step, true
		}
		if s.isFrozen(g, atom.id) {
			continue
		}
		_, empty := s.smallSize(atom.Atom, 0)
		if empty && (s.defs.Original(atom.Call.Pred).Segment == nil || len(g.right) > 0) || s.isAbbreviation(atom.Call.Pred) {
			return s.unfold(g, l, s.prove), true
		}
		if s.backward[atom.Call.Pred] {
			if turn := s.reversalOf(atom.Call.Pred); turn != nil {
				return s.apply(g, proof.Apply{Lemma: turn.to, Args: atom.Call.Args, Left: []int{l}}, s.prove), true
			}
		}
	}
	return nil, false
}

func (s *search) isAbbreviation(pred *logic.Pred) bool {
	return len(pred.Cases) <= 1 && !s.defs.Reaches(pred, pred)
}

// advance takes the steps on the right that leave no choice: it expands
// abbreviations, and cancels cells at one location. It proves no obligation.
func (s *search) advance(g *goal) bool {
	for progress := true; progress; {
		if !s.unify(g) {
			return false
		}
		progress = false
		for r := len(g.right) - 1; r >= 0; r-- {
			want := g.right[r]
			switch {
			case s.isFrozen(*g, want.id):
			case want.Cell != nil:
				root := s.Term(want.Cell.Root).Var
				if l := slices.IndexFunc(g.left, func(have *held) bool { return have.Cell != nil && s.Term(have.Cell.Root).Var == root }); l >= 0 {
					*g, progress = s.cancel(*g, l, r), true
				}
			case len(want.Call.Pred.Cases) == 1 && s.isAbbreviation(want.Call.Pred):
				*g, progress = s.fold(*g, r, 0), true
				g.idleFolds--
			}
		}
	}
	return true
}

// close ends a goal that has no atom left on the right.
func (s *search) close(g goal) proof.Step {
	if !g.rightOpen {
		if g.leftOpen || slices.ContainsFunc(g.left, func(atom *held) bool { return atom.Cell != nil }) {
			return nil
		}
		for _, atom := range g.left {
			if empty := equal(atom.Size(), constant(0)); !s.Implies(empty, pure.Thorough) {
				s.hints = append(s.hints, empty)
				return nil
			}
		}
	}
	if len(g.obligations) > 0 {
		return s.guessWitnesses(g)
	}
	if len(g.promises) > 0 && !s.keepsPromises(g) {
		return postponed
	}
	return g.finish(&proof.Close{})
}
