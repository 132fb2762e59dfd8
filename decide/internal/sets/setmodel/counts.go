package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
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

// overshoots reports whether a count is too high, and cannot fall again.
func (f *builder) overshoots() bool {
	return slices.ContainsFunc(f.counts, func(c goal) bool {
		return len(c.regions) == 1 && len(c.regions[0].out) == 0 && f.lack(c).Sign() < 0
	})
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
	if len(f.Quotas) > 0 && f.try(func() bool { return f.fillQuotas() && f.raiseCounts(f.gapOpenings) }) {
		return f.bridgeAll()
	}
	if !f.settle() {
		return false
	}
	// Sets with wide gaps seldom meet by chance, so then their overlaps come first.
	for _, first := range []func() []opening{f.sizedOpenings, f.overlapOpenings} {
		if len(f.Strides) > 1 && len(first()) > 0 {
			if f.trials = 0; f.try(func() bool { return f.raiseCounts(first, f.gapOpenings, f.unusedOpenings) }) {
				return f.bridgeAll()
			}
		}
	}
	if len(f.counts) > 0 {
		f.trials = 0
		f.raiseCounts(f.gapOpenings, f.unusedOpenings, f.overlapOpenings, f.anyOpenings)
	}
	if !f.bridgeAll() {
		return false
	}
	for _, c := range f.counts {
		if reached := f.members(c.regions...).Card(); !reached.Equal(c.count) {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Miscounted, Shape: c.shape, Reached: reached})
		}
	}
	return len(f.obstacles) == 0 || f.allWitnessed()
}

// raiseCounts tries each opening of each kind once, and reports whether every count can then be met.
func (f *builder) raiseCounts(kinds ...func() []opening) bool {
	lacking, possible := f.forecast()
	for _, kind := range kinds {
		if len(lacking) == 0 {
			break
		}
		for _, o := range kind() {
			amounts := slices.CompactFunc(slices.SortedFunc(slices.Values(lacking), num.Int.Cmp), num.Int.Equal)
			for _, amount := range slices.Backward(amounts) {
				if (o.serves == nil || !f.lack(*o.serves).Less(amount)) && f.try(func() bool {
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
	return possible && len(lacking) == 0
}

func total(numbers []num.Int) (sum num.Int) {
	for _, n := range numbers {
		sum = sum.Add(n)
	}
	return sum
}
