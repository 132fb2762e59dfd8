package state

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Rule says how a Derivation establishes its call.
type Rule uint8

// The rules, with the fields of a Derivation that each uses besides Pred and Values.
const (
	// ByCase applies Pred.Cases[Case], with one premise for each of its calls.
	ByCase Rule = iota
	// BySegment lists the cells of a list segment in Stretches.
	BySegment
	// ByRepetition nests the context Premises[0] inside itself Rounds times, and
	// fills the innermost hole with Premises[1]. Its values are those of the context.
	ByRepetition
	// ByFixedPoint claims that the call holds of the empty heap, and leaves it to
	// the checker to evaluate the definition.
	ByFixedPoint
	// Hole marks the one call of a context that the next round establishes.
	Hole
)

// Derivation shows that some heap satisfies a call of a predicate, and
// describes that heap. The root of a spec's derivation has no Pred, values for
// the spec's variables, and one premise for each of its calls.
//
// Locations are numbered within each derivation, with 0 for nil. A premise may
// stand for any call whose locations are equal and distinct in the same way, and
// its other locations are fresh in each use. So one premise can serve many
// calls, and a derivation can be exponentially smaller than its heap.
type Derivation struct {
	Pred *logic.Pred
	Rule Rule
	// Values has the parameters, and the existential variables of the case.
	Values   map[*logic.Var]Value
	Case     int
	Premises []*Derivation

	Stretches []Stretch
	Rounds    num.Int
	// Strides says how much each int grows from one round to the next. It is nil
	// except in the ByCase nodes that make up a context.
	Strides map[*logic.Var]num.Int
}

// ValuesIn returns the values in the given round of the context that d is part of.
func (d *Derivation) ValuesIn(round num.Int) map[*logic.Var]Value {
	if len(d.Strides) == 0 {
		return d.Values
	}
	values := make(map[*logic.Var]Value, len(d.Values))
	for v, value := range d.Values {
		if v.Sort == logic.SortInt {
			value.Int = Affine{value.Int, d.Strides[v]}.In(round)
		}
		values[v] = value
	}
	return values
}
