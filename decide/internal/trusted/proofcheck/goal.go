package proofcheck

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// goal is a value: no slice of it is changed in place once another goal shares it.
type goal struct {
	left      []leftAtom
	leftOpen  bool
	cancelled []proof.Allocation // cells that are known to be outside the heap of left

	cases       []*logic.Heap // the right side, until one is chosen
	chosen      bool
	right       []rightAtom
	rightOpen   bool
	obligations []*logic.Expr
}

type leftAtom struct {
	proof.Atom
	allocated      []proof.Allocation
	avoids         []*logic.Expr // locations that are none of its cells
	cells, closure *pure.Owner
}

type rightAtom struct {
	proof.Atom
	avoids []*logic.Expr // locations that must be none of its cells
}

// take returns the element at a position and the list without it.
func take[T any](list []T, i int) (T, []T) {
	require(0 <= i && i < len(list), "there is no atom %d", i)
	return list[i], slices.Concat(list[:i], list[i+1:])
}

// assumeHeap adds a heap to the left side. Its existentials are already declared.
func (c *checker) assumeHeap(g *goal, h *logic.Heap, avoids []*logic.Expr) {
	c.Assume(h.Pure...)
	g.left, g.leftOpen = slices.Clip(g.left), g.leftOpen || h.Open
	for _, atom := range proof.AtomsOf(h) {
		var summary *proof.Summary
		if atom.Call != nil {
			summary = c.summaries[atom.Call.Pred]
		}
		facts := c.defs.Describe(atom, summary)
		added := leftAtom{Atom: atom, allocated: facts.Allocated, cells: new(pure.Owner), closure: new(pure.Owner)}
		facts.AssumeIn(c.Context, added.cells, added.closure)
		c.avoid(&added, avoids)
		g.left = append(g.left, added)
	}
}

func (c *checker) avoid(atom *leftAtom, locations []*logic.Expr) {
	atom.avoids = locations
	for _, at := range locations {
		require(at.Sort() == logic.SortLoc, "only a location can be avoided")
		c.Assume(logic.Not(proof.Among(at, atom.allocated)))
	}
}

// allocated returns the known cells outside one atom of the left side.
func (g goal) allocated(except int) []proof.Allocation {
	cells := slices.Clip(g.cancelled)
	for i, atom := range g.left {
		if i != except {
			cells = append(cells, atom.allocated...)
		}
	}
	return cells
}

// avoidance returns formulas that keep some locations out of an atom of the left side.
func (g goal) avoidance(atom int, locations []*logic.Expr) (formulas []*logic.Expr) {
	for _, at := range locations {
		reasons := []*logic.Expr{logic.New(logic.OpEq, at, logic.Nil), proof.Among(at, g.allocated(atom))}
		for _, known := range g.left[atom].avoids {
			reasons = append(reasons, logic.New(logic.OpEq, at, known))
		}
		formulas = append(formulas, logic.Or(reasons...))
	}
	return formulas
}

// demand adds a heap to the right side. Its existentials are already declared.
func (g *goal) demand(h *logic.Heap) {
	g.oblige(h.Pure...)
	g.right = slices.Clip(g.right)
	for _, atom := range proof.AtomsOf(h) {
		g.right = append(g.right, rightAtom{Atom: atom})
	}
}

func (g *goal) oblige(formulas ...*logic.Expr) {
	g.obligations = append(slices.Clip(g.obligations), logic.And(formulas...).Conjuncts()...)
}
