package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// hunches steers the core towards counts that completion can meet, before the
// automata are asked. A hunch is only assumed, so it never causes an unsat.
type hunches struct {
	miscounts []miscount // of the current candidate
	assumed   []smt.Lit  // oldest first
	spare     int
}

const maxHunches = 12 // for each search

// miscount is a count that completion could not meet, and what it got to.
type miscount struct {
	count   smt.Sum
	reached num.Int
}

func (c *completion) suspect(f *fact, reached num.Int) {
	if c.hasLongDistance() { // else automata are quick
		c.miscounts = append(c.miscounts, miscount{c.meaning[f.shape.Count.Is], reached})
	}
}

// takeHunch reports whether the next candidate is worth a try before any automaton.
func (s *Solver) takeHunch() bool {
	if len(s.miscounts) == 0 || s.spare == 0 {
		return false
	}
	s.spare--
	var nearer []smt.Lit
	for _, m := range s.miscounts {
		if reached := smt.Const(m.reached); m.reached.Less(s.core.Value(m.count)) {
			nearer = append(nearer, s.core.Leq(m.count, reached))
		} else {
			nearer = append(nearer, s.core.Leq(reached, m.count))
		}
	}
	s.assumed = append(s.assumed, s.core.Or(nearer...))
	return true
}

// followHunch reports whether the core has a candidate under some hunches.
// It drops the oldest until it has one, or none is left.
func (s *Solver) followHunch(assumptions []smt.Lit) bool {
	for ; len(s.assumed) > 0; s.assumed = s.assumed[1:] {
		if s.core.Solve(slices.Concat(assumptions, s.assumed)...) {
			return true
		}
	}
	return false
}
