package decide

import (
	"fmt"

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
	level   int // the lowest that has not been searched to its end
}

func newProver(b *budget.Budget, lemma *logic.Lemma, assumed []*logic.Lemma) *prover {
	p := &prover{budget: b, engine: pure.NewEngine(b), defs: proof.NewDefinitions(b), lemma: lemma, assumed: assumed}
	p.search = prove.New(b, p.engine, p.defs).Start(lemma, assumed)
	return p
}

// exhausted reports whether every level has been searched in vain.
func (p *prover) exhausted() bool { return p.level > prove.MaxLevel }

// next searches the present level for at most so many steps. A proof that it
// returns has been checked; one that the checker rejects ends the whole decision.
func (p *prover) next(steps int64) (found *proof.Proof, err error) {
	leave := p.budget.Stats().Phase("proof search")
	err = p.budget.Within(steps, func() { found = p.search.Try(p.level) })
	if leave(); err != nil {
		return nil, err
	}
	if found == nil {
		p.level++
		return nil, nil
	}
	defer p.budget.Stats().Phase("proof checking")()
	if err := proofcheck.Check(p.engine, p.defs, p.lemma, p.assumed, found); err != nil {
		p.budget.GiveUp(fmt.Errorf("internal error: the proof that was found does not check: %w", err))
	}
	return found, nil
}

// within goes on from level to level for about so many steps.
func (p *prover) within(steps int64) (found *proof.Proof, err error) {
	for last := p.budget.Steps() + steps; found == nil && err == nil && !p.exhausted(); {
		found, err = p.next(last - p.budget.Steps())
	}
	return found, err
}
