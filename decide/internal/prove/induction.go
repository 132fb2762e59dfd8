package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// induction is a lemma that generalises part of a goal, proved by induction on
// the size of one call on the left.
//
// The call's changing arguments become variables, and everything else in Γ stays
// fixed. Which values the variables may take is a loop invariant. It starts as
// just the present values, and is weakened whenever the hypothesis does not
// apply, as in Houdini (Flanagan and Leino, 2001).
type induction struct {
	*invariant
	call      proof.Atom    // the generalised call on the left
	leftFrame []*held       // the other atoms of the lemma's left side
	original  *held         // the call before it was generalised
	outside   []*logic.Expr // variables whose locations are, so far, none of the lemma's cells
	right     []*logic.Heap
	// An induction in step has a call on the right that is folded as the one on
	// the left is unfolded. It is the first of rightAtoms, which make up right.
	inStep     bool
	rightAtoms []wanted
	partner    proof.Atom // that call, generalised
	keep       bool       // the lemma concludes only pure facts
	// insisted is the part of the invariant that is never weakened. Where it
	// fails, the proof has to do without the hypothesis, as a search does that has found its key.
	insisted []*logic.Expr
	// promises counts the last pure formulas of right, which strengthen the
	// conclusion so that the hypothesis says more. Those that fail are dropped.
	promises int

	lemma *proof.Lemma // with the present invariant
	// While probing, a branch that cannot reach the hypothesis is postponed,
	// so that it is proved only once, under the final invariant.
	probing, weakened bool
}

// postponed stands for a proof that is not needed yet. It is in no finished proof.
var postponed proof.Step = &proof.Split{}

// maxNesting bounds the inductions within inductions.
const maxNesting = 40

// induct proves the lemma, applies it to the goal and goes on with then.
func (s *search) induct(g goal, l int, in *induction, then continuation) proof.Step {
	if g.shallow || len(g.inductions) >= maxNesting || slices.ContainsFunc(g.inductions, func(outer *induction) bool { return outer.weakened }) || !s.isPlausible(g) {
		return nil
	}
	in.original = g.left[l]
	in.weaken(s, in.initialArguments())
	in.weakenOutside(s, g, l, in.initialArguments())
	for in.probing = true; ; {
		in.weakened = false
		in.lemma = in.state()
		in.lemma.Proof = s.branch(g, func(g *goal) { *g = s.enterInduction(*g, l, in) }, func(g goal) proof.Step {
			return s.unfold(g, len(in.lemma.Left.Cells), s.prove)
		})
		switch {
		case in.weakened:
			in.probing = in.promises == 0
		case in.lemma.Proof == nil:
			return nil
		case in.probing:
			in.probing = false
		default:
			lemma := in.lemma
			g.emit(func(then proof.Step) proof.Step { return &proof.Cut{Lemma: lemma, Then: then} })
			return s.applyInduction(g, l, in, in.initialArguments(), then)
		}
	}
}

func (in *induction) state() *proof.Lemma {
	left := &logic.Heap{Pure: with(in.formulas(), in.insisted...)}
	in.call.AddTo(left)
	for _, atom := range in.leftFrame {
		atom.AddTo(left)
	}
	sequent := &proof.Sequent{Vars: in.variables(), Left: left, Right: in.right}
	for _, atom := range in.leftInOrder(in.original) {
		sequent.Avoids = append(sequent.Avoids, with(atom.avoids, in.outside...))
	}
	return &proof.Lemma{Sequent: sequent, Measure: in.call.Size()}
}

// inOrder returns a call and its frame in the order of proof.AtomsOf.
func inOrder[T any](call T, frame []T, isCell func(T) bool) []T {
	cells := slices.DeleteFunc(slices.Clone(frame), func(atom T) bool { return !isCell(atom) })
	return slices.Concat(cells, []T{call}, slices.DeleteFunc(slices.Clone(frame), isCell))
}

func (in *induction) leftInOrder(call *held) []*held {
	return inOrder(call, in.leftFrame, func(atom *held) bool { return atom.Cell != nil })
}

func (in *induction) rightInOrder(call wanted) []wanted {
	return inOrder(call, in.rightAtoms[1:], func(atom wanted) bool { return atom.Cell != nil })
}

// enterInduction returns the goal for the lemma. Its atoms keep their
// identities, so that the hypotheses of outer inductions still find them.
func (s *search) enterInduction(outer goal, l int, in *induction) goal {
	g := s.enter(outer, in.lemma.Sequent)
	if len(in.insisted) > 0 {
		g.splits++
	}
	if g.inductions = with(g.inductions, in); s.PlainlyAbsurd() {
		return g
	}
	for i, atom := range in.leftInOrder(outer.left[l]) {
		if g.left[i].lineage, g.left[i].used = atom.lineage, atom.used; atom == outer.left[l] {
			g.left[i].descent, g.left[i].depth = with(atom.descent, in), 0
		}
	}
	if !in.inStep {
		return g
	}
	g = s.choose(g, 0)
	asked := len(g.obligations) - in.promises
	g.obligations, g.promises = g.obligations[:asked], g.obligations[asked:]
	for i, atom := range in.rightInOrder(in.rightAtoms[0]) {
		if g.right[i].lineage, g.right[i].whole = atom.lineage, g.right[i].Atom; atom.id == in.rightAtoms[0].id {
			g.right[i].descent = with(atom.descent, in)
		}
	}
	return g
}

func (s *search) applyInduction(g goal, l int, in *induction, args []*logic.Expr, then continuation) proof.Step {
	step := proof.Apply{Lemma: in.lemma, Args: args, Keep: in.keep}
	for _, atom := range in.leftInOrder(g.left[l]) {
		step.Left = append(step.Left, g.leftIndex(atom.id))
	}
	return s.apply(g, step, then)
}

// cancelConclusion cancels the atoms that the lemma has just put at the end of
// the left side against those on the right that they stand for.
func (s *search) cancelConclusion(in *induction, partner wanted) continuation {
	return func(g goal) proof.Step {
		atoms := in.rightInOrder(partner)
		first := len(g.left) - len(atoms)
		for _, atom := range atoms {
			g = s.cancel(g, first, g.rightIndex(atom.id))
		}
		return s.prove(g)
	}
}

// leadsBack reports whether an atom came from the induction's call and can still unfold to a call like it.
func (s *search) leadsBack(atom proof.Atom, from lineage, in *induction, like proof.Atom) bool {
	return atom.Call != nil && slices.Contains(from.descent, in) && s.defs.Reaches(atom.Call.Pred, like.Call.Pred)
}

// isAhead reports whether the hypothesis of an induction may yet be applied in the goal.
func (s *search) isAhead(g goal, in *induction) bool {
	onLeft := slices.ContainsFunc(g.left, func(atom *held) bool {
		return s.leadsBack(atom.Atom, atom.lineage, in, in.call) && !slices.Contains(atom.used, in)
	})
	return onLeft && in.hasFrame(g) && (!in.inStep ||
		slices.ContainsFunc(g.right, func(atom wanted) bool { return s.leadsBack(atom.Atom, atom.lineage, in, in.partner) }))
}

func (in *induction) hasFrame(g goal) bool {
	return !slices.ContainsFunc(in.leftFrame, func(atom *held) bool { return g.leftIndex(atom.id) < 0 }) &&
		(!in.inStep || !slices.ContainsFunc(in.rightAtoms[1:], func(atom wanted) bool { return g.rightIndex(atom.id) < 0 }))
}

// isFrozen reports whether an atom must stay as it is, because a hypothesis that is still ahead needs it.
func (s *search) isFrozen(g goal, id int) bool {
	if len(g.inductions) == 0 {
		return false
	}
	in := g.inductions[len(g.inductions)-1]
	inFrame := slices.ContainsFunc(in.leftFrame, func(atom *held) bool { return atom.id == id }) ||
		in.inStep && slices.ContainsFunc(in.rightAtoms[1:], func(atom wanted) bool { return atom.id == id })
	return inFrame && s.isAhead(g, in)
}

// fits reports whether a call on the left is a smaller instance of the induction's call.
func (s *search) fits(g goal, have *held, in *induction) bool {
	if have.Call == nil || have.Call.Pred != in.call.Call.Pred || have.depth == 0 && have.descent[len(have.descent)-1] == in || !in.hasFrame(g) {
		return false
	}
	conditions := append(g.avoidance(have, in.original.avoids), logic.New(logic.OpLt, have.Size(), in.call.Size()))
	for i, arg := range in.call.Call.Args {
		if !in.isVariable(arg) {
			conditions = append(conditions, equal(arg, have.Call.Args[i]))
		}
	}
	return s.Implies(logic.And(conditions...), pure.Quick)
}

// weakenOutside keeps the locations that are outside the atoms to which the
// lemma is about to be applied, and reports whether it dropped one.
func (in *induction) weakenOutside(s *search, g goal, l int, args []*logic.Expr) bool {
	at, count := proof.Bind(in.variables(), args), len(in.outside)
	in.outside = slices.DeleteFunc(slices.Clone(in.outside), func(location *logic.Expr) bool {
		return slices.ContainsFunc(in.leftInOrder(g.left[l]), func(atom *held) bool {
			return !s.Implies(g.avoidance(g.left[g.leftIndex(atom.id)], []*logic.Expr{at.Expr(location)})[0], pure.Quick)
		})
	})
	return len(in.outside) < count
}

// useHypothesis applies the hypothesis to the given values of its variables.
// If they break the invariant, that is weakened and the proof will start again.
func (s *search) useHypothesis(g goal, l int, in *induction, values proof.Substitution, then continuation) proof.Step {
	defer s.Undo(s.Mark())
	if premise := logic.And(values.Exprs(in.insisted)...); !s.Implies(premise, pure.Thorough) {
		s.hints = append(s.hints, premise)
		return nil
	}
	args := in.arguments(s, &g, values)
	if weakened := in.weaken(s, args); in.weakenOutside(s, g, l, args) || weakened {
		in.weakened = true
	}
	if in.weakened {
		return postponed
	}
	return s.applyInduction(g, l, in, args, then)
}
