package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// conjecture names a lemma about two predicates that needs no assumptions. It
// is proved once, and then serves any number of calls.
type conjecture struct {
	left, right *logic.Pred
	variant     string // empty for left(a) ⊢ right(a)
}

// outcome is the result of trying to prove a conjecture.
type outcome struct {
	lemma *proof.Lemma // nil if no proof was found
	level int          // of the last try
}

// maxAuxiliaryLevel is the most that is spent on a conjecture, which may well be false.
const maxAuxiliaryLevel = 2

// auxiliary returns the lemma for a conjecture, or nil if it cannot be proved.
func (s *search) auxiliary(key conjecture, state func() *proof.Sequent) *proof.Lemma {
	known, tried := s.conjectures[key]
	level := min(s.level, maxAuxiliaryLevel)
	circular := slices.ContainsFunc(s.underWay, func(other conjecture) bool { return other.left == key.left && other.right == key.right })
	if circular || tried && (known.lemma != nil || known.level >= level) {
		return known.lemma
	}
	inner := s.newSearch(level)
	if inner.underWay = with(s.underWay, key); key.variant == "" {
		inner.backward = s.backward
	}
	how := inner.prove
	if s.isWinding(key.left) && key.variant == "" {
		how = func(g goal) proof.Step { return inner.inductOnGoal(g, 0, false) }
	}
	lemma := inner.proveAuxiliary(&proof.Lemma{Sequent: state()}, how)
	s.conjectures[key] = outcome{lemma, level}
	return lemma
}

// proveAuxiliary proves a lemma in a search without assumptions, and returns it or nil.
func (s *search) proveAuxiliary(lemma *proof.Lemma, how continuation) *proof.Lemma {
	lemma.Proof = s.branch(goal{allowance: allowances[s.level]}, func(g *goal) { *g = s.enter(*g, lemma.Sequent) }, how)
	if lemma.Proof == nil {
		return nil
	}
	s.proved = append(s.proved, lemma)
	return lemma
}

// conversion states that one predicate entails another of the same arguments.
func (p *Prover) conversion(from, to *logic.Pred) *proof.Sequent {
	vars := p.fresh(from.Params...)
	call := func(pred *logic.Pred) *logic.Heap {
		return &logic.Heap{Calls: []*logic.Call{{Pred: pred, Args: logic.Refs(vars)}}}
	}
	return &proof.Sequent{Vars: vars, Left: call(from), Right: []*logic.Heap{call(to)}}
}

// isWinding reports whether unfolding a predicate need not show its first cell,
// so that no other can keep in step with it.
func (p *Prover) isWinding(pred *logic.Pred) bool {
	return p.twoWayField(pred) != "" || slices.ContainsFunc(pred.Cases, func(c *logic.Heap) bool {
		return len(c.Cells) == 0 && len(p.recursiveCalls(pred, c)) > 1
	})
}

// straighten converts a winding call on the left to the predicate of the call that it meets.
func (s *search) straighten(g goal, l, r int) proof.Step {
	from, to := g.left[l].Call.Pred, g.right[r].Call.Pred
	if from == to || !s.isWinding(from) || !slices.EqualFunc(from.Params, to.Params, func(v, w *logic.Var) bool { return v.Sort == w.Sort }) {
		return nil
	}
	lemma := s.auxiliary(conjecture{from, to, ""}, func() *proof.Sequent { return s.conversion(from, to) })
	if lemma == nil {
		return nil
	}
	return s.apply(g, proof.Apply{Lemma: lemma, Args: g.left[l].Call.Args, Left: []int{l}}, s.prove)
}

// pairOff proves a goal whose calls correspond one to one, argument for
// argument, by converting each predicate to the other.
func (s *search) pairOff(g goal) proof.Step {
	if len(g.left) != len(g.right) || len(g.left) < 2 {
		return nil
	}
	// The pairs are found first, so that no lemma is conjectured for a goal that has another shape.
	var pairs [][2]int
	for trial := g; len(trial.right) > 0; {
		l, r := s.findPair(trial)
		if l < 0 {
			return nil
		}
		pairs = append(pairs, [2]int{l, r})
		for i, term := range trial.left[l].Terms() {
			trial.obligations = with(trial.obligations, equal(term, trial.right[r].Terms()[i]))
		}
		if trial.left, trial.right = without(trial.left, l), without(trial.right, r); !s.unify(&trial) {
			return nil
		}
	}
	converted := false
	for _, pair := range pairs {
		l, r := pair[0], pair[1]
		if have, want := g.left[l].Call, g.right[r].Call; have != nil && have.Pred != want.Pred {
			lemma := s.auxiliary(conjecture{have.Pred, want.Pred, ""}, func() *proof.Sequent { return s.conversion(have.Pred, want.Pred) })
			if lemma == nil {
				return nil
			}
			g, r, converted = s.reduce(g, r, lemma, have.Args), len(g.right)-1, true
		}
		g = s.cancel(g, l, r)
	}
	if !converted {
		return nil
	}
	return s.attemptGuess(g)
}

// findPair returns two atoms that have the same first term, and all their other terms as far as those are known.
func (s *search) findPair(g goal) (l, r int) {
	for r, want := range g.right {
		terms := want.Terms()
		for l, have := range g.left {
			if (have.Call == nil) == (want.Call == nil) && s.ground(terms[0]) && slices.EqualFunc(have.Terms(), terms, func(a, b *logic.Expr) bool {
				return a.Sort() == b.Sort() && (!s.ground(b) || s.same(a, b))
			}) {
				return l, r
			}
		}
	}
	return -1, -1
}
