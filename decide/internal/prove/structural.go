package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// This file has plain structural induction on one call. The hypothesis is the
// goal itself for smaller calls, and rewrites them as soon as they appear. It
// needs no call on the right to keep in step with, so it serves where that fails.

// inductOnAny tries an induction on each recursive call on the left.
func (s *search) inductOnAny(g goal) proof.Step {
	if g.blindInductions == 0 || slices.Contains(g.obligations, logic.False) {
		return nil
	}
	g.blindInductions--
	facts := slices.DeleteFunc(slices.Clone(g.obligations), func(f *logic.Expr) bool { return !s.ground(f) })
	var ways []func() proof.Step
	for l, atom := range g.left {
		if atom.Call == nil || !s.shapeOf(atom.Call.Pred).recursive || s.isFrozen(g, atom.id) {
			continue
		}
		if len(facts) > 0 {
			ways = append(ways, func() proof.Step {
				return s.inductStructurally(g, l, &induction{keep: true, right: []*logic.Heap{{Pure: facts, Open: true}}}, false)
			})
		}
		for _, insist := range []bool{false, true} {
			ways = append(ways, func() proof.Step { return s.inductOnGoal(g, l, insist) })
		}
	}
	return s.first(ways...)
}

func (s *search) inductOnGoal(g goal, l int, insist bool) proof.Step {
	in := &induction{leftFrame: without(g.left, l), right: g.cases}
	if g.chosen {
		in.right = []*logic.Heap{s.closeOver(heapOf(g.rightAtoms(), g.obligations, g.rightOpen))}
	}
	in.keep = !slices.ContainsFunc(in.right, func(h *logic.Heap) bool { return !h.Open || len(proof.AtomsOf(h)) > 0 })
	return s.inductStructurally(g, l, in, insist)
}

// inductStructurally generalises the call at l, in the induction's right side too.
func (s *search) inductStructurally(g goal, l int, in *induction, insist bool) proof.Step {
	in.invariant = new(invariant)
	in.call = in.generalise(s, g.left[l].Atom)
	if !in.propose(s, g, insist) {
		return nil
	}
	renaming, right := in.renaming(), in.right
	in.right = nil
	for _, h := range right {
		resolved := &logic.Heap{Exists: h.Exists, Open: h.Open}
		for _, f := range h.Pure {
			resolved.Pure = append(resolved.Pure, s.Resolve(f))
		}
		for _, atom := range proof.AtomsOf(h) {
			atom.Map(s.Term).AddTo(resolved)
		}
		in.right = append(in.right, renaming.Heap(resolved, s.fresh(h.Exists...)))
	}
	return s.induct(g, l, in, func(g goal) proof.Step {
		g.allowance = allowance{splits: g.splits}
		if !g.chosen && len(g.cases) == 1 {
			g = s.choose(g, 0)
		}
		return s.prove(g)
	})
}

// rewriteByHypothesis applies the hypothesis of a structural induction to the call at l, if that is still to do.
func (s *search) rewriteByHypothesis(g goal, l int) (step proof.Step, taken bool) {
	have := g.left[l]
	for _, in := range slices.Backward(have.descent) {
		if in.inStep || slices.Contains(have.used, in) || !s.leadsBack(have.Atom, have.lineage, in, in.call) || !in.hasFrame(g) {
			continue
		}
		if have.Call.Pred != in.call.Call.Pred && have.depth < maxPeriod {
			return s.unfold(g, l, s.prove), true
		}
		done := *have
		done.used = with(have.used, in)
		g.left = slices.Replace(slices.Clone(g.left), l, l+1, &done)
		if !s.fits(g, &done, in) {
			return s.prove(g), true
		}
		values := proof.Substitution{}
		for i, general := range in.call.Call.Args {
			if in.isVariable(general) {
				values[general.Var] = have.Call.Args[i]
			}
		}
		premise := logic.And(values.Exprs(in.insisted)...)
		if s.Implies(premise, pure.Quick) {
			return s.useHypothesis(g, l, in, values, s.prove), true
		}
		return s.split(g, premise, func(g goal) proof.Step {
			if s.Implies(premise, pure.Quick) {
				return s.useHypothesis(g, l, in, values, s.prove)
			}
			return s.prove(g)
		}), true
	}
	return nil, false
}
