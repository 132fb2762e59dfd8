package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// change records that some numbers were put into a set or ruled out of it.
type change struct {
	rule int // or guessed, if nothing forced it
	membership
	grows         bool      // the lower bound changed, and not a part of the upper one
	before, after state.Set // of that bound
}

func (c *change) affects(element num.Int) bool {
	return c.before.Contains(element) != c.after.Contains(element)
}

const guessed = -1

// include makes the numbers pass a test.
func (f *builder) include(rule int, m membership, numbers state.Set) {
	f.update(rule, m, &f.must[m.set], f.must[m.set].Union(numbers.Shift(m.offset)))
}

// exclude makes the numbers fail a test.
func (f *builder) exclude(rule int, m membership, numbers state.Set) {
	may := &f.may[m.set]
	f.update(rule, m, &may.except, may.except.Union(numbers.Shift(m.offset).Inter(may.within)))
}

// confine rules out of a set the given part of its upper bound, except for those that are kept.
func (f *builder) confine(rule int, m membership, part, kept state.Set) {
	if may := &f.may[m.set]; kept.Card().Less(part.Card()) {
		f.update(rule, m, &may.within, may.within.Diff(part.Shift(m.offset)).Union(kept.Shift(m.offset)))
	}
}

// update changes a bound. Each only grows or only shrinks, so its size tells whether it is new.
func (f *builder) update(rule int, m membership, bound *state.Set, value state.Set) {
	if bound.Card().Equal(value.Card()) {
		return
	}
	f.budget.Charge(128 * (1 + value.Size()))
	f.trail = append(f.trail, change{rule, m, bound == &f.must[m.set], *bound, value})
	*bound = value
	for _, watcher := range f.watchers[m.set] {
		f.dirty[watcher] = f.dirty[watcher] || watcher != rule || f.rules[rule].shifts
	}
}

// Rules that shift can fire each other for ever. A rule that has been applied a
// few times is accelerated, and one that is still not done fails the completion.
const (
	fewApplications = 3
	maxApplications = 64
)

// propagate applies the rules until they force nothing more. It goes on past
// an obstacle, so that one round finds many. Sweeps go back and forth, which
// carries elements along a chain of segments in one pass.
func (f *builder) propagate() bool {
	var stuck []int
	var applied map[int]int // how often, for the rules that shift
	for forward := true; slices.Contains(f.dirty, true); forward = !forward {
		for step, i := range f.order {
			if !forward {
				i = f.order[len(f.order)-1-step]
			}
			if !f.dirty[i] {
				continue
			}
			f.dirty[i] = false
			f.budget.Check()
			if f.rules[i].shifts {
				if applied == nil {
					applied = map[int]int{}
				}
				applied[i]++
			}
			if applied[i] > fewApplications && f.trying > 0 && f.overshoots() {
				return false
			}
			if slices.Contains(stuck, i) || applied[i] <= maxApplications && f.apply(i, applied[i] > fewApplications) {
				continue
			}
			if stuck = append(stuck, i); f.trying > 0 {
				return false
			}
		}
	}
	return len(stuck) == 0
}

// apply is unit propagation for a whole set of numbers at once.
func (f *builder) apply(i int, loops bool) bool {
	r := &f.rules[i]
	if r.gaps != nil {
		return f.applyGaps(i)
	}
	if inside := r.inside(f.must, skipNone); !inside.IsEmpty() {
		if blocked := f.stranded(&r.region, inside, skipNone); !blocked.IsEmpty() {
			return f.blocked(i, blocked)
		}
		for k, m := range r.out {
			changes := len(f.trail)
			if f.include(i, m, f.stranded(&r.region, inside, k)); loops && len(f.trail) > changes {
				f.accelerate()
			}
		}
	}
	for k := 0; f.narrowing && !loops && k < len(r.in); k++ {
		f.narrow(i, k)
	}
	return true
}

// narrow rules out of one in-set the numbers that would break a rule.
func (f *builder) narrow(i, k int) {
	r, m := &f.rules[i].region, f.rules[i].in[k]
	if len(r.in) > 1 {
		f.exclude(i, m, f.stranded(r, r.inside(f.must, k), skipNone))
		return
	}
	part := r.clip(m.of(f.may[m.set].within))
	var kept, excepted state.Set
	for _, out := range r.out {
		may := f.may[out.set].seenBy(out)
		kept, excepted = kept.Union(part.Inter(may.within)), excepted.Union(part.Inter(may.except))
	}
	f.confine(i, m, part, kept)
	f.exclude(i, m, f.stranded(r, excepted, skipNone))
}

// startNarrowing starts ruling numbers out of sets, which only guesses profit from.
func (f *builder) startNarrowing() bool {
	f.narrowing, f.dirty = true, slices.Repeat([]bool{true}, len(f.rules))
	return f.propagate()
}

// needsGuess reports whether the least sets leave anything to be done.
func (f *builder) needsGuess() bool {
	lacking, ok := f.shortfalls()
	return !ok || len(lacking) > 0 ||
		slices.ContainsFunc(f.witnesses, func(w goal) bool { return f.members(w.regions...).IsEmpty() }) ||
		slices.ContainsFunc(f.rules, func(r rule) bool {
			_, tooWide := f.tooWide(&r)
			return tooWide || len(r.out) > 1 && !f.members(r.region).IsEmpty()
		})
}

// settle propagates, and guesses where a rule leaves a choice of sets.
func (f *builder) settle() bool {
	if !f.propagate() {
		return false
	}
	for i := 0; i < len(f.rules); i++ {
		r := &f.rules[i]
		if len(r.out) < 2 {
			continue
		}
		unplaced := f.members(r.region)
		if unplaced.IsEmpty() {
			continue
		}
		if !slices.ContainsFunc(r.out, func(m membership) bool {
			share := f.may[m.set].seenBy(m).admit(unplaced)
			return !share.IsEmpty() && f.try(func() bool { f.include(guessed, m, share); return f.propagate() })
		}) {
			return f.stuck(Blocked, i, unplaced.Min())
		}
		i = -1 // the guess may have broken an earlier rule
	}
	return true
}
