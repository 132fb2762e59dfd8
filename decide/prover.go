package decide

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/prove"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/decide/internal/trusted/proofcheck"
	"sl-lsp/internal/core/logic"
)

// prover hands what the proof search finds to the proof checker.
type prover struct {
	budget  *budget.Budget
	engine  *pure.Engine
	defs    *proof.Definitions
	lemma   *logic.Lemma
	assumed []*logic.Lemma // known to hold
	search  *prove.Attempt
	// turns has the strategies that have not been searched to their end, the likeliest first.
	turns   []turn
	started bool
}

// turn is a strategy, with the steps that it gets next.
type turn struct {
	strategy prove.Strategy
	steps    int64
}

const firstProverSteps = 40_000

func newProver(b *budget.Budget, lemma *logic.Lemma, assumed []*logic.Lemma) *prover {
	p := &prover{budget: b, engine: pure.NewEngine(b), defs: proof.NewDefinitions(b), lemma: lemma, assumed: assumed}
	p.search = prove.New(b, p.engine, p.defs).Start(lemma, assumed)
	return p
}

// exhausted reports whether every strategy has been searched in vain.
func (p *prover) exhausted() bool { return p.started && len(p.turns) == 0 }

// due returns the strategy whose turn it is. Each gets half the steps of the one before.
func (p *prover) due() (due int) {
	for i, t := range p.turns {
		if t.steps<<i < p.turns[due].steps<<due {
			due = i
		}
	}
	return due
}

// next gives one strategy its turn. A proof that it returns has been checked;
// one that the checker rejects ends the whole decision.
func (p *prover) next() (found *proof.Proof, err error) {
	leave := p.budget.Stats().Phase("proof search")
	if !p.started {
		for _, strategy := range p.search.Strategies() {
			p.turns = append(p.turns, turn{strategy, firstProverSteps})
		}
		p.started = true
	}
	i := p.due()
	err = p.budget.Within(p.turns[i].steps, func() { found = p.search.Try(p.turns[i].strategy) })
	switch leave(); {
	case errors.Is(err, budget.ErrSteps):
		p.turns[i].steps *= 4
		return nil, nil
	case found == nil:
		p.turns = slices.Delete(p.turns, i, i+1)
		return nil, err
	}
	defer p.budget.Stats().Phase("proof checking")()
	if err := proofcheck.Check(p.engine, p.defs, p.lemma, p.assumed, found); err != nil {
		p.budget.GiveUp(fmt.Errorf("internal error: the proof that was found does not check: %w", err))
	}
	return found, nil
}

// within takes turns for about so many steps, and returns budget.ErrSteps if there is more to try.
func (p *prover) within(steps int64) (found *proof.Proof, err error) {
	for last := p.budget.Steps() + steps; found == nil && err == nil && !p.exhausted(); {
		if p.budget.Check(); p.budget.Steps() > last {
			return nil, budget.ErrSteps
		}
		found, err = p.next()
	}
	return found, err
}
