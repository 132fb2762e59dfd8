package setmodel

import (
	"cmp"
	"slices"
)

// fewSets is how many sets a problem may have for the order of its rules not to matter.
const fewSets = 32

// orderSweep puts the rules in the order in which propagate visits them. For a
// large problem that is breadth first over the sets, so that a few sweeps carry
// elements along a whole chain of segments, in whatever order it was written.
func (f *builder) orderSweep() {
	if len(f.must) <= fewSets {
		return
	}
	ranks, reached, queue := make([]int, len(f.rules)), make([]bool, len(f.must)), []int{0}
	reached[0] = true
	for next := 0; next < len(queue); next++ {
		f.budget.Check()
		for _, rule := range f.watchers[queue[next]] {
			ranks[rule] = cmp.Or(ranks[rule], next+1)
			for m := range f.rules[rule].memberships {
				if !reached[m.set] {
					reached[m.set], queue = true, append(queue, m.set)
				}
			}
		}
	}
	slices.SortStableFunc(f.order, func(a, b int) int { return ranks[a] - ranks[b] })
}
