package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Completion meets a count by adding elements, but a difference or a union of sets
// with gaps is small only if they overlap on purpose. So such a count is restated as
// those of the operands and their intersection, at the sizes that the candidate gives them.

// attemptByOverlaps is attempt with the counts restated. The core prefers the least sizes, at
// which every gap is as wide as it can be, so a few more shared elements are tried too.
func (c *completion) attemptByOverlaps(solution Solution) bool {
	for _, extra := range [...]int{0, 2} {
		problem := c.problem
		if problem.Shapes, problem.Domains = c.restatedShapes(extra), c.unguided(); problem.Shapes == nil {
			return false
		}
		if sets, _, ok := c.build(problem); ok && c.confirm(sets, solution) {
			return true
		}
	}
	return false
}

// restatedShapes gives each operand some extra elements. It returns nil if no count is restated.
func (c *completion) restatedShapes(extra int) (shapes []*setmodel.Shape) {
	var counted []*setTerm
	count := func(set *setTerm, extra int) {
		size := c.point(set.measures.card.Plus(extra))
		if shape := setmodel.Read(c.expr(logic.OpEq, c.expr(logic.OpCard, set.expr), size.expr)); shape != nil && !slices.Contains(counted, set) {
			shapes, counted = append(shapes, shape), append(counted, set)
		}
	}
	for _, f := range c.shaped {
		switch set := c.countedSet(f); {
		case set != nil && set.expr.Op == logic.OpUnion:
			count(set.left, extra)
			count(set.right, extra)
			count(c.shared(set), 2*extra)
		case set != nil && set.expr.Op == logic.OpDiff:
			count(set.left, extra)
			count(c.shared(set), extra)
		default:
			shapes = append(shapes, f.shape)
		}
	}
	if counted == nil {
		return nil
	}
	return shapes
}

// confirm puts some sets into solution if they satisfy the facts as they were stated.
func (c *completion) confirm(sets map[*logic.Var]state.Set, solution Solution) bool {
	var domains []setmodel.Domain
	for _, v := range c.group.sets {
		domains = append(domains, setmodel.Domain{Set: v, Must: sets[v], May: sets[v]})
	}
	return c.attempt(domains, solution)
}
