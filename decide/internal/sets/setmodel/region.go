package setmodel

import (
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// region is a cube with numbers in place of its points.
type region struct {
	in, out   []membership
	low, high num.Int
	only      *state.Set
	except    state.Set
	unbounded bool // it reaches past the universe, where every set is empty
	shifts    bool // it looks up a number at an offset
}

// membership tests whether a number plus an offset is in a set.
type membership struct {
	set    int
	offset num.Int
}

// of returns the numbers that pass the test if the set has the given value.
func (m membership) of(value state.Set) state.Set { return value.Shift(m.offset.Neg()) }

func (r *region) memberships(yield func(membership) bool) {
	for _, list := range [...][]membership{r.in, r.out} {
		for _, m := range list {
			if !yield(m) {
				return
			}
		}
	}
}

func (f *builder) region(cube Cube) region {
	r := region{low: f.Low, high: f.High}
	var low, high dbs.Limit // low is negated
	limit := func(l *dbs.Limit, value num.Int) {
		if dbs.AtMost(value).Tighter(*l) {
			*l = dbs.AtMost(value)
		}
	}
	for _, test := range cube {
		if test.Offset.Sign() != 0 {
			r.shifts, r.low, r.high = true, num.Min(r.low, f.Low.Sub(test.Offset)), num.Max(r.high, f.High.Sub(test.Offset))
		}
		switch {
		case test.Set != nil && test.Negated:
			f.memberships.Push(&r.out, membership{f.index[test.Set], test.Offset})
		case test.Set != nil:
			f.memberships.Push(&r.in, membership{f.index[test.Set], test.Offset})
		case test.AtMost != nil && test.Negated:
			limit(&low, test.Offset.Sub(f.Point(test.AtMost)).Plus(-1))
		case test.AtMost != nil:
			limit(&high, f.Point(test.AtMost).Sub(test.Offset))
		case test.AtLeast != nil && test.Negated:
			limit(&high, f.Point(test.AtLeast).Sub(test.Offset).Plus(-1))
		case test.AtLeast != nil:
			limit(&low, test.Offset.Sub(f.Point(test.AtLeast)))
		default:
			numbers := make([]num.Int, 0, 4)
			for _, point := range test.Among {
				numbers = append(numbers, f.Point(point.Var).Sub(test.Offset))
			}
			r.addAmong(state.SetOf(numbers...), test.Negated)
		}
	}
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
		r.only = new(numbers)
	}
}

// clip returns the given numbers that pass the region's tests on points.
func (r *region) clip(numbers state.Set) state.Set {
	if r.only != nil {
		numbers = numbers.Inter(*r.only)
	}
	return numbers.Between(r.low, r.high).Diff(r.except)
}

// skipNone is the index of no membership.
const skipNone = -1

// inside returns the numbers that pass the tests on points and each in-test but
// one, when the sets have the given values.
func (r *region) inside(sets []state.Set, skip int) (numbers state.Set) {
	first := true
	for i, m := range r.in {
		switch {
		case i == skip:
		case first:
			numbers, first = r.clip(m.of(sets[m.set])), false
		case !numbers.IsEmpty():
			numbers = numbers.Inter(m.of(sets[m.set]))
		}
	}
	if first {
		return r.clip(state.Interval(r.low, r.high))
	}
	return numbers
}

// stranded returns the numbers that none of a region's out-sets but one may take.
func (f *builder) stranded(r *region, numbers state.Set, skip int) state.Set {
	for i, m := range r.out {
		if i != skip && !numbers.IsEmpty() {
			numbers = f.may[m.set].seenBy(m).reject(numbers)
		}
	}
	return numbers
}

// members returns what is in the regions if no set gains another element.
func (f *builder) members(regions ...region) (all state.Set) {
	for i := range regions {
		numbers := regions[i].inside(f.must, skipNone)
		for _, m := range regions[i].out {
			numbers = numbers.Diff(m.of(f.must[m.set]))
		}
		all = all.Union(numbers)
	}
	return all
}

// room returns what could still come to be in a region.
func (f *builder) room(r *region) room {
	free := room{within: r.clip(state.Interval(r.low, r.high))}
	for _, m := range r.in {
		may := f.may[m.set].seenBy(m)
		free = room{free.within.Inter(may.within), free.except.Union(may.except)}
	}
	for _, m := range r.out {
		free = free.without(m.of(f.must[m.set]))
	}
	return free
}
