package solver

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/num"
)

// countHints steers the core towards counts that completion can meet, before the
// automata are asked. A hint is an assumption that is dropped if it fails, so it
// never causes an unsat.
type countHints struct {
	miscounts  []miscount // of the current candidate
	assumed    []smt.Lit  // oldest first
	easierHint smt.Lit    // the one of preferEasierCounts, once it has been assumed
	hintsLeft  int
}

const maxHints = 12 // for each search

// miscount is a count that completion could not meet, and what it got to.
type miscount struct {
	count   smt.Sum
	reached num.Int
}

// preferEasierCounts assumes, once in each search, that each set with flexible
// gaps has gaps of middling size, and that all begin together. The core prefers
// extremes, where one misplaced element is fatal.
func (c *completion) preferEasierCounts() {
	if !c.miscounted || c.easierHint != 0 || !c.hasLongDistance() {
		return
	}
	var start *point
	for _, f := range c.shaped {
		g := f.shape.Gaps
		if g == nil || !f.isWide() || g.Most.Tighter(dbs.AtMost(g.Least.Plus(shortDistance))) {
			continue
		}
		middle := g.Least.Add(g.Least)
		if g.Most.Finite {
			middle = g.Least.Add(g.Most.Value).Div(num.Of(2))
		}
		first, last := c.anchors(g)
		if start == nil {
			start = first
		}
		c.easier = append(c.easier, c.core.Eq(first.sum, start.sum), c.core.Eq(last.sum.Sub(first.sum), c.between(c.variables[g.Set], first, last).Scale(middle)))
	}
	if len(c.easier) > 0 {
		c.easierHint = c.core.And(c.easier...)
		c.assumed = append(c.assumed, c.easierHint)
	}
}

// addHint reports whether the next candidate is worth a try before any automaton.
func (s *Solver) addHint() bool {
	if i := slices.Index(s.assumed, s.easierHint); i >= 0 {
		s.assumed = slices.Delete(s.assumed, i, i+1)
		return true
	}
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
		if len(s.assumed) == 1 && s.assumed[0] != s.easierHint {
			s.hintsLeft = 0 // the counts cannot move that way, and the next hint would be the same
		}
	}
	return false
}
