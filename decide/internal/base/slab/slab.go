// Package slab carves many short slices out of few allocations, which it
// charges to a budget. It knows nothing of what they hold.
package slab

import (
	"unsafe"

	"sl-lsp/decide/internal/base/budget"
)

const (
	firstChunk   = 16
	largestChunk = 2048
	firstList    = 4
)

// Slab hands out slices that are kept for as long as it is.
type Slab[T any] struct {
	budget *budget.Budget
	free   []T
	size   int   // of the last chunk
	chunks [][]T // the first so many are in use, and the rest are left from before Reuse
	used   int
}

// Reuse returns an empty slab that hands out the memory of s again. Neither s
// nor its slices may be used afterwards. The zero Slab may be reused too. The
// charges are those of a new slab, so that no result depends on reuse.
func (s *Slab[T]) Reuse(b *budget.Budget) Slab[T] { return Slab[T]{budget: b, chunks: s.chunks} }

// Make returns n zero values, with no capacity to spare.
func (s *Slab[T]) Make(n int) []T {
	if n > len(s.free) {
		s.size = min(max(2*s.size, firstChunk), largestChunk)
		if n >= s.size {
			s.charge(n)
			return make([]T, n)
		}
		s.nextChunk()
	}
	list := s.free[:n:n]
	s.free = s.free[n:]
	return list
}

// New returns a zero value.
func (s *Slab[T]) New() *T { return &s.Make(1)[0] }

// Size returns how many values the chunks in use have room for.
func (s *Slab[T]) Size() (size int) {
	for _, chunk := range s.chunks[:s.used] {
		size += len(chunk)
	}
	return size
}

func (s *Slab[T]) nextChunk() {
	s.charge(s.size)
	if s.used == len(s.chunks) {
		s.chunks = append(s.chunks, nil)
	}
	if chunk := &s.chunks[s.used]; len(*chunk) < s.size {
		*chunk = make([]T, s.size)
	} else {
		clear((*chunk)[:s.size])
	}
	s.free = s.chunks[s.used][:s.size]
	s.used++
}

func (s *Slab[T]) charge(n int) {
	var item T
	s.budget.Charge(n * int(unsafe.Sizeof(item)))
}

// Clone returns a copy of list.
func (s *Slab[T]) Clone(list []T) []T { return append(s.Make(len(list))[:0], list...) }

// Push appends item to a list, which moves within the slab when it is full.
func (s *Slab[T]) Push(list *[]T, item T) {
	if len(*list) == cap(*list) {
		*list = append(s.Make(max(2*len(*list), firstList))[:0], *list...)
	}
	*list = append(*list, item)
}
