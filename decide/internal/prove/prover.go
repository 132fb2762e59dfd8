// Package prove searches for proofs of lemmas. It is not trusted: the proof
// checker judges what it finds, and it must not import that checker.
//
// The search is goal-directed. It takes an atom on the right, finds the atom on
// the left that starts at the same location, and cancels, folds or unfolds.
// Where two recursive calls meet, it conjectures a lemma and proves it by induction.
package prove

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/summary"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// Prover keeps what it learns about predicates from one attempt to the next.
type Prover struct {
	budget    *budget.Budget
	engine    *pure.Engine
	defs      *proof.Definitions
	summaries *summary.Table
	shapes    map[*logic.Pred]*shape

	proved      []*proof.Lemma // the auxiliary lemmas that need no assumptions
	conjectures map[conjecture]outcome
	invented    map[*logic.Pred]bool // the definitions that the user has not written
	reversals   map[*logic.Pred]*reversal

	existential map[*logic.Var]bool
	born        map[*logic.Var]int // the order in which variables were made
	atoms       int                // how many have been given an identity
}

// New returns a prover that has learned nothing yet.
func New(b *budget.Budget, engine *pure.Engine, defs *proof.Definitions) *Prover {
	return &Prover{
		budget: b, engine: engine, defs: defs, summaries: summary.NewTable(engine, defs), shapes: map[*logic.Pred]*shape{},
		conjectures: map[conjecture]outcome{}, invented: map[*logic.Pred]bool{}, reversals: map[*logic.Pred]*reversal{},
		existential: map[*logic.Var]bool{}, born: map[*logic.Var]int{},
	}
}

// usedBy returns the auxiliary lemmas that a proof depends on, in the order in which they were proved.
func (p *Prover) usedBy(root proof.Step) []*proof.Lemma {
	used := map[*proof.Lemma]bool{}
	var visit func(proof.Step)
	visit = func(step proof.Step) {
		if lemma := proof.LemmaOf(step); lemma != nil && lemma.Proof != nil && !used[lemma] {
			used[lemma] = true
			visit(lemma.Proof)
		}
		for _, next := range proof.Premises(step) {
			visit(*next)
		}
	}
	visit(root)
	return slices.DeleteFunc(slices.Clone(p.proved), func(lemma *proof.Lemma) bool { return !used[lemma] })
}

// search is one depth-first search. Its context is the Γ of the current goal.
type search struct {
	*Prover
	*pure.Context
	level    int
	attempt  *Attempt // nil in the proof of an auxiliary lemma
	assumed  []*proof.Lemma
	backward map[*logic.Pred]bool // the predicates to turn round on sight
	underWay []conjecture         // those whose proofs are under way
	hints    []*logic.Expr        // obligations that have failed, and so may be worth a case split
}

func (p *Prover) newSearch(level int) *search {
	return &search{Prover: p, Context: p.engine.NewContext(), level: level}
}

const variableBytes = 160

// fresh returns a new universal variable like each of vars.
func (p *Prover) fresh(vars ...*logic.Var) []*logic.Var {
	result := make([]*logic.Var, len(vars))
	for i, v := range vars {
		p.budget.Charge(variableBytes)
		result[i] = &logic.Var{Name: v.Name, Sort: v.Sort}
		p.born[result[i]] = len(p.born) + 1
	}
	p.engine.Declare(result...)
	return result
}

// unknowns returns a new existential variable like each of vars.
func (p *Prover) unknowns(vars ...*logic.Var) []*logic.Var {
	result := p.fresh(vars...)
	for _, v := range result {
		p.existential[v] = true
	}
	return result
}

func (p *Prover) isUnknown(v *logic.Var) bool { return p.existential[v] }

// ground reports whether e has no existential variable.
func (p *Prover) ground(e *logic.Expr) bool { return !e.Mentions(p.isUnknown) }

// unknownsOf returns the existential variables of some expressions.
func (p *Prover) unknownsOf(exprs ...*logic.Expr) []*logic.Var {
	return slices.DeleteFunc(logic.New(logic.OpSetOf, exprs...).FreeVars(), func(v *logic.Var) bool { return !p.existential[v] })
}
