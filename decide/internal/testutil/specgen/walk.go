package specgen

import (
	"slices"

	"sl-lsp/decide/internal/testutil/brute"
)

// move is how far the two ends of a set go in one step.
type move struct{ low, high int }

func (m move) from(s brute.Set, keepInner bool) brute.Set {
	if len(s) == 0 {
		return brute.SetOf(m.low, m.high)
	}
	low, high := s[0]+m.low, s[len(s)-1]+m.high
	if high < low {
		return nil
	}
	return brute.SetOf(append(s.Where(func(x int) bool { return keepInner && low < x && x < high }), low, high)...)
}

func (g *Generator) move(s brute.Set) move {
	m := move{pick(g, 0, g.distance(-5, 2), g.distance(-3, -1)), pick(g, 0, g.distance(-2, 5), g.distance(1, 3))}
	if last := len(s) - 1; last > 0 && g.chance(40) {
		m = move{pick(g, 0, s[1]-s[0]), pick(g, 0, s[last-1]-s[last])}
	}
	return m
}

// Set returns a set of at most size elements near zero.
func (g *Generator) Set(size int) brute.Set {
	var s brute.Set
	for x := g.between(-3, 3); len(s) < size && g.chance(85); x += g.distance(1, 3) {
		s = append(s, x)
	}
	return s
}

// Walk returns the sets along n steps, or nil if it finds none. It starts or
// ends at the anchor, and tries to repeat its moves with a positive period.
func (g *Generator) Walk(step *brute.Step, anchor brute.Set, n, period int) []brute.Set {
	const triesPerStep = 60
	sets, backwards, linked := []brute.Set{anchor}, g.chance(50), step.Linked()
	var moves []move
	for tries := 0; len(moves) < n; tries++ {
		here := sets[len(moves)]
		m := g.move(here)
		switch {
		case tries == triesPerStep:
			return nil
		case tries == 0 && period > 0 && len(moves) >= period:
			m = moves[len(moves)-period]
		case m == move{} && tries < triesPerStep/4 && g.chance(80):
			continue // standing still is too easy to find
		}
		there := m.from(here, linked)
		if backwards && step.Allows(there, here) || !backwards && step.Allows(here, there) {
			sets, moves, tries = append(sets, there), append(moves, m), -1
		}
	}
	if backwards {
		slices.Reverse(sets)
	}
	return sets
}
