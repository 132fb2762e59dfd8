package setmodel

import (
	"iter"
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// cube returns the elements whose neighbours g is about.
func (g *Gaps) cube() Cube {
	cube := Cube{{Set: g.Set}}
	if g.Low != nil {
		cube = append(cube, Test{AtLeast: g.Low})
	}
	if g.High != nil {
		cube = append(cube, Test{AtMost: g.High})
	}
	return cube
}

// fewestSteps returns how many gaps it takes at least to cross a distance, and
// whether that many, and so any number, can cross it exactly.
func (g *Gaps) fewestSteps(distance num.Int) (num.Int, bool) {
	steps := num.One
	if g.Most.Finite {
		steps = distance.CeilDiv(g.Most.Value)
	}
	return steps, !distance.Less(steps.Mul(g.Least))
}

// neighbours yields pairs of neighbours in a set; for a pattern that repeats,
// only those of its first round.
func neighbours(set state.Set) iter.Seq2[num.Int, num.Int] {
	return func(yield func(num.Int, num.Int) bool) {
		for block := range set.Blocks() {
			if previous, ok := set.Prev(block.From); ok && !yield(previous, block.From) {
				return
			}
			offsets := block.Offsets
			if !block.Rounds.Is(1) {
				offsets = append(slices.Clip(offsets), block.Period)
			}
			for i := 1; i < len(offsets); i++ {
				if !yield(block.From.Add(offsets[i-1]), block.From.Add(offsets[i])) {
					return
				}
			}
		}
	}
}

func (f *builder) applyGaps(i int) bool {
	r := &f.rules[i]
	elements := r.inside(f.must)
	for low, high := range neighbours(elements) {
		if _, ok := r.gaps.fewestSteps(high.Sub(low)); !ok {
			return f.stuck(Misplaced, i, low, high)
		}
	}
	if !r.gaps.Fixed() || elements.IsEmpty() {
		return true
	}
	steps := elements.Max().Sub(elements.Min()).Div(r.gaps.Least)
	run := state.Run(elements.Min(), r.gaps.Least, steps.Plus(1))
	if blocked := run.Diff(f.may[r.in[0]]); !blocked.IsEmpty() {
		return f.stuck(Blocked, i, blocked.Min())
	}
	f.include(i, r.in[0], run)
	return true
}

// maxBridges bounds how many wide gaps are bridged one by one, for each rule.
const maxBridges = 64

// bridgeAll adds as few elements as it can, until no gap is too wide.
func (f *builder) bridgeAll() bool {
	for bridges, again := 0, true; again; {
		again = false
		for i, r := range f.rules {
			low, high, found := f.tooWide(r)
			if !found {
				continue
			}
			if bridges++; bridges > maxBridges*len(f.rules) {
				return false
			}
			steps, _ := r.gaps.fewestSteps(high.Sub(low))
			if again = true; !f.bridge(r, low, high, steps) && !f.stepOut(r, low, high) {
				return f.stuckBetween(i, low, high)
			}
		}
	}
	return true
}

func (f *builder) tooWide(r rule) (low, high num.Int, found bool) {
	if r.gaps != nil && r.gaps.Most.Finite && !r.gaps.Fixed() {
		for low, high = range neighbours(r.inside(f.must)) {
			if r.gaps.Most.Value.Less(high.Sub(low)) {
				return low, high, true
			}
		}
	}
	return low, high, false
}

// bridge crosses from low to high in steps that differ by at most one.
func (f *builder) bridge(r rule, low, high, steps num.Int) bool {
	short, longSteps := high.Sub(low).Div(steps), high.Sub(low).Mod(steps)
	long, shortSteps := short.Plus(1), steps.Sub(longSteps)
	walk := func(first, firstSteps, second, secondSteps num.Int) state.Set {
		return state.Run(low, first, firstSteps).Union(state.Run(low.Add(first.Mul(firstSteps)), second, secondSteps))
	}
	return f.tryToAdd(r.in[0], walk(short, shortSteps, long, longSteps)) ||
		longSteps.Sign() > 0 && f.tryToAdd(r.in[0], walk(long, longSteps, short, shortSteps))
}

// stepOut takes one step from low, as far as it may.
func (f *builder) stepOut(r rule, low, high num.Int) bool {
	reach := f.may[r.in[0]].Between(low.Add(r.gaps.Least), num.Min(low.Add(r.gaps.Most.Value), high.Sub(r.gaps.Least)))
	for attempt := 0; attempt < 4 && !reach.IsEmpty(); attempt++ {
		farthest := state.SetOf(reach.Max())
		if f.tryToAdd(r.in[0], farthest) {
			return true
		}
		reach = reach.Diff(farthest)
	}
	return false
}

func (f *builder) tryToAdd(set int, numbers state.Set) bool {
	return numbers.SubsetOf(f.may[set]) && f.try(func() bool {
		f.include(guessed, set, numbers)
		return f.settle()
	})
}

// stuckBetween blames the first number after low that the set may not hold.
func (f *builder) stuckBetween(rule int, low, high num.Int) bool {
	r := f.rules[rule]
	blocked := state.Interval(low.Add(r.gaps.Least), high).Diff(f.may[r.in[0]])
	return !blocked.IsEmpty() && f.stuck(Blocked, rule, blocked.Min())
}
