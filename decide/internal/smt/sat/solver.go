// Package sat decides clauses modulo a theory, incrementally and under
// assumptions. It must not know what the theory's atoms mean.
//
// It is conflict-driven clause learning (CDCL) in the style of Eén and Sörensson,
// "An extensible SAT-solver", SAT 2003, joined to the theory as in Nieuwenhuis,
// Oliveras and Tinelli, "Solving SAT and SAT modulo theories", JACM 2006.
//
// Besides the partial assignment of the search it keeps a total one, the
// candidate, and it makes a decision only where the candidate falsifies a clause.
// So atoms that do not matter never constrain the theory, and solving again after
// a few more clauses takes time in proportion to what they change.
package sat

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
)

// Var is a Boolean variable. Variables are numbered in order of creation.
type Var int32

// Lit is a variable or its negation. The zero value is no literal.
type Lit int32

// True and False are the literals of a variable that every solver starts with.
const (
	True  Lit = 2
	False Lit = 3
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Positive reports whether l is a variable rather than a negation.
func (l Lit) Positive() bool { return l&1 == 0 }

// Lit returns the literal that says that v has the given value.
func (v Var) Lit(value bool) Lit {
	if value {
		return Lit(v << 1)
	}
	return Lit(v<<1 | 1)
}

// Theory gives atoms their meaning. It always has values, which make each atom
// true or false. A conflict is a nonempty list of asserted literals that cannot
// hold together; the solver may overwrite it.
type Theory interface {
	// Assert adds a literal of an atom to the current level.
	Assert(Lit)
	// Push opens a level.
	Push()
	// Backtrack retracts all that was asserted above a level.
	Backtrack(level int)
	// Check moves the values so that the asserted literals hold, or returns a
	// conflict. The values may still be those of a relaxation.
	Check() []Lit
	// Complete is like Check, after Check, and leaves the values of a real model.
	Complete() []Lit
	// Holds reports whether the values make an atom true.
	Holds(Var) bool
	// Moved returns the true literal of each atom that may have changed since the last call.
	Moved() []Lit
}

// All assumptions share one decision level, which is kept for as long as the
// calls of Solve repeat them.
const (
	rootLevel       = 0
	assumptionLevel = 1
)

type truth int8

const (
	unassigned truth = iota
	isTrue
	isFalse
)

type variable struct {
	level  int32
	reason clauseID
	atom   bool
	seen   bool
}

// Solver holds clauses and what it has learnt about them.
type Solver struct {
	budget *budget.Budget
	theory Theory

	vars  []variable
	truth []truth // by literal
	database
	candidate
	order order

	trail      []Lit
	levels     []int // where each level above the root starts in the trail
	propagated int   // length of the trail that unit propagation has seen
	asserted   int   // length of the trail that the theory has seen

	unchecked     int // decisions since the last check of the theory
	checkInterval int // how many of them may pass
	checkedLevel  int // the last level that the theory has accepted

	assumptions   []Lit
	core          []Lit
	contradictory bool

	scratch []Lit
	marked  []Var
}

// New returns a solver with no clauses.
func New(b *budget.Budget, theory Theory) *Solver { return new(Solver).Reuse(b, theory) }

// Reuse turns s into a solver with no clauses that keeps the memory of its tables, and returns it.
func (s *Solver) Reuse(b *budget.Budget, theory Theory) *Solver {
	*s = Solver{
		budget: b, theory: theory, vars: s.vars[:0], truth: s.truth[:0],
		database: database{
			clauses: append(slices.Grow(s.clauses[:0], firstRoom), clause{}), watches: s.watches[:0], learntLimit: firstLearntLimit,
			litSlab: s.litSlab.Reuse(b), watchSlab: s.watchSlab.Reuse(b),
		},
		candidate: candidate{s.phase[:0], s.supported[:0], s.definitions[:0], s.constraints[:0], s.stale[:0]},
		order:     order{s.order.activity[:0], s.order.place[:0], s.order.heap[:0], 1},
		trail:     s.trail[:0], levels: s.levels[:0], assumptions: s.assumptions[:0], scratch: s.scratch[:0], marked: s.marked[:0],
	}
	s.NewVar() // of the zero Lit
	s.assign(s.NewVar().Lit(true), noClause)
	return s
}

// firstRoom is how many variables and clauses the tables start with.
const firstRoom = 32

// variableBytes covers a variable's place in every table, with room to grow.
const variableBytes = 200

// NewVar returns a variable that only clauses constrain. It starts out false.
func (s *Solver) NewVar() Var {
	s.budget.Charge(variableBytes)
	if room := max(len(s.vars), firstRoom); len(s.vars) == cap(s.vars) { // append alone would copy five times as much
		s.vars, s.phase = slices.Grow(s.vars, room), slices.Grow(s.phase, room)
		s.truth, s.watches, s.supported = slices.Grow(s.truth, 2*room), slices.Grow(s.watches, 2*room), slices.Grow(s.supported, 2*room)
	}
	s.vars = append(s.vars, variable{})
	s.truth = append(s.truth, unassigned, unassigned)
	s.watches = append(s.watches, nil, nil)
	s.supported = append(s.supported, noClause, noClause)
	s.phase = append(s.phase, false)
	return Var(len(s.vars) - 1)
}

// NewAtom returns a variable that the theory interprets.
func (s *Solver) NewAtom() Var {
	v := s.NewVar()
	s.vars[v].atom = true
	s.stale = append(s.stale, v)
	return v
}

// Model returns the value of each variable, after Solve has returned true and
// until the solver is changed.
func (s *Solver) Model() []bool { return s.phase }

// Core returns assumptions that cannot hold together, after Solve has returned false.
func (s *Solver) Core() []Lit { return s.core }

func (s *Solver) level() int { return len(s.levels) }

func (s *Solver) levelOf(l Lit) int { return int(s.vars[l.Var()].level) }

func (s *Solver) assign(l Lit, reason clauseID) {
	s.truth[l], s.truth[l.Not()] = isTrue, isFalse
	v := &s.vars[l.Var()]
	v.level, v.reason = int32(s.level()), reason
	s.trail = append(s.trail, l)
	if !s.holds(l) {
		s.flipTo(l)
		if v.atom {
			s.stale = append(s.stale, l.Var())
		}
	}
}

func (s *Solver) openLevel() {
	s.levels = append(s.levels, len(s.trail))
	s.theory.Push()
}

func (s *Solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.truth[l], s.truth[l.Not()] = unassigned, unassigned
		s.order.restore(l.Var())
		if v := l.Var(); s.vars[v].atom && s.theory.Holds(v) != l.Positive() { // it was never checked
			s.stale = append(s.stale, v)
		}
	}
	s.trail, s.levels = s.trail[:start], s.levels[:level]
	s.propagated, s.asserted, s.checkedLevel = start, start, min(s.checkedLevel, level)
	s.theory.Backtrack(level)
}
