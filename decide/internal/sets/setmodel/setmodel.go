package setmodel

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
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
}

// Domain is a set variable, with what it must hold and what it may hold.
type Domain struct {
	Set       *logic.Var
	Must, May state.Set
}

// Obstacle is where a completion got stuck, and the shapes that led there.
type Obstacle struct {
	Kind    Kind
	Shape   int       // the one that could not be met
	Numbers []num.Int // for Blocked one, for Misplaced two neighbours, for Miscounted the count reached
	Causes  []int
}

// Kind says how a shape was not met.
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
// what it can tell about why not. It keeps the sets as small as it can.
func Complete(b *budget.Budget, problem Problem) (sets []state.Set, obstacles []Obstacle, ok bool) {
	f := &builder{budget: b, point: problem.Point, low: problem.Low, high: problem.High, index: make(map[*logic.Var]int, len(problem.Domains))}
	_ = state.Guard(func() { // sets too irregular for runs are one more way to fail
		b.Scratch(func() {
			ok = f.load(problem) && f.propagate() &&
				(!f.needsGuess() || f.narrow() && f.meetCounts() && f.findWitnesses())
		})
	})
	return f.must, f.obstacles, ok
}

type builder struct {
	budget    *budget.Budget
	point     func(*logic.Var) num.Int
	low, high num.Int
	index     map[*logic.Var]int

	rules     []rule
	watchers  [][]int // for each set, the rules that read it
	dirty     []bool  // for each rule
	counts    []goal
	witnesses []goal

	must, may []state.Set
	trail     []change
	obstacles []Obstacle
	narrowing bool
	trials    int // made so far
	trying    int // how many are under way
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

func (f *builder) load(problem Problem) bool {
	for i, domain := range problem.Domains {
		f.index[domain.Set] = i
		f.must, f.may = append(f.must, domain.Must), append(f.may, domain.May)
	}
	f.rules = make([]rule, 0, len(problem.Shapes))
	for i, shape := range problem.Shapes {
		f.budget.Check()
		for _, cube := range shape.Never {
			f.rules = append(f.rules, rule{shape: i, region: f.region(cube)})
		}
		if g := shape.Gaps; g != nil {
			f.rules = append(f.rules, rule{i, f.region(g.cube()), g})
		}
		if shape.Count != nil {
			f.counts = append(f.counts, goal{i, f.regions(shape.Count.Of), f.point(shape.Count.Is)})
		}
		if shape.Somewhere != nil {
			f.witnesses = append(f.witnesses, goal{shape: i, regions: f.regions(shape.Somewhere)})
		}
	}
	f.watchers, f.dirty = make([][]int, len(f.must)), slices.Repeat([]bool{true}, len(f.rules))
	for i, r := range f.rules {
		if r.unbounded {
			f.obstacles = append(f.obstacles, Obstacle{Kind: Endless, Shape: r.shape})
		}
		for _, set := range slices.Concat(r.in, r.out) {
			f.watchers[set] = append(f.watchers[set], i)
		}
	}
	return len(f.obstacles) == 0
}

func (f *builder) regions(cubes []Cube) []region {
	regions := make([]region, len(cubes))
	for i, cube := range cubes {
		regions[i] = f.region(cube)
	}
	return regions
}

func (f *builder) points(points []*logic.Expr) state.Set {
	numbers := make([]num.Int, len(points))
	for i, point := range points {
		numbers[i] = f.point(point.Var)
	}
	return state.SetOf(numbers...)
}

// try makes a guess, and takes it back unless it reports success. There are only
// so many: the automata are there for what guessing misses.
func (f *builder) try(guess func() bool) (ok bool) {
	if f.trials++; f.trials > 64+2*len(f.rules) {
		return false
	}
	must, may, trail := slices.Clone(f.must), slices.Clone(f.may), len(f.trail)
	f.trying++
	if ok = guess(); !ok {
		f.must, f.may, f.trail = must, may, f.trail[:trail]
		clear(f.dirty)
	}
	f.trying--
	return ok
}
