package setmodel

import (
	"iter"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// cube returns the elements whose neighbours g is about.
func (g *Gaps) cube() Cube {
	cube := append(make(Cube, 0, 3), Test{Set: g.Set})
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

// gap is two neighbours in a set, which recur so many times with a period.
type gap struct{ low, high, period, rounds num.Int }

func (g gap) width() num.Int { return g.high.Sub(g.low) }

func gapsOf(set state.Set) iter.Seq[gap] {
	return func(yield func(gap) bool) {
		previous, first := num.Zero, true
		for block := range set.Blocks() {
			if !first && !yield(gap{previous, block.From, num.Zero, num.One}) {
				return
			}
			low := block.From
			for _, offset := range block.Offsets[1:] {
				high := block.From.Add(offset)
				if !yield(gap{low, high, block.Period, block.Rounds}) {
					return
				}
				low = high
			}
			repeats := block.Rounds.Plus(-1)
			if repeats.Sign() > 0 && !yield(gap{low, block.From.Add(block.Period), block.Period, repeats}) {
				return
			}
			previous, first = low.Add(repeats.Mul(block.Period)), false
		}
	}
}

func (f *builder) applyGaps(i int) bool {
	r := &f.rules[i]
	elements := r.inside(f.must, skipNone)
	if elements.IsEmpty() {
		return true
	}
	for g := range gapsOf(elements) {
		if _, ok := r.gaps.fewestSteps(g.width()); !ok {
			return f.stuck(Misplaced, i, g.low, g.high)
		}
	}
	if r.gaps.Fixed() {
		elements = progression(elements.Min(), r.gaps.Least, elements.Max())
		if blocked := f.may[r.in[0].set].reject(elements); !blocked.IsEmpty() {
			return f.stuck(Blocked, i, blocked.Min())
		}
		f.include(i, r.in[0], elements)
	}
	if f.narrowing && len(f.counts)+len(f.witnesses) > 0 && !r.gaps.Least.Is(1) {
		part := r.clip(f.may[r.in[0].set].within)
		f.confine(i, r.in[0], part, part.Inter(r.vacancies(elements).Union(elements)))
	}
	return true
}

// progression returns from, from + step, … as far as limit.
func progression(from, step, limit num.Int) state.Set {
	return state.Run(from, step, limit.Sub(from).Div(step).Plus(1))
}

// vacancies returns a superset of the numbers that a set with these elements can gain.
func (r *rule) vacancies(elements state.Set) state.Set {
	least := r.gaps.Least
	if r.gaps.Fixed() {
		return progression(r.low.Add(elements.Min().Sub(r.low).Mod(least)), least, r.high)
	}
	var vacant state.Builder
	vacant.Grow(elements.Size() + 1)
	next := r.low
	add := func(low, high num.Int) {
		if low = num.Max(low, next); !high.Less(low) {
			vacant.AddRun(low, num.One, high.Sub(low).Plus(1))
			next = high.Plus(1)
		}
	}
	add(r.low, elements.Min().Sub(least))
	for g := range gapsOf(elements) {
		if !g.width().Less(least.Add(least)) {
			add(g.low.Add(least), g.high.Add(g.period.Mul(g.rounds.Plus(-1))).Sub(least))
		}
	}
	add(elements.Max().Add(least), r.high)
	return vacant.Set()
}

func (f *builder) tooWide(r *rule) (gap, bool) {
	if r.gaps != nil && r.gaps.Most.Finite && !r.gaps.Fixed() {
		for g := range gapsOf(r.inside(f.must, skipNone)) {
			if r.gaps.Most.Value.Less(g.width()) {
				return g, true
			}
		}
	}
	return gap{}, false
}
