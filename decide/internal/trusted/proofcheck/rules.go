package proofcheck

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

var zero = logic.Const(num.Zero)

// prove checks that step proves g.
func (c *checker) prove(g goal, step proof.Step) {
	switch s := step.(type) {
	case *proof.Unfold:
		c.unfold(g, s)
	case *proof.Split:
		require(s.On.Sort() == logic.SortBool, "a split is not on a formula")
		c.inScope(universal, s.On)
		c.scoped(func() { c.Assume(s.On); c.prove(g, s.Then) })
		c.scoped(func() { c.Assume(logic.Not(s.On)); c.prove(g, s.Else) })
	case *proof.Divide:
		c.divide(s.Term, s.By, s.Quotient, s.Remainder)
		c.prove(g, s.Then)
	case *proof.Fresh:
		c.inScope(universal, s.Others...)
		c.declare(universal, []*logic.Var{s.Var}, []*logic.Var{{Sort: logic.SortLoc}})
		for _, other := range s.Others {
			require(other.Sort() == logic.SortLoc, "a fresh location is compared with another sort")
			c.Assume(logic.New(logic.OpNe, logic.Ref(s.Var), other))
		}
		c.prove(g, s.Then)
	case *proof.Cut:
		c.lemma(g, s.Lemma)
		c.lemmas[s.Lemma.Sequent] = nil
		c.prove(g, s.Then)
		delete(c.lemmas, s.Lemma.Sequent)
	case *proof.Apply:
		c.apply(g, s)
	case *proof.Choose:
		require(!g.chosen && 0 <= s.Case && s.Case < len(g.cases), "there is no such case to choose")
		chosen := g.cases[s.Case]
		c.declare(existential, s.Vars, chosen.Exists)
		g.chosen, g.rightOpen = true, chosen.Open
		g.demand(proof.Substitution{}.Heap(chosen, s.Vars))
		c.prove(g, s.Then)
	case *proof.Fold:
		c.prove(c.fold(g, s), s.Then)
	case *proof.Reduce:
		c.prove(c.reduce(g, s), s.Then)
	case *proof.Cancel:
		c.prove(cancel(g, s), s.Then)
	case *proof.Discharge:
		c.prove(c.discharge(g, s), s.Then)
	case *proof.Close:
		c.close(g)
	case *proof.Absurd:
		require(c.Absurd(pure.Thorough), "the assumptions are not absurd")
	default:
		require(false, "a goal has no proof")
	}
}

func (c *checker) unfold(g goal, s *proof.Unfold) {
	var atom leftAtom
	atom, g.left = take(g.left, s.Left)
	require(atom.Call != nil, "only a call can be unfolded")
	c.Release(atom.cells)
	c.Release(atom.closure)
	c.branches(atom.Call.Pred.Cases, s.Cases, proof.Bind(atom.Call.Pred.Params, atom.Call.Args), func(h *logic.Heap) goal {
		next := g
		c.assumeHeap(&next, h, atom.avoids)
		return next
	})
}

// branches checks a proof for each case, in the goal that assume makes of it.
func (c *checker) branches(cases []*logic.Heap, proofs []proof.Branch, args proof.Substitution, assume func(*logic.Heap) goal) {
	require(len(proofs) == len(cases), "a case has no proof")
	for i, branch := range proofs {
		c.scoped(func() {
			c.declare(universal, branch.Vars, cases[i].Exists)
			c.prove(assume(args.Heap(cases[i], branch.Vars)), branch.Then)
		})
	}
}

// instance returns the substitution of args for a lemma's variables, and the
// conditions for using it: the arguments are defined, and an induction descends.
func (c *checker) instance(l *proof.Lemma, args []*logic.Expr, allowed role) (proof.Substitution, []*logic.Expr) {
	hypothesis, known := c.lemmas[l.Sequent]
	require(known && fits(args, l.Vars), "a lemma is not available for these arguments")
	c.inScope(allowed, args...)
	at, conditions := proof.Bind(l.Vars, args), []*logic.Expr{logic.Defined(args...)}
	if hypothesis != nil {
		smaller := at.Expr(hypothesis.Measure)
		conditions = append(conditions, logic.New(logic.OpGe, smaller, zero), logic.New(logic.OpLt, smaller, hypothesis.Measure))
	}
	return at, conditions
}

func (c *checker) apply(g goal, s *proof.Apply) {
	at, conditions := c.instance(s.Lemma, s.Args, universal)
	premise := at.Heap(s.Lemma.Left, nil)
	atoms := proof.AtomsOf(premise)
	require(len(s.Left) == len(atoms), "a lemma is applied to the wrong number of atoms")
	conditions = append(conditions, premise.Pure...)
	used := map[int]bool{}
	var avoided []*logic.Expr // by all of the atoms, and so by what replaces them
	for i, position := range s.Left {
		require(0 <= position && position < len(g.left) && !used[position], "there is no atom %d to use", position)
		equations, alike := proof.Equations(g.left[position].Atom, atoms[i])
		require(alike, "an atom does not match the lemma's")
		used[position], conditions = true, append(conditions, equations...)
		own := g.left[position].avoids
		if i < len(s.Lemma.Avoids) {
			own = slices.Concat(own, at.Exprs(s.Lemma.Avoids[i]))
			conditions = append(conditions, g.avoidance(position, at.Exprs(s.Lemma.Avoids[i]))...)
		}
		if i == 0 {
			avoided = slices.Clone(own)
		}
		avoided = slices.DeleteFunc(avoided, func(at *logic.Expr) bool { return !logic.Among(at, own) })
	}
	require(c.follows(logic.And(conditions...)), "the premise of a lemma does not hold")
	var rest []leftAtom
	for i, atom := range g.left {
		if used[i] && !s.Keep {
			c.Release(atom.cells)
		} else {
			rest = append(rest, atom)
		}
	}
	c.branches(s.Lemma.Right, s.Cases, at, func(h *logic.Heap) goal {
		next := g
		if next.left = rest; s.Keep {
			h = &logic.Heap{Pure: h.Pure}
		} else if !h.Open {
			c.Assume(c.defs.SameCells(atoms, proof.AtomsOf(h)))
		}
		c.assumeHeap(&next, h, avoided)
		return next
	})
}

// takeCall removes from the right side a call that is free to be rewritten.
func (g *goal) takeCall(position int) *logic.Call {
	var atom rightAtom
	atom, g.right = take(g.right, position)
	require(atom.Call != nil && len(atom.avoids) == 0, "this atom can only be cancelled")
	g.oblige(logic.Defined(atom.Call.Args...))
	return atom.Call
}

func (c *checker) fold(g goal, s *proof.Fold) goal {
	call := g.takeCall(s.Right)
	require(0 <= s.Case && s.Case < len(call.Pred.Cases), "there is no such case to fold")
	body := call.Pred.Cases[s.Case]
	c.declare(existential, s.Vars, body.Exists)
	g.demand(proof.Bind(call.Pred.Params, call.Args).Heap(body, s.Vars))
	return g
}

func (c *checker) reduce(g goal, s *proof.Reduce) goal {
	call := g.takeCall(s.Right)
	at, conditions := c.instance(s.Lemma, s.Args, existential)
	right := s.Lemma.Right
	require(len(right) == 1 && len(right[0].Exists)+len(right[0].Cells) == 0 && len(right[0].Calls) == 1 && !right[0].Open,
		"the lemma does not conclude one call")
	equations, alike := proof.Equations(proof.Atom{Call: call}, proof.Atom{Call: right[0].Calls[0]}.Map(at.Expr))
	require(alike, "the lemma concludes another predicate")
	g.oblige(append(conditions, equations...)...)
	first := len(g.right)
	g.demand(at.Heap(s.Lemma.Left, nil))
	for i, locations := range s.Lemma.Avoids {
		g.right[first+i].avoids = at.Exprs(locations)
	}
	return g
}

// cancel leaves the atom's allocations in Γ: the rest of the heap is disjoint from them.
func cancel(g goal, s *proof.Cancel) goal {
	have, left := take(g.left, s.Left)
	want, right := take(g.right, s.Right)
	equations, alike := proof.Equations(have.Atom, want.Atom)
	require(alike, "the atoms to cancel differ")
	g.oblige(append(equations, g.avoidance(s.Left, want.avoids)...)...)
	g.left, g.right, g.cancelled = left, right, slices.Concat(g.cancelled, have.allocated)
	return g
}

func (c *checker) discharge(g goal, s *proof.Discharge) goal {
	for _, w := range s.Witnesses {
		require(c.roles[w.Var] == existential && w.Term.Sort() == w.Var.Sort, "%s can have no such witness", w.Var.Name)
		require(!w.Term.Mentions(func(v *logic.Var) bool { return v == w.Var }), "%s is its own witness", w.Var.Name)
		c.inScope(existential, w.Term)
		at := proof.Substitution{w.Var: w.Term}
		g.obligations, g.right = at.Exprs(g.obligations), slices.Clone(g.right)
		for i, atom := range g.right {
			g.right[i] = rightAtom{atom.Map(at.Expr), at.Exprs(atom.avoids)}
		}
		g.oblige(logic.Defined(w.Term))
	}
	var open []*logic.Expr
	for _, f := range g.obligations {
		for _, part := range c.Simplify(f).Conjuncts() {
			if part.Mentions(func(v *logic.Var) bool { return c.roles[v] == existential }) || !c.Implies(part, pure.Thorough) {
				open = append(open, part)
			}
		}
	}
	g.obligations = open
	return g
}

func (c *checker) close(g goal) {
	require(g.chosen && len(g.right) == 0, "an atom on the right is not accounted for")
	require(g.rightOpen || !g.leftOpen, "the left side allows further cells")
	var remaining []*logic.Expr
	for _, f := range g.obligations {
		remaining = append(remaining, c.Simplify(f))
	}
	unknowns := slices.DeleteFunc(logic.And(remaining...).FreeVars(), func(v *logic.Var) bool { return c.roles[v] != existential })
	// An existential that the solver cannot settle is read as a universal, which asks for more.
	if len(unknowns) > 0 && c.ImpliesSome(unknowns, logic.And(remaining...)) {
		remaining = nil
	}
	for _, atom := range g.left {
		if !g.rightOpen {
			require(atom.Call != nil, "a cell is left over")
			remaining = append(slices.Clip(remaining), logic.New(logic.OpEq, atom.Size(), zero))
		}
	}
	require(c.follows(logic.And(remaining...)), "an obligation does not follow: %v", logic.And(remaining...))
}
