// Package solver decides formulas over locations, integers and finite sets by
// counterexample-guided abstraction refinement (CEGAR). It relaxes them to
// Presburger arithmetic, tries to complete a model of the relaxation with sets,
// and adds lemmas where that fails. It knows nothing of heaps or predicates.
package solver

import (
	"math"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/refine"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Options chooses how a Solver reasons about sets.
type Options struct {
	Exact bool // by automata alone
	Sizes bool // some formula has a card, so the relaxation should track sizes
}

// Solver decides conjunctions of goals, and keeps what it learns between calls.
type Solver struct {
	Options
	budget *budget.Budget
	core   *smt.Solver
	goals  []*Goal
	storage
	needed      []*fact  // by the current candidate
	knownPoints []*point // of the current completion

	refiner       *refine.Refiner // nil until it is needed
	refinerPoints map[*logic.Var]smt.Sum

	locations locations
	terms
	sets
	postponed
	formulas map[polarized]*node        // the ones that are reached twice
	skolems  map[*logic.Var]*logic.Expr // the quantifier that made each a constant
	lemmas
	countHints
	deepening
}

// New returns a solver without goals.
func New(b *budget.Budget, options Options) *Solver {
	s, core := released.Get().(*Solver), smt.New(b)
	*s = Solver{
		Options: options, budget: b, core: core, storage: s.storage.reuse(b), goals: s.goals[:0], needed: s.needed, knownPoints: s.knownPoints,
		locations: s.locations.reuse(b, core), terms: s.terms.reuse(), sets: s.sets.reuse(), lemmas: s.lemmas.reuse(),
		formulas: emptied(s.formulas), skolems: emptied(s.skolems),
	}
	return s
}

// Goal is a formula that a call of Solve may ask for.
type Goal struct {
	lit    smt.Lit
	root   *node
	marked bool // only while a list of goals is compared with all of them
}

// Goal returns the goal for a formula. Whenever formula has a model, some model
// of it must satisfy implied too, which then only guides the search.
func (s *Solver) Goal(formula, implied *logic.Expr) *Goal {
	defer s.budget.Stats().Phase("encoding")()
	g := &Goal{lit: s.core.NewBool(), root: s.encode(formula, true)}
	s.require(g.lit, g.root)
	s.require(g.lit, s.encode(implied, true))
	s.goals = append(s.goals, g)
	return g
}

// Allocate adds to a goal that, when a comparison of ints holds, a location is
// not nil and differs from that of every other allocation.
func (s *Solver) Allocate(g *Goal, when, at *logic.Expr) {
	s.locations.allocate(s.core.And(g.lit, s.litOf(s.encode(when, true))), at)
}

// Solution gives each variable of the goals a value; one that is missing may be
// 0 or empty. Locations are equal if their numbers are, and nil is 0.
type Solution map[*logic.Var]state.Value

// Solve returns a solution of the goals, or else an unsat core: some of them that have none.
func (s *Solver) Solve(goals []*Goal) (Solution, []*Goal) { return s.Attempt(goals, unlimited) }

const unlimited = math.MaxInt

// Attempt is Solve, but returns neither result once so many candidates have
// been ruled out for their sets, or when it would need huge automata.
func (s *Solver) Attempt(goals []*Goal, rounds int) (Solution, []*Goal) {
	assumptions := s.assumptions(goals)
	s.resetLimits()
	s.bound = 0
	var solution Solution
	for round := 0; ; {
		if !s.nextCandidate(assumptions) {
			return nil, s.unsatCore(goals)
		}
		facts := s.reliedOn(goals)
		if !s.locations.consistent() {
			continue
		}
		round++
		if clear(solution); solution == nil {
			solution = make(Solution, len(s.variables)+len(s.ints)+len(s.locations.ids))
		}
		open, obsolete := s.completeAll(s.groups(facts), solution)
		if !obsolete && slices.ContainsFunc(open, (*group).hasHugeAutomata) {
			if obsolete = s.dropBound(); !obsolete && rounds < unlimited { // a larger candidate may need no automaton
				return nil, nil
			}
		}
		if !obsolete && s.refineAll(open, solution) {
			s.locations.number(solution)
			for v, sum := range s.ints {
				solution[v] = state.Value{Int: s.core.Value(sum)}
			}
			return solution, nil
		}
		if round == rounds {
			return nil, nil
		}
		s.bound = max(s.bound, 1)
	}
}

// assumptions turns the chosen goals on, and the others off.
func (s *Solver) assumptions(goals []*Goal) []smt.Lit {
	lits := make([]smt.Lit, 0, len(s.goals))
	for _, g := range goals {
		g.marked = true
		lits = append(lits, g.lit)
	}
	for _, g := range s.goals {
		if !g.marked {
			lits = append(lits, g.lit.Not())
		}
		g.marked = false
	}
	return lits
}

func (s *Solver) unsatCore(goals []*Goal) []*Goal {
	failed := slices.Sorted(slices.Values(s.core.Core()))
	unsatCore := make([]*Goal, 0, len(failed))
	for _, g := range goals {
		if _, found := slices.BinarySearch(failed, g.lit); found {
			unsatCore = append(unsatCore, g)
		}
	}
	return unsatCore
}

// refineAll asks the automata for each group's sets. If one has none, the core
// has gained a lemma that rules the candidate out.
func (s *Solver) refineAll(groups []*group, solution Solution) bool {
	for _, g := range groups {
		if s.refiner == nil {
			s.refinerPoints = map[*logic.Var]smt.Sum{}
			s.refiner = refine.New(s.budget, s.core, s.refinerPoints)
		}
		facts := make([]refine.Fact, len(g.facts))
		for i, f := range g.facts {
			facts[i] = f.Fact
			for _, p := range f.points {
				s.refinerPoints[p.expr.Var] = p.sum
			}
		}
		sets := s.refiner.Refine(facts)
		if sets == nil {
			return false
		}
		for v, set := range sets {
			solution[v] = state.Value{Set: set}
		}
	}
	return true
}
