// Package refine decides whether sets exist that fit the arithmetic core's
// candidate, and if not, teaches the core why. It knows nothing of heaps, or of
// where its formulas come from.
package refine

import (
	"cmp"
	"maps"
	"slices"

	"sl-lsp/decide/internal/budget"
	"sl-lsp/decide/internal/region"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/logic"
	"sl-lsp/internal/num"
	"sl-lsp/internal/state"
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
	budget    *budget.Budget
	core      *smt.Solver
	meaning   map[*logic.Var]smt.Sum
	alphabet  *region.Alphabet
	rules     map[*logic.Expr]*region.Rule
	facts     map[Fact]*fact
	seniority map[*logic.Var]int // orders equal points
	lessons   map[string]*lesson
	residues  map[string]smt.Sum

	// These are about the current candidate.
	values  map[*logic.Var]num.Int
	verdict map[string]bool
}

// fact is a Fact with its automaton.
type fact struct {
	*region.Rule
	lit smt.Lit
	id  int
}

// New returns a refiner for a core. Meaning gives the sum that each free int
// variable of a fact stands for, and may grow between calls.
func New(b *budget.Budget, core *smt.Solver, meaning map[*logic.Var]smt.Sum) *Refiner {
	return &Refiner{
		budget: b, core: core, meaning: meaning, alphabet: region.NewAlphabet(b),
		rules: map[*logic.Expr]*region.Rule{}, facts: map[Fact]*fact{}, seniority: map[*logic.Var]int{},
		lessons: map[string]*lesson{}, residues: map[string]smt.Sum{},
		values: map[*logic.Var]num.Int{}, verdict: map[string]bool{},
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
	clear(r.values)
	clear(r.verdict)
	compiled := r.compile(facts)
	if r.teach(compiled) {
		return nil
	}
	sets := map[*logic.Var]state.Set{}
	for _, group := range groups(compiled) {
		for _, f := range group {
			for _, set := range f.Sets {
				sets[set] = state.Set{}
			}
		}
		r.alphabet.Scratch(func() {
			order, first := r.order(group), num.Zero
			if len(order) > 0 {
				first = r.value(order[0])
			}
			maps.Copy(sets, r.alphabet.Sets(r.graph(group, order).Search()(), first))
		})
	}
	return sets
}

// compile returns the facts without repeats, those that make the cheapest lemmas first.
func (r *Refiner) compile(facts []Fact) []*fact {
	compiled := make([]*fact, len(facts))
	for i, f := range facts {
		if r.facts[f] == nil {
			r.facts[f] = &fact{Rule: r.rule(f.Formula), lit: f.Lit, id: len(r.facts)}
		}
		compiled[i] = r.facts[f]
	}
	slices.SortFunc(compiled, func(a, b *fact) int { return cmp.Or(a.cost()-b.cost(), a.id-b.id) })
	return slices.Compact(compiled)
}

func (r *Refiner) rule(formula *logic.Expr) *region.Rule {
	if r.rules[formula] == nil {
		r.rules[formula] = r.alphabet.Rule(formula)
		for _, point := range r.rules[formula].Points {
			if _, known := r.seniority[point]; !known {
				r.seniority[point] = len(r.seniority)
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
		return cmp.Or(r.value(p).Cmp(r.value(q)), r.seniority[p]-r.seniority[q])
	})
	return slices.Compact(points)
}

func (r *Refiner) graph(facts []*fact, order []*logic.Var) *region.Graph {
	rules := make([]*region.Rule, len(facts))
	for i, f := range facts {
		rules[i] = f.Rule
	}
	return r.alphabet.Graph(rules, order, r.value)
}
