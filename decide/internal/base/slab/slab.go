// Package slab carves many short slices out of few allocations, which it
// charges to a budget. It knows nothing of what they hold.
package slab

import (
	"unsafe"

	"sl-lsp/decide/internal/base/budget"
)

const (
	firstChunk   = 32
	largestChunk = 2048
	firstList    = 4
)

// Slab hands out slices that are kept for as long as it is.
type Slab[T any] struct {
	budget *budget.Budget
	free   []T
	chunk  int
}

// New returns an empty slab.
func New[T any](b *budget.Budget) Slab[T] { return Slab[T]{budget: b} }

// Make returns n zero values, with no capacity to spare.
func (s *Slab[T]) Make(n int) []T {
	if n > len(s.free) {
		s.chunk = min(max(2*s.chunk, firstChunk), largestChunk)
		if n >= s.chunk {
			return s.allocate(n)
		}
		s.free = s.allocate(s.chunk)
	}
	list := s.free[:n:n]
	s.free = s.free[n:]
	return list
}

func (s *Slab[T]) allocate(n int) []T {
	var item T
	s.budget.Charge(n * int(unsafe.Sizeof(item)))
	return make([]T, n)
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
