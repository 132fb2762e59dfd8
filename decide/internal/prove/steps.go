package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// This file takes single steps of a proof. The others decide which to take.

// continuation proves what is left of a goal after a branching step.
type continuation func(goal) proof.Step

// branch proves the goal that extend makes, and then withdraws its assumptions.
func (s *search) branch(g goal, extend func(*goal), then continuation) proof.Step {
	defer s.Undo(s.Mark())
	g.steps = nil
	extend(&g)
	if !s.PlainlyAbsurd() {
		if step := then(g); step != nil || !s.Absurd(pure.Thorough) {
			return step
		}
	}
	return &proof.Absurd{}
}

// branches proves a goal for each case, the last first: it is mostly the
// recursive one, where an induction learns most and fails soonest.
func (s *search) branches(g goal, cases []*logic.Heap, at proof.Substitution, extend func(*goal, *logic.Heap), then continuation) ([]proof.Branch, bool) {
	proofs := make([]proof.Branch, len(cases))
	for i, c := range slices.Backward(cases) {
		vars := s.fresh(c.Exists...)
		step := s.branch(g, func(g *goal) { extend(g, at.Heap(c, vars)) }, then)
		if step == nil {
			return nil, false
		}
		proofs[i] = proof.Branch{Vars: vars, Then: step}
	}
	return proofs, true
}

func (s *search) unfold(g goal, l int, then continuation) proof.Step {
	atom := g.left[l]
	cases, ok := s.branches(g, atom.Call.Pred.Cases, proof.Bind(atom.Call.Pred.Params, atom.Call.Args), func(g *goal, h *logic.Heap) {
		s.Release(atom.cells)
		s.Release(atom.closure)
		g.left = without(g.left, l)
		s.hold(g, h, atom)
	}, then)
	if !ok {
		return nil
	}
	return g.finish(&proof.Unfold{Left: l, Cases: cases, Shown: atom.Atom})
}

// split proves the side on which a formula is false first, since that side is the likelier to fail.
func (s *search) split(g goal, on *logic.Expr, then continuation) proof.Step {
	side := func(f *logic.Expr) proof.Step {
		return s.branch(g, func(g *goal) { s.Assume(f); g.givens = with(g.givens, f) }, then)
	}
	step := &proof.Split{On: on, Else: side(logic.Not(on))}
	if step.Else == nil {
		return nil
	}
	if step.Then = side(on); step.Then == nil {
		return nil
	}
	return g.finish(step)
}

// apply uses a lemma whose premise is known to hold of the atoms at the given positions.
func (s *search) apply(g goal, step proof.Apply, then continuation) proof.Step {
	var used []proof.Atom
	var rest []*held
	for i, atom := range g.left {
		if step.Keep || !slices.Contains(step.Left, i) {
			rest = append(rest, atom)
		} else {
			used = append(used, atom.Atom)
		}
	}
	at := proof.Bind(step.Lemma.Vars, step.Args)
	var avoided []*logic.Expr // by all of the atoms, and so by what replaces them
	for i, l := range step.Left {
		own := g.left[l].avoids
		if i < len(step.Lemma.Avoids) {
			own = with(own, at.Exprs(step.Lemma.Avoids[i])...)
		}
		if i == 0 {
			avoided = slices.Clone(own)
		}
		avoided = slices.DeleteFunc(avoided, func(at *logic.Expr) bool { return !logic.Among(at, own) })
	}
	var ok bool
	step.Cases, ok = s.branches(g, step.Lemma.Right, at, func(g *goal, h *logic.Heap) {
		if step.Keep {
			s.hold(g, &logic.Heap{Pure: h.Pure}, nil)
			return
		}
		for _, i := range step.Left {
			s.Release(g.left[i].cells)
		}
		if g.left = rest; !h.Open {
			s.Assume(s.defs.SameCells(used, proof.AtomsOf(h)))
		}
		s.hold(g, h, nil)
		for _, atom := range g.left[len(rest):] {
			s.avoid(atom, avoided)
		}
	}, then)
	if !ok {
		return nil
	}
	return g.finish(&step)
}

// divide adds to Γ, so the caller must undo it when the goal is given up.
func (s *search) divide(g *goal, term *logic.Expr, by num.Int) (quotient, remainder *logic.Expr) {
	vars := s.fresh(&logic.Var{Name: "q", Sort: logic.SortInt}, &logic.Var{Name: "r", Sort: logic.SortInt})
	quotient, remainder = logic.Ref(vars[0]), logic.Ref(vars[1])
	s.Assume(atLeast(remainder, constant(0)), logic.New(logic.OpLt, remainder, logic.Const(by)),
		logic.Implies(logic.Defined(term), equal(term, plus(logic.Scale(by, quotient), remainder))))
	g.emit(func(then proof.Step) proof.Step {
		return &proof.Divide{Term: term, By: by, Quotient: vars[0], Remainder: vars[1], Then: then}
	})
	return quotient, remainder
}

func (s *search) choose(g goal, c int) goal {
	vars := s.unknowns(g.cases[c].Exists...)
	g.chosen, g.rightOpen = true, g.cases[c].Open
	s.want(&g, proof.Substitution{}.Heap(g.cases[c], vars), nil)
	g.emit(func(then proof.Step) proof.Step { return &proof.Choose{Case: c, Vars: vars, Then: then} })
	return g
}

func (s *search) fold(g goal, r, c int) goal {
	atom := g.right[r]
	pred := atom.Call.Pred
	vars := s.unknowns(pred.Cases[c].Exists...)
	g.right, g.obligations = without(g.right, r), with(g.obligations, logic.Defined(atom.Call.Args...))
	g.idleFolds++
	s.want(&g, proof.Bind(pred.Params, atom.Call.Args).Heap(pred.Cases[c], vars), &atom.lineage)
	g.emit(func(then proof.Step) proof.Step {
		return &proof.Fold{Right: r, Case: c, Vars: vars, Then: then, Shown: proof.Share{Whole: atom.whole}}
	})
	return g
}

// reduce replaces a call on the right by the premise of a lemma that concludes it.
// The caller answers for the lemma's Avoids and Measure.
func (s *search) reduce(g goal, r int, lemma *proof.Lemma, args []*logic.Expr) goal {
	atom, at := g.right[r], proof.Bind(lemma.Vars, args)
	equations, _ := proof.Equations(atom.Atom, proof.Atom{Call: lemma.Right[0].Calls[0]}.Map(at.Expr))
	g.right, g.obligations = without(g.right, r), slices.Concat(g.obligations, equations, []*logic.Expr{logic.Defined(args...)})
	s.want(&g, at.Heap(lemma.Left, nil), &atom.lineage)
	g.emit(func(then proof.Step) proof.Step { return &proof.Reduce{Lemma: lemma, Args: args, Right: r, Then: then} })
	return g
}

// cancel returns a goal with a false obligation if the atoms are of different kinds.
func (s *search) cancel(g goal, l, r int) goal {
	have, want := g.left[l], g.right[r]
	equations, alike := proof.Equations(have.Atom, want.Atom)
	if !alike {
		equations = []*logic.Expr{logic.False}
	}
	g.left, g.right, g.idleFolds = without(g.left, l), without(g.right, r), 0
	g.cancelled, g.obligations = with(g.cancelled, have.allocated...), with(g.obligations, equations...)
	g.emit(func(then proof.Step) proof.Step {
		return &proof.Cancel{Left: l, Right: r, Then: then, Shown: proof.Share{Part: have.Atom, Whole: want.whole}}
	})
	return g
}

// witness puts terms in place of existential variables, none of which occurs in the terms.
func (s *search) witness(g *goal, witnesses ...proof.Witness) {
	at := proof.Substitution{}
	for _, w := range witnesses {
		at[w.Var] = w.Term
	}
	g.obligations, g.equations, g.right = at.Exprs(g.obligations), at.Exprs(g.equations), slices.Clone(g.right)
	g.promises = at.Exprs(g.promises)
	for i, atom := range g.right {
		if slices.ContainsFunc(atom.Terms(), func(term *logic.Expr) bool { return at.Expr(term) != term }) {
			g.right[i].Atom = atom.Map(at.Expr)
		}
	}
	for _, w := range witnesses {
		g.obligations = append(g.obligations, logic.Defined(w.Term))
	}
	g.emit(func(then proof.Step) proof.Step {
		if next, merges := then.(*proof.Discharge); merges {
			return &proof.Discharge{Witnesses: slices.Concat(witnesses, next.Witnesses), Then: next.Then}
		}
		return &proof.Discharge{Witnesses: witnesses, Then: then}
	})
}
