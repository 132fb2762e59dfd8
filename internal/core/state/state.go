// Package state holds models: values for variables, and a heap of any shape.
// Sets and lists are stored as arithmetic progressions, so that a large one
// takes no more memory than a small one. It evaluates no formula.
package state

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Value is the value of a variable: Set for a set, else Int. The location nil is 0.
type Value struct {
	Int num.Int
	Set Set
}

// State is a model of a spec, with the witnesses that let it be replayed.
type State struct {
	// Vars has every parameter, and may suggest values for quantified variables.
	Vars map[*logic.Var]Value
	// Chunks has the heap's share of each heap atom, in the order of the atoms.
	Chunks []Chunk
}

// Chunk is the cells of one heap atom, in the order in which its definition
// unfolds: a list from its root on, and a tree in preorder.
type Chunk struct {
	Part      int // index in Spec.Parts, or NoPart
	Stretches []Stretch
	// Unlisted counts further cells that the atom has, at addresses that no
	// stretch uses. It is zero unless the heap has over MaxListedCells cells.
	Unlisted num.Int
}

// Stretch is a pattern of steps that is gone through Rounds times.
type Stretch struct {
	Rounds num.Int
	Steps  []Step
}

// Step is one cell, and for a segment the unfolding that yields it.
type Step struct {
	At     Affine
	Fields []Affine // in the order of Layout
	Layout []Column // may be shared with other steps
	// Exists has a value for each of Segment.Exists, and is nil outside a segment.
	Exists []Witness
}

// Column is the name and the sort of one field.
type Column struct {
	Name string
	Sort logic.Sort
}

// Affine is a number that grows by Stride with each round of its stretch.
type Affine struct{ First, Stride num.Int }

// In returns the number in the given round, counted from 0.
func (a Affine) In(round num.Int) num.Int { return a.First.Add(a.Stride.Mul(round)) }

// Witness is the value of an existential variable of a step rule.
//
// A loc or int is Low. A set is Of ∩ [Low, High], so empty if High < Low, or
// the set {Low, High} if Of is nil.
type Witness struct {
	Low, High Affine
	Of        *Set
}
