// Package abstraction turns a spec into Abs(φ), a formula without a heap that
// is satisfiable just when the spec is. It knows nothing of how that is decided.
package abstraction

import (
	"slices"
	"strconv"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/closure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Abstraction is Abs(φ), kept apart by the parts of the spec so that any of
// them can be left out. It holds when each part's formula does, and all the
// locations that they allocate differ from each other and from nil.
type Abstraction struct {
	Spec  *logic.Spec
	Parts []Part
}

// Part is the abstraction of one conjunct or heap atom.
type Part struct {
	Formula   *logic.Expr
	Implied   *logic.Expr // may be added to Formula without changing the verdict
	Allocated []Allocation

	// For a call: an int that is 0, 1 or more as its number of cells is. For a
	// segment also the values that its data go through, unless it is empty.
	Length    *logic.Var
	Unfolding *closure.Unfolding
	// Approximate says that Formula may hold where the call has no heap.
	Approximate bool
}

// Allocation says that a named location is a cell of its own when a condition
// holds. The cells inside a segment have no name, so they can always be fresh.
type Allocation struct{ When, At *logic.Expr }

var zero, one, two = logic.Const(num.Zero), logic.Const(num.One), logic.Const(num.Of(2))

// Of returns the abstraction of a spec.
func Of(b *budget.Budget, spec *logic.Spec) *Abstraction {
	defer b.Stats().Phase("abstraction")()
	a := &Abstraction{Spec: spec, Parts: make([]Part, 0, len(spec.Parts))}
	sizes, segments := countsElements(spec), 0
	for _, part := range spec.Parts {
		b.Check()
		switch {
		case part.Cell != nil:
			a.Parts = append(a.Parts, ofCell(part.Cell))
		case part.Call != nil:
			segments++
			length := &logic.Var{Name: "n" + strconv.Itoa(segments), Sort: logic.SortInt}
			call := ofCall(b, part.Call, logic.Ref(length), closure.Demand{Sizes: sizes})
			if call.Unfolding != nil {
				call.Implied = logic.And(call.Implied, call.Unfolding.Strides())
			}
			a.Parts = append(a.Parts, call)
		default:
			a.Parts = append(a.Parts, Part{Formula: part.Pure, Implied: logic.True})
		}
	}
	return a
}

func countsElements(spec *logic.Spec) bool {
	return slices.ContainsFunc(spec.Parts, func(part logic.Part) bool {
		return part.Pure != nil && part.Pure.Has(logic.OpCard)
	})
}

func ofCell(cell *logic.Cell) Part {
	var values []*logic.Expr
	for _, field := range cell.Fields {
		values = append(values, field.Value)
	}
	return Part{Formula: logic.Defined(values...), Implied: logic.True, Allocated: []Allocation{{logic.True, cell.Root}}}
}

// BackLink returns the position of the parameter that is given the previous
// cell, as in a doubly linked list, or −1. Its destination is the last cell.
func BackLink(pred *logic.Segment) int { return slices.Index(pred.Next, pred.Source[0]) }

// OfCall returns what follows when a call holds of a heap of exactly size cells:
// Formula and Implied are then true, for some values of the variables that occur
// neither in the call nor in size, and the locations of Allocated are distinct
// cells of that heap. Where the data of a segment determine its number of cells,
// Formula says that size is that number.
func OfCall(b *budget.Budget, call *logic.Call, size *logic.Expr) Part {
	return ofCall(b, call, size, closure.Demand{OneOrMore: true})
}

// OfCallWithSizes is OfCall for a question that counts elements. Its Implied also relates the sizes of the sets.
func OfCallWithSizes(b *budget.Budget, call *logic.Call, size *logic.Expr) Part {
	return ofCall(b, call, size, closure.Demand{OneOrMore: true, Sizes: true})
}

func ofCall(b *budget.Budget, call *logic.Call, n *logic.Expr, demand closure.Demand) Part {
	if call.Pred.Segment == nil {
		formula := logic.And(logic.Defined(call.Args...), logic.New(logic.OpGe, n, zero))
		return Part{Formula: formula, Implied: logic.True, Length: n.Var, Approximate: true}
	}
	b.Charge(len(call.Pred.Source) << 12)
	tc := closure.Of(b, call.Pred.Segment)
	source, dest, back := call.Source(), call.Dest(), BackLink(call.Pred.Segment)
	root := source[0]
	demand.OneOrMore = demand.OneOrMore || back >= 0
	some := logic.New(logic.OpGe, n, one)
	part := Part{
		Length:      n.Var,
		Unfolding:   tc.Unfold(source, dest, n, demand),
		Allocated:   []Allocation{{some, root}},
		Approximate: !tc.Exact(),
	}
	empty := append(make([]*logic.Expr, 0, 8), logic.New(logic.OpEq, n, zero))
	for i := range source {
		empty = append(empty, logic.New(logic.OpEq, source[i], dest[i]))
	}
	nonempty := append(make([]*logic.Expr, 0, 8), some)
	for _, i := range call.Pred.Guards {
		nonempty = append(nonempty, logic.New(logic.OpNe, source[i], dest[i]))
	}
	if back >= 0 {
		last, several := dest[back], logic.New(logic.OpGe, n, two)
		part.Allocated = append(part.Allocated, Allocation{several, last})
		nonempty = append(nonempty, logic.Or(several, logic.New(logic.OpEq, root, last)))
		if slices.Contains(call.Pred.Guards, 0) {
			nonempty = append(nonempty, logic.New(logic.OpNe, last, dest[0]))
		}
	}
	// The inclusions are said up front, so that a chain of them needs no case split.
	part.Formula = logic.And(logic.Defined(call.Args...), tc.Inclusions(source, dest),
		logic.Or(logic.And(empty...), logic.And(append(nonempty, part.Unfolding.Formula)...)))
	part.Implied = logic.Implies(some, part.Unfolding.Implied)
	return part
}

// Formula returns Abs(φ) as one formula over the spec's parameters.
func (a *Abstraction) Formula(b *budget.Budget) *logic.Expr {
	bound := slices.Clone(a.Spec.Exists)
	var parts, separation []*logic.Expr
	var allocated []Allocation
	for _, part := range a.Parts {
		formula := part.Formula
		if part.Length != nil {
			bound = append(bound, part.Length)
		}
		if part.Unfolding != nil {
			formula = logic.Quantify(logic.OpExists, part.Unfolding.Ghosts, formula)
		}
		parts = append(parts, formula)
		for _, cell := range part.Allocated {
			b.Charge(len(allocated) << 9)
			apart := []*logic.Expr{logic.New(logic.OpNe, cell.At, logic.Nil)}
			for _, other := range allocated {
				apart = append(apart, logic.Implies(other.When, logic.New(logic.OpNe, cell.At, other.At)))
			}
			separation = append(separation, logic.Implies(cell.When, logic.And(apart...)))
			allocated = append(allocated, cell)
		}
	}
	return logic.Quantify(logic.OpExists, bound, logic.And(append(parts, separation...)...))
}
