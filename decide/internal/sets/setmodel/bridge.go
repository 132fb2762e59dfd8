package setmodel

import (
	"slices"
	"sort"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// These bound, for each rule, how many wide gaps are bridged one by one, and how
// many of those are too long to be crossed step by step. The gaps that the sets have
// to begin with come on top.
const (
	maxBridges     = 64
	maxLongBridges = 4
)

// bridgeAll adds as few elements as it can, until no gap is too wide. Where it
// has the choice, it adds none to a counted intersection.
func (f *builder) bridgeAll() bool {
	for bridges, long, again := -f.given, -f.given, true; again; {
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
			r = f.strictest(r, g)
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

// strictest returns a rule with the bounds of all those on its set that cover a gap.
func (f *builder) strictest(r *rule, g gap) *rule {
	for _, i := range f.watchers[r.in[0].set] {
		other := &f.rules[i]
		if other.gaps == nil || g.low.Less(other.low) || other.high.Less(g.high) ||
			!r.gaps.Least.Less(other.gaps.Least) && !other.gaps.Most.Tighter(r.gaps.Most) {
			continue
		}
		r = &rule{r.shape, r.region, new(*r.gaps)}
		if r.gaps.Least = num.Max(r.gaps.Least, other.gaps.Least); other.gaps.Most.Tighter(r.gaps.Most) {
			r.gaps.Most = other.gaps.Most
		}
	}
	return r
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
	// walk takes some steps of one length, then all those of the other, and then the rest.
	walk := func(early, outer, outerSteps, inner, innerSteps num.Int) state.Set {
		from := g.low.Add(outer.Mul(early))
		to := from.Add(inner.Mul(innerSteps))
		return state.Run(g.low.Add(outer), outer, early).Union(state.Run(from.Add(inner), inner, innerSteps)).
			Union(state.Run(to.Add(outer), outer, outerSteps.Sub(early))).Between(g.low, g.high.Plus(-1))
	}
	// Each early step shifts the inner run by one, which may take it past what is not free.
	for early := num.Zero; early.Less(num.Of(fewRounds)); early = early.Plus(1) {
		if (early.Sign() == 0 || early.Less(longSteps)) && f.tryToAdd(r, g, walk(early, long, longSteps, short, shortSteps), free) ||
			longSteps.Sign() > 0 && early.Less(shortSteps) && f.tryToAdd(r, g, walk(early, short, shortSteps, long, longSteps), free) {
			return true
		}
	}
	even := walk(num.Zero, long, longSteps, short, shortSteps)
	// If the gaps have slack, each number that is not free can move up by one. Each move
	// splits the run, and one after a longest step leaves a gap to be bridged in turn.
	taken := even.Inter(free.except)
	_, few := taken.Card().AtMost(maxBridges)
	if !r.gaps.Least.Less(short) || taken.IsEmpty() || !few && !taken.Card().Equal(even.Card()) {
		return false
	}
	if most := r.gaps.Most; most.Finite && taken.Card().Less(even.Card()) && num.Of(fewRounds).Less(taken.Inter(even.Shift(most.Value)).Card()) {
		return false
	}
	return f.tryToAdd(r, g, even.Diff(taken).Union(taken.Shift(num.One)), free)
}

// runOut goes part of the way across a gap: one step to a free number, and from
// there a progression that gets as far as any of a few strides does.
func (f *builder) runOut(r *rule, g gap, free room) bool {
	least, most := r.gaps.Least, r.gaps.Most.Value
	inStep := func(set state.Set) pace { return r.gaps.inStepWith(set.Between(g.low.Add(most), g.high)) }
	paces := []pace{{most, g.high}, {most.Plus(-1), g.high}, inStep(free.except), inStep(free.within), {least, g.high}}
	reach := room{free.within.Between(g.low.Add(least), num.Min(g.low.Add(most), g.high.Sub(least))), free.except}
	for range 4 {
		first := reach.highest()
		if first.IsEmpty() {
			break
		}
		best := first
		for _, p := range paces {
			if !p.stride.Less(least) && first.Min().Less(p.until) {
				if run := r.longestRun(first.Min(), p, g.high, free); best.Max().Add(most).Less(run.Max()) {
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

// pace is a stride, and the number up to which it is worth keeping.
type pace struct{ stride, until num.Int }

// inStepWith returns a pace for the first periodic stretch of a set: a multiple of its
// period that few gaps add up to, or else 0. Runs with coprime strides meet again and
// again, and each meeting would need a detour. A run at this pace misses the stretch
// in every round if it does in one, and its own gaps can all be bridged alike.
func (g *Gaps) inStepWith(set state.Set) pace {
	for block := range set.Blocks() {
		if block.Rounds.Is(1) {
			continue
		}
		for steps := 1; steps <= maxBridges; steps++ {
			longest := g.Most.Value.Mul(num.Of(steps))
			if stride := longest.Sub(longest.Mod(block.Period)); !stride.Less(g.Least.Mul(num.Of(steps))) {
				return pace{stride, block.From.Add(block.Period.Mul(block.Rounds))}
			}
		}
		break
	}
	return pace{}
}

// longestRun returns a progression of free numbers, from whose end the rule can still reach high.
func (r *rule) longestRun(first num.Int, p pace, high num.Int, free room) state.Set {
	run := free.admitPrefix(progression(first, p.stride, num.Min(p.until, high.Sub(r.gaps.Least))))
	size, _ := num.Min(run.Card(), num.Of(1<<30)).AtMost(1 << 30)
	dropped := sort.Search(size-1, func(dropped int) bool {
		_, ok := r.gaps.fewestSteps(high.Sub(run.Nth(run.Card().Plus(-1 - dropped))))
		return ok
	})
	return prefix(run, run.Card().Plus(-dropped))
}

// tryToAdd puts numbers into a gap, and into as many of its repetitions as are free.
func (f *builder) tryToAdd(r *rule, g gap, numbers state.Set, free room) bool {
	add := func(numbers state.Set) bool {
		return numbers.SubsetOf(free.within) && numbers.Inter(free.except).IsEmpty() && f.try(func() bool {
			f.include(guessed, r.in[0], numbers)
			return f.settle()
		})
	}
	if num.Of(fewRounds).Less(g.rounds) && !numbers.IsEmpty() {
		copies := free.admitPrefix(repeated(numbers, g.period, g.rounds))
		if rounds := copies.Card().Div(numbers.Card()); num.One.Less(rounds) && add(prefix(copies, rounds.Mul(numbers.Card()))) {
			return true
		}
	}
	return add(numbers)
}

// fewRounds is how many repetitions of a gap or of an obstacle are dealt with one by one.
const fewRounds = 4

// stuckIn records an obstacle at the first number of a gap that the set may not hold.
func (f *builder) stuckIn(rule int, g gap) bool {
	r := &f.rules[rule]
	may, span := f.may[r.in[0].set], state.Interval(g.low.Add(r.gaps.Least), g.high)
	blocked := room{span, may.within}.lowest(num.One, num.One).Union(span.Inter(may.except))
	return !blocked.IsEmpty() && f.stuck(Blocked, rule, blocked.Min())
}
