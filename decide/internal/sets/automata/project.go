package automata

import (
	"encoding/binary"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
)

// project returns the automaton of "for some content of the track". The
// witness may lie beyond either end of the word, where all other tracks are clear.
func project(b *budget.Budget, a *DFA, track int) *DFA {
	return minimal(b, func() *DFA {
		forward, backward := blankSteps(a, track)
		var accepting []int
		for state := range a.Next {
			if a.Accepting[state] {
				accepting = append(accepting, state)
			}
		}
		p := newPowerset(b, a, track, reachable(backward, accepting))
		return p.determinise(reachable(forward, []int{0}))
	})
}

// blankSteps returns the graph of the letters that are clear outside the track, and its reverse.
func blankSteps(a *DFA, track int) (forward, backward [][]int) {
	forward, backward = make([][]int, len(a.Next)), make([][]int, len(a.Next))
	for state, next := range a.Next {
		for _, set := range []bool{false, true} {
			target := a.Table.At(next, func(t int) bool { return set && t == track })
			forward[state] = append(forward[state], target)
			backward[target] = append(backward[target], state)
		}
	}
	return forward, backward
}

func reachable(steps [][]int, pending []int) []bool {
	reached := make([]bool, len(steps))
	for len(pending) > 0 {
		state := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !reached[state] {
			reached[state] = true
			pending = append(pending, steps[state]...)
		}
	}
	return reached
}

// powerset is the subset construction. A subset is its states in increasing
// order, four bytes each. It omits dead states, and if it holds a state that
// accepts everything, it is the subset numbered everything.
type powerset struct {
	budget    *budget.Budget
	source    *DFA
	track     int
	accepting []bool
	subsets   *numbering[string]
	table     *bdd.Table // its leaves are numbers of subsets
	unite     func(a, b bdd.Node) bdd.Node
	erase     *bdd.Folder // from the source's transitions to the table
	buffer    []byte
}

const (
	nothing = iota
	everything
)

func newPowerset(b *budget.Budget, a *DFA, track int, accepting []bool) *powerset {
	p := &powerset{budget: b, source: a, track: track, accepting: accepting, subsets: newNumbering(b, ""), table: bdd.NewTable(b)}
	p.subsets.of("*")
	p.unite = p.table.Combiner(p.table, p.table, p.union)
	p.erase = a.Table.Folder(
		func(state int) bdd.Node { return bdd.Leaf(p.subsetOf(state)) },
		func(t int, low, high bdd.Node) bdd.Node {
			if t == track {
				return p.unite(low, high)
			}
			return p.table.Branch(t, low, high)
		})
	return p
}

func (p *powerset) subsetOf(states ...int) int {
	p.buffer = p.buffer[:0]
	for _, state := range states {
		if p.acceptsEverything(state) {
			return everything
		}
		if !p.source.IsDead(state) {
			p.buffer = binary.BigEndian.AppendUint32(p.buffer, uint32(state))
		}
	}
	return p.intern()
}

// acceptsEverything spots an accepting state that the track alone can keep in place.
func (p *powerset) acceptsEverything(state int) bool {
	low, high := p.source.Table.Split(p.source.Next[state], p.track)
	return p.accepting[state] && (low == bdd.Leaf(state) || high == bdd.Leaf(state))
}

func (p *powerset) intern() int {
	if number, known := p.subsets.numbers[string(p.buffer)]; known {
		return number
	}
	p.budget.Charge(len(p.buffer))
	return p.subsets.of(string(p.buffer))
}

func (p *powerset) union(x, y int) int {
	switch {
	case x == everything || y == nothing || x == y:
		return x
	case y == everything || x == nothing:
		return y
	}
	p.budget.Check()
	left, right := p.subsets.keys[x], p.subsets.keys[y]
	p.buffer = p.buffer[:0]
	for left != "" && right != "" {
		if right[:4] < left[:4] {
			left, right = right, left
		} else if right[:4] == left[:4] {
			right = right[4:]
		}
		p.buffer, left = append(p.buffer, left[:4]...), left[4:]
	}
	p.buffer = append(append(p.buffer, left...), right...)
	return p.intern()
}

func (p *powerset) members(subset int) (states []int) {
	for key := p.subsets.keys[subset]; key != ""; key = key[4:] {
		states = append(states, int(binary.BigEndian.Uint32([]byte(key[:4]))))
	}
	return states
}

func (p *powerset) determinise(initial []bool) *DFA {
	var start []int
	for state, isInitial := range initial {
		if isInitial {
			start = append(start, state)
		}
	}
	result := &DFA{Table: bdd.NewTable(p.budget)}
	states := newNumbering(p.budget, p.subsetOf(start...))
	renumber := result.Table.Relabeler(p.table, states.of)
	for state := 0; state < len(states.keys); state++ {
		next, accepting := bdd.Leaf(everything), true
		if subset := states.keys[state]; subset != everything {
			members := p.members(subset)
			next = p.step(members)
			accepting = slices.ContainsFunc(members, func(member int) bool { return p.accepting[member] })
		}
		result.Next = append(result.Next, renumber.Fold(next))
		result.Accepting = append(result.Accepting, accepting)
	}
	return result
}

// step unites by halves, so that the subsets made on the way stay short.
func (p *powerset) step(states []int) bdd.Node {
	switch len(states) {
	case 0:
		return bdd.Leaf(nothing)
	case 1:
		return p.erase.Fold(p.source.Next[states[0]])
	}
	return p.unite(p.step(states[:len(states)/2]), p.step(states[len(states)/2:]))
}
