package prove

import (
	"maps"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// useAssumed applies one of the lemmas that the user named, to atoms on the left that match its premise.
func (s *search) useAssumed(g goal) proof.Step {
	if len(s.assumed) == 0 || len(g.uses) > len(g.left)+len(s.assumed)+s.level {
		return nil
	}
	for _, lemma := range s.assumed {
		if step := s.matchPremise(g, lemma, proof.AtomsOf(lemma.Left), nil, proof.Substitution{}); step != nil {
			return step
		}
	}
	return nil
}

// matchPremise tries each way to match the remaining atoms of a lemma's left side.
func (s *search) matchPremise(g goal, lemma *proof.Lemma, atoms []proof.Atom, matched []int, at proof.Substitution) proof.Step {
	if len(matched) == len(atoms) {
		return s.applyAssumed(g, lemma, matched, at)
	}
	for l, have := range g.left {
		s.budget.Check()
		if slices.Contains(matched, l) || s.isFrozen(g, have.id) {
			continue
		}
		if extended := s.extend(at, lemma, atoms[len(matched)], have.Atom); extended != nil {
			if step := s.matchPremise(g, lemma, atoms, with(matched, l), extended); step != nil {
				return step
			}
		}
	}
	return nil
}

// extend returns at with the lemma's variables that matching pattern against an atom determines, or nil.
func (s *search) extend(at proof.Substitution, lemma *proof.Lemma, pattern, atom proof.Atom) proof.Substitution {
	equations, alike := proof.Equations(pattern, atom)
	if !alike {
		return nil
	}
	at = maps.Clone(at)
	for _, f := range equations {
		term, value := f.Args[0], f.Args[1]
		if s.ground(value) {
			s.bindVariable(at, lemma, term, value)
		}
		if term.Sort() == logic.SortLoc && s.ground(value) && (term.Op == logic.OpNil || at[term.Var] != nil) && !s.same(at.Expr(term), value) {
			return nil
		}
	}
	return at
}

// bindVariable solves term = value, if term has just one of the lemma's variables that has no value yet.
func (s *search) bindVariable(at proof.Substitution, lemma *proof.Lemma, term, value *logic.Expr) {
	free := slices.DeleteFunc(term.FreeVars(), func(v *logic.Var) bool { return at[v] != nil })
	switch {
	case len(free) != 1 || !slices.Contains(lemma.Vars, free[0]):
	case term.Op == logic.OpVar:
		at[free[0]] = value
	case free[0].Sort == logic.SortInt && term.Sort() == logic.SortInt:
		if k, solution := s.isolate(equal(at.Expr(term), value), logic.Ref(free[0])); k.Is(1) && !mentions(solution, free[0]) {
			at[free[0]] = solution
		}
	}
}

// applyAssumed finds the remaining variables from the premise's equations and from the right side.
func (s *search) applyAssumed(g goal, lemma *proof.Lemma, matched []int, at proof.Substitution) proof.Step {
	missing := func(at proof.Substitution) int {
		return slices.IndexFunc(lemma.Vars, func(v *logic.Var) bool { return at[v] == nil })
	}
	premise := logic.And(lemma.Left.Pure...).Conjuncts()
	for range premise {
		for _, f := range premise {
			for side := 0; f.Op == logic.OpEq && side < 2; side++ {
				if !f.Args[side].Mentions(func(v *logic.Var) bool { return at[v] == nil }) {
					s.bindVariable(at, lemma, f.Args[1-side], at.Expr(f.Args[side]))
				}
			}
		}
	}
	if next := missing(at); next >= 0 {
		for _, term := range s.termsOfSort(g, lemma.Vars[next].Sort) {
			extended := maps.Clone(at)
			extended[lemma.Vars[next]] = term
			if step := s.applyAssumed(g, lemma, matched, extended); step != nil {
				return step
			}
		}
		return nil
	}
	args := at.Exprs(logic.Refs(lemma.Vars))
	conditions := append(at.Exprs(premise), logic.Defined(args...))
	for i, pattern := range proof.AtomsOf(lemma.Left) {
		equations, _ := proof.Equations(g.left[matched[i]].Atom, pattern.Map(at.Expr))
		conditions = append(conditions, equations...)
	}
	if condition := logic.And(conditions...); !s.Implies(condition, pure.Thorough) {
		s.hints = append(s.hints, condition)
		return nil
	}
	keep := !slices.ContainsFunc(lemma.Right, func(h *logic.Heap) bool { return len(proof.AtomsOf(h)) > 0 || !h.Open && len(matched) > 0 })
	use := lemmaUse{lemma, s.Resolve(logic.New(logic.OpSetOf, args...))}
	if slices.ContainsFunc(g.uses, func(other lemmaUse) bool { return other.lemma == lemma && logic.Same(other.args, use.args) }) {
		return nil
	}
	g.guessed, g.uses = true, with(g.uses, use)
	return s.apply(g, proof.Apply{Lemma: lemma, Args: args, Left: matched, Keep: keep}, s.prove)
}

// lemmaUse is a lemma with the arguments that it has been applied to.
type lemmaUse struct {
	lemma *proof.Lemma
	args  *logic.Expr
}

// termsOfSort returns the terms of the goal that a lemma's variable could stand for, those on the right first.
func (s *search) termsOfSort(g goal, sort logic.Sort) (terms []*logic.Expr) {
	sources := slices.Clone(g.obligations)
	atoms := g.rightAtoms()
	for _, h := range g.cases {
		if !g.chosen {
			sources, atoms = append(sources, h.Pure...), append(atoms, proof.AtomsOf(h)...)
		}
	}
	for _, atom := range append(atoms, g.leftAtoms()...) {
		if terms := atom.Terms(); atom.Call != nil {
			sources = append(sources, terms[:len(terms)-1]...)
		} else {
			sources = append(sources, terms...)
		}
	}
	isLocal := func(v *logic.Var) bool {
		return s.isUnknown(v) || slices.ContainsFunc(g.cases, func(h *logic.Heap) bool { return slices.Contains(h.Exists, v) })
	}
	logic.New(logic.OpSetOf, append(sources, g.givens...)...).Walk(func(e *logic.Expr) bool {
		if e.Sort() == sort && (len(e.Args) == 0 || slices.Contains(sources, e)) && !e.Mentions(isLocal) {
			if term := s.Term(e); !logic.Among(term, terms) {
				terms = append(terms, term)
			}
		}
		return e.Bound == nil
	})
	return terms
}
