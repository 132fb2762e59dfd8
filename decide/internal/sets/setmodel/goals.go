package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

func (f *builder) lack(c goal) num.Int { return c.count.Sub(f.members(c.regions...).Card()) }

// shortfalls returns what each count still lacks, and false if one has too many.
func (f *builder) shortfalls() (lacking []num.Int, ok bool) {
	for _, c := range f.counts {
		lack := f.lack(c)
		if lack.Sign() < 0 {
			return nil, false
		}
		if lack.Sign() > 0 {
			lacking = append(lacking, lack)
		}
	}
	return lacking, true
}

// forecast returns the shortfalls that bridging the wide gaps would leave.
func (f *builder) forecast() (lacking []num.Int, ok bool) {
	f.try(func() bool {
		if f.bridgeAll() {
			lacking, ok = f.shortfalls()
		}
		return false
	})
	return lacking, ok
}

// meetCounts adds elements wherever that brings the counts nearer, and then
// bridges the gaps that are left.
func (f *builder) meetCounts() bool {
	if len(f.counts) > 0 {
		f.raiseCounts()
	}
	if !f.bridgeAll() {
		return false
	}
	for _, c := range f.counts {
		if reached := f.members(c.regions...).Card(); !reached.Equal(c.count) {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Miscounted, Shape: c.shape, Numbers: []num.Int{reached}})
		}
	}
	return len(f.obstacles) == 0 || f.allWitnessed()
}

func (f *builder) raiseCounts() {
	lacking, _ := f.forecast()
	if len(lacking) == 0 {
		return
	}
	for _, o := range slices.Concat(f.gapOpenings(), f.freeOpenings(true), f.freeOpenings(false)) {
		amounts := slices.CompactFunc(slices.SortedFunc(slices.Values(lacking), num.Int.Cmp), num.Int.Equal)
		for _, amount := range slices.Backward(amounts) {
			if o.serves != nil && f.lack(*o.serves).Less(amount) {
				continue
			}
			if f.try(func() bool {
				if !o.add(amount) {
					return false
				}
				left, ok := f.forecast()
				if ok = ok && total(left).Less(total(lacking)); ok {
					lacking = left
				}
				return ok
			}) {
				break
			}
		}
	}
}

func total(numbers []num.Int) (sum num.Int) {
	for _, n := range numbers {
		sum = sum.Add(n)
	}
	return sum
}

// opening is a place that can take up to some amount of extra elements.
type opening struct {
	add    func(amount num.Int) bool
	serves *goal // the count that each of them raises, if there is one
}

// gapOpenings are the gaps that can be crossed in more steps than they need.
func (f *builder) gapOpenings() (openings []opening) {
	for _, r := range f.rules {
		if r.gaps == nil {
			continue
		}
		for low, high := range neighbours(r.inside(f.must)) {
			fewest, _ := r.gaps.fewestSteps(high.Sub(low))
			if most := high.Sub(low).Div(r.gaps.Least); fewest.Less(most) {
				openings = append(openings, opening{add: func(amount num.Int) bool {
					return f.bridge(r, low, high, num.Min(most, fewest.Add(amount)))
				}})
			}
		}
	}
	return openings
}

// freeOpenings are the runs of numbers that a counted set may still gain; if
// unused, only those that are in no set yet. Intersections come first and
// unions last, since raising the one raises the other.
func (f *builder) freeOpenings(unused bool) (openings []opening) {
	breadth := func(c goal) (n int) {
		for _, r := range c.regions {
			n += len(f.must) - len(r.in) + f.inclusions(r)
		}
		return n
	}
	for _, c := range slices.SortedStableFunc(slices.Values(f.counts), func(a, b goal) int { return breadth(a) - breadth(b) }) {
		for _, r := range c.regions {
			for block := range f.room(r).Diff(f.members(c.regions...)).Blocks() {
				span := state.Periodic(block.From, block.Period, block.Offsets, block.Rounds)
				openings = append(openings, opening{serves: &c, add: func(amount num.Int) bool {
					free := span.Inter(f.room(r)).Diff(f.members(c.regions...))
					for i := 0; unused && i < len(f.must); i++ {
						free = free.Diff(f.must[i])
					}
					if amount.Less(free.Card()) {
						free = free.Between(free.Min(), free.Nth(amount.Plus(-1)))
					}
					return !free.IsEmpty() && f.occupy(r, free)
				}})
			}
		}
	}
	return openings
}

// inclusions counts the rules that can put elements into the sets of a region.
func (f *builder) inclusions(r region) (n int) {
	for _, set := range r.in {
		for _, rule := range f.watchers[set] {
			if out := f.rules[rule].out; len(out) == 1 && out[0] == set {
				n++
			}
		}
	}
	return n
}

// occupy puts numbers of a region's room into it for good.
func (f *builder) occupy(r region, numbers state.Set) bool {
	for _, set := range r.in {
		f.include(guessed, set, numbers)
	}
	for _, set := range r.out {
		f.exclude(guessed, set, numbers)
	}
	return f.settle()
}

// findWitnesses meets each Somewhere, by adding an element where none does yet.
func (f *builder) findWitnesses() bool {
	for _, w := range f.witnesses {
		if f.members(w.regions...).IsEmpty() {
			f.addWitness(w)
		}
	}
	return f.allWitnessed()
}

// allWitnessed records each Somewhere that is not met, and reports whether no
// obstacle of any kind is left.
func (f *builder) allWitnessed() bool {
	for _, w := range f.witnesses {
		if f.members(w.regions...).IsEmpty() {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Unwitnessed, Shape: w.shape})
		}
	}
	return len(f.obstacles) == 0
}

func (f *builder) addWitness(w goal) {
	for _, r := range w.regions {
		room := f.room(r)
		if room.IsEmpty() {
			continue
		}
		nearZero, ok := room.Next(num.Of(-1))
		if !ok {
			nearZero = room.Max()
		}
		for _, number := range []num.Int{nearZero, room.Min(), room.Max()} {
			if f.try(func() bool {
				if !f.occupy(r, state.SetOf(number)) || !f.bridgeAll() {
					return false
				}
				lacking, ok := f.shortfalls()
				return ok && len(lacking) == 0
			}) {
				return
			}
		}
	}
}
