package fill

import (
	"slices"

	"sl-lsp/internal/num"
	"sl-lsp/internal/state"
)

// shortfalls returns what each count still lacks, and false if one has too many.
func (f *filler) shortfalls() (lacking []num.Int, ok bool) {
	for _, c := range f.counts {
		lack := c.count.Sub(f.members(c.regions...).Card())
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
func (f *filler) forecast() (lacking []num.Int, ok bool) {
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
func (f *filler) meetCounts() bool {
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

func (f *filler) raiseCounts() {
	lacking, _ := f.forecast()
	if len(lacking) == 0 {
		return
	}
	for _, add := range slices.Concat(f.gapOpenings(), f.freeOpenings()) {
		amounts := slices.CompactFunc(slices.SortedFunc(slices.Values(lacking), num.Int.Cmp), num.Int.Equal)
		for _, amount := range slices.Backward(amounts) {
			if f.try(func() bool {
				if !add(amount) {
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
type opening func(amount num.Int) bool

// gapOpenings are the gaps that can be crossed in more steps than they need.
func (f *filler) gapOpenings() (openings []opening) {
	for _, r := range f.rules {
		if r.gaps == nil {
			continue
		}
		for low, high := range neighbours(r.inside(f.must)) {
			fewest, _ := r.gaps.fewestSteps(high.Sub(low))
			if most := high.Sub(low).Div(r.gaps.Least); fewest.Less(most) {
				openings = append(openings, func(amount num.Int) bool {
					return f.bridge(r, low, high, num.Min(most, fewest.Add(amount)))
				})
			}
		}
	}
	return openings
}

// freeOpenings are the runs of numbers that a counted set may still gain.
func (f *filler) freeOpenings() (openings []opening) {
	for _, c := range f.counts {
		for _, r := range c.regions {
			for block := range f.room(r).Diff(f.members(c.regions...)).Blocks() {
				span := state.Periodic(block.From, block.Period, block.Offsets, block.Rounds)
				openings = append(openings, func(amount num.Int) bool {
					free := span.Inter(f.room(r)).Diff(f.members(c.regions...))
					if amount.Less(free.Card()) {
						free = free.Between(free.Min(), free.Nth(amount.Plus(-1)))
					}
					return !free.IsEmpty() && f.occupy(r, free)
				})
			}
		}
	}
	return openings
}

// occupy puts numbers of a region's room into it for good.
func (f *filler) occupy(r region, numbers state.Set) bool {
	for _, set := range r.in {
		f.include(guessed, set, numbers)
	}
	for _, set := range r.out {
		f.exclude(guessed, set, numbers)
	}
	return f.settle()
}

// findWitnesses meets each Somewhere, by adding an element where none does yet.
func (f *filler) findWitnesses() bool {
	for _, w := range f.witnesses {
		if f.members(w.regions...).IsEmpty() {
			f.addWitness(w)
		}
	}
	return f.allWitnessed()
}

// allWitnessed records each Somewhere that is not met, and reports whether no
// obstacle of any kind is left.
func (f *filler) allWitnessed() bool {
	for _, w := range f.witnesses {
		if f.members(w.regions...).IsEmpty() {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Unwitnessed, Shape: w.shape})
		}
	}
	return len(f.obstacles) == 0
}

func (f *filler) addWitness(w goal) {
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
