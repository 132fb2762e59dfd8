package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// This file guesses witnesses for existentials that no equation determines. The
// terms to try are the bounds that the obligations mention, as in the virtual
// substitution of Loos and Weispfenning.

func (s *search) tryWitness(g goal, v *logic.Var, term *logic.Expr) proof.Step {
	s.witness(&g, proof.Witness{Var: v, Term: term})
	return s.attemptGuess(g)
}

// guessWitnesses closes a goal that has only obligations left.
func (s *search) guessWitnesses(g goal) proof.Step {
	unknowns := s.unknownsOf(g.obligations...)
	if len(unknowns) == 0 || !s.isPossible(logic.And(g.obligations...)) {
		return nil
	}
	// Sets come first, since they determine their ends.
	v := unknowns[0]
	if i := slices.IndexFunc(unknowns, func(v *logic.Var) bool { return v.Sort == logic.SortSet }); i >= 0 {
		v = unknowns[i]
	}
	if step := s.guess(g, v, g.obligations, nil, s.prove); step != nil {
		return step
	}
	// Quantifiers cost the solver far more, so they come last.
	if s.level > 0 && !g.guessed && len(g.promises) == 0 && s.ImpliesSome(unknowns, logic.And(g.obligations...)) {
		return g.finish(&proof.Close{})
	}
	return nil
}

// maxGuessSplits bounds the case splits between the witnesses for one variable.
const maxGuessSplits = 6

// guess gives v each witness that meets the constraints, starting with the
// preferred ones. If none always does, it splits on the condition of one.
func (s *search) guess(g goal, v *logic.Var, constraints, preferred []*logic.Expr, then continuation) proof.Step {
	defer s.Undo(s.Mark())
	s.speculate(&g)
	constraints = s.related(constraints, v)
	var terms []*logic.Expr
	for _, term := range slices.Concat(preferred, s.witnessesFor(&g, v, constraints)) {
		if term = s.Term(term); !mentions(term, v) && !logic.Among(term, terms) {
			terms = append(terms, term)
		}
	}
	var among func(g goal, terms []*logic.Expr, splits int) proof.Step
	among = func(g goal, terms []*logic.Expr, splits int) proof.Step {
		var conditions, conditional []*logic.Expr
		tried := false
		for _, term := range terms {
			instance := s.simplifyAll(with(proof.Substitution{v: term}.Exprs(constraints), logic.Defined(term)))
			if !s.isPossible(logic.And(instance...)) {
				continue
			}
			condition := logic.And(slices.DeleteFunc(instance, func(f *logic.Expr) bool { return !s.ground(f) })...)
			if !s.Implies(condition, pure.Thorough) {
				conditions, conditional = append(conditions, condition), append(conditional, term)
				continue
			}
			next := g
			s.witness(&next, proof.Witness{Var: v, Term: term})
			if tried = true; s.unify(&next) {
				if step := then(next); step != nil {
					return step
				}
			}
		}
		if tried || splits == 0 || len(conditions) == 0 || !s.Implies(logic.Or(conditions...), pure.Thorough) {
			s.hints = append(s.hints, conditions...)
			return nil
		}
		return s.split(g, conditions[0], func(g goal) proof.Step { return among(g, conditional, splits-1) })
	}
	return among(g, terms, maxGuessSplits)
}

// related returns the formulas that are connected to v through existentials.
func (s *search) related(formulas []*logic.Expr, v *logic.Var) (found []*logic.Expr) {
	vars, rest := []*logic.Var{v}, slices.Clone(formulas)
	for before := -1; len(found) > before; {
		before = len(found)
		rest = slices.DeleteFunc(rest, func(f *logic.Expr) bool {
			if !mentions(f, vars...) {
				return false
			}
			found, vars = append(found, f), append(vars, s.unknownsOf(f)...)
			return true
		})
	}
	return found
}

// witnessesFor returns the terms that are worth trying for v. It may add steps to the goal.
func (s *search) witnessesFor(g *goal, v *logic.Var, constraints []*logic.Expr) (terms []*logic.Expr) {
	var atoms, known []*logic.Expr
	logic.And(constraints...).Walk(func(e *logic.Expr) bool {
		if e.IsAtom() && mentions(e, v) {
			atoms = append(atoms, e)
		}
		if e.Sort() == v.Sort && e.Op != logic.OpConst && s.ground(e) && !logic.Among(e, known) {
			known = append(known, e)
		}
		return e.Bound == nil
	})
	switch v.Sort {
	case logic.SortLoc:
		fresh := s.fresh(v)[0]
		others := with(known, logic.Nil)
		for _, other := range others {
			s.Assume(logic.New(logic.OpNe, logic.Ref(fresh), other))
		}
		g.emit(func(then proof.Step) proof.Step { return &proof.Fresh{Var: fresh, Others: others, Then: then} })
		return append(others, logic.Ref(fresh))
	case logic.SortInt:
		for _, atom := range atoms {
			terms = append(terms, s.intsFrom(g, logic.Ref(v), atom)...)
		}
		return append(terms, constant(0))
	}
	for _, atom := range atoms {
		terms = append(terms, s.setsFrom(g, v, atom, atoms)...)
	}
	return slices.Concat(terms, known, []*logic.Expr{logic.Empty, logic.New(logic.OpSetOf, constant(0))})
}

// intsFrom returns the values of an int term at which an atom becomes true.
func (s *search) intsFrom(g *goal, term, atom *logic.Expr) []*logic.Expr {
	if !atom.ComparesInts() {
		var terms []*logic.Expr
		for _, set := range atom.Args {
			if set.Sort() != logic.SortSet || !s.ground(set) {
				continue
			}
			ends := []*logic.Expr{logic.New(logic.OpMin, set), logic.New(logic.OpMax, set)}
			if atom.Op == logic.OpNotIn {
				ends = []*logic.Expr{plus(ends[1], constant(1))}
			}
			for _, end := range ends {
				if terms = append(terms, end); atom.Args[0].Sort() == logic.SortInt {
					terms = append(terms, s.intsFrom(g, term, equal(atom.Args[0], end))...)
				}
			}
		}
		return terms
	}
	k, bound := s.isolate(atom, term)
	switch {
	case k.Sign() == 0 || !k.Is(1) && !s.ground(bound):
		return nil
	case !k.Is(1):
		quotient, _ := s.divide(g, bound, k)
		return []*logic.Expr{quotient, plus(quotient, constant(1))}
	case atom.Op == logic.OpNe || atom.Op == logic.OpLt || atom.Op == logic.OpGt:
		return []*logic.Expr{logic.Shift(bound, num.One), logic.Shift(bound, num.Of(-1))}
	}
	return []*logic.Expr{bound}
}

// setsFrom returns the sets that an atom suggests for v.
func (s *search) setsFrom(g *goal, v *logic.Var, atom *logic.Expr, atoms []*logic.Expr) (sets []*logic.Expr) {
	if atom.ComparesInts() {
		for _, end := range []logic.Op{logic.OpMin, logic.OpMax} {
			for _, element := range s.intsFrom(g, logic.New(end, logic.Ref(v)), atom) {
				sets = append(sets, logic.New(logic.OpSetOf, element))
			}
		}
		return sets
	}
	if atom.Op == logic.OpIn {
		all := logic.New(logic.OpSetOf)
		for _, other := range atoms {
			if other.Op == logic.OpIn && !mentions(other.Args[0], v) {
				all.Args = append(all.Args, other.Args[0])
			}
		}
		return []*logic.Expr{all}
	}
	for side, own := range atom.Args[:2] {
		other := atom.Args[1-side]
		if own.Sort() != logic.SortSet || other.Sort() != logic.SortSet || !mentions(own, v) || mentions(other, v) {
			continue
		}
		// own is mostly v ∪ rest, so v is the other side with or without the rest.
		rest := own.Substitute(proof.Substitution{v: logic.Empty})
		sets = append(sets, logic.New(logic.OpDiff, other, s.Term(rest)), other, logic.New(logic.OpUnion, other, rest))
		for _, end := range []logic.Op{logic.OpMin, logic.OpMax} {
			if own.Op != logic.OpVar || atom.Op == logic.OpSubset {
				sets = append(sets, logic.New(logic.OpDiff, other, logic.New(logic.OpSetOf, logic.New(end, other))))
			}
		}
	}
	return sets
}
