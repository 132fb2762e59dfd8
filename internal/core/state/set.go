package state

import (
	"iter"
	"slices"
	"sort"

	"sl-lsp/internal/core/num"
)

// Set is an immutable finite set of integers, kept as periodic patterns, so
// that its cost follows its description and not its size. The zero value is empty.
type Set struct {
	pieces []piece // nonempty, each below the next
}

// SetOf returns the set of the given elements, which may be in any order and repeat.
func SetOf(elements ...num.Int) Set {
	if !slices.IsSortedFunc(elements, num.Int.Cmp) {
		elements = slices.Clone(elements)
		slices.SortFunc(elements, num.Int.Cmp)
	}
	var b Builder
	for i, x := range elements {
		if i == 0 || !x.Equal(elements[i-1]) {
			b.Add(x)
		}
	}
	return b.Set()
}

// Run returns the set of Builder.AddRun.
func Run(from, step, count num.Int) Set {
	var b Builder
	b.AddRun(from, step, count)
	return b.Set()
}

// Periodic returns the set of Builder.AddPeriodic.
func Periodic(from, period num.Int, offsets []num.Int, rounds num.Int) Set {
	var b Builder
	b.AddPeriodic(from, period, offsets, rounds)
	return b.Set()
}

// IsEmpty reports whether s has no element.
func (s Set) IsEmpty() bool { return len(s.pieces) == 0 }

// Min returns the least element of a nonempty set.
func (s Set) Min() num.Int { return s.pieces[0].first() }

// Max returns the greatest element of a nonempty set.
func (s Set) Max() num.Int { return s.pieces[len(s.pieces)-1].last }

// Card returns the number of elements.
func (s Set) Card() num.Int {
	if s.IsEmpty() {
		return num.Zero
	}
	top := &s.pieces[len(s.pieces)-1]
	return top.before.Add(top.count)
}

// reaching returns the index of the first piece that does not lie below x.
func (s Set) reaching(x num.Int) int {
	return sort.Search(len(s.pieces), func(i int) bool { return !s.pieces[i].last.Less(x) })
}

func (s Set) find(x num.Int) (rank num.Int, found bool) {
	i := s.reaching(x)
	if i == len(s.pieces) {
		return s.Card(), false
	}
	rank, found = s.pieces[i].rank(x)
	return rank.Add(s.pieces[i].before), found
}

// Contains reports whether x is an element.
func (s Set) Contains(x num.Int) bool {
	_, found := s.find(x)
	return found
}

// Rank returns the number of elements below x.
func (s Set) Rank(x num.Int) num.Int {
	rank, _ := s.find(x)
	return rank
}

// Nth returns the element of rank i, for 0 ≤ i < Card.
func (s Set) Nth(i num.Int) num.Int {
	if i.Sign() < 0 || !i.Less(s.Card()) {
		panic("state: no element has this rank")
	}
	p := &s.pieces[sort.Search(len(s.pieces), func(k int) bool { return i.Less(s.pieces[k].before) })-1]
	return p.nth(i.Sub(p.before))
}

// Next returns the least element above x, if there is one.
func (s Set) Next(x num.Int) (num.Int, bool) {
	if s.IsEmpty() || !x.Less(s.Max()) {
		return num.Zero, false
	}
	return s.Nth(s.Rank(x.Plus(1))), true
}

// Prev returns the greatest element below x, if there is one.
func (s Set) Prev(x num.Int) (num.Int, bool) {
	if s.IsEmpty() || !s.Min().Less(x) {
		return num.Zero, false
	}
	return s.Nth(s.Rank(x).Plus(-1)), true
}

// Between returns the elements in [low, high].
func (s Set) Between(low, high num.Int) Set {
	if s.IsEmpty() || !s.Min().Less(low) && !high.Less(s.Max()) {
		return s
	}
	var b Builder
	first, end := s.reaching(low), min(s.reaching(high)+1, len(s.pieces))
	for i := first; i < end && !high.Less(s.pieces[i].first()); i++ {
		if i == first {
			b.Grow(end - first)
		}
		b.add(s.pieces[i].between(low, high))
	}
	return b.Set()
}

// Shift returns s with offset added to each element.
func (s Set) Shift(offset num.Int) Set {
	if offset.Sign() == 0 {
		return s
	}
	pieces := slices.Clone(s.pieces)
	for i := range pieces {
		p := &pieces[i]
		p.origin, p.last = p.origin.Add(offset), p.last.Add(offset)
	}
	return Set{pieces}
}

// All yields the elements in increasing order.
func (s Set) All() iter.Seq[num.Int] {
	return func(yield func(num.Int) bool) {
		for i := range s.pieces {
			if !s.pieces[i].each(yield) {
				return
			}
		}
	}
}

// Blocks yields nonempty blocks whose union is s, each wholly below the next.
// Equal sets need not have equal blocks.
func (s Set) Blocks() iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for i := range s.pieces {
			if !s.pieces[i].blocks(yield) {
				return
			}
		}
	}
}

// Size returns the length of the description of s, which is what operations cost.
func (s Set) Size() int {
	size := 0
	for i := range s.pieces {
		width, short := s.pieces[i].count.AtMost(len(s.pieces[i].offsets))
		if !short {
			width = len(s.pieces[i].offsets)
		}
		size += width
	}
	return size
}
