package setmodel

import (
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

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
		free := f.room(&r)
		lowest := free.lowest(num.One, num.One)
		if lowest.IsEmpty() {
			continue
		}
		nearZero := room{free.within.Between(num.Zero, free.within.Max()), free.except}.lowest(num.One, num.One)
		if nearZero.IsEmpty() {
			nearZero = free.highest()
		}
		for _, number := range []state.Set{nearZero, lowest, free.highest()} {
			if f.try(func() bool {
				if !f.occupy(&r, number) || !f.bridgeAll() {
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
