package countermodel

import (
	"errors"
	"math/rand/v2"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// neighbours yields unfoldings of a left side with many calls, which has too
// many to enumerate. What makes a lemma fail is mostly local. So it starts from
// an unfolding in which as many calls as possible have a cell, and changes one
// call, and later a few. The solver adapts the other calls to each change.
type neighbours struct {
	*Search
	options [][]*derivation // the smallest derivations of each call
	solver  *solver.Solver  // nil until it is needed, and after it was interrupted
	side    *solver.Goal    // the left side, with one of its options for each call
	picks   [][]pick

	centre     []int    // an option for each call
	changes    []change // the single changes that are still to be tried
	random     *rand.Rand
	seen       map[string]bool
	repeats    int
	impossible bool
	tooFew     int64 // a number of steps that was not enough for the solver
}

// pick stands for the choice of one option, which is made when its variable is positive.
type pick struct {
	variable *logic.Var
	goal     *solver.Goal
}

type change struct{ call, option int }

const (
	maxOptions    = 8
	maxOptionSize = 3   // beyond the smallest derivation
	maxRepeats    = 200 // attempts in a row that give nothing new
)

func newNeighbours(s *Search) *neighbours {
	return &neighbours{Search: s, random: rand.New(rand.NewPCG(1, 1)), seen: map[string]bool{}}
}

func (n *neighbours) done() bool { return n.impossible || n.repeats > maxRepeats }

// smallest returns the first few derivations of a definition.
func (p *program) smallest(d *definition) (found []*derivation) {
	for size, last := d.fewest, d.fewest+maxVariedSize; size <= last && len(found) < maxOptions; size++ {
		if found = append(found, p.derivations(d, size, maxOptions)...); len(found) > 0 {
			last = found[0].size + maxOptionSize
		}
	}
	return found[:min(len(found), maxOptions)]
}

func (n *neighbours) next(limit int64) *derivation {
	if n.options == nil {
		for _, c := range n.left.calls {
			n.options = append(n.options, n.smallest(c.def))
		}
	}
	if limit <= n.tooFew {
		return nil
	}
	var chosen []int
	if err := n.optionally(limit, func() { chosen = n.choose() }); err != nil {
		n.solver, n.tooFew, n.impossible = nil, limit, !errors.Is(err, budget.ErrSteps)
		return nil
	}
	key := make([]byte, len(chosen))
	tree := &derivation{rule: n.left}
	for i, option := range chosen {
		key[i], tree.children = byte(option), append(tree.children, n.options[i][option])
	}
	if n.repeats++; chosen == nil || n.seen[string(key)] {
		return nil
	}
	n.budget.Charge(len(key) + 32)
	n.seen[string(key)], n.repeats = true, -len(n.changes)
	return tree
}

// choose returns the option of each call in the next unfolding, or nil.
func (n *neighbours) choose() []int {
	if n.solver == nil {
		n.encode()
	}
	if n.centre == nil {
		return n.findCentre()
	}
	if len(n.changes) > 0 {
		chosen := n.nearest(n.centre, n.changes[:1])
		n.changes = n.changes[1:]
		return chosen
	}
	var changes []change
	for _, i := range n.random.Perm(len(n.options))[:2+n.random.IntN(3)] {
		changes = append(changes, change{i, n.random.IntN(len(n.options[i]))})
	}
	return n.nearest(n.centre, changes)
}

func (n *neighbours) findCentre() []int {
	preferred := make([]int, len(n.options))
	for i, options := range n.options {
		preferred[i] = max(0, slices.IndexFunc(options, func(d *derivation) bool { return d.size > 0 }))
	}
	if !slices.ContainsFunc(n.options, func(options []*derivation) bool { return len(options) == 0 }) {
		n.centre = n.nearest(preferred, nil)
	}
	n.impossible = n.centre == nil
	for option := range maxOptions {
		for i, current := range n.centre {
			if option != current && option < len(n.options[i]) {
				n.changes = append(n.changes, change{i, option})
			}
		}
	}
	return n.centre
}

// nearest returns a consistent choice of options that makes the changes, and
// keeps to the preferred options unless an unsat core says that it cannot.
func (n *neighbours) nearest(preferred []int, changes []change) []int {
	preferred = slices.Clone(preferred)
	hard, soft := []*solver.Goal{n.side}, []*solver.Goal{}
	for _, c := range changes {
		preferred[c.call], hard = c.option, append(hard, n.picks[c.call][c.option].goal)
	}
	for i, option := range preferred {
		if goal := n.picks[i][option].goal; !slices.Contains(hard, goal) {
			soft = append(soft, goal)
		}
	}
	for {
		solution, core := n.solver.Attempt(slices.Concat(hard, soft), maxSetRounds)
		if solution != nil {
			for i, picks := range n.picks {
				if made := func(p pick) bool { return solution[p.variable].Int.Sign() > 0 }; !made(picks[preferred[i]]) {
					preferred[i] = slices.IndexFunc(picks, made)
				}
			}
			return preferred
		}
		i := slices.IndexFunc(soft, func(g *solver.Goal) bool { return slices.Contains(core, g) })
		if i < 0 {
			return nil
		}
		soft = slices.Delete(soft, i, i+1)
	}
}

func (n *neighbours) encode() {
	n.solver, n.picks = solver.New(n.budget, solver.Options{Sizes: n.sizes}), nil
	locations := []*logic.Expr{logic.Nil}
	for len(locations) < n.left.locations {
		locations = append(locations, logic.Ref(&logic.Var{Sort: logic.SortLoc}))
	}
	var allocations [][2]*logic.Expr
	describe := func(known *aliasing, when *logic.Expr, at func(int) *logic.Expr) (facts []*logic.Expr) {
		for x, parent := range known.parent {
			if x != parent {
				facts = append(facts, logic.New(logic.OpEq, at(x), at(parent)))
			}
		}
		for _, p := range known.apart {
			facts = append(facts, logic.New(logic.OpNe, at(p.a), at(p.b)))
		}
		for _, x := range known.allocated {
			allocations = append(allocations, [2]*logic.Expr{when, at(x)})
		}
		return facts
	}
	own := n.left.aliasing()
	side := append(describe(&own, logic.True, func(x int) *logic.Expr { return locations[x] }), n.left.facts...)
	for i := range n.left.calls {
		atom := &n.left.calls[i]
		var picks []pick
		var choices []*logic.Expr
		for _, option := range n.options[i] {
			v := &logic.Var{Sort: logic.SortInt}
			made := compare(logic.OpGe, logic.Ref(v), 1)
			facts := describe(&option.base, made, func(x int) *logic.Expr { return locations[atom.locations[x]] })
			side = append(side, logic.Implies(made, logic.And(append(facts, factsOf(n.budget, atom, option)...)...)))
			picks, choices = append(picks, pick{v, n.solver.Goal(made, logic.True)}), append(choices, made)
		}
		n.picks, side = append(n.picks, picks), append(side, logic.Or(choices...))
	}
	n.side = n.solver.Goal(logic.And(side...), logic.True)
	for _, a := range allocations {
		n.solver.Allocate(n.side, a[0], a[1])
	}
}

// factsOf returns what a derivation of one call of the left side says of the data.
func factsOf(b *budget.Budget, atom *call, d *derivation) []*logic.Expr {
	u := &unfolding{}
	u.known.grow(1)
	u.add(b, d, []int{0}, u.enter(atom, nil, d.rule), 0)
	return u.facts
}
