package abstraction

import "sl-lsp/decide/internal/sets/solver"

// Goal hands the part to a solver, with the cells that it allocates.
func (p Part) Goal(s *solver.Solver) *solver.Goal {
	goal := s.Goal(p.Formula, p.Implied)
	for _, cell := range p.Allocated {
		s.Allocate(goal, cell.When, cell.At)
	}
	if p.Length != nil {
		s.PreferSmall(p.Length)
	}
	return goal
}
