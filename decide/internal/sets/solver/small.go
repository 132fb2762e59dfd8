package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Most satisfiable problems have a small model, and a small candidate is easy to
// complete. Left to itself the core evades each lemma with a larger one. So after a
// failed completion some counts are bounded, and the bound doubles whenever there is no
// candidate within it (iterative deepening). It is only an assumption, and never causes an unsat.
type deepening struct {
	counts []smt.Sum
	bound  int // 0 until a completion has failed
}

const lastBound = 4

// PreferSmall names an int variable with whose value the sets grow.
func (s *Solver) PreferSmall(count *logic.Var) {
	s.counts = append(s.counts, s.sum(logic.Ref(count), &uses{}))
}

func (d *deepening) isBounded() bool { return len(d.counts) > 0 && 0 < d.bound && d.bound <= lastBound }

// dropBound ends the deepening, and reports whether it was under way.
func (s *Solver) dropBound() bool {
	if !s.isBounded() {
		return false
	}
	s.bound = 2 * lastBound
	s.resetLimits()
	return true
}

// nextCandidate reports whether the relaxation has a model under the assumptions.
func (s *Solver) nextCandidate(assumptions []smt.Lit) bool {
	for ; s.isBounded(); s.bound *= 2 {
		small := s.withinBound()
		if bounded := append(slices.Clip(assumptions), small); s.solveWithHints(bounded) || s.core.Solve(bounded...) {
			return true
		}
		if !slices.Contains(s.core.Core(), small) {
			return false
		}
		s.resetLimits()
	}
	return s.solveWithHints(assumptions) || s.core.Solve(assumptions...)
}

func (s *Solver) withinBound() smt.Lit {
	lits := make([]smt.Lit, len(s.counts))
	for i, count := range s.counts {
		lits[i] = s.core.Leq(count, smt.Const(num.Of(s.bound)))
	}
	return s.core.And(lits...)
}
