package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/summary"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// Summaries describes calls by the invariants of their definitions.
type Summaries struct {
	Definitions *proof.Definitions
	*summary.Table
}

func (s *Search) newSummaries() *Summaries {
	definitions := proof.NewDefinitions(s.budget)
	table := summary.NewTable(pure.NewEngine(s.budget), definitions)
	table.Counts = s.solverSizes
	for _, pred := range s.preds {
		s.solverSizes = s.solverSizes || table.Of(definitions.Sized(pred)).Invariant.Has(logic.OpCard)
	}
	return &Summaries{definitions, table}
}

// describe adds what follows when an open instance is active. Its size is its
// number of cells, plus that of its recursive steps without a cell.
func (s *Summaries) describe(in *instance, size *logic.Expr, c *constraints) {
	sized := &logic.Call{Pred: s.Definitions.Sized(in.pred), Args: append(slices.Clip(in.args), size)}
	facts := s.Describe(proof.Atom{Call: sized})
	c.add(in.active, facts.Formula)
	for _, cell := range facts.Allocated {
		allocated := newFlag()
		c.add(logic.And(in.active, cell.When), allocated)
		c.allocated = append(c.allocated, abstraction.Allocation{When: allocated, At: cell.At})
	}
}
