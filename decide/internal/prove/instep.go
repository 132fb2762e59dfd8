package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// inductInStep inducts on two calls that meet, unfolding one as it folds the
// other. It first tries to show that they have the same heap, with no frame.
func (s *search) inductInStep(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	repeats := 0
	for _, in := range have.descent {
		if in.inStep && in.call.Call.Pred == have.Call.Pred && in.partner.Call.Pred == want.Call.Pred && slices.Contains(want.descent, in) {
			repeats++
		}
	}
	if repeats > min(g.blindInductions, 1) || len(have.descent) > maxPeriod {
		return nil
	}
	alone := len(g.left) == 1 && len(g.right) == 1
	return s.first(
		func() proof.Step {
			if alone || !s.mayCoverExactly(g, l, r) {
				return nil
			}
			pair := g
			if pair.obligations = with(g.obligations, equal(want.Size(), have.Size())); !s.settle(&pair) {
				return nil
			}
			return s.inductOnSlice(pair, l, r, style{})
		},
		func() proof.Step { return s.inductOnSlice(g, l, r, style{whole: true}) },
		func() proof.Step { return s.inductOnSlice(g, l, r, style{whole: true, promise: true}) })
}

// mayCoverExactly reports whether the call on the right plausibly ends where the one on the left does.
func (s *search) mayCoverExactly(g goal, l, r int) bool {
	have, want := g.left[l], g.right[r]
	if s.defs.Cells([]proof.Atom{have.Atom, want.Atom}) == nil {
		return false
	}
	if s.ground(want.Size()) {
		return s.Implies(equal(want.Size(), have.Size()), pure.Quick)
	}
	return !slices.ContainsFunc(without(g.left, l), func(next *held) bool {
		places := s.placesOf(next.Atom)
		return len(places) > 0 && s.leadsTo(have.Atom, places[0].term) && !s.leadsTo(want.Atom, places[0].term)
	})
}

// style says how an induction in step is stated.
type style struct {
	whole   bool // the rest of the goal is its frame
	insist  bool // on the assumptions: see induction.insisted
	promise bool // more than the goal asks for: see induction.promises
}

// inductOnSlice states the lemma for two calls that meet, and proves it.
func (s *search) inductOnSlice(g goal, l, r int, how style) proof.Step {
	have, want, whole := g.left[l], g.right[r], how.whole
	in := &induction{invariant: new(invariant), inStep: true, rightAtoms: []wanted{want}}
	if whole {
		in.leftFrame, in.rightAtoms = without(g.left, l), append(in.rightAtoms, without(g.right, r)...)
	}
	in.call = in.generalise(s, have.Atom)
	renaming := in.renaming()
	in.partner = in.generalise(s, want.Atom)
	if !in.propose(s, g, how.insist) {
		return nil
	}

	right := &logic.Heap{Open: whole && g.rightOpen}
	in.partner.AddTo(right)
	for _, atom := range in.rightAtoms[1:] {
		atom.AddTo(right)
	}
	// What is asked of a result that each level of the recursion has anew must be asked of each level.
	var results []*logic.Var
	for i, arg := range want.Call.Args {
		if s.shapeOf(want.Call.Pred).changing[i] {
			results = append(results, s.unknownsOf(arg)...)
		}
	}
	own := s.unknownsOf(want.Call.Args...)
	for _, f := range g.obligations {
		switch {
		case !whole && slices.ContainsFunc(s.unknownsOf(f), func(v *logic.Var) bool { return !slices.Contains(own, v) }):
		case mentions(f, results...):
			right.Pure = append(right.Pure, renaming.Expr(f))
		default:
			right.Pure = append(right.Pure, f)
		}
	}
	if how.promise {
		promises := s.promisesFor(in.call, results)
		if in.promises = len(promises); len(promises) == 0 {
			return nil
		}
		right.Pure = append(right.Pure, promises...)
	}
	in.right = []*logic.Heap{s.closeOver(right)}
	return s.induct(g, l, in, s.cancelConclusion(in, want))
}

// closeOver returns a heap that binds, under new names, the existentials that are free in h.
func (s *search) closeOver(h *logic.Heap) *logic.Heap {
	terms := slices.Clone(h.Pure)
	for _, atom := range proof.AtomsOf(h) {
		terms = append(terms, atom.Terms()...)
	}
	h.Exists = s.unknownsOf(terms...)
	return proof.Substitution{}.Heap(h, s.fresh(h.Exists...))
}

// stepByHypothesis applies the hypothesis of an induction in step, if its two calls meet again.
func (s *search) stepByHypothesis(g goal) (step proof.Step, taken bool) {
	for _, in := range slices.Backward(g.inductions) {
		if !in.inStep {
			continue
		}
		for r, want := range g.right {
			if want.Call == nil || want.Call.Pred != in.partner.Call.Pred || !slices.Contains(want.descent, in) {
				continue
			}
			places := s.placesOf(want.Atom)
			for l, have := range g.left {
				if !slices.Contains(have.descent, in) || have.Call == nil ||
					!slices.ContainsFunc(s.offeredBy(have), func(p place) bool { return slices.ContainsFunc(places, p.is) }) || !s.fits(g, have, in) {
					continue
				}
				if step := s.instantiate(g, l, r, in); step != nil || len(in.insisted) > 0 {
					return step, true
				}
			}
		}
	}
	return nil, false
}

// instantiate finds values for the partner's unknown arguments in the invariant, and then uses the hypothesis.
func (s *search) instantiate(g goal, l, r int, in *induction) proof.Step {
	have, want := g.left[l], g.right[r]
	values := proof.Substitution{}
	for _, pair := range [][2]proof.Atom{{in.call, have.Atom}, {in.partner, want.Atom}} {
		for i, general := range pair[0].Call.Args {
			if in.isVariable(general) {
				values[general.Var] = pair[1].Call.Args[i]
			}
		}
	}
	for i, general := range in.partner.Call.Args {
		arg := want.Call.Args[i]
		if !in.isVariable(general) {
			if s.ground(general) && !general.Mentions(func(v *logic.Var) bool { return slices.Contains(in.right[0].Exists, v) }) &&
				s.ground(arg) && !s.Implies(equal(general, arg), pure.Quick) {
				return nil
			}
			continue
		}
		if s.ground(arg) {
			continue
		}
		for _, definition := range in.definitionsOf(general.Var) {
			next := g
			next.obligations = with(g.obligations, equal(arg, values.Expr(definition)))
			if s.settle(&next) && s.ground(next.right[r].Call.Args[i]) {
				return s.instantiate(next, l, r, in)
			}
		}
		return nil
	}
	return s.useHypothesis(g, l, in, values, s.cancelConclusion(in, want))
}

// maxPeriod is how many unfoldings it may take until two recursions are in step again.
const maxPeriod = 4

// unfoldTowardsHypothesis unfolds a call whose induction is not back at its pair of predicates yet.
func (s *search) unfoldTowardsHypothesis(g goal, l, r int) proof.Step {
	have, want := g.left[l], g.right[r]
	if len(have.descent) == 0 || have.depth == 0 || have.depth >= maxPeriod {
		return nil
	}
	in := have.descent[len(have.descent)-1]
	if !in.inStep || !s.leadsBack(have.Atom, have.lineage, in, in.call) || !s.leadsBack(want.Atom, want.lineage, in, in.partner) ||
		!s.shapeOf(have.Call.Pred).linear || have.Call.Pred == in.call.Call.Pred && want.Call.Pred == in.partner.Call.Pred {
		return nil
	}
	return s.unfold(g, l, s.prove)
}
