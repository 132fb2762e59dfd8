package outline

import (
	"fmt"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Facts returns a sentence for each thing that a summary says of its predicate.
func Facts(engine *pure.Engine, defs *proof.Definitions, s *proof.Summary) (facts []string) {
	if s.Invariant.Op == logic.OpFalse {
		return []string{"No heap satisfies it."}
	}
	call := proof.Atom{Call: &logic.Call{Pred: s.Pred, Args: logic.Refs(s.Pred.Params)}}
	size, countsCells := call.Size(), defs.Cells([]proof.Atom{call}) != nil
	c := engine.NewContext()
	c.Declare(s.Pred.Params...)
	defs.Describe(call, s).AssumeIn(c, nil, nil)
	isEmpty := logic.New(logic.OpLe, size, logic.Const(num.Zero))

	// Each atom of the invariant is told under the weakest condition that it holds under.
	var atoms, always, ifEmpty, ifNot []*logic.Expr
	var collect func(*logic.Expr)
	collect = func(f *logic.Expr) {
		if f.Op != logic.OpAnd && (f.Op != logic.OpOr || !f.Mentions(proof.IsSize)) {
			atoms = append(atoms, f)
			return
		}
		for _, arg := range f.Args {
			collect(arg)
		}
	}
	collect(s.Invariant)
	mayBeEmpty, mayHaveCells := c.Example(isEmpty, pure.Quick) != nil, c.Example(logic.Not(isEmpty), pure.Quick) != nil
	for _, f := range atoms {
		switch {
		case f.Op == logic.OpTrue || f.Mentions(proof.IsSize) || logic.Among(f, slices.Concat(always, ifEmpty, ifNot)):
		case c.Implies(f, pure.Quick):
			always = append(always, f)
		case c.Implies(logic.Implies(isEmpty, f), pure.Quick) && mayBeEmpty:
			ifEmpty = append(ifEmpty, f)
		case c.Implies(logic.Or(isEmpty, f), pure.Quick) && mayHaveCells:
			ifNot = append(ifNot, f)
		}
	}
	for _, f := range always {
		facts = append(facts, code(f.String())+".")
	}
	if !countsCells {
		return facts
	}
	facts = append(facts, sizeFacts(s, size)...)
	var consequences []string
	for _, cell := range s.Allocated {
		if c.Implies(logic.Or(isEmpty, cell.When), pure.Quick) {
			consequences = append(consequences, code(cell.At.String())+" is allocated")
		}
	}
	switch {
	case !mayHaveCells:
		return append(facts, "It never has a cell.")
	case !mayBeEmpty:
		return append(facts, enumerate(append([]string{"It has at least one cell"}, consequences...))+".")
	}
	if ifEmpty = independent(engine, slices.Concat(ifEmpty, always), len(ifEmpty)); len(ifEmpty) > 0 {
		facts = append(facts, "If it has no cell, "+code(logic.And(ifEmpty...).String())+".")
	}
	for _, f := range ifNot {
		consequences = append(consequences, code(f.String()))
	}
	if len(consequences) > 0 {
		facts = append(facts, "If it has a cell, "+enumerate(consequences)+".")
	}
	return facts
}

// independent returns the first count formulas without those that earlier ones
// imply, and with a = b for a ≤ b where all of the formulas give that.
func independent(engine *pure.Engine, formulas []*logic.Expr, count int) (kept []*logic.Expr) {
	all := engine.NewContext()
	all.Assume(formulas...)
	for _, f := range formulas[:count] {
		if f.Op == logic.OpLe || f.Op == logic.OpGe || f.Op == logic.OpSubseteq {
			if equation := logic.New(logic.OpEq, f.Args...); all.Implies(equation, pure.Quick) {
				f = equation
			}
		}
		c := engine.NewContext()
		if c.Assume(kept...); !c.Implies(f, pure.Quick) {
			kept = append(kept, f)
		}
	}
	return kept
}

func sizeFacts(s *proof.Summary, size *logic.Expr) (facts []string) {
	for _, f := range s.Invariant.Conjuncts() {
		if f.Op != logic.OpEq && f.Op != logic.OpLe || !f.Mentions(proof.IsSize) {
			continue
		}
		other := f.Args[0]
		if f.Op == logic.OpEq && other.Var == size.Var {
			other = f.Args[1]
		}
		switch {
		case !other.Mentions(proof.IsSize) && (f.Args[0].Var == size.Var || f.Args[1].Var == size.Var) && f.Op == logic.OpEq:
			return append(facts, "Its number of cells is "+code(other.String())+".")
		case f.Op == logic.OpEq:
			cells := logic.Ref(&logic.Var{Name: "cells", Sort: logic.SortInt})
			return append(facts, code(f.Substitute(proof.Substitution{size.Var: cells}).String())+", where `cells` is its number of cells.")
		case !other.Mentions(proof.IsSize):
			facts = append(facts, "It has at least "+code(other.String())+" cells.")
		}
	}
	for _, c := range s.Congruences {
		if c.Term.Var == size.Var {
			facts = append(facts, fmt.Sprintf("Its number of cells leaves %v when it is divided by %v.", c.Remainder, c.Modulus))
		}
	}
	return facts
}
