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
	sizes        bool // some formula has a card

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
	s.sizes = slices.ContainsFunc(s.rules, (*rule).countsElements)
	if s.left.fewest < never {
		s.sources = []*account{{source: &bySize{Search: s, size: s.left.fewest - 1}}}
		if len(s.left.calls) > fewCalls {
			s.sources = append(s.sources, &account{source: newNeighbours(s)})
		}
		if constants := s.largeConstants(); len(constants) > 0 && len(s.left.calls) > 0 {
			s.sources = append(s.sources, &account{source: &long{Search: s, constants: constants}, spent: headStart})
		}
	}
	return s
}

// fewCalls is how many calls a left side may have for enumeration by size to be enough.
const fewCalls = 3

// headStart is how many steps go to small unfoldings before any large one is tried.
const headStart = 20_000

func (s *Search) compileLeft() {
	spec := s.lemma.Left
	h, vars := &logic.Heap{}, slices.Concat(spec.Params, spec.Exists)
	var cells, calls []int
	for i, part := range spec.Parts {
		switch {
		case part.Cell != nil:
			h.Cells, cells = append(h.Cells, part.Cell), append(cells, i)
		case part.Call != nil:
			h.Calls, calls = append(h.Calls, part.Call), append(calls, i)
		default:
			h.Pure = append(h.Pure, part.Pure)
		}
	}
	if spec.Open {
		h.Calls = append(h.Calls, &logic.Call{Pred: s.anyCells(h.Cells)})
	}
	s.left, s.parts = s.compile(vars, h), append(cells, calls...)
	for len(s.parts) < len(s.left.cells)+len(s.left.calls) {
		s.parts = append(s.parts, state.NoPart)
	}
	for i, v := range vars {
		if v.Sort != logic.SortLoc {
			s.data = append(s.data, v)
		} else if i < len(spec.Params) {
			s.shared++
		}
	}
}

// anyCells returns a predicate for the further cells of an open left side. They
// are of a kind that the lemma already has, if there is one.
func (s *Search) anyCells(cells []*logic.Cell) *logic.Pred {
	like := []logic.Field{{Name: "next", Value: logic.Nil}}
	if i := slices.IndexFunc(s.rules, func(r *rule) bool { return len(r.cells) > 0 }); i >= 0 {
		like = s.rules[i].cells[0].source.Fields
	} else if len(cells) > 0 {
		like = cells[0].Fields
	}
	pred, root := &logic.Pred{}, &logic.Var{Sort: logic.SortLoc}
	cell := &logic.Cell{Root: logic.Ref(root)}
	more := &logic.Heap{Exists: []*logic.Var{root}, Cells: []*logic.Cell{cell}, Calls: []*logic.Call{{Pred: pred}}}
	for _, f := range like {
		v := &logic.Var{Sort: f.Value.Sort()}
		more.Exists, cell.Fields = append(more.Exists, v), append(cell.Fields, logic.Field{Name: f.Name, Value: logic.Ref(v)})
	}
	pred.Cases = []*logic.Heap{{}, more}
	return pred
}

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
const overdraft = 4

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
