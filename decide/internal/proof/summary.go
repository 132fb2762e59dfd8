package proof

import (
	"slices"

	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Summary is an inductive invariant of a sized predicate, over its parameters.
type Summary struct {
	Pred        *logic.Pred
	Invariant   *logic.Expr
	Congruences []Congruence
	// Allocated lists locations that are cells of the predicate's heap. Two of
	// them may be the same cell.
	Allocated []Allocation
}

// Congruence says that Term leaves Remainder when it is divided by Modulus.
type Congruence struct {
	Term               *logic.Expr
	Modulus, Remainder num.Int
}

// Allocation says that a location is a cell when a condition holds.
type Allocation = abstraction.Allocation

// Description is the pure facts that follow from an atom.
type Description struct {
	Formula   *logic.Expr  // its variables other than the atom's are ghosts
	Allocated []Allocation // distinct cells
	terms     []*logic.Expr
	closure   *abstraction.Part // if Formula says less than the closure does
}

// Describe returns the facts about an atom: for a segment its closure, and for
// another call the summary, which may be nil.
func (d *Definitions) Describe(a Atom, summary *Summary) Description {
	terms := a.Terms()
	if a.Cell != nil {
		return Description{Formula: logic.Defined(terms...), Allocated: []Allocation{{When: logic.True, At: a.Cell.Root}}}
	}
	known := logic.And(logic.Defined(terms...), logic.New(logic.OpGe, a.Size(), logic.Const(num.Zero)))
	if p := d.original[a.Call.Pred]; p.Segment != nil {
		part := abstraction.OfCall(d.budget, &logic.Call{Pred: p, Args: terms[:len(terms)-1]}, a.Size())
		if !slices.ContainsFunc(terms, func(term *logic.Expr) bool { return term.Sort() == logic.SortSet }) {
			return Description{Formula: logic.And(known, part.Formula), Allocated: part.Allocated}
		}
		cheap := weaken(logic.And(part.Formula, part.Implied), true, logic.New(logic.OpSetOf, terms...))
		return Description{Formula: logic.And(known, cheap), Allocated: part.Allocated, terms: terms, closure: &part}
	}
	if summary == nil {
		return Description{Formula: known}
	}
	at := Bind(a.Call.Pred.Params, terms)
	result := Description{Formula: logic.And(known, at.Expr(summary.Invariant))}
	for _, c := range summary.Congruences {
		multiple := logic.Scale(c.Modulus, logic.Ref(&logic.Var{Name: "q", Sort: logic.SortInt}))
		result.Formula = logic.And(result.Formula, logic.New(logic.OpEq, at.Expr(c.Term), logic.Shift(multiple, c.Remainder)))
	}
	for _, cell := range summary.Allocated {
		when, root := at.Expr(cell.When), at.Expr(cell.At)
		for _, earlier := range result.Allocated {
			when = logic.And(when, logic.Implies(earlier.When, logic.New(logic.OpNe, root, earlier.At)))
		}
		result.Allocated = append(result.Allocated, Allocation{When: when, At: root})
	}
	return result
}

// weaken returns a consequence of f, or if not positive a premise, that is cheap
// to reason about: it has no quantifier, count, difference of sets or variable beyond args.
func weaken(f *logic.Expr, positive bool, args *logic.Expr) *logic.Expr {
	switch f.Op {
	case logic.OpNot:
		return logic.Not(weaken(f.Args[0], !positive, args))
	case logic.OpImplies:
		return logic.Implies(weaken(f.Args[0], !positive, args), weaken(f.Args[1], positive, args))
	case logic.OpAnd, logic.OpOr:
		parts := make([]*logic.Expr, len(f.Args))
		for i, arg := range f.Args {
			parts[i] = weaken(arg, positive, args)
		}
		if f.Op == logic.OpAnd {
			return logic.And(parts...)
		}
		return logic.Or(parts...)
	}
	isGhost := func(v *logic.Var) bool { return !args.Mentions(func(w *logic.Var) bool { return w == v }) }
	costly := false
	f.Walk(func(e *logic.Expr) bool {
		if !logic.Among(e, args.Args) {
			costly = costly || e.Bound != nil || e.Op == logic.OpCard || e.Op == logic.OpDiff || e.Op == logic.OpInter || e.Var != nil && isGhost(e.Var)
			return true
		}
		return false
	})
	switch {
	case !costly:
		return f
	case positive:
		return logic.True
	}
	return logic.False
}

// AssumeIn adds the facts to a context. Releasing cells withdraws the
// allocations, and releasing closure the costly part of a closure.
func (desc Description) AssumeIn(c *pure.Context, cells, closure *pure.Owner) {
	c.Assume(desc.Formula)
	for _, cell := range desc.Allocated {
		c.Allocate(cells, cell.When, cell.At)
	}
	if part := desc.closure; part != nil {
		c.AssumeCostly(closure, desc.terms, func() (formula, implied *logic.Expr) { return part.Formula, part.Implied })
	}
}

// Among returns the formula that a location is one of the allocated cells.
func Among(at *logic.Expr, cells []Allocation) *logic.Expr {
	cases := make([]*logic.Expr, len(cells))
	for i, cell := range cells {
		cases[i] = logic.And(cell.When, logic.New(logic.OpEq, at, cell.At))
	}
	return logic.Or(cases...)
}
