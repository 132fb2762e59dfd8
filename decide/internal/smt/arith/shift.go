package arith

import "sl-lsp/internal/core/num"

// shiftsEach is how often one call of Feasible may shift a variable, always the same way.
const shiftsEach = 2

// maxTouched is how many entries the columns of a row may have for a shift to be
// tried. Where the tableau is dense, weighing the shifts costs more than a pivot.
const maxTouched = 60

// A proposal is a new value for a nonbasic variable.
type proposal struct {
	of      Var
	towards Side
	value   num.Int
	broken  int // rows that it puts out of bounds, minus those that it brings within bounds
}

// betterThan favours few broken rows, then natural numbers, then small ones.
func (p proposal) betterThan(q proposal) bool {
	if p.broken != q.broken {
		return p.broken < q.broken
	}
	if negative := p.value.Sign() < 0; negative != (q.value.Sign() < 0) {
		return !negative
	}
	return p.value.Abs().Less(q.value.Abs())
}

// shift tries to close the gap between a row and its bounds without a pivot,
// by moving one of its variables to another integer. Along a chain of
// differences that takes linear time, where pivots would fill a triangle.
func (s *Solver) shift(r *variable, towards Side, gap rat) bool {
	touched := 0
	for _, e := range r.row {
		touched += len(s.vars[e.of].uses)
	}
	if touched > maxTouched {
		return false
	}
	s.work += touched
	var best proposal
	found := false
	for _, e := range r.row {
		if p, ok := s.propose(r, e, towards, gap); ok && (!found || p.betterThan(best)) {
			best, found = p, true
		}
	}
	if found {
		x := s.vars[best.of]
		s.move(best.of, whole(best.value).sub(x.value))
		x.effort.shifts++
		x.effort.towards = best.towards
	}
	return found
}

func (s *Solver) propose(r *variable, e entry, towards Side, gap rat) (proposal, bool) {
	x := s.vars[e.of]
	p := proposal{of: e.of, towards: towards.times(e.coeff)}
	if x.effort.shifts == shiftsEach || x.effort.shifts > 0 && x.effort.towards != p.towards || !s.canMove(x, p.towards) {
		return p, false
	}
	p.value = x.value.add(gap.scale(r.scale, e.coeff)).round(p.towards)
	step := whole(p.value).sub(x.value)
	if s.passes(x, p.towards, whole(p.value)) || s.passes(r, towards, r.value.add(step.scale(e.coeff, r.scale))) {
		return p, false
	}
	s.budget.Check()
	for _, u := range x.uses {
		other := s.vars[u.row]
		if other == r || !other.isBounded() {
			continue
		}
		if _, before := s.violation(other, other.value); before {
			p.broken--
		}
		if _, after := s.violation(other, other.value.add(step.scale(other.row[u.entry].coeff, other.scale))); after {
			p.broken++
		}
	}
	return p, true
}
