// Package setmodel completes a candidate model: given a number for each named
// point, it looks for sets that satisfy some facts, by propagation on periodic
// sets and a bounded number of guesses. It is incomplete, so it never answers
// "unsat". When it fails it reports the conflicts that it met.
package setmodel

import (
	"slices"
	"sync"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/base/slab"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Problem is a group of facts, with a number for each of their points.
type Problem struct {
	Shapes    []*Shape
	Domains   []Domain
	Point     func(*logic.Var) num.Int
	Low, High num.Int // no set gets an element outside these

	// Start is where new elements go first. It leaves enough room on both sides.
	Start num.Int
	// Strides are the distances at which new elements are tried, in order, when a count needs more.
	Strides []num.Int
	// Quotas are sizes of disjoint regions with which the counts are known to be met.
	Quotas []Quota
}

// Domain is a set variable, with what it must hold and what it may hold.
type Domain struct {
	Set       *logic.Var
	Must, May state.Set
}

// Obstacle is a shape that a completion could not satisfy.
type Obstacle struct {
	Kind    Kind
	Shape   int
	Sites   []Site  // one for Blocked, and two neighbours for Misplaced
	Reached num.Int // the count, for Miscounted
}

// Site is a number at which an obstacle arose, and the shapes that led to it.
type Site struct {
	Number num.Int
	Causes []Cause
}

// Cause is a shape that was applied at some offset from a site.
type Cause struct {
	Shape  int
	Offset num.Int
}

// Kind says how a shape was not satisfied.
type Kind uint8

// The kinds of obstacle.
const (
	Blocked     Kind = iota // a number can be neither in some set nor out of it
	Misplaced               // no allowed gaps add up to the distance of two elements
	Unwitnessed             // there is no number for a Somewhere
	Miscounted
	Endless // a Never asks a set to hold infinitely many numbers, whatever the points
)

// Complete returns a value for each domain such that every shape holds, or else
// the sets that it got to and the obstacles. It keeps the sets as small as it can.
func Complete(b *budget.Budget, problem Problem) (sets []state.Set, obstacles []Obstacle, ok bool) {
	f := builders.Get().(*builder).reuse(b, problem)
	_ = state.Guard(func() { // a set that is too large to represent is one more way to fail
		b.Scratch(func() {
			ok = f.load() && f.propagate() && (!f.needsGuess() || f.guess())
		})
	})
	if sets, obstacles = f.must, f.obstacles; len(f.rules)+len(f.must) <= maxReused {
		builders.Put(f)
	}
	return sets, obstacles, ok
}

func (f *builder) guess() bool {
	for _, set := range f.must {
		f.given += set.Size()
	}
	return f.startNarrowing() && f.meetCounts() && f.findWitnesses()
}

// builders holds the tables of finished completions, since most are too small to be worth new ones.
var builders = sync.Pool{New: func() any { return &builder{index: map[*logic.Var]int{}} }}

const maxReused = 256

func (f *builder) reuse(b *budget.Budget, problem Problem) *builder {
	clear(f.index)
	*f = builder{
		budget: b, Problem: problem, index: f.index, rules: f.rules[:0], order: f.order[:0], watchers: f.watchers[:0], dirty: f.dirty[:0],
		counts: f.counts[:0], witnesses: f.witnesses[:0], may: f.may[:0], trail: f.trail[:0],
		memberships: f.memberships.Reuse(b), indices: f.indices.Reuse(b),
	}
	return f
}

// builder keeps a lower and an upper bound on each set. The lower bounds are the result.
type builder struct {
	Problem
	budget *budget.Budget
	index  map[*logic.Var]int

	rules     []rule
	order     []int   // of the rules in a sweep
	watchers  [][]int // for each set, the rules that read it
	dirty     []bool  // for each rule
	counts    []goal
	witnesses []goal

	must      []state.Set
	may       []room
	trail     []change
	obstacles []Obstacle
	narrowing bool // whether rules lower the upper bounds too
	trials    int  // made so far
	given     int  // the size of the sets before any guess, each part of which may need one
	trying    int  // how many are under way

	memberships slab.Slab[membership]
	indices     slab.Slab[int]
}

// rule is one cube of a Never, or a Gaps.
type rule struct {
	shape int
	region
	gaps *Gaps // on the one in-set, within the region
}

// goal is a Count or a Somewhere.
type goal struct {
	shape   int
	regions []region
	count   num.Int
}

func (f *builder) load() bool {
	f.must = make([]state.Set, len(f.Domains))
	for i, domain := range f.Domains {
		f.index[domain.Set], f.must[i] = i, domain.Must
		f.may, f.watchers = append(f.may, room{within: domain.May}), append(f.watchers, nil)
	}
	rules := 0
	for _, shape := range f.Shapes {
		if rules += len(shape.Never); shape.Gaps != nil {
			rules++
		}
	}
	f.rules = slices.Grow(f.rules, rules)
	for i, shape := range f.Shapes {
		f.budget.Check()
		for _, cube := range shape.Never {
			f.rules = append(f.rules, rule{shape: i, region: f.region(cube)})
		}
		if g := shape.Gaps; g != nil {
			f.rules = append(f.rules, rule{i, f.region(g.cube()), g})
		}
		if shape.Count != nil {
			f.counts = append(f.counts, goal{i, f.regions(shape.Count.Of), f.Point(shape.Count.Is)})
		}
		if shape.Somewhere != nil {
			f.witnesses = append(f.witnesses, goal{shape: i, regions: f.regions(shape.Somewhere)})
		}
	}
	for i := range f.rules {
		r := &f.rules[i]
		f.order, f.dirty = append(f.order, i), append(f.dirty, true)
		if r.unbounded {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Endless, Shape: r.shape})
		}
		for m := range r.memberships {
			f.indices.Push(&f.watchers[m.set], i)
		}
	}
	f.orderSweep()
	return len(f.obstacles) == 0
}

func (f *builder) regions(cubes []Cube) []region {
	regions := make([]region, len(cubes))
	for i, cube := range cubes {
		regions[i] = f.region(cube)
	}
	return regions
}

// try makes a guess, and takes it back unless it reports success. The number of
// guesses is capped, since the automata decide whatever guessing misses.
func (f *builder) try(guess func() bool) (ok bool) {
	if f.trials++; f.trials > 64*len(f.Strides)+2*(len(f.rules)+f.given) {
		return false
	}
	must, may, trail, trying := slices.Clone(f.must), slices.Clone(f.may), len(f.trail), f.trying
	f.trying++
	if _ = state.Guard(func() { ok = guess() }); !ok {
		f.must, f.may, f.trail = must, may, f.trail[:trail]
		clear(f.dirty)
	}
	f.trying = trying
	return ok
}
