// Package summary infers inductive invariants of definitions: which parameters
// are allocated, equal or ordered, and how the ints follow the number of cells.
// It only proposes them, and the proof checker checks them again.
//
// It starts from false and joins in counterexamples to inductiveness until
// there is none, as in Reps, Sagiv and Yorsh, "Symbolic implementation of the
// best transformer", 2004.
package summary

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// Table holds the summaries that have been asked for.
type Table struct {
	engine  *pure.Engine
	defs    *proof.Definitions
	known   map[*logic.Pred]*proof.Summary
	ordered []*proof.Summary
	// Counts has summaries relate the cards of sets to the size. That is costly,
	// so set it only for a question with a card, and before the first summary.
	Counts bool
}

// NewTable returns an empty table.
func NewTable(engine *pure.Engine, defs *proof.Definitions) *Table {
	return &Table{engine: engine, defs: defs, known: map[*logic.Pred]*proof.Summary{}}
}

// HasCard reports whether some heaps count the elements of a set, in their own formulas or arguments.
func HasCard(heaps ...*logic.Heap) bool {
	counts := func(e *logic.Expr) bool { return e.Has(logic.OpCard) }
	return slices.ContainsFunc(heaps, func(h *logic.Heap) bool {
		return slices.ContainsFunc(h.Pure, counts) ||
			slices.ContainsFunc(h.Calls, func(call *logic.Call) bool { return slices.ContainsFunc(call.Args, counts) })
	})
}

// Describe returns the pure facts that follow from an atom.
func (t *Table) Describe(a proof.Atom) proof.Description {
	if a.Call == nil || t.defs.Original(a.Call.Pred).Segment != nil {
		return t.defs.Describe(a, nil)
	}
	return t.defs.Describe(a, t.Of(a.Call.Pred))
}

// Needed returns the summaries that Describe has relied on.
func (t *Table) Needed() []*proof.Summary {
	return slices.DeleteFunc(slices.Clone(t.ordered), func(s *proof.Summary) bool { return t.defs.Original(s.Pred).Segment != nil })
}

// Of returns the summary of a sized predicate.
func (t *Table) Of(p *logic.Pred) *proof.Summary {
	if t.known[p] == nil {
		t.infer(p)
	}
	return t.known[p]
}

// infer finds the summaries of p and of the predicates that are mutually recursive with it.
func (t *Table) infer(p *logic.Pred) {
	group, elements := []*logic.Pred{p}, map[*logic.Pred]*element{p: newElement(p, t.Counts)}
	for i := 0; i < len(group); i++ {
		for _, c := range group[i].Cases {
			for _, call := range c.Calls {
				if q := call.Pred; elements[q] == nil && t.defs.Reaches(q, p) {
					group, elements[q] = append(group, q), newElement(q, t.Counts)
				}
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, q := range group {
			for i, c := range q.Cases {
				recursive := slices.ContainsFunc(c.Calls, func(call *logic.Call) bool { return elements[call.Pred] != nil })
				if e := elements[q]; (recursive || !e.covers[i]) && t.cover(e, c, elements) {
					changed = true
				}
				elements[q].covers[i] = true
			}
		}
	}
	for _, q := range group {
		t.known[q] = elements[q].summary()
		t.ordered = append(t.ordered, t.known[q])
	}
}

// cover weakens e until it holds of a case, and reports whether it had to.
func (t *Table) cover(e *element, body *logic.Heap, group map[*logic.Pred]*element) (changed bool) {
	c := t.engine.NewContext()
	c.Declare(e.pred.Params...)
	c.Declare(body.Exists...)
	c.Assume(body.Pure...)
	var cells []proof.Allocation
	for _, atom := range proof.AtomsOf(body) {
		var facts proof.Description
		if atom.Call != nil && group[atom.Call.Pred] != nil {
			facts = t.defs.Describe(atom, group[atom.Call.Pred].summary())
		} else {
			facts = t.Describe(atom)
		}
		facts.AssumeIn(c, nil, nil)
		cells = append(cells, facts.Allocated...)
	}
	mentioned := logic.Refs(e.pred.Params)
	for _, cell := range cells {
		mentioned = append(mentioned, cell.When, cell.At)
	}
	for !c.PlainlyAbsurd() {
		model := c.Example(violation(e.summary(), cells), pure.Quick, mentioned...)
		if model == nil {
			break
		}
		e.join(c, model, cells)
		changed = true
	}
	return changed
}

// violation says that a summary is false of a heap with the given cells.
func violation(s *proof.Summary, cells []proof.Allocation) *logic.Expr {
	claims := []*logic.Expr{s.Invariant}
	for _, cell := range s.Allocated {
		claims = append(claims, logic.Implies(cell.When, proof.Among(cell.At, cells)))
	}
	ways := []*logic.Expr{logic.Not(logic.And(claims...))}
	for _, c := range s.Congruences {
		quotient := logic.Ref(&logic.Var{Name: "q", Sort: logic.SortInt})
		excess := logic.New(logic.OpSub, logic.Shift(c.Term, c.Remainder.Neg()), logic.Scale(c.Modulus, quotient))
		ways = append(ways, logic.And(logic.New(logic.OpGt, excess, constant(0)), logic.New(logic.OpLt, excess, logic.Const(c.Modulus))))
	}
	return logic.Or(ways...)
}
