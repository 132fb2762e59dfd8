package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/summary"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// summaries describes calls by the invariants of their definitions. Here they
// only guide the search, so they need no check.
type summaries struct {
	definitions *proof.Definitions
	table       *summary.Table
}

func (s *Search) newSummaries() summaries {
	definitions := proof.NewDefinitions(s.budget)
	return summaries{definitions, summary.NewTable(pure.NewEngine(s.budget), definitions)}
}

// describe adds what follows when an open instance is active.
func (s summaries) describe(in *instance, c *constraints) {
	sized := &logic.Call{Pred: s.definitions.Sized(in.pred), Args: append(slices.Clip(in.args), in.cells)}
	facts := s.table.Describe(proof.Atom{Call: sized})
	c.add(in.active, facts.Formula)
	for _, cell := range facts.Allocated {
		allocated := newFlag()
		c.add(logic.And(in.active, cell.When), allocated)
		c.allocated = append(c.allocated, abstraction.Allocation{When: allocated, At: cell.At})
	}
}
