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
	budget  *budget.Budget
	core    *smt.Solver
	refiner *refine.Refiner // nil until it is needed
	goals   []*Goal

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
	core := smt.New(b)
	return &Solver{
		Options: options, budget: b, core: core,
		locations: newLocations(b, core), terms: newTerms(), sets: newSets(), lemmas: newLemmas(),
		formulas: map[polarized]*node{}, skolems: map[*logic.Var]*logic.Expr{},
	}
}

// Release lets a later solver use the memory of s, which must not be used again.
// Its solutions stay valid. Calling it is optional, and makes small problems faster.
func (s *Solver) Release() { s.core.Release() }

// Goal is a formula that a call of Solve may ask for.
type Goal struct {
	lit  smt.Lit
	root *node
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
	for round := 0; ; {
		if !s.nextCandidate(assumptions) {
			return nil, s.unsatCore(goals)
		}
		facts := s.reliedOn(goals)
		if !s.locations.consistent() {
			continue
		}
		round++
		solution := Solution{}
		open, obsolete := s.completeAll(s.groups(facts), solution)
		if !obsolete && rounds < unlimited && slices.ContainsFunc(open, (*group).hasHugeAutomata) {
			return nil, nil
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
	chosen := make(map[*Goal]bool, len(goals))
	lits := make([]smt.Lit, 0, len(s.goals))
	for _, g := range goals {
		chosen[g] = true
		lits = append(lits, g.lit)
	}
	for _, g := range s.goals {
		if !chosen[g] {
			lits = append(lits, g.lit.Not())
		}
	}
	return lits
}

func (s *Solver) unsatCore(goals []*Goal) []*Goal {
	failed := map[smt.Lit]bool{}
	for _, lit := range s.core.Core() {
		failed[lit] = true
	}
	unsatCore := []*Goal{}
	for _, g := range goals {
		if failed[g.lit] {
			unsatCore = append(unsatCore, g)
		}
	}
	return unsatCore
}

// refineAll asks the automata for each group's sets. If one has none, the core
// has gained a lemma that rules the candidate out.
func (s *Solver) refineAll(groups []*group, solution Solution) bool {
	for _, g := range groups {
		facts := make([]refine.Fact, len(g.facts))
		for i, f := range g.facts {
			facts[i] = f.Fact
		}
		if s.refiner == nil {
			s.refiner = refine.New(s.budget, s.core, s.meaning)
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
