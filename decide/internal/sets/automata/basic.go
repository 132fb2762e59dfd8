package automata

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/num"
)

// The states of the basic automata. Each decides as early as it can, so that
// products need not remember which ints have gone by.
const (
	waiting = iota
	accepted
	rejected
	started // and, when counting, the states after it
)

// maxDistance is past what any budget can hold, and keeps sizes from overflowing.
const maxDistance = 1 << 30

// basics makes the automata from which all others are built.
type basics struct {
	budget  *budget.Budget
	letters *bdd.Algebra
}

// machine returns the automaton that sees of a letter only which of up to three
// conditions it meets. Besides accepted, the state final accepts.
func (m basics) machine(states, final int, conditions [3]bdd.Node, step func(state int, a, b, c bool) int) *DFA {
	var view func(i, met int) bdd.Node
	view = func(i, met int) bdd.Node {
		if i == len(conditions) {
			return bdd.Leaf(met)
		}
		return m.letters.If(conditions[i], view(i+1, met|1<<i), view(i+1, met))
	}
	seen := view(0, 0)
	return minimal(m.budget, func() *DFA {
		m.budget.Charge(states * stateBytes)
		result := &DFA{Table: bdd.NewTable(m.budget), Accepting: make([]bool, states)}
		result.Accepting[accepted], result.Accepting[final] = true, true
		state := 0
		transitions := result.Table.Relabeler(m.letters.Table, func(met int) int {
			if state == accepted || state == rejected {
				return state
			}
			return step(state, met&1 != 0, met&2 != 0, met&4 != 0)
		})
		for ; state < states; state++ {
			transitions.Forget()
			result.Next = append(result.Next, transitions.Fold(seen))
		}
		return result
	})
}

func choose(condition bool, then, otherwise int) int {
	if condition {
		return then
	}
	return otherwise
}

// never accepts the words in which no letter meets the condition.
func (m basics) never(condition bdd.Node) *DFA {
	return m.machine(started, waiting, [3]bdd.Node{condition, bdd.False, bdd.False}, func(_ int, met, _, _ bool) int {
		return choose(met, rejected, waiting)
	})
}

// once accepts the words that mark one position on the track.
func (m basics) once(track int) *DFA {
	return m.machine(started+1, started, [3]bdd.Node{m.letters.Track(track), bdd.False, bdd.False}, func(state int, marked, _, _ bool) int {
		return choose(marked, choose(state == waiting, started, rejected), state)
	})
}

// member accepts x in set.
func (m basics) member(x int, set bdd.Node) *DFA {
	return m.machine(started, accepted, [3]bdd.Node{m.letters.Track(x), set, bdd.False}, func(_ int, here, in, _ bool) int {
		return choose(here, choose(in, accepted, rejected), waiting)
	})
}

// least accepts x = min(set).
func (m basics) least(x int, set bdd.Node) *DFA {
	return m.machine(started, accepted, [3]bdd.Node{m.letters.Track(x), set, bdd.False}, func(_ int, here, in, _ bool) int {
		return choose(here != in, rejected, choose(here, accepted, waiting))
	})
}

// greatest accepts x = max(set).
func (m basics) greatest(x int, set bdd.Node) *DFA {
	return m.machine(started+1, started, [3]bdd.Node{m.letters.Track(x), set, bdd.False}, func(state int, here, in, _ bool) int {
		if state == started {
			return choose(in, rejected, started)
		}
		return choose(here, choose(in, started, rejected), waiting)
	})
}

// neighbours accepts succ(set, y, z).
func (m basics) neighbours(set bdd.Node, y, z int) *DFA {
	return m.machine(started+1, accepted, [3]bdd.Node{set, m.letters.Track(y), m.letters.Track(z)}, func(state int, in, atY, atZ bool) int {
		if state == started {
			return choose(in != atZ, rejected, choose(in, accepted, started))
		}
		return choose(atZ || atY && !in, rejected, choose(atY, started, waiting))
	})
}

// atMost accepts x − y ≤ bound.
func (m basics) atMost(x, y int, bound num.Int) *DFA {
	if bound.Sign() < 0 {
		return m.atMost(y, x, bound.Neg().Plus(-1)).complement()
	}
	distance, fits := bound.AtMost(maxDistance)
	if !fits {
		m.budget.GiveUp(budget.ErrMemory)
	}
	states := started + distance
	return m.machine(states, accepted, [3]bdd.Node{m.letters.Track(x), m.letters.Track(y), bdd.False}, func(state int, atX, atY, _ bool) int {
		next := max(state+1, started)
		return choose(atX, accepted, choose(state == waiting && !atY, waiting, choose(next < states, next, rejected)))
	})
}

// exactly accepts x − y = distance.
func (m basics) exactly(x, y int, distance num.Int) *DFA {
	if distance.Sign() == 0 {
		// The later track is bound further inside. Deciding there lets
		// x = p || x = q || … forget which of p, q, … it has seen.
		return m.member(max(x, y), m.letters.Track(min(x, y)))
	}
	return product(m.budget, m.atMost(x, y, distance), m.atMost(y, x, distance.Neg()), both)
}
