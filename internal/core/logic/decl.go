package logic

import (
	"slices"
	"strings"
)

// Field is one field of a cell, with a loc or int term.
type Field struct {
	Name  string
	Value *Expr
}

// Cell is a points-to atom. It is false if one of its terms is undefined.
type Cell struct {
	Root   *Expr
	Fields []Field // as written; their order means nothing
}

// Kind returns a string that two cells share just when they have the same field names.
func (c *Cell) Kind() string {
	names := make([]string, len(c.Fields))
	for i, field := range c.Fields {
		names[i] = field.Name
	}
	slices.Sort(names)
	return strings.Join(names, ",")
}

// Field returns the term in the named field, or nil if the cell has no such field.
func (c *Cell) Field(name string) *Expr {
	for _, field := range c.Fields {
		if field.Name == name {
			return field.Value
		}
	}
	return nil
}

// Call is a predicate atom. It is false if one of its arguments is undefined.
type Call struct {
	Pred *Pred
	Args []*Expr // one for each of Pred.Params
}

// Heap is a symbolic heap: exists Exists. Pure && Cells * Calls. Without cells
// and calls it describes the empty heap.
//
// Every existential quantifier that is under no negation and no forall has
// been moved to Exists, so Pure quantifies only within the decidable limit.
type Heap struct {
	Exists []*Var
	Pure   []*Expr
	Cells  []*Cell
	Calls  []*Call
	// Open allows any further cells, as `* true` does. It is never set in a
	// case of a predicate.
	Open bool
}

// Pred is an inductive definition: the least relation that holds whenever one
// of its cases does. A `pred` and a `def` are both written in this form.
type Pred struct {
	// Name is empty for a disjunction of heaps that stands inside a larger
	// formula. Calling it keeps formulas flat without multiplying out their cases.
	Name   string
	Params []*Var
	Groups []int // how many parameters stand in each group between semicolons
	Cases  []*Heap
	// Segment is the same predicate as a list segment, if it meets C1 to C6, and
	// else nil. It is embedded because programs for version 1 read its fields here.
	*Segment
}

// Spec is a well-formed satisfiability question.
type Spec struct {
	Name   string
	Params []*Var
	Exists []*Var // bound around heap atoms, or written `_`; a model does not list them
	Parts  []Part // in the order of the source
	// Open allows any further cells. Only SMT-LIB can say so.
	Open bool
}

// Heap returns the spec's body as a symbolic heap, in which the parameters are free.
func (s *Spec) Heap() *Heap {
	h := &Heap{Exists: s.Exists, Open: s.Open}
	for _, part := range s.Parts {
		switch {
		case part.Pure != nil:
			h.Pure = append(h.Pure, part.Pure)
		case part.Cell != nil:
			h.Cells = append(h.Cells, part.Cell)
		default:
			h.Calls = append(h.Calls, part.Call)
		}
	}
	return h
}

// Only returns the spec with just the parts at the given indices.
func (s *Spec) Only(parts []int) *Spec {
	smaller := *s
	smaller.Parts = nil
	for _, i := range parts {
		smaller.Parts = append(smaller.Parts, s.Parts[i])
	}
	return &smaller
}

// Part is a top-level conjunct or a heap atom other than emp: the unit of a
// conflict. Exactly one field is set.
type Part struct {
	Pure *Expr
	Cell *Cell
	Call *Call
}

// Lemma is a well-formed entailment: for all values of Left.Params, every heap
// that satisfies Left satisfies one of Right.
type Lemma struct {
	Name  string
	Left  *Spec
	Right []*Heap  // over Left.Params; `false` has no case
	Using []*Lemma // may be applied once they are proved; there is no cycle
}

// Refs returns the variables as terms.
func Refs(vars []*Var) []*Expr {
	terms := make([]*Expr, len(vars))
	for i, v := range vars {
		terms[i] = Ref(v)
	}
	return terms
}
