package sat

import (
	"math/bits"
	"slices"
)

// restartUnit is the number of conflicts in the shortest run between restarts.
const restartUnit = 100

// costlyCheck is how many steps of the budget make a check of the theory a costly one.
const costlyCheck = 256

// Solve reports whether the clauses, the theory and the assumptions have a model.
func (s *Solver) Solve(assumptions ...Lit) bool {
	s.core, s.unchecked, s.checkInterval = nil, 0, 0
	if slices.Equal(assumptions, s.assumptions) {
		s.backtrack(assumptionLevel)
	} else {
		s.backtrack(rootLevel)
		s.assumptions = append(s.assumptions[:0], assumptions...)
	}
	for run := 1; !s.contradictory; run++ {
		if outcome := s.search(run); outcome != unassigned {
			return outcome == isTrue
		}
		s.backtrack(assumptionLevel)
	}
	return false
}

// luby returns term n ≥ 1 of the sequence 1, 1, 2, 1, 1, 2, 4, …, by which restarts are
// spaced (Luby, Sinclair and Zuckerman, "Optimal speedup of Las Vegas algorithms", 1993).
func luby(n int) int {
	for n&(n+1) != 0 {
		n -= 1<<(bits.Len(uint(n))-1) - 1
	}
	return (n + 1) / 2
}

// search runs until it knows the answer or it is time to restart.
func (s *Solver) search(run int) truth {
	for allowance := restartUnit * luby(run); ; {
		conflict := s.propagate()
		if conflict == nil {
			if allowance <= 0 {
				return unassigned
			}
			if s.level() == rootLevel {
				if !s.assume() {
					return isFalse
				}
				continue
			}
			if s.decide(run) {
				continue
			}
			if s.unchecked > 0 {
				s.unchecked = s.checkInterval // so that propagate checks now
				continue
			}
			if conflict = negate(s.theory.Complete()); conflict == nil {
				if s.brokenClause() == noClause {
					return isTrue
				}
				continue
			}
		}
		if !s.resolve(conflict) {
			return isFalse
		}
		allowance--
		// Decisions that were never checked may hide many conflicts. They are made again one by one.
		s.backtrack(max(s.checkedLevel, assumptionLevel))
		s.unchecked, s.checkInterval = 0, 0
	}
}

// propagate draws the consequences of the trail, and returns a false clause if it finds one.
//
// A check of the theory may move all the values of a chain of inequalities, and
// one after every decision would then take quadratic time. So each costly check
// makes the next one come later, until there is a conflict.
func (s *Solver) propagate() []Lit {
	if id := s.propagateUnits(); id != noClause {
		return s.clauses[id].lits
	}
	for _, l := range s.trail[s.asserted:] {
		if s.vars[l.Var()].atom {
			s.theory.Assert(l)
		}
	}
	s.asserted = len(s.trail)
	if s.unchecked > 0 && s.unchecked < s.checkInterval {
		return nil
	}
	before := s.budget.Steps()
	conflict := s.theory.Check()
	if s.unchecked = 0; s.budget.Steps()-before > costlyCheck {
		s.checkInterval = min(4*s.checkInterval+1, len(s.vars))
	}
	if conflict == nil {
		s.checkedLevel = s.level()
	}
	return negate(conflict)
}

func negate(lits []Lit) []Lit {
	for i, l := range lits {
		lits[i] = l.Not()
	}
	return lits
}

// assume opens the level of the assumptions, unless one is false already.
func (s *Solver) assume() bool {
	s.openLevel()
	for _, l := range s.assumptions {
		switch s.truth[l] {
		case unassigned:
			s.assign(l, noClause)
		case isFalse:
			s.core = append(s.assumptionsBehind([]Lit{l}), l)
			s.backtrack(rootLevel)
			return false
		}
	}
	return true
}

// decide makes a decision, unless the candidate satisfies every clause. The
// first run only repairs the candidate; later ones start with the variables of
// recent conflicts, which is what hard problems need.
func (s *Solver) decide(run int) bool {
	var l Lit
	if run > 1 {
		l = s.mostActive()
	}
	if l == 0 {
		broken := s.brokenClause()
		if broken == noClause {
			return false
		}
		l = s.decisionFor(broken)
	}
	s.budget.Stats().Count("decisions")
	s.unchecked++
	s.openLevel()
	s.assign(l, noClause)
	return true
}

func (s *Solver) mostActive() Lit {
	for len(s.order.heap) > 0 {
		switch v := s.order.pop(); {
		case s.truth[v.Lit(true)] != unassigned:
		case s.vars[v].atom:
			return v.Lit(s.theory.Holds(v))
		default:
			return v.Lit(s.phase[v])
		}
	}
	return 0
}
