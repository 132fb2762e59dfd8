package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// goal is a value: copying it is how the search backtracks, so no slice of it
// is ever changed in place.
type goal struct {
	left      []*held
	leftOpen  bool
	cancelled []proof.Allocation
	givens    []*logic.Expr // the assumptions that do not come from summaries

	cases       []*logic.Heap // the right side, until one is chosen
	chosen      bool
	right       []wanted
	rightOpen   bool
	balanced    bool // the obligations ensure that the two sides have equally many cells
	obligations []*logic.Expr
	promises    []*logic.Expr // of the innermost induction, in its order
	equations   []*logic.Expr // that the atoms on the right imply; they only serve to find witnesses

	steps      *script
	inductions []*induction // those that the goal is part of, outermost first
	allowance
	guessed   bool       // another choice could have been made on the way here
	idleFolds int        // since the last atom was cancelled
	uses      []lemmaUse // of the lemmas that the user named
}

// lineage identifies an atom across substitutions and inductions.
type lineage struct {
	id      int
	whole   proof.Atom   // the atom of the statement that it is a part of
	descent []*induction // those that are on this atom or on one that it came from
	depth   int          // unfoldings since the last of them began
}

// held is an atom on the left.
type held struct {
	proof.Atom
	lineage
	allocated      []proof.Allocation
	avoids         []*logic.Expr
	cells, closure *pure.Owner
	used           []*induction // the hypotheses that it is done with
}

// wanted is an atom on the right.
type wanted struct {
	proof.Atom
	lineage
}

// script is the steps that led to a goal since the last branching, latest first.
type script struct {
	step    func(then proof.Step) proof.Step
	earlier *script
}

func (g *goal) emit(step func(then proof.Step) proof.Step) { g.steps = &script{step, g.steps} }

// finish returns the goal's steps followed by last, or nil if last is.
func (g goal) finish(last proof.Step) proof.Step {
	for s := g.steps; s != nil && last != nil; s = s.earlier {
		last = s.step(last)
	}
	return last
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

func with[T any](list []T, more ...T) []T { return append(slices.Clip(list), more...) }

// child returns the lineage of an atom that comes from parent, or from a statement if that is nil.
func (p *Prover) child(parent *lineage, atom proof.Atom) lineage {
	p.atoms++
	if parent == nil {
		return lineage{id: p.atoms, whole: atom}
	}
	return lineage{id: p.atoms, whole: parent.whole, descent: parent.descent, depth: parent.depth + 1}
}

// enter returns the goal that proves a sequent in place of the atoms of outer.
func (s *search) enter(outer goal, sequent *proof.Sequent) goal {
	for _, atom := range outer.left {
		s.Release(atom.cells)
	}
	s.Declare(sequent.Vars...)
	g := goal{
		cancelled: outer.cancelled, givens: outer.givens, cases: sequent.Right,
		inductions: outer.inductions, allowance: outer.allowance, guessed: outer.guessed, uses: outer.uses,
	}
	s.hold(&g, sequent.Left, nil)
	for i, locations := range sequent.Avoids[:min(len(sequent.Avoids), len(g.left))] {
		s.avoid(g.left[i], locations)
	}
	return g
}

// hold adds a heap to the left side, as a case of parent if that is not nil.
func (s *search) hold(g *goal, h *logic.Heap, parent *held) {
	s.Assume(h.Pure...)
	g.givens, g.leftOpen, g.left = with(g.givens, h.Pure...), g.leftOpen || h.Open, slices.Clip(g.left)
	for _, atom := range proof.AtomsOf(h) {
		if s.PlainlyAbsurd() {
			return
		}
		facts := s.summaries.Describe(atom)
		added := &held{Atom: atom, allocated: facts.Allocated, cells: new(pure.Owner), closure: new(pure.Owner)}
		facts.AssumeIn(s.Context, added.cells, added.closure)
		if parent == nil {
			added.lineage = s.child(nil, atom)
		} else {
			added.lineage = s.child(&parent.lineage, atom)
			s.avoid(added, parent.avoids)
		}
		g.left = append(g.left, added)
	}
}

func (s *search) avoid(atom *held, locations []*logic.Expr) {
	atom.avoids = locations
	for _, at := range locations {
		s.Assume(logic.Not(proof.Among(at, atom.allocated)))
	}
}

// avoidance returns the conditions under which some locations are outside an atom on the left.
func (g goal) avoidance(atom *held, locations []*logic.Expr) (conditions []*logic.Expr) {
	for _, at := range locations {
		reasons := []*logic.Expr{equal(at, logic.Nil), proof.Among(at, g.cancelled)}
		for _, other := range g.left {
			if other != atom {
				reasons = append(reasons, proof.Among(at, other.allocated))
			}
		}
		for _, known := range atom.avoids {
			reasons = append(reasons, equal(at, known))
		}
		conditions = append(conditions, logic.Or(reasons...))
	}
	return conditions
}

// want adds a heap to the right side, as a case of parent if that is not nil.
func (s *search) want(g *goal, h *logic.Heap, parent *lineage) {
	g.obligations, g.right = with(g.obligations, h.Pure...), slices.Clip(g.right)
	for _, atom := range proof.AtomsOf(h) {
		g.right = append(g.right, wanted{atom, s.child(parent, atom)})
		if atom.Call != nil {
			g.equations = with(g.equations, s.sizeEquations(atom.Call)...)
		}
	}
}

func (g goal) leftAtoms() []proof.Atom {
	atoms := make([]proof.Atom, len(g.left))
	for i, atom := range g.left {
		atoms[i] = atom.Atom
	}
	return atoms
}

func (g goal) rightAtoms() []proof.Atom {
	atoms := make([]proof.Atom, len(g.right))
	for i, atom := range g.right {
		atoms[i] = atom.Atom
	}
	return atoms
}

func (g goal) leftIndex(id int) int {
	return slices.IndexFunc(g.left, func(atom *held) bool { return atom.id == id })
}

func (g goal) rightIndex(id int) int {
	return slices.IndexFunc(g.right, func(atom wanted) bool { return atom.id == id })
}

func constant(n int) *logic.Expr { return logic.Const(num.Of(n)) }

func equal(a, b *logic.Expr) *logic.Expr   { return logic.New(logic.OpEq, a, b) }
func atLeast(a, b *logic.Expr) *logic.Expr { return logic.New(logic.OpGe, a, b) }
func plus(a, b *logic.Expr) *logic.Expr    { return logic.New(logic.OpAdd, a, b) }
func minus(a, b *logic.Expr) *logic.Expr   { return logic.New(logic.OpSub, a, b) }

func mentions(e *logic.Expr, vars ...*logic.Var) bool {
	return e.Mentions(func(v *logic.Var) bool { return slices.Contains(vars, v) })
}

// same reports whether two terms have one normal form.
func (s *search) same(a, b *logic.Expr) bool { return logic.Same(s.Term(a), s.Term(b)) }

// smallSize returns the size of a call if it is a constant of at most limit.
func (s *search) smallSize(call proof.Atom, limit int) (int, bool) {
	if size := s.Term(call.Size()); size.Op == logic.OpConst {
		return size.Num.AtMost(limit)
	}
	return 0, false
}
