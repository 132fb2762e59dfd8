package setmodel

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// region is a cube with numbers in place of its points.
type region struct {
	in, out   []int // sets
	low, high num.Int
	only      *state.Set
	except    state.Set
	unbounded bool // it reaches past the universe, where every set is empty
}

func (f *builder) region(cube Cube) region {
	var r region
	var low, high dbs.Limit // low is negated
	limit := func(l *dbs.Limit, value num.Int) {
		if dbs.AtMost(value).Tighter(*l) {
			*l = dbs.AtMost(value)
		}
	}
	for _, test := range cube {
		switch {
		case test.Set != nil && test.Negated:
			r.out = append(r.out, f.index[test.Set])
		case test.Set != nil:
			r.in = append(r.in, f.index[test.Set])
		case test.AtMost != nil && test.Negated:
			limit(&low, f.point(test.AtMost).Plus(1).Neg())
		case test.AtMost != nil:
			limit(&high, f.point(test.AtMost))
		case test.AtLeast != nil && test.Negated:
			limit(&high, f.point(test.AtLeast).Plus(-1))
		case test.AtLeast != nil:
			limit(&low, f.point(test.AtLeast).Neg())
		default:
			r.addAmong(f.points(test.Among), test.Negated)
		}
	}
	r.low, r.high = f.low, f.high
	if r.only != nil && !r.only.IsEmpty() {
		r.low, r.high = r.only.Min(), r.only.Max()
	}
	if low.Finite {
		r.low = low.Value.Neg()
	}
	if high.Finite {
		r.high = high.Value
	}
	r.unbounded = len(r.in) == 0 && r.only == nil && (!low.Finite || !high.Finite)
	return r
}

func (r *region) addAmong(numbers state.Set, negated bool) {
	switch {
	case negated:
		r.except = r.except.Union(numbers)
	case r.only != nil:
		*r.only = r.only.Inter(numbers)
	default:
		r.only = &numbers
	}
}

// clip returns the given numbers that pass the region's tests on points.
func (r *region) clip(numbers state.Set) state.Set {
	if r.only != nil {
		numbers = numbers.Inter(*r.only)
	}
	return numbers.Between(r.low, r.high).Diff(r.except)
}

// inside returns the numbers that pass the tests on points and are in each
// in-set, when these have the given values.
func (r *region) inside(sets []state.Set) state.Set {
	if len(r.in) == 0 {
		return r.clip(state.Interval(r.low, r.high))
	}
	return intersect(r.clip(sets[r.in[0]]), sets, r.in, r.in[0])
}

const noSet = -1

// intersect returns the numbers that are in each of the chosen sets but skip.
func intersect(numbers state.Set, sets []state.Set, chosen []int, skip int) state.Set {
	for _, set := range chosen {
		if set != skip && !numbers.IsEmpty() {
			numbers = numbers.Inter(sets[set])
		}
	}
	return numbers
}

// subtract returns the numbers that are in none of the chosen sets but skip.
func subtract(numbers state.Set, sets []state.Set, chosen []int, skip int) state.Set {
	for _, set := range chosen {
		if set != skip && !numbers.IsEmpty() {
			numbers = numbers.Diff(sets[set])
		}
	}
	return numbers
}

// members returns what is in the regions if no set gains another element.
func (f *builder) members(regions ...region) (all state.Set) {
	for _, r := range regions {
		all = all.Union(subtract(r.inside(f.must), f.must, r.out, noSet))
	}
	return all
}

// room returns what could still come to be in a region.
func (f *builder) room(r region) state.Set { return subtract(r.inside(f.may), f.must, r.out, noSet) }
