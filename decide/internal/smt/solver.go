// Package smt is a complete and incremental CDCL(T) solver for quantifier-free
// Presburger arithmetic: Boolean combinations of linear constraints over the
// integers. It must not know of sets or heaps.
//
// Variables, literals and clauses can be added at any time between calls of
// Solve, and each call starts from the last model and moves it little. Running
// out of budget unwinds the stack, after which the solver must be thrown away.
package smt

import (
	"sync"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt/arith"
	"sl-lsp/decide/internal/smt/sat"
	"sl-lsp/internal/core/num"
)

// Lit is a formula that a solver has named, or its negation.
// The zero value is no literal.
type Lit = sat.Lit

// The constant literals, which all solvers share.
const (
	True  = sat.True
	False = sat.False
)

// Solver holds clauses over its literals, and the last model that it found.
type Solver struct {
	budget *budget.Budget
	sat    *sat.Solver
	theory theory
	gates  map[gateKey]Lit

	truths []bool    // the model, by Boolean variable
	values []num.Int // and by integer variable
	ints   []Var

	terms []Term // scratch
	lits  []Lit  // scratch
}

// released holds solvers whose tables can be used again. Most problems are so
// small that allocating the tables would be a large part of solving them.
var released = sync.Pool{New: func() any {
	return &Solver{sat: new(sat.Solver), theory: theory{arith: new(arith.Solver)}, gates: map[gateKey]Lit{}}
}}

// maxReleased is the most Boolean variables that a solver may have had to be used again.
const maxReleased = 1 << 13

// New returns a solver with no clauses.
func New(b *budget.Budget) *Solver {
	s := released.Get().(*Solver)
	clear(s.gates)
	t := &s.theory
	*t = theory{arith: t.arith.Reuse(b), atoms: t.atoms[:0], bySum: t.bySum[:0], atomSlab: t.atomSlab.Reuse(b), marks: t.marks[:0], lits: t.lits[:0]}
	s.budget, s.values, s.ints = b, s.values[:0], s.ints[:0]
	s.truths = append(s.truths[:0], s.sat.Reuse(b, t).Model()...)
	return s
}

// Release lets a later solver use the memory of s, which must not be used again. Calling it is optional.
func (s *Solver) Release() {
	if s.sat != nil && len(s.truths) <= maxReleased {
		moved := *s
		released.Put(&moved)
	}
	*s = Solver{} // so that a mistaken use fails, and cannot disturb the other solver
}

// NewBool returns a literal that only clauses constrain. It is false unless they need it.
func (s *Solver) NewBool() Lit { return s.name(s.sat.NewVar(), false) }

// name returns the literal of a new variable, and extends the last model to it.
func (s *Solver) name(v sat.Var, holds bool) Lit {
	s.truths = append(s.truths, holds)
	return v.Lit(true)
}

// NewInt returns an unbounded integer variable. It is 0 unless clauses move it.
func (s *Solver) NewInt() Var {
	v := s.theory.arith.NewVar()
	s.ints = append(s.ints, v)
	return v
}

// Add demands that one of the literals holds.
func (s *Solver) Add(clause ...Lit) { s.sat.Add(clause...) }

// Solve reports whether the clauses and the assumptions have a model.
// Repeating the last call's assumptions, in their order, costs nothing.
func (s *Solver) Solve(assumptions ...Lit) bool {
	defer s.budget.Stats().Phase("SMT core")()
	s.budget.Stats().Count("SMT calls")
	s.theory.arith.Thin()
	if !s.sat.Solve(assumptions...) {
		return false
	}
	copy(s.truths, s.sat.Model())
	for _, v := range s.ints {
		s.values = extend(s.values, int(v))
		s.values[v] = s.theory.arith.Value(v)
	}
	return true
}

// Holds reports whether l is true in the last model found. Newer literals have
// the value that their meaning gives them there, with newer variables false or 0.
func (s *Solver) Holds(l Lit) bool { return s.truths[l.Var()] == l.Positive() }

// Value returns the value of a sum in the last model found.
func (s *Solver) Value(a Sum) num.Int {
	total := a.Const
	for _, t := range a.Terms {
		if int(t.Var) < len(s.values) {
			total = total.Add(t.Coeff.Mul(s.values[t.Var]))
		}
	}
	return total
}

// Core returns an unsat core after Solve has failed: some of its assumptions that
// cannot hold together. It is empty only if the clauses alone have no model.
func (s *Solver) Core() []Lit { return s.sat.Core() }

// extend appends zero values to a table until it has the index.
func extend[T any](table []T, index int) []T {
	for len(table) <= index {
		var zero T
		table = append(table, zero)
	}
	return table
}
