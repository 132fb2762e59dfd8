package smt

import (
	"sl-lsp/decide/internal/base/slab"
	"sl-lsp/decide/internal/smt/arith"
	"sl-lsp/decide/internal/smt/sat"
)

// theory presents arithmetic as a sat.Theory. A bound's reason is its literal.
type theory struct {
	arith    *arith.Solver
	atoms    []atom      // by Boolean variable
	bySum    [][]sat.Var // by sum: its atoms, in the order of their limits
	atomSlab slab.Slab[sat.Var]
	marks    []int // by level
	lits     []Lit // scratch
}

func (t *theory) Assert(l Lit) {
	if a := t.atoms[l.Var()]; l.Positive() {
		t.arith.Assert(a.sum, arith.Upper, a.limit, arith.Reason(l))
	} else {
		t.arith.Assert(a.sum, arith.Lower, a.limit.Plus(1), arith.Reason(l))
	}
}

func (t *theory) Push() { t.marks = append(t.marks, t.arith.Mark()) }

func (t *theory) Backtrack(level int) {
	t.arith.Retract(t.marks[level])
	t.marks = t.marks[:level]
}

func (t *theory) Check() []Lit { return t.conflictUnless(t.arith.Feasible()) }

func (t *theory) Complete() []Lit { return t.conflictUnless(t.arith.Integral()) }

func (t *theory) conflictUnless(solved bool) []Lit {
	if solved {
		return nil
	}
	t.lits = t.lits[:0]
	for _, reason := range t.arith.Conflict() {
		t.lits = append(t.lits, Lit(reason))
	}
	return t.lits
}

func (t *theory) Holds(v sat.Var) bool {
	return !t.atoms[v].limit.Less(t.arith.Value(t.atoms[v].sum))
}

func (t *theory) Moved() []Lit {
	t.lits = t.lits[:0]
	for _, sum := range t.arith.Moved() {
		if int(sum) >= len(t.bySum) {
			continue
		}
		value := t.arith.Value(sum)
		for _, v := range t.bySum[sum] {
			t.lits = append(t.lits, v.Lit(!t.atoms[v].limit.Less(value)))
		}
	}
	return t.lits
}
