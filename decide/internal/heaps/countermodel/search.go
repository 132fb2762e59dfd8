// Package countermodel searches for a state that satisfies the left side of a
// lemma and not the right. It only proposes states: it must not know the model
// checker, which its caller asks about each of them.
//
// It enumerates unfoldings of the left side. For each it matches the right side
// symbolically, and chooses aliasing and data so that every match fails.
package countermodel

import (
	"cmp"
	"errors"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Countermodel is a state that was accepted, with what goes wrong in it.
type Countermodel struct {
	// State has values for the left side's parameters and existentials, and a
	// chunk for each of its heap atoms.
	State           *state.State
	Explanation     string
	LeftOver, Wrong []num.Int // addresses of cells
}

// Search is a search for a counter-model that can be resumed.
type Search struct {
	*program
	lemma  *logic.Lemma
	accept func(*state.State) bool

	left   *rule
	parts  []int        // for each cell and then each call of left, its index in Spec.Parts
	data   []*logic.Var // the left side's ints and sets
	shared int          // how many locations both sides share, nil included
	right  []*rule

	rightHasData bool
	sizes        bool  // some formula has a card
	constants    []int // the large ones in the lemma and its definitions

	sources   []*account
	postponed []postponed
}

// source yields unfoldings of the left side.
type source interface {
	// next does a little work, and may return a derivation.
	next(limit int64) *derivation
	done() bool
}

// account keeps track of the work that a source has caused, so that each gets its share.
type account struct {
	source
	spent int64
}

// postponed is an unfolding whose trial needed more than so many steps.
type postponed struct {
	tree  *derivation
	steps int64
}

// New returns a search that shows each candidate to accept.
func New(b *budget.Budget, lemma *logic.Lemma, accept func(*state.State) bool) *Search {
	s := &Search{program: &program{budget: b, defs: map[*logic.Pred]*definition{}}, lemma: lemma, accept: accept, shared: 1}
	for _, h := range lemma.Right {
		s.right = append(s.right, s.compile(lemma.Left.Params, h))
	}
	s.rightHasData = slices.ContainsFunc(s.rules, (*rule).hasData)
	s.compileLeft()
	s.analyse()
	s.sizes, s.constants = slices.ContainsFunc(s.rules, (*rule).countsElements), s.largeConstants()
	if s.left.fewest < never {
		s.sources = []*account{{source: &bySize{Search: s, size: s.left.fewest - 1}}}
		if len(s.left.calls) > fewCalls {
			s.sources = append(s.sources, &account{source: newNeighbours(s)})
		}
		families := 0
		for _, c := range s.left.calls {
			families = max(families, 1, len(c.def.recursiveRules()))
		}
		for family := 0; family < families && len(s.constants) > 0; family++ {
			s.sources = append(s.sources, &account{source: &long{Search: s, family: family}, spent: headStart})
		}
	}
	return s
}

// fewCalls is how many calls a left side may have for enumeration by size to be enough.
const fewCalls = 3

// headStart is how many steps go to small unfoldings before any large one is tried.
const headStart = 20_000

// Run goes on for about so many budget steps, and returns nil if it has found
// nothing yet. With polish it also spends some time on making its result small.
func (s *Search) Run(steps int64, polish bool) *Countermodel {
	c := s.find(steps)
	if c == nil {
		return nil
	}
	if polish {
		c = s.nearZero(s.shrink(c))
	}
	return s.explain(c)
}

// Exhausted reports whether the search has nothing left to try.
func (s *Search) Exhausted() bool { return len(s.sources)+len(s.postponed) == 0 }

// overdraft is how many times the steps of a whole run one trial may take.
const overdraft = 8

func (s *Search) find(steps int64) *candidate {
	start, limit := s.budget.Steps(), overdraft*steps
	for range len(s.postponed) {
		if s.budget.Steps() > start+steps/2 {
			break
		}
		next := s.postponed[0]
		if s.postponed = s.postponed[1:]; next.steps >= limit {
			s.postponed = append(s.postponed, next)
		} else if c := s.try(next.tree, limit); c != nil {
			return c
		}
	}
	for start = s.budget.Steps(); len(s.sources) > 0 && s.budget.Steps() < start+steps; {
		a := slices.MinFunc(s.sources, func(a, b *account) int { return cmp.Compare(a.spent, b.spent) })
		before := s.budget.Steps()
		s.budget.Check()
		if tree := a.next(limit); tree != nil {
			if c := s.try(tree, limit); c != nil {
				return c
			}
		}
		a.spent += s.budget.Steps() - before
		s.sources = slices.DeleteFunc(s.sources, (*account).done)
	}
	return nil
}

// try runs the trial of one unfolding, and postpones it if it takes too long.
func (s *Search) try(tree *derivation, limit int64) (found *candidate) {
	if errors.Is(s.optionally(limit, func() { found = s.newTrial(unfold(s.budget, tree, s.data)).run() }), budget.ErrSteps) {
		s.postponed = append(s.postponed, postponed{tree, limit})
	}
	return found
}

// optionally does work that the search can do without, and says why if it did not finish.
func (p *program) optionally(steps int64, work func()) error {
	var irregular error
	return cmp.Or(p.budget.Optionally(steps, func() { irregular = state.Guard(work) }), irregular)
}

// bySize yields the unfoldings of the left side, smallest first.
type bySize struct {
	*Search
	size    int
	current *combinations
}

// maxSpareCells bounds how much larger than the smallest an enumerated unfolding is.
const maxSpareCells = 300

func (e *bySize) done() bool {
	return e.current != nil && e.current.done() && (len(e.left.calls) == 0 || e.size >= e.left.fewest+maxSpareCells)
}

func (e *bySize) next(int64) *derivation {
	if e.current == nil || e.current.done() {
		e.size++
		e.current = e.combinations(e.left, e.size, many)
		return nil
	}
	return e.current.step(0)
}
