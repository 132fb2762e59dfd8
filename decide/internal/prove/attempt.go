package prove

import (
	"sl-lsp/decide/internal/heaps/summary"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// allowance is how many steps that nothing in the goal calls for a branch may still take.
type allowance struct {
	splits, unfoldings, blindInductions int
	shallow                             bool // not even calls that meet are inducted on
}

// allowances has one for each level. A higher level also relaxes some pruning.
var allowances = []allowance{{}, {splits: 1}, {1, 1, 1, false}, {3, 1, 1, false}, {4, 2, 1, false}, {6, 3, 2, false}, {10, 4, 2, false}, {20, 6, 3, false}}

// Strategy is one way to search. A search can spend any time on a wrong guess,
// so its driver should give each strategy a growing share of the steps.
type Strategy struct {
	level   int
	reverse bool // predicates that run against others are turned round
	allowance
}

// Attempt is the search for a proof of one lemma.
type Attempt struct {
	*Prover
	lemma    *logic.Lemma
	assumed  []*proof.Lemma
	backward map[*logic.Pred]bool
	open     *goal // the last goal that was reached without guessing
	final    bool  // open has been searched in vain, so no later goal replaces it
}

// Start begins a search that may apply the assumed lemmas.
func (p *Prover) Start(lemma *logic.Lemma, assumed []*logic.Lemma) *Attempt {
	a := &Attempt{Prover: p, lemma: lemma}
	p.summaries.Counts = summary.HasCard(with(lemma.Right, lemma.Left.Heap())...)
	for _, other := range assumed {
		a.assumed = append(a.assumed, &proof.Lemma{Sequent: p.defs.Statement(other), Name: other.Name})
	}
	return a
}

// Strategies returns the ways to search, the likeliest first.
func (a *Attempt) Strategies() (strategies []Strategy) {
	preds := a.recursiveBehind(a.defs.Statement(a.lemma))
	orders := []bool{false}
	if a.backward = a.backwardAmong(preds); len(a.backward) > 0 {
		orders = []bool{true, false}
	}
	for level, allowed := range allowances {
		for _, reverse := range orders {
			strategies = append(strategies, Strategy{level, reverse, allowed})
		}
		if level%3 == 1 { // some proofs only look a few cells deep
			strategies = append(strategies, Strategy{patientLevel, orders[0], allowance{splits: 2 + level, unfoldings: 1 + level/2, shallow: true}})
		}
	}
	return strategies
}

// Try returns a proof, or nil if a strategy finds none. If the budget stops it, it may be called again.
func (a *Attempt) Try(strategy Strategy) *proof.Proof {
	a.budget.Charge(len(a.born) * variableBytes) // what earlier tries have left in the tables
	s := a.newSearch(strategy.level)
	if s.attempt, s.assumed = a, a.assumed; strategy.reverse {
		s.backward = a.backward
	}
	root := s.start(s.enter(goal{allowance: strategy.allowance}, a.defs.Statement(a.lemma)))
	if root == nil {
		return nil
	}
	return &proof.Proof{Summaries: a.summaries.Needed(), Lemmas: a.usedBy(root), Root: root}
}
