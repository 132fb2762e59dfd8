package logic

// Pred is a linearly compositional predicate that meets C1 to C6. Its base
// rule is implied: each source equals its destination, on the empty heap.
type Pred struct {
	Name                 string
	Source, Dest, Static []*Var // Source[0] is the root

	// The step rule is
	//   exists Exists. Guards && Constraint && root |-> Fields * Name(Next; Dest; Static).
	Exists     []*Var
	Guards     []int   // each i for which the step says Source[i] != Dest[i]
	Constraint []*Expr // difference-bound set atoms, as written
	Fields     []Field
	Next       []*Var // existential, or the root
}

// Field is one field of a cell, with a loc or int term.
type Field struct {
	Name  string
	Value *Expr
}

// Spec is a well-formed satisfiability question.
type Spec struct {
	Name   string
	Params []*Var
	Parts  []Part // in the order of the source
}

// Part is a top-level conjunct or a heap atom other than emp: the unit of a
// conflict. Exactly one field is set.
type Part struct {
	Pure *Expr
	Cell *Cell
	Call *Call
}

// Cell is a points-to atom.
type Cell struct {
	Root   *Expr
	Fields []Field
}

// Call is a predicate atom.
type Call struct {
	Pred                 *Pred
	Source, Dest, Static []*Expr
}
