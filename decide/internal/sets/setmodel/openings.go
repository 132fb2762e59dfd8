package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// opening is a place that can take up to some amount of extra elements.
type opening struct {
	add    func(amount num.Int) bool
	serves *goal // the count that each of them raises, if there is one
}

// gapOpenings are the gaps that can be crossed in more steps than they need.
func (f *builder) gapOpenings() (openings []opening) {
	for i := range f.rules {
		r := &f.rules[i]
		if r.gaps == nil {
			continue
		}
		for g := range gapsOf(r.inside(f.must, skipNone)) {
			if fewest, _ := r.gaps.fewestSteps(g.width()); fewest.Less(g.width().Div(r.gaps.Least)) {
				openings = append(openings, opening{add: func(amount num.Int) bool { return f.subdivide(r, g, f.spare(r, amount)) }})
			}
		}
	}
	return openings
}

// subdivide crosses one gap with up to amount more steps than it needs.
func (f *builder) subdivide(r *rule, g gap, amount num.Int) bool {
	r = f.strictest(r, g)
	fewest, _ := r.gaps.fewestSteps(g.width())
	g.rounds = num.One
	steps, may, counted := num.Min(g.width().Div(r.gaps.Least), fewest.Add(amount)), f.may[r.in[0].set], f.counted(r.in[0].set)
	return !counted.IsEmpty() && f.bridge(r, g, steps, may.without(counted)) || f.bridge(r, g, steps, may)
}

// byBreadth returns the counts with intersections first and unions last, since
// raising the one raises the other.
func (f *builder) byBreadth() []goal {
	breadth := func(c goal) (n int) {
		for _, r := range c.regions {
			n += len(f.must) - len(r.in) + f.inclusions(r)/max(len(r.in), 1)
		}
		return n
	}
	return slices.SortedStableFunc(slices.Values(f.counts), func(a, b goal) int { return breadth(a) - breadth(b) })
}

// inclusions counts the rules that can put elements into the sets of a region.
func (f *builder) inclusions(r region) (n int) {
	for _, m := range r.in {
		for _, rule := range f.watchers[m.set] {
			if out := f.rules[rule].out; len(out) == 1 && out[0].set == m.set {
				n++
			}
		}
	}
	return n
}

func (f *builder) unusedOpenings() []opening { return f.freeOpenings(f.byBreadth(), true) }
func (f *builder) anyOpenings() []opening    { return f.freeOpenings(f.byBreadth(), false) }

// overlaps returns the counts of subsets and intersections, if some set has wide gaps.
func (f *builder) overlaps() []goal {
	return slices.DeleteFunc(f.byBreadth(), func(c goal) bool {
		return len(f.Strides) == 1 || len(c.regions) != 1 || len(c.regions[0].in) == 1 && !f.isSubset(c.regions[0].in[0].set)
	})
}

func (f *builder) overlapOpenings() []opening {
	overlaps := f.overlaps()
	return append(f.freeOpenings(overlaps, false), f.sharedOpenings(overlaps, false)...)
}

// sizedOpenings let overlaps follow a set whose size is given, since that has little choice in its stride.
func (f *builder) sizedOpenings() []opening { return f.sharedOpenings(f.overlaps(), true) }

// isSubset reports whether some rule passes all of a set's elements on to another.
func (f *builder) isSubset(set int) bool {
	return slices.ContainsFunc(f.watchers[set], func(i int) bool {
		r := &f.rules[i]
		return len(r.in) == 1 && r.in[0].set == set && len(r.out) > 0 && r.only == nil && !f.Low.Less(r.low) && !r.high.Less(f.High)
	})
}

// freeOpenings are the runs of numbers that a counted set may still gain, at
// each stride; if unused, only the numbers that are in no set yet.
func (f *builder) freeOpenings(counts []goal, unused bool) (openings []opening) {
	for _, c := range counts {
		for _, r := range c.regions {
			for _, span := range f.spans(f.room(&r).within, c.count) {
				for _, stride := range f.Strides {
					openings = append(openings, opening{serves: &c, add: func(amount num.Int) bool {
						free := f.vacant(c, &r, span)
						for i := 0; unused && i < len(f.must); i++ {
							free = free.without(f.must[i].Inter(span))
						}
						return f.occupy(&r, free.lowest(amount, stride))
					}})
				}
			}
		}
	}
	return openings
}

// spans cuts some numbers into runs, from Start on. If there is room below
// Start, the two extremes follow, which are beyond the bounds of all rules.
func (f *builder) spans(numbers state.Set, count num.Int) (spans []state.Set) {
	for block := range numbers.Between(f.Start, f.High).Blocks() {
		spans = append(spans, state.Periodic(block.From, block.Period, block.Offsets, block.Rounds))
	}
	if len(spans) > fewRounds { // irregular numbers, such as those of a literal, would take a guess for every two
		spans = slices.Insert(spans, 0, numbers.Between(f.Start, f.High))
	}
	if f.Low.Less(f.Start) && !numbers.IsEmpty() {
		top := numbers.Max()
		spans = append(spans, numbers.Between(top.Sub(count.Mul(f.Strides[len(f.Strides)-1])), top), numbers)
	}
	return spans
}

// sharedOpenings take the numbers for a count from a set with gaps, as it is or
// with its gaps subdivided. That suits a subset of it, or an intersection with it.
// If sized, the set must be counted, and is subdivided only as far as its count.
func (f *builder) sharedOpenings(counts []goal, sized bool) (openings []opening) {
	for i := range f.rules {
		source := &f.rules[i]
		if source.gaps == nil || sized && f.sizeOf(source.in[0].set) == nil {
			continue
		}
		for _, c := range counts {
			for _, r := range c.regions {
				for _, stride := range f.Strides {
					openings = append(openings, opening{serves: &c, add: func(amount num.Int) bool {
						take := func() state.Set { return f.vacant(c, &r, source.inside(f.must, skipNone)).lowest(amount, stride) }
						for g := range gapsOf(source.inside(f.must, skipNone)) {
							if take().Card().Less(amount) && !g.width().Less(source.gaps.Least.Add(source.gaps.Least)) {
								extra := g.width()
								if sized {
									extra = f.spare(source, extra)
								}
								f.subdivide(source, g, extra)
							}
						}
						return f.occupy(&r, take())
					}})
				}
			}
		}
	}
	return openings
}

// spare returns how many elements the size of a rule's set leaves over when each gap
// is crossed in the fewest steps, or else a default if the set is not counted.
func (f *builder) spare(r *rule, otherwise num.Int) num.Int {
	size := f.sizeOf(r.in[0].set)
	if size == nil {
		return otherwise
	}
	spare := f.lack(*size)
	for g := range gapsOf(r.inside(f.must, skipNone)) {
		fewest, _ := r.gaps.fewestSteps(g.width())
		spare = spare.Sub(fewest.Plus(-1).Mul(g.rounds))
	}
	return num.Max(spare, num.Zero)
}

// sizeOf returns the count of a set's own elements, or nil.
func (f *builder) sizeOf(set int) *goal {
	for i, c := range f.counts {
		if len(c.regions) == 1 && len(c.regions[0].in) == 1 && len(c.regions[0].out) == 0 && c.regions[0].in[0].set == set {
			return &f.counts[i]
		}
	}
	return nil
}

// vacant returns the numbers among some that would raise a count by entering a region.
func (f *builder) vacant(c goal, r *region, among state.Set) room {
	free := f.room(r).without(f.members(c.regions...))
	free.within = free.within.Inter(among)
	return free
}

// occupy puts numbers of a region's room into it for good, if there are any.
func (f *builder) occupy(r *region, numbers state.Set) bool {
	for _, m := range r.in {
		f.include(guessed, m, numbers)
	}
	for _, m := range r.out {
		f.exclude(guessed, m, numbers)
	}
	return !numbers.IsEmpty() && f.settle()
}
