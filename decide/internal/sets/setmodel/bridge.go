package setmodel

import (
	"slices"
	"sort"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// These bound, for each rule, how many wide gaps are bridged one by one, and how
// many of those are too long to be crossed step by step.
const (
	maxBridges     = 64
	maxLongBridges = 4
)

// bridgeAll adds as few elements as it can, until no gap is too wide. Where it
// has the choice, it adds none to a counted intersection.
func (f *builder) bridgeAll() bool {
	for bridges, long, again := 0, 0, true; again; {
		again = false
		for i := range f.rules {
			r := &f.rules[i]
			g, found := f.tooWide(r)
			if !found {
				continue
			}
			if bridges++; bridges > maxBridges*len(f.rules) {
				return false
			}
			steps, _ := r.gaps.fewestSteps(g.width())
			if num.Of(maxBridges).Less(steps) {
				if long++; long > maxLongBridges*len(f.rules) {
					return false
				}
			}
			crosses := func(free room) bool { return f.bridge(r, g, steps, free) || f.runOut(r, g, free) }
			may, counted := f.may[r.in[0].set], f.counted(r.in[0].set)
			if again = true; (counted.IsEmpty() || !crosses(may.without(counted))) && !crosses(may) {
				return f.stuckIn(i, g)
			}
		}
	}
	return true
}

// counted returns the numbers with which a set would raise the count of an intersection.
func (f *builder) counted(set int) (numbers state.Set) {
	for _, c := range f.counts {
		for _, r := range c.regions {
			if k := slices.IndexFunc(r.in, func(m membership) bool { return m.set == set }); k >= 0 && len(r.in) > 1 {
				numbers = numbers.Union(r.inside(f.must, k))
			}
		}
	}
	return numbers
}

// bridge crosses a gap in steps that differ by at most one.
func (f *builder) bridge(r *rule, g gap, steps num.Int, free room) bool {
	short, longSteps := g.width().Div(steps), g.width().Mod(steps)
	long, shortSteps := short.Plus(1), steps.Sub(longSteps)
	walk := func(first, firstSteps, second, secondSteps num.Int) state.Set {
		return state.Run(g.low.Add(first), first, firstSteps).
			Union(state.Run(g.low.Add(first.Mul(firstSteps)).Add(second), second, secondSteps)).Between(g.low, g.high.Plus(-1))
	}
	even := walk(short, shortSteps, long, longSteps)
	if f.tryToAdd(r, g, even, free) || longSteps.Sign() > 0 && f.tryToAdd(r, g, walk(long, longSteps, short, shortSteps), free) {
		return true
	}
	// If the gaps have slack, each number that is not free can move up by one.
	taken := even.Inter(free.except)
	_, few := taken.Card().AtMost(maxBridges)
	return r.gaps.Least.Less(short) && !taken.IsEmpty() && (few || taken.Card().Equal(even.Card())) &&
		f.tryToAdd(r, g, even.Diff(taken).Union(taken.Shift(num.One)), free)
}

// runOut goes part of the way across a gap: one step to a free number, and from
// there a progression that gets as far as any of a few strides does.
func (f *builder) runOut(r *rule, g gap, free room) bool {
	least, most := r.gaps.Least, r.gaps.Most.Value
	strides := []num.Int{most, most.Plus(-1), least}
	for _, set := range [...]state.Set{free.except, free.within} { // to keep in step with them
		if next, found := set.Next(g.low.Add(most)); found {
			if after, found := set.Next(next); found {
				strides = append(strides, most.Sub(most.Mod(after.Sub(next))))
			}
		}
	}
	reach := room{free.within.Between(g.low.Add(least), num.Min(g.low.Add(most), g.high.Sub(least))), free.except}
	for range 4 {
		first := reach.highest()
		if first.IsEmpty() {
			break
		}
		best := first
		for _, stride := range strides {
			if !stride.Less(least) {
				if run := r.longestRun(first.Min(), stride, g.high, free); best.Max().Add(most).Less(run.Max()) {
					best = run
				}
			}
		}
		if f.tryToAdd(r, g, best, free) || !best.Card().Is(1) && f.tryToAdd(r, g, first, free) {
			return true
		}
		reach = reach.without(first)
	}
	return false
}

// longestRun returns a progression of free numbers, from whose end the rule can still reach high.
func (r *rule) longestRun(first, stride, high num.Int, free room) state.Set {
	run := progression(first, stride, high.Sub(r.gaps.Least))
	// The window doubles, so that frequent obstacles are not all computed.
	for looked := num.Of(8); ; looked = looked.Mul(num.Of(8)) {
		if blocked := free.reject(prefix(run, looked)); !blocked.IsEmpty() {
			run = run.Between(first, blocked.Min().Plus(-1))
		}
		if !looked.Less(run.Card()) {
			break
		}
	}
	size, _ := num.Min(run.Card(), num.Of(1<<30)).AtMost(1 << 30)
	dropped := sort.Search(size-1, func(dropped int) bool {
		_, ok := r.gaps.fewestSteps(high.Sub(run.Nth(run.Card().Plus(-1 - dropped))))
		return ok
	})
	return prefix(run, run.Card().Plus(-dropped))
}

// tryToAdd puts numbers into a gap, and into all its repetitions if it can.
func (f *builder) tryToAdd(r *rule, g gap, numbers state.Set, free room) bool {
	add := func(numbers state.Set) bool {
		return numbers.SubsetOf(free.within) && numbers.Inter(free.except).IsEmpty() && f.try(func() bool {
			f.include(guessed, r.in[0], numbers)
			return f.settle()
		})
	}
	return num.Of(fewRounds).Less(g.rounds) && !numbers.IsEmpty() && add(repeated(numbers, g.period, g.rounds)) || add(numbers)
}

// fewRounds is how many repetitions of a gap are bridged one by one.
const fewRounds = 4

// stuckIn records an obstacle at the first number of a gap that the set may not hold.
func (f *builder) stuckIn(rule int, g gap) bool {
	r := &f.rules[rule]
	may, span := f.may[r.in[0].set], state.Interval(g.low.Add(r.gaps.Least), g.high)
	blocked := room{span, may.within}.lowest(num.One, num.One).Union(span.Inter(may.except))
	return !blocked.IsEmpty() && f.stuck(Blocked, rule, blocked.Min())
}
