// Package arith decides conjunctions of bounds on linear sums of integer
// variables, and explains those that fail. It must not know of Booleans: a
// bound's reason is only a number to it.
//
// Feasible decides the rational relaxation by the incremental simplex of Dutertre
// and de Moura, "A fast linear-arithmetic solver for DPLL(T)", CAV 2006, and turns
// to Fourier–Motzkin elimination where a large sparse system fills the tableau.
// Integral then looks for an integer solution by branch and bound. It terminates on
// unbounded problems too, much as in Bromberger, "A reduction from unbounded linear
// mixed arithmetic problems into bounded problems", IJCAR 2018.
package arith

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/base/slab"
	"sl-lsp/internal/core/num"
)

// Var is an unknown, or the name of a sum of unknowns. The two kinds are
// numbered together, in order of creation.
type Var int32

// Term is a multiple of an unknown.
type Term struct {
	Var   Var
	Coeff num.Int
}

// Reason is what conflicts call a bound. Negative ones are this package's own.
type Reason int32

// Side tells lower bounds from upper bounds.
type Side uint8

// The two sides.
const (
	Lower Side = iota
	Upper
)

var sides = [...]Side{Lower, Upper}

func (side Side) opposite() Side { return side ^ 1 }

// times returns the side to which coeff·x moves when x moves to side.
func (side Side) times(coeff num.Int) Side {
	if coeff.Sign() < 0 {
		return side.opposite()
	}
	return side
}

// sign is the result of comparing a value with a limit that it has passed.
func (side Side) sign() int { return 2*int(side) - 1 }

type bound struct {
	limit    num.Int
	of       Var
	reason   Reason
	replaced boundID
	side     Side
}

// boundID is a place in the trail.
type boundID int32

const noBound boundID = 0

type variable struct {
	value  rat // out of date while idle
	bounds [2]boundID
	terms  []Term // of a sum
	users  []Var  // of an unknown: the sums that hold it

	role  role
	scale num.Int // if basic: scale · the variable = row, and scale > 0
	row   []entry
	uses  []use // if nonbasic: where rows hold it
	slot  int32 // during an addition of rows: its place in the target, counted from 1

	effort                effort // in the current call of Feasible
	saved, suspect, moved bool   // whether it is in the list of that name
}

func (x *variable) isSum() bool { return x.terms != nil }

func (x *variable) isBounded() bool { return x.bounds != [2]boundID{} }

// Solver holds variables, a stack of bounds on them, and a value for each.
// The values satisfy the bounds that Feasible has accepted.
type Solver struct {
	budget *budget.Budget
	vars   []*variable

	trail    []bound
	checked  int // length of the trail that the values satisfy
	conflict []Reason

	saved    []savedValue
	suspects []Var
	moved    []Var

	constraints []constraint // of the last integer problem

	fill               int // entries that pivots have added to the tableau
	work               int // entries that the current call of Feasible has touched
	failedEliminations int

	varSlab   slab.Slab[variable]
	termSlab  slab.Slab[Term]
	userSlab  slab.Slab[Var]
	entrySlab slab.Slab[entry]
	useSlab   slab.Slab[use]
}

// New returns a solver with no variables.
func New(b *budget.Budget) *Solver { return new(Solver).Reuse(b) }

// Reuse turns s into a solver with no variables that keeps the memory of its tables, and returns it.
func (s *Solver) Reuse(b *budget.Budget) *Solver {
	*s = Solver{
		budget: b, vars: s.vars[:0], trail: append(s.trail[:0], bound{}), checked: 1,
		saved: s.saved[:0], suspects: s.suspects[:0], moved: s.moved[:0], constraints: s.constraints[:0],
		varSlab: s.varSlab.Reuse(b), termSlab: s.termSlab.Reuse(b), userSlab: s.userSlab.Reuse(b),
		entrySlab: s.entrySlab.Reuse(b), useSlab: s.useSlab.Reuse(b),
	}
	return s
}

// variableBytes covers a variable's place in the lists and the trail.
const variableBytes = 160

// NewVar returns a new unknown, whose value is 0.
func (s *Solver) NewVar() Var {
	s.budget.Charge(variableBytes)
	s.vars = append(s.vars, &s.varSlab.Make(1)[0])
	return Var(len(s.vars) - 1)
}

// Sum returns the one variable that names a sum of one or more distinct
// unknowns, in this order and with these nonzero coefficients.
func (s *Solver) Sum(terms []Term) Var {
	if len(terms) == 1 && terms[0].Coeff == num.One {
		return terms[0].Var
	}
	fewest := s.vars[terms[0].Var].users
	for _, t := range terms[1:] {
		if users := s.vars[t.Var].users; len(users) < len(fewest) {
			fewest = users
		}
	}
	for _, v := range fewest {
		if sameTerms(s.vars[v].terms, terms) {
			return v
		}
	}
	v := s.NewVar()
	s.vars[v].terms, s.vars[v].role = s.termSlab.Clone(terms), idle
	for _, t := range terms {
		s.userSlab.Push(&s.vars[t.Var].users, v)
	}
	return v
}

// Assert bounds v on one side, limit included.
func (s *Solver) Assert(v Var, side Side, limit num.Int, reason Reason) {
	x := s.vars[v]
	if old := x.bounds[side]; old == noBound || s.trail[old].limit.Cmp(limit) == side.sign() {
		x.bounds[side] = boundID(len(s.trail))
		s.trail = append(s.trail, bound{limit: limit, of: v, reason: reason, replaced: old, side: side})
	}
}

// Mark returns a point that Retract can go back to.
func (s *Solver) Mark() int { return len(s.trail) }

// Retract removes the bounds asserted since the mark. The values stay.
func (s *Solver) Retract(mark int) {
	for _, b := range slices.Backward(s.trail[mark:]) {
		s.vars[b.of].bounds[b.side] = b.replaced
	}
	s.trail, s.checked = s.trail[:mark], min(s.checked, mark)
}

// Conflict returns the reasons of bounds that cannot hold together, right
// after Feasible or Integral has returned false.
func (s *Solver) Conflict() []Reason { return s.conflict }

// Value returns the value of v, rounded up. Integral leaves nothing to round.
func (s *Solver) Value(v Var) num.Int {
	x := s.vars[v]
	if x.role == idle {
		s.evaluate(x)
	}
	return x.value.round(Upper)
}

func (s *Solver) evaluate(sum *variable) {
	s.budget.Check()
	var total rat
	for _, t := range sum.terms {
		total = total.addTimes(t.Coeff, s.vars[t.Var].value)
	}
	sum.value = total
}

// Moved returns the variables whose values may have changed since the last
// call. The list is valid until the solver is changed.
func (s *Solver) Moved() []Var {
	for _, v := range s.moved {
		for _, sum := range s.vars[v].users {
			s.noteMoved(sum)
		}
	}
	moved := s.moved
	for _, v := range moved {
		s.vars[v].moved = false
	}
	s.moved = moved[:0]
	return moved
}

func (s *Solver) noteMoved(v Var) {
	if x := s.vars[v]; !x.moved {
		x.moved = true
		s.moved = append(s.moved, v)
	}
}

// passes reports whether value lies beyond the bound of x on that side.
func (s *Solver) passes(x *variable, side Side, value rat) bool {
	id := x.bounds[side]
	if id == noBound {
		return false
	}
	limit := s.trail[id].limit
	if !value.isWhole() {
		limit = limit.Mul(value.bottom)
	}
	if side == Lower {
		return value.top.Less(limit)
	}
	return limit.Less(value.top)
}

// violation returns the side on which value lies outside the bounds of x.
func (s *Solver) violation(x *variable, value rat) (Side, bool) {
	if s.passes(x, Lower, value) {
		return Lower, true
	}
	return Upper, s.passes(x, Upper, value)
}

// canMove reports whether x has room to move towards a side.
func (s *Solver) canMove(x *variable, side Side) bool {
	id := x.bounds[side]
	return id == noBound || !x.value.isWhole() || !x.value.top.Equal(s.trail[id].limit)
}
