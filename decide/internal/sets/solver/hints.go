package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// countHints steers the core towards counts that completion can meet, before the
// automata are asked. A hint is an assumption that is dropped if it fails, so it
// never causes an unsat.
type countHints struct {
	miscounts []miscount // of the current candidate
	assumed   []smt.Lit  // oldest first
	hintsLeft int
}

const maxHints = 12 // for each search

// miscount is a count that completion could not meet, and what it got to.
type miscount struct {
	count   smt.Sum
	reached num.Int
}

func (c *completion) noteMiscount(f *fact, reached num.Int) {
	if c.hasLongDistance() || len(c.factPoints()) > manyPoints { // else automata are quick
		c.miscounts = append(c.miscounts, miscount{c.meaning[f.shape.Count.Is], reached})
	}
}

// addHint reports whether the next candidate is worth a try before any automaton.
func (s *Solver) addHint() bool {
	if len(s.miscounts) == 0 || s.hintsLeft == 0 {
		return false
	}
	s.hintsLeft--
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

// solveWithHints reports whether the core has a candidate under some hints.
// It drops the oldest until it has one, or none is left.
func (s *Solver) solveWithHints(assumptions []smt.Lit) bool {
	for ; len(s.assumed) > 0; s.assumed = s.assumed[1:] {
		if s.core.Solve(slices.Concat(assumptions, s.assumed)...) {
			return true
		}
		if len(s.assumed) == 1 {
			s.hintsLeft = 0 // the counts cannot move that way, and the next hint would be the same
		}
	}
	return false
}
