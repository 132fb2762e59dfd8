package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// OpenGoal returns the last goal that the search reached without guessing, as a
// lemma from which the one that it is trying to prove would follow on that branch.
// It is nil if the search got no further than the lemma itself.
func (a *Attempt) OpenGoal() *logic.Lemma {
	if a.open == nil {
		return nil
	}
	g, statement := *a.open, a.defs.Statement(a.lemma)
	untouched := !slices.ContainsFunc(g.left, func(atom *held) bool { return atom.depth > 0 }) &&
		!slices.ContainsFunc(g.right, func(atom wanted) bool { return atom.depth > 0 })
	if untouched && len(g.left) == len(proof.AtomsOf(statement.Left)) && len(g.givens) == len(statement.Left.Pure) &&
		(!g.chosen || len(statement.Right) == 1 && len(g.right) == len(proof.AtomsOf(statement.Right[0]))) {
		return nil
	}
	// The equations among the assumptions are solved, so that both sides use the same names.
	c := a.engine.NewContext()
	givens := slices.DeleteFunc(slices.Clone(logic.And(g.givens...).Conjuncts()), func(f *logic.Expr) bool { return f.Mentions(proof.IsSize) })
	for _, f := range givens {
		if f.Op == logic.OpEq && (f.Args[0].Op == logic.OpVar || f.Args[1].Op == logic.OpVar) && !f.Has(logic.OpMin, logic.OpMax) {
			c.Assume(f)
		}
	}
	var terms []*logic.Expr
	invented := false
	plain := func(h *logic.Heap) *logic.Heap {
		result := &logic.Heap{Open: h.Open}
		for _, f := range h.Pure {
			if f = c.Resolve(f); !f.Mentions(proof.IsSize) && f.Op != logic.OpTrue && !logic.Among(f, result.Pure) &&
				(f.Op != logic.OpEq || !logic.Same(c.Term(f.Args[0]), c.Term(f.Args[1]))) {
				result.Pure, terms = append(result.Pure, f), append(terms, f)
			}
		}
		for _, atom := range proof.AtomsOf(h) {
			invented = invented || atom.Call != nil && a.invented[atom.Call.Pred]
			atom = a.defs.Unsized(atom).Map(c.Term)
			atom.AddTo(result)
			terms = append(terms, atom.Terms()...)
		}
		return result
	}
	cases := g.cases
	if g.chosen {
		cases = []*logic.Heap{heapOf(g.rightAtoms(), g.obligations, g.rightOpen)}
	}
	var right []*logic.Heap
	var bound []*logic.Var
	for _, h := range cases {
		before, written := len(terms), plain(h)
		written.Exists = slices.DeleteFunc(logic.New(logic.OpSetOf, terms[before:]...).FreeVars(), func(v *logic.Var) bool {
			return !a.isUnknown(v) && !slices.Contains(h.Exists, v)
		})
		right, bound = append(right, written), append(bound, written.Exists...)
	}
	left := plain(heapOf(g.leftAtoms(), append(givens, a.apartFromCancelled(g)...), false))
	params := slices.DeleteFunc(logic.New(logic.OpSetOf, terms...).FreeVars(), func(v *logic.Var) bool { return slices.Contains(bound, v) })
	if g.leftOpen || invented || slices.ContainsFunc(slices.Concat(params, bound), proof.IsSize) {
		return nil
	}
	slices.SortStableFunc(params, func(v, w *logic.Var) int { return int(v.Sort) - int(w.Sort) })
	lemma := &logic.Lemma{Name: a.lemma.Name + "_goal", Left: &logic.Spec{Params: params}, Right: right}
	for _, f := range left.Pure {
		lemma.Left.Parts = append(lemma.Left.Parts, logic.Part{Pure: f})
	}
	for _, atom := range proof.AtomsOf(left) {
		lemma.Left.Parts = append(lemma.Left.Parts, logic.Part{Cell: atom.Cell, Call: atom.Call})
	}
	return lemma
}

// apartFromCancelled says of the cells that were cancelled that they are not nil, nor a cell that remains.
func (a *Attempt) apartFromCancelled(g goal) (facts []*logic.Expr) {
	for _, gone := range g.cancelled {
		inUse := func(atom proof.Atom) bool {
			return slices.ContainsFunc(atom.Terms(), func(term *logic.Expr) bool { return logic.Same(term, gone.At) })
		}
		if gone.When.Op != logic.OpTrue || !slices.ContainsFunc(append(g.leftAtoms(), g.rightAtoms()...), inUse) {
			continue
		}
		facts = append(facts, logic.New(logic.OpNe, gone.At, logic.Nil))
		for _, atom := range g.left {
			if atom.Cell != nil {
				facts = append(facts, logic.New(logic.OpNe, gone.At, atom.Cell.Root))
			}
		}
	}
	return facts
}

func heapOf(atoms []proof.Atom, pure []*logic.Expr, open bool) *logic.Heap {
	h := &logic.Heap{Pure: pure, Open: open}
	for _, atom := range atoms {
		atom.AddTo(h)
	}
	return h
}
