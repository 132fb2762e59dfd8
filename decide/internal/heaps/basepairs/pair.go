package basepairs

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// pair is a conjunction of equalities, disequalities and allocations. Variables
// are numbered from 1, the parameters first, and nil is 0.
type pair struct {
	class     []int // for each variable, the least one that it equals
	distinct  [][2]int
	allocated []int
}

func newPair(variables int) pair {
	p := pair{class: make([]int, variables)}
	for i := range p.class {
		p.class[i] = i
	}
	return p
}

func (p pair) clone() pair {
	return pair{slices.Clone(p.class), slices.Clip(p.distinct), slices.Clip(p.allocated)}
}

func (p pair) equal(a, b int) bool { return p.class[a] == p.class[b] }

func (p pair) merge(a, b int) {
	low, high := min(p.class[a], p.class[b]), max(p.class[a], p.class[b])
	for i, class := range p.class {
		if class == high {
			p.class[i] = low
		}
	}
}

// with returns the conjunction with another pair, whose variable i stands for args[i].
func (p pair) with(other pair, args []int) pair {
	p = p.clone()
	for i, class := range other.class {
		if class != i {
			p.merge(args[i], args[class])
		}
	}
	for _, d := range other.distinct {
		p.distinct = append(p.distinct, [2]int{args[d[0]], args[d[1]]})
	}
	for _, at := range other.allocated {
		p.allocated = append(p.allocated, args[at])
	}
	return p
}

// separate reports whether the variables are in classes of their own, other than that of nil.
func (p pair) separate(variables []int) bool {
	for i, a := range variables {
		if p.equal(a, 0) || slices.ContainsFunc(variables[:i], func(b int) bool { return p.equal(a, b) }) {
			return false
		}
	}
	return true
}

func (p pair) consistent() bool {
	return p.separate(p.allocated) && !slices.ContainsFunc(p.distinct, func(d [2]int) bool { return p.equal(d[0], d[1]) })
}

func (p pair) allocates(a int) bool {
	return slices.ContainsFunc(p.allocated, func(b int) bool { return p.equal(a, b) })
}

// differ reports whether a consistent pair says that two variables differ.
func (p pair) differ(a, b int) bool {
	reserved := func(v int) bool { return p.equal(v, 0) || p.allocates(v) }
	return !p.equal(a, b) && reserved(a) && reserved(b) || slices.ContainsFunc(p.distinct, func(d [2]int) bool {
		return p.equal(a, d[0]) && p.equal(b, d[1]) || p.equal(a, d[1]) && p.equal(b, d[0])
	})
}

// project keeps what a consistent pair says of nil and the parameters. Any other
// location can be chosen fresh, so nothing is lost.
func (p pair) project(params int) pair {
	result := pair{class: slices.Clone(p.class[:params+1])}
	for _, at := range p.allocated {
		if p.class[at] <= params {
			result.allocated = append(result.allocated, p.class[at])
		}
	}
	for _, d := range p.distinct {
		if a, b := p.class[d[0]], p.class[d[1]]; max(a, b) <= params && !result.differ(a, b) {
			result.distinct = append(result.distinct, [2]int{a, b})
		}
	}
	return result
}

// implies reports whether a pair says all that another does of the same variables.
func (p pair) implies(other pair) bool {
	for i, class := range other.class {
		if !p.equal(i, class) {
			return false
		}
	}
	return p.separate(other.allocated) &&
		!slices.ContainsFunc(other.allocated, func(at int) bool { return !p.allocates(at) }) &&
		!slices.ContainsFunc(other.distinct, func(d [2]int) bool { return !p.differ(d[0], d[1]) })
}

// heap writes the pair with the given term for each variable.
func (p pair) heap(terms []*logic.Expr) *logic.Heap {
	h := &logic.Heap{}
	for i, class := range p.class {
		if class != i {
			h.Pure = append(h.Pure, logic.New(logic.OpEq, terms[i], terms[class]))
		}
	}
	for _, d := range p.distinct {
		h.Pure = append(h.Pure, logic.New(logic.OpNe, terms[d[0]], terms[d[1]]))
	}
	for _, at := range p.allocated {
		h.Cells = append(h.Cells, &logic.Cell{Root: terms[at]})
	}
	return h
}
