// Package refine is the last stage of the solver's CEGAR loop. It decides by
// automata whether sets exist that fit the arithmetic core's candidate, and if
// not, adds theory lemmas that block it. It knows nothing of heaps, or of where
// its formulas come from.
package refine

import (
	"cmp"
	"math"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/product"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Fact is a formula that must hold whenever Lit does.
//
// The formula is card(T) = k, with only variables between T's braces, or one
// whose atoms are invariant under translation. Its automaton is kept under its address.
type Fact struct {
	Lit     smt.Lit
	Formula *logic.Expr
}

// Refiner keeps automata and lemmas from one candidate of a core to the next.
type Refiner struct {
	budget      *budget.Budget
	core        *smt.Solver
	meaning     map[*logic.Var]smt.Sum
	alphabet    *product.Alphabet
	rules       map[*logic.Expr]*product.Rule
	facts       map[Fact]*fact
	pointIndex  map[*logic.Var]int // breaks ties between points of equal value
	schemas     map[string]*schema
	residues    map[residueKey]smt.Sum
	blocks      map[string]*block
	generalized map[generalization]*fact
	factCount   int
	clauseLimit int // maxClauses, except in tests of the Parikh encoding

	// These are about the current candidate.
	round    int
	values   map[*logic.Var]num.Int
	refuted  map[string]bool // by group
	maxLinks int             // the largest flow problem that is solved to shrink a conflict
}

// fact is a Fact with its automaton.
type fact struct {
	*product.Rule
	lit smt.Lit
	id  int
}

// New returns a refiner for a core. Meaning gives the sum that each free int
// variable of a fact stands for, and may grow between calls.
func New(b *budget.Budget, core *smt.Solver, meaning map[*logic.Var]smt.Sum) *Refiner {
	return &Refiner{
		budget: b, core: core, clauseLimit: maxClauses, meaning: meaning, alphabet: product.NewAlphabet(b),
		rules: map[*logic.Expr]*product.Rule{}, facts: map[Fact]*fact{}, pointIndex: map[*logic.Var]int{},
		schemas: map[string]*schema{}, residues: map[residueKey]smt.Sum{}, blocks: map[string]*block{}, generalized: map[generalization]*fact{},
		values: map[*logic.Var]num.Int{}, refuted: map[string]bool{},
	}
}

// Refine takes facts whose literals hold in the core's last model. It returns a
// value for each of their free set variables, such that all facts are true at
// the model's values of the ints.
//
// If there are no such sets it returns nil, having added valid lemmas that the
// core must solve before these facts come again. For finitely many facts that
// happens finitely often.
func (r *Refiner) Refine(facts []Fact) map[*logic.Var]state.Set {
	defer r.budget.Stats().Phase("automata")()
	r.budget.Stats().Count("refinements")
	clear(r.values)
	clear(r.refuted)
	r.round++
	compiled := r.compile(facts)
	sets := map[*logic.Var]state.Set{}
	for _, group := range groups(compiled) {
		if !r.satisfy(group, sets) {
			r.addLemmas(among(compiled, group))
			return nil
		}
	}
	return sets
}

// satisfy adds values for the sets of a group, and reports whether there are any.
func (r *Refiner) satisfy(group []*fact, sets map[*logic.Var]state.Set) (found bool) {
	r.alphabet.Scratch(func() {
		order := r.order(group)
		outcome := r.graph(group, order).Search(math.MaxInt)
		if found = !outcome.Refuted; !found {
			r.refuted[string(keyOf(group))] = true
			r.maxLinks = min(4*outcome.Links, maxLinksToShrink)
			return
		}
		first := num.Zero
		if len(order) > 0 {
			first = r.value(order[0])
		}
		spelled := r.alphabet.Sets(outcome.Spell(), first)
		for _, f := range group {
			for _, set := range f.Sets {
				sets[set] = spelled[set]
			}
		}
	})
	return found
}

// compile returns the facts without repeats, those that make the cheapest lemmas first.
func (r *Refiner) compile(facts []Fact) []*fact {
	compiled := make([]*fact, len(facts))
	for i, f := range facts {
		if r.facts[f] == nil {
			r.facts[f] = r.newFact(r.rule(f.Formula), f.Lit)
		}
		compiled[i] = r.facts[f]
	}
	slices.SortFunc(compiled, func(a, b *fact) int { return cmp.Or(a.cost()-b.cost(), a.id-b.id) })
	return slices.Compact(compiled)
}

func (r *Refiner) newFact(rule *product.Rule, lit smt.Lit) *fact {
	r.factCount++
	return &fact{Rule: rule, lit: lit, id: r.factCount}
}

func (r *Refiner) rule(formula *logic.Expr) *product.Rule {
	if r.rules[formula] == nil {
		r.rules[formula] = r.alphabet.Rule(formula)
		for _, point := range r.rules[formula].Points {
			if _, known := r.pointIndex[point]; !known {
				r.pointIndex[point] = len(r.pointIndex)
			}
		}
	}
	return r.rules[formula]
}

func (f *fact) cost() int {
	if f.Count != nil {
		return 1 << 30
	}
	return f.States()
}

func (r *Refiner) value(v *logic.Var) num.Int {
	value, known := r.values[v]
	if !known {
		value = r.core.Value(r.meaning[v])
		r.values[v] = value
	}
	return value
}

// order returns the facts' points by increasing value.
func (r *Refiner) order(facts []*fact) []*logic.Var {
	var points []*logic.Var
	for _, f := range facts {
		points = append(points, f.Points...)
	}
	slices.SortFunc(points, func(p, q *logic.Var) int {
		return cmp.Or(r.value(p).Cmp(r.value(q)), r.pointIndex[p]-r.pointIndex[q])
	})
	return slices.Compact(points)
}

func (r *Refiner) graph(facts []*fact, order []*logic.Var) *product.Graph {
	rules := make([]*product.Rule, len(facts))
	for i, f := range facts {
		rules[i] = f.Rule
	}
	return r.alphabet.Graph(rules, order, r.value)
}
