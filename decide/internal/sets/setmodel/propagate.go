package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// change records that some numbers were put into a set or ruled out of it.
type change struct {
	rule, set     int       // rule is guessed if nothing forced it
	before, after state.Set // its must, or its may
}

func (c change) affects(number num.Int) bool {
	return c.before.Contains(number) != c.after.Contains(number)
}

const guessed = -1

func (f *builder) include(rule, set int, numbers state.Set) {
	f.record(&f.must[set], change{rule, set, f.must[set], f.must[set].Union(numbers)})
}

func (f *builder) exclude(rule, set int, numbers state.Set) {
	f.record(&f.may[set], change{rule, set, f.may[set], f.may[set].Diff(numbers)})
}

// record makes a change, unless it is none. Sets only grow or only shrink, so their sizes tell.
func (f *builder) record(bound *state.Set, c change) {
	if c.before.Card().Equal(c.after.Card()) {
		return
	}
	*bound = c.after
	f.budget.Charge(128 * (1 + c.after.Size()))
	f.trail = append(f.trail, c)
	for _, rule := range f.watchers[c.set] {
		f.dirty[rule] = f.dirty[rule] || rule != c.rule
	}
}

// propagate applies the rules until they force nothing more. It goes on past
// an obstacle, so that one round finds many. Sweeps go back and forth, which
// carries elements along a chain of segments in one pass.
func (f *builder) propagate() bool {
	var stuck []int
	for forward := true; slices.Contains(f.dirty, true); forward = !forward {
		for step := range f.rules {
			i := step
			if !forward {
				i = len(f.rules) - 1 - step
			}
			if !f.dirty[i] {
				continue
			}
			f.dirty[i] = false
			f.budget.Check()
			if slices.Contains(stuck, i) || f.apply(i) {
				continue
			}
			if stuck = append(stuck, i); f.trying > 0 {
				return false
			}
		}
	}
	return len(stuck) == 0
}

func (f *builder) apply(i int) bool {
	r := &f.rules[i]
	if r.gaps != nil {
		return f.applyGaps(i)
	}
	if inside := r.inside(f.must); !inside.IsEmpty() {
		if blocked := subtract(inside, f.may, r.out, noSet); !blocked.IsEmpty() {
			return f.blocked(i, blocked)
		}
		for _, set := range r.out {
			f.include(i, set, subtract(inside, f.may, r.out, set))
		}
	}
	if !f.narrowing {
		return true
	}
	for _, set := range r.in {
		f.exclude(i, set, subtract(intersect(r.clip(f.may[set]), f.must, r.in, set), f.may, r.out, noSet))
	}
	return true
}

// narrow starts ruling numbers out of sets, which only guesses profit from.
func (f *builder) narrow() bool {
	f.narrowing, f.dirty = true, slices.Repeat([]bool{true}, len(f.rules))
	return f.settle()
}

// needsGuess reports whether the least sets leave anything to be done.
func (f *builder) needsGuess() bool {
	lacking, ok := f.shortfalls()
	return !ok || len(lacking) > 0 ||
		slices.ContainsFunc(f.witnesses, func(w goal) bool { return f.members(w.regions...).IsEmpty() }) ||
		slices.ContainsFunc(f.rules, func(r rule) bool {
			_, _, tooWide := f.tooWide(r)
			return tooWide || len(r.out) > 1 && !f.members(r.region).IsEmpty()
		})
}

// settle propagates, and guesses where a rule leaves a choice of sets.
func (f *builder) settle() bool {
	if !f.propagate() {
		return false
	}
	for i := 0; i < len(f.rules); i++ {
		r := f.rules[i]
		if len(r.out) < 2 {
			continue
		}
		unplaced := f.members(r.region)
		if unplaced.IsEmpty() {
			continue
		}
		if !slices.ContainsFunc(r.out, func(set int) bool {
			share := unplaced.Inter(f.may[set])
			return !share.IsEmpty() && f.try(func() bool { f.include(guessed, set, share); return f.propagate() })
		}) {
			return f.stuck(Blocked, i, unplaced.Min())
		}
		i = -1 // the guess may have unsettled an earlier rule
	}
	return true
}

// blocked records an obstacle at the first and the last of some numbers.
func (f *builder) blocked(rule int, numbers state.Set) bool {
	if !numbers.Card().Is(1) {
		f.stuck(Blocked, rule, numbers.Max())
	}
	return f.stuck(Blocked, rule, numbers.Min())
}

// stuck records an obstacle, with the rules that decided about its numbers.
func (f *builder) stuck(kind Kind, rule int, numbers ...num.Int) bool {
	if f.trying > 0 {
		return false
	}
	obstacle := Obstacle{Kind: kind, Shape: f.rules[rule].shape, Numbers: numbers}
	involved := make([]bool, len(f.must))
	addCause := func(rule int) {
		r := &f.rules[rule]
		obstacle.Causes = append(obstacle.Causes, r.shape)
		for _, set := range slices.Concat(r.in, r.out) {
			involved[set] = true
		}
	}
	addCause(rule)
	for _, c := range slices.Backward(f.trail) {
		if involved[c.set] && c.rule != guessed && slices.ContainsFunc(numbers, c.affects) {
			addCause(c.rule)
		}
	}
	// Another rule on the same sets may do the same for a more general reason.
	uninvolved := func(set int) bool { return !involved[set] }
	for _, r := range f.rules {
		if r.gaps == nil && len(r.in)+len(r.out) > 1 && !slices.ContainsFunc(r.in, uninvolved) && !slices.ContainsFunc(r.out, uninvolved) {
			obstacle.Causes = append(obstacle.Causes, r.shape)
		}
	}
	f.obstacles = append(f.obstacles, obstacle)
	return false
}
