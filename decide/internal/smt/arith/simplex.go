package arith

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// effort records how one call of Feasible has used a variable.
type effort struct {
	shifts  uint8
	towards Side // of the shifts
	pivots  uint8
}

// pivotsEach is how often a variable may leave the basis before the choice of
// pivots falls back on Bland's rule, which is slow but cannot cycle.
const pivotsEach = 20

type savedValue struct {
	of    Var
	value rat
}

// Feasible moves the values to a rational solution of the bounds. If there is
// none, it leaves them where they were and reports false.
func (s *Solver) Feasible() bool {
	fresh := s.trail[s.checked:]
	s.work = 0
	for _, b := range fresh {
		x := s.vars[b.of]
		if s.passes(x, b.side.opposite(), whole(b.limit)) {
			s.conflict = append(s.conflict[:0], b.reason, s.trail[x.bounds[b.side.opposite()]].reason)
			return false
		}
		if x.role == idle {
			s.activate(b.of)
		}
	}
	for _, b := range fresh {
		if x := s.vars[b.of]; x.role == basic {
			s.suspect(b.of)
		} else if x.value.cmp(b.limit) == b.side.sign() {
			s.move(b.of, whole(b.limit).sub(x.value))
		}
	}
	feasible := s.repair()
	s.settle(feasible)
	if s.work > s.workLimit() {
		s.Thin()
	}
	return feasible
}

// workLimit is how many entries the simplex may touch before elimination is
// tried. It is about what that costs, and doubles whenever that gives up.
func (s *Solver) workLimit() int { return (20_000 + 16*len(s.trail)) << s.failedEliminations }

// undoMoves restores the values from before this call of Feasible.
func (s *Solver) undoMoves() {
	for _, old := range s.saved {
		s.vars[old.of].value = old.value
	}
}

// settle ends a call of Feasible by keeping or undoing its moves.
func (s *Solver) settle(keep bool) {
	for _, old := range s.saved {
		x := s.vars[old.of]
		x.saved, x.effort = false, effort{}
		if !keep {
			x.value = old.value
		} else if x.value != old.value {
			s.noteMoved(old.of)
		}
	}
	for _, v := range s.suspects {
		s.vars[v].suspect = false
	}
	s.saved, s.suspects = s.saved[:0], s.suspects[:0]
	if keep {
		s.checked = len(s.trail)
	}
}

// repair brings the basic variables within their bounds.
func (s *Solver) repair() bool {
	bland := false
	for {
		v, side, found := s.nextViolated(bland)
		if !found {
			return true
		}
		if s.work > s.workLimit() {
			if settled, feasible := s.eliminate(); settled {
				return feasible
			}
			s.failedEliminations++
		}
		x := s.vars[v]
		gap := whole(s.trail[x.bounds[side]].limit).sub(x.value)
		if !bland && s.shift(x, side.opposite(), gap) {
			continue
		}
		at := s.entering(x, side.opposite(), bland)
		if at < 0 {
			s.explain(x, side)
			return false
		}
		e := x.row[at]
		s.move(e.of, gap.scale(x.scale, e.coeff))
		s.pivot(v, at)
		s.suspect(e.of)
		x.effort.pivots++
		bland = bland || x.effort.pivots > pivotsEach
	}
}

// suspect notes a basic variable that may be out of bounds.
func (s *Solver) suspect(v Var) {
	if x := s.vars[v]; !x.suspect && x.isBounded() {
		x.suspect = true
		s.suspects = append(s.suspects, v)
	}
}

func (s *Solver) nextViolated(bland bool) (Var, Side, bool) {
	if bland {
		slices.SortFunc(s.suspects, func(a, b Var) int { return int(b - a) })
	}
	for len(s.suspects) > 0 {
		s.budget.Check()
		v := s.suspects[len(s.suspects)-1]
		x := s.vars[v]
		s.suspects, x.suspect = s.suspects[:len(s.suspects)-1], false
		if side, violated := s.violation(x, x.value); violated {
			return v, side, true
		}
	}
	return 0, 0, false
}

// move adds step to a nonbasic variable, and keeps the rows true.
func (s *Solver) move(v Var, step rat) {
	s.budget.Check()
	s.add(v, step)
	s.work += len(s.vars[v].uses)
	for _, u := range s.vars[v].uses {
		r := s.vars[u.row]
		s.add(u.row, step.scale(r.row[u.entry].coeff, r.scale))
		s.suspect(u.row)
	}
}

func (s *Solver) add(v Var, step rat) {
	x := s.vars[v]
	if !x.saved {
		x.saved = true
		s.saved = append(s.saved, savedValue{v, x.value})
	}
	x.value = x.value.add(step)
}

// entering returns the entry of a row to pivot on so that the row can move
// towards a side, or −1 if all are at their bounds.
func (s *Solver) entering(r *variable, towards Side, bland bool) int {
	best, least := -1, 0
	for at, e := range r.row {
		x := s.vars[e.of]
		if !s.canMove(x, towards.times(e.coeff)) {
			continue
		}
		cost := int(e.of)
		if !bland {
			cost = pivotCost(x, e.coeff)
		}
		if best < 0 || cost < least {
			best, least = at, cost
		}
	}
	return best
}

// pivotCost favours pivots that change few rows, bring in no fractions, and
// make a variable basic that can never be out of bounds.
func pivotCost(x *variable, coeff num.Int) int {
	cost := len(x.uses)
	if x.isBounded() {
		cost += 2
	}
	if !isUnit(coeff) {
		cost += 4
	}
	return cost
}

// explain gives the bounds that keep a row beyond its own bound on a side.
func (s *Solver) explain(r *variable, side Side) {
	s.conflict = append(s.conflict[:0], s.trail[r.bounds[side]].reason)
	for _, e := range r.row {
		blocking := s.vars[e.of].bounds[side.opposite().times(e.coeff)]
		s.conflict = append(s.conflict, s.trail[blocking].reason)
	}
}
