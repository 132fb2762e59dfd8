// Package automata compiles weak monadic second-order logic (WS1S, here over all
// the integers) to minimal automata whose transitions are decision diagrams, as
// MONA does (Henriksen et al., "Mona: Monadic Second-Order Logic in Practice",
// 1995). It knows nothing of arithmetic beyond the distance of two positions,
// nor of how its automata are searched.
//
// A word is a stretch of the integers that starts anywhere and covers every
// value. Each variable has a track, which marks the elements of a set or the
// one position of an int. What an automaton says of a word that marks an int
// twice or never is left open, which keeps it small.
package automata

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
)

// DFA is a complete deterministic automaton that starts in state 0.
type DFA struct {
	Table     *bdd.Table
	Next      []bdd.Node // for each state, the state that a letter leads to
	Accepting []bool
}

// stateBytes is what a state costs at the peak of an operation, apart from its transitions.
const stateBytes = 128

func constant(b *budget.Budget, value bool) *DFA {
	return &DFA{Table: bdd.NewTable(b), Next: []bdd.Node{bdd.Leaf(0)}, Accepting: []bool{value}}
}

// IsSink reports whether no letter leads out of the state.
func (a *DFA) IsSink(state int) bool { return a.Next[state] == bdd.Leaf(state) }

// IsDead reports whether a minimal automaton accepts nothing from the state.
func (a *DFA) IsDead(state int) bool { return a.IsSink(state) && !a.Accepting[state] }

func (a *DFA) complement() *DFA {
	flipped := slices.Clone(a.Accepting)
	for state := range flipped {
		flipped[state] = !flipped[state]
	}
	return &DFA{Table: a.Table, Next: a.Next, Accepting: flipped}
}

// minimal minimises what build returns, and keeps charged only the result.
func minimal(b *budget.Budget, build func() *DFA) (a *DFA) {
	b.Scratch(func() { a = minimise(b, build()) })
	b.Charge(a.bytes())
	return a
}

func (a *DFA) bytes() int { return a.Table.Bytes() + 8*len(a.Next) }

// numbering gives each key the next number when it is first seen.
type numbering[K comparable] struct {
	budget  *budget.Budget
	keys    []K
	numbers map[K]int
}

func newNumbering[K comparable](b *budget.Budget, first K) *numbering[K] {
	return &numbering[K]{budget: b, keys: []K{first}, numbers: map[K]int{first: 0}}
}

func (n *numbering[K]) of(key K) int {
	number, known := n.numbers[key]
	if !known {
		n.budget.Charge(stateBytes)
		number = len(n.keys)
		n.numbers[key] = number
		n.keys = append(n.keys, key)
	}
	return number
}

// connective is a Boolean function of two arguments.
type connective func(x, y bool) bool

func both(x, y bool) bool   { return x && y }
func either(x, y bool) bool { return x || y }
func alike(x, y bool) bool  { return x == y }

// product is the product construction.
func product(b *budget.Budget, left, right *DFA, accept connective) *DFA {
	return minimal(b, func() *DFA {
		result := &DFA{Table: bdd.NewTable(b)}
		pairs := newNumbering(b, [2]int{})
		step := result.Table.Combiner(left.Table, right.Table, func(x, y int) int {
			// Where a sink decides the result, the other side's state is of no interest.
			if left.IsSink(x) && accept(left.Accepting[x], false) == accept(left.Accepting[x], true) {
				y = -1
			} else if right.IsSink(y) && accept(false, right.Accepting[y]) == accept(true, right.Accepting[y]) {
				x = -1
			}
			return pairs.of([2]int{x, y})
		})
		for state := 0; state < len(pairs.keys); state++ {
			x, y := pairs.keys[state][0], pairs.keys[state][1]
			next := bdd.Leaf(state)
			if x >= 0 && y >= 0 {
				next = step(left.Next[x], right.Next[y])
			}
			result.Next = append(result.Next, next)
			result.Accepting = append(result.Accepting, accept(x >= 0 && left.Accepting[x], y >= 0 && right.Accepting[y]))
		}
		return result
	})
}
