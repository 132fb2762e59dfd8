package mso

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// automaton is deterministic and complete, and starts in state 0. A letter is
// a position's class and, below it, one bit for each variable in tracks.
//
// Every automaton here is invariant under padding: letters with no bit set, of
// the word's first class on the left and of its last class on the right.
type automaton struct {
	tracks  varSet
	letters int
	next    []int32 // by state and letter
	accepts []bool
}

func (s varSet) len() int { return bits.OnesCount64(uint64(s)) }

// mask returns the bit of v in the letters over s.
func (s varSet) mask(v Var) int { return 1 << (s & (v.bit() - 1)).len() }

func (a *automaton) step(state int32, letter int) int32 { return a.next[int(state)*a.letters+letter] }

const (
	maxTracks  = 16
	stateBytes = 64
)

// explore builds the minimal automaton of the states that can be reached from start.
func explore[S comparable](c *compiler, tracks varSet, start S, step func(S, int) S, accepts func(S) bool) *automaton {
	a := &automaton{tracks: tracks, letters: c.letters(tracks)}
	states, index := []S{start}, map[S]int32{start: 0}
	for i := 0; i < len(states); i++ {
		c.spend(stateBytes + 4*a.letters)
		a.accepts = append(a.accepts, accepts(states[i]))
		for letter := range a.letters {
			c.budget.Check()
			target := step(states[i], letter)
			number, known := index[target]
			if !known {
				number = int32(len(states))
				states, index[target] = append(states, target), number
			}
			a.next = append(a.next, number)
		}
	}
	return c.minimize(a)
}

func (c *compiler) letters(tracks varSet) int {
	if tracks.len() > maxTracks {
		panic(ErrTooLarge)
	}
	letters := len(c.word.classes) << tracks.len()
	c.spend(8 * letters)
	return letters
}

// minimize is Moore's partition refinement.
func (c *compiler) minimize(a *automaton) *automaton {
	group := make([]int32, len(a.accepts))
	for state, accepts := range a.accepts {
		if accepts != a.accepts[0] {
			group[state] = 1
		}
	}
	var leaders []int32
	for before := -1; len(leaders) != before; {
		before = len(leaders)
		group, leaders = c.split(a, group)
	}
	minimal := &automaton{tracks: a.tracks, letters: a.letters}
	for _, leader := range leaders {
		minimal.accepts = append(minimal.accepts, a.accepts[leader])
		for letter := range a.letters {
			minimal.next = append(minimal.next, group[a.step(leader, letter)])
		}
	}
	return minimal
}

// split returns finer groups, numbered in the order of their first states, and those states.
func (c *compiler) split(a *automaton, group []int32) (finer, leaders []int32) {
	index := map[string]int32{}
	var key []byte
	for state := range int32(len(group)) {
		c.budget.Check()
		key = binary.AppendUvarint(key[:0], uint64(group[state]))
		for letter := range a.letters {
			key = binary.AppendUvarint(key, uint64(group[a.step(state, letter)]))
		}
		number, known := index[string(key)]
		if !known {
			number = int32(len(leaders))
			leaders, index[string(key)] = append(leaders, state), number
		}
		finer = append(finer, number)
	}
	return finer, leaders
}

// narrowing returns, for each letter over wide, the letter over some of its tracks.
func (c *compiler) narrowing(wide, narrow varSet) []int {
	table := make([]int, c.letters(wide))
	for letter := range table {
		table[letter] = letter >> wide.len() << narrow.len()
		for rest := narrow; rest != 0; rest &= rest - 1 {
			if v := (Term{free: rest}).variable(); letter&wide.mask(v) != 0 {
				table[letter] |= narrow.mask(v)
			}
		}
	}
	return table
}

// product returns the intersection or the union.
func (c *compiler) product(k kind, a, b *automaton) *automaton {
	tracks := a.tracks | b.tracks
	forA, forB := c.narrowing(tracks, a.tracks), c.narrowing(tracks, b.tracks)
	return explore(c, tracks, [2]int32{},
		func(s [2]int32, letter int) [2]int32 {
			return [2]int32{a.step(s[0], forA[letter]), b.step(s[1], forB[letter])}
		},
		func(s [2]int32) bool {
			if k == kindAnd {
				return a.accepts[s[0]] && b.accepts[s[1]]
			}
			return a.accepts[s[0]] || b.accepts[s[1]]
		})
}

func (a *automaton) complement() *automaton {
	opposite := *a
	opposite.accepts = make([]bool, len(a.accepts))
	for state, accepts := range a.accepts {
		opposite.accepts[state] = !accepts
	}
	return &opposite
}

// hide projects a track away. Its bits may lie in the padding on either side.
func (c *compiler) hide(a *automaton, v Var) *automaton {
	tracks, bit := a.tracks&^v.bit(), a.tracks.mask(v)
	both := func(letter int) [2]int {
		wide := letter&^(bit-1)<<1 | letter&(bit-1)
		return [2]int{wide, wide | bit}
	}
	start := a.reach(0, both(c.word.first<<tracks.len()))
	accepts, rightPadding := make([]bool, len(a.accepts)), both(c.word.last<<tracks.len())
	for state := range accepts {
		c.budget.Check()
		accepts[state] = slices.ContainsFunc(a.reach(int32(state), rightPadding), func(s int32) bool { return a.accepts[s] })
	}
	var sets subsets
	var targets []int32
	return explore(c, tracks, sets.intern(c, start),
		func(set, letter int) int {
			targets = targets[:0]
			for _, wide := range both(letter) {
				for _, state := range sets.members[set] {
					targets = append(targets, a.step(state, wide))
				}
			}
			return sets.intern(c, targets)
		},
		func(set int) bool {
			return slices.ContainsFunc(sets.members[set], func(s int32) bool { return accepts[s] })
		})
}

// reach returns the states that words of two letters lead to.
func (a *automaton) reach(from int32, letters [2]int) []int32 {
	found, seen := []int32{from}, map[int32]bool{from: true}
	for i := 0; i < len(found); i++ {
		for _, letter := range letters {
			if target := a.step(found[i], letter); !seen[target] {
				found, seen[target] = append(found, target), true
			}
		}
	}
	return found
}

// subsets numbers sets of states.
type subsets struct {
	members [][]int32
	index   map[string]int
	key     []byte
}

func (s *subsets) intern(c *compiler, states []int32) int {
	slices.Sort(states)
	states, s.key = slices.Compact(states), s.key[:0]
	for _, state := range states {
		s.key = binary.AppendUvarint(s.key, uint64(state))
	}
	number, known := s.index[string(s.key)]
	if !known {
		c.spend(stateBytes + 8*len(states))
		if s.index == nil {
			s.index = map[string]int{}
		}
		number = len(s.members)
		s.members, s.index[string(s.key)] = append(s.members, slices.Clone(states)), number
	}
	return number
}
