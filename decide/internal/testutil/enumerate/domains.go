package enumerate

import (
	"math/rand/v2"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// writer returns a walker that makes heaps with small numbers.
func writer(b *budget.Budget, r *rand.Rand, maxCells int) *walker {
	w := &walker{budget: b, random: r, maxCells: maxCells}
	for _, n := range []int{0, 1, 2, 3, -1, 4, 5, 6} {
		w.ints = append(w.ints, state.Value{Int: num.Of(n)})
	}
	for n := range 4 {
		w.elements = append(w.elements, num.Of(n))
	}
	return w
}

// A witness is sought this far from a number of the state, and a set has its
// elements among so many numbers.
const (
	witnessDistance = 4
	maxElements     = 8
)

// reader returns a walker over the model's heap, with witnesses near its numbers.
func reader(b *budget.Budget, m Model) *walker {
	w := &walker{budget: b, cells: m.Cells, taken: make([]bool, len(m.Cells))}
	var numbers, elements []num.Int
	note := func(sort logic.Sort, n num.Int) {
		if sort == logic.SortLoc {
			address, _ := n.Int64()
			w.locations = max(w.locations, int(address))
		} else {
			numbers = append(numbers, n)
		}
	}
	for _, cell := range m.Cells {
		note(logic.SortLoc, cell.At)
		for _, f := range cell.Fields {
			note(f.Sort, f.Value)
		}
	}
	elements = slices.Clone(numbers)
	for v, value := range m.Vars {
		if v.Sort == logic.SortSet {
			elements = slices.AppendSeq(elements, value.Set.All())
		} else {
			note(v.Sort, value.Int)
		}
	}
	for n := range around(slices.Concat(numbers, elements, []num.Int{num.Zero, num.Of(len(m.Cells))}), witnessDistance).All() {
		w.ints = append(w.ints, state.Value{Int: n})
	}
	if len(elements) == 0 {
		elements = []num.Int{num.Zero}
	}
	for distance := range 2 {
		if near := slices.Collect(around(elements, distance).All()); distance == 0 || len(near) <= maxElements {
			w.elements = near[:min(len(near), maxElements)]
		}
	}
	return w
}

func around(numbers []num.Int, distance int) (near state.Set) {
	for _, n := range numbers {
		near = near.Union(state.Interval(n.Plus(-distance), n.Plus(distance)))
	}
	return near
}

// subset returns the elements whose bits are set in a mask.
func (w *walker) subset(mask int) state.Set {
	if w.subsets == nil {
		w.subsets = make([]state.Set, 1<<len(w.elements))
	}
	if w.subsets[mask].IsEmpty() {
		var set state.Builder
		for i, element := range w.elements {
			if mask>>i&1 == 1 {
				set.Add(element)
			}
		}
		w.subsets[mask] = set.Set()
	}
	return w.subsets[mask]
}
