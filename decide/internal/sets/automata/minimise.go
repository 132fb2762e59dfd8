package automata

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
)

// partition minimises by partition refinement (Moore's algorithm, with a worklist).
// A state is a candidate for a split if a successor has just changed class.
// A round looks only at those, so a chain of n states costs n and not n².
type partition struct {
	budget     *budget.Budget
	automaton  *DFA
	class      []int
	size       []int       // of each class
	signatures *bdd.Folder // a state's transitions, with classes for states
}

func minimise(b *budget.Budget, a *DFA) *DFA {
	p := &partition{budget: b, automaton: a, class: make([]int, len(a.Next)), size: []int{0, 0}}
	p.signatures = bdd.NewTable(b).Relabeler(a.Table, func(state int) int { return p.class[state] })
	candidates := make([]int, len(a.Next))
	for state, accepting := range a.Accepting {
		if accepting {
			p.class[state] = 1
		}
		p.size[p.class[state]]++
		candidates[state] = state
	}
	sources := predecessors(b, a)
	listedIn := make([]int, len(a.Next))
	for round := 1; len(candidates) > 0; round++ {
		moved := p.split(candidates)
		candidates = candidates[:0]
		for _, state := range moved {
			b.Check()
			for _, source := range sources[state] {
				if listedIn[source] != round {
					listedIn[source] = round
					candidates = append(candidates, int(source))
				}
			}
		}
	}
	return p.quotient()
}

func predecessors(b *budget.Budget, a *DFA) [][]int32 {
	sources := make([][]int32, len(a.Next))
	for state, next := range a.Next {
		a.Table.EachLeaf(next, func(target int) {
			if known := sources[target]; len(known) == 0 || known[len(known)-1] != int32(state) {
				b.Charge(8)
				sources[target] = append(known, int32(state))
			}
		})
	}
	return sources
}

// group is the candidates of one class that have one signature.
type group struct{ class, size int }

// split gives the candidates new classes by their signatures, and returns those
// that moved. A candidate leads to a class made in the last round and no other
// state does, so candidates stay only in a class that has no other states.
func (p *partition) split(candidates []int) (moved []int) {
	groups, groupOf := p.groups(candidates)
	largest := map[int]int{}
	for i, g := range groups {
		p.budget.Check()
		if best, known := largest[g.class]; p.size[g.class] == 0 && (!known || groups[best].size < g.size) {
			largest[g.class] = i
		}
	}
	for i := range groups {
		p.budget.Check()
		if best, known := largest[groups[i].class]; !known || best != i {
			groups[i].class = len(p.size)
			p.size = append(p.size, 0)
		}
		p.size[groups[i].class] = groups[i].size
	}
	for i, state := range candidates {
		if class := groups[groupOf[i]].class; class != p.class[state] {
			p.class[state] = class
			moved = append(moved, state)
		}
	}
	return moved
}

// groups takes the candidates out of their classes' sizes and sorts them into groups.
func (p *partition) groups(candidates []int) (groups []group, groupOf []int) {
	p.signatures.Forget()
	index := map[[2]int32]int{}
	groupOf = make([]int, len(candidates))
	for i, state := range candidates {
		p.budget.Check()
		class := p.class[state]
		key := [2]int32{int32(class), int32(p.signatures.Fold(p.automaton.Next[state]))}
		g, known := index[key]
		if !known {
			g = len(groups)
			index[key] = g
			groups = append(groups, group{class: class})
		}
		groups[g].size++
		p.size[class]--
		groupOf[i] = g
	}
	return groups, groupOf
}

// quotient returns the reachable classes as an automaton.
func (p *partition) quotient() *DFA {
	result := &DFA{Table: bdd.NewTable(p.budget)}
	members := []int{0} // one of each class, in the order of discovery
	numbers := make([]int, len(p.size))
	numbers[p.class[0]] = 1
	renumber := result.Table.Relabeler(p.automaton.Table, func(state int) int {
		number := &numbers[p.class[state]]
		if *number == 0 {
			members = append(members, state)
			*number = len(members)
		}
		return *number - 1
	})
	for i := 0; i < len(members); i++ {
		result.Next = append(result.Next, renumber.Fold(p.automaton.Next[members[i]]))
		result.Accepting = append(result.Accepting, p.automaton.Accepting[members[i]])
	}
	return result
}
