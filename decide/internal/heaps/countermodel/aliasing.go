package countermodel

import (
	"encoding/binary"
	"slices"
)

// aliasing is what is known of some numbered locations, of which 0 is nil. It
// stands for its most general model, in which locations differ unless they were merged.
type aliasing struct {
	parent    []int // a union-find forest, whose roots are the least of their classes
	allocated []int
	apart     []pair
}

func (a *aliasing) grow(n int) {
	for range n {
		a.parent = append(a.parent, len(a.parent))
	}
}

func (a *aliasing) clone() aliasing {
	return aliasing{slices.Clone(a.parent), slices.Clip(a.allocated), slices.Clip(a.apart)}
}

func (a *aliasing) find(x int) int {
	for ; a.parent[x] != x; x = a.parent[x] {
		a.parent[x] = a.parent[a.parent[x]]
	}
	return x
}

func (a *aliasing) merge(x, y int) {
	x, y = a.find(x), a.find(y)
	a.parent[max(x, y)] = min(x, y)
}

// consistent reports whether no location is allocated twice, is both allocated
// and nil, or must differ from itself.
func (a *aliasing) consistent() bool {
	taken := make([]bool, len(a.parent))
	taken[0] = true
	for _, x := range a.allocated {
		if x = a.find(x); taken[x] {
			return false
		}
		taken[x] = true
	}
	return !slices.ContainsFunc(a.apart, func(p pair) bool { return a.find(p.a) == a.find(p.b) })
}

// addRule adds what a rule says by itself, given where its locations are.
func (a *aliasing) addRule(r *rule, at []int) {
	for _, l := range r.equal {
		a.merge(at[l.a], at[l.b])
	}
	for _, l := range r.apart {
		a.apart = append(a.apart, pair{at[l.a], at[l.b]})
	}
	for _, cell := range r.cells {
		a.allocated = append(a.allocated, at[cell.root])
	}
}

// add adds what is known of other locations, given where they are.
func (a *aliasing) add(other *aliasing, at []int) {
	for x, parent := range other.parent {
		a.merge(at[x], at[parent])
	}
	for _, p := range other.apart {
		a.apart = append(a.apart, pair{at[p.a], at[p.b]})
	}
	for _, x := range other.allocated {
		a.allocated = append(a.allocated, at[x])
	}
}

// project returns what is known of the first n locations. This is the base pair
// of Brotherston, Fuhs, Gorogiannis and Navarro Pérez (CSL-LICS 2014).
func (a *aliasing) project(n int) aliasing {
	result := aliasing{parent: make([]int, n)}
	for x := range n {
		result.parent[x] = a.find(x)
	}
	for _, x := range a.allocated {
		if x = a.find(x); x < n {
			result.allocated = append(result.allocated, x)
		}
	}
	for _, p := range a.apart {
		if p = (pair{a.find(p.a), a.find(p.b)}); p.a < n && p.b < n && !slices.Contains(result.apart, p) {
			result.apart = append(result.apart, p)
		}
	}
	return result
}

// key returns a text that two aliasings share just when they merge the same locations.
func (a *aliasing) key() string {
	var text []byte
	for x := range a.parent {
		text = binary.AppendUvarint(text, uint64(a.find(x)))
	}
	return string(text)
}
