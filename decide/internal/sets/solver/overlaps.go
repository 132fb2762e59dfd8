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

// attemptByOverlaps is attempt with the counts restated.
func (c *completion) attemptByOverlaps(solution Solution) bool {
	problem, restated := c.problem, false
	problem.Shapes, problem.Domains = nil, c.unguided()
	var counted []*setTerm
	for _, f := range c.shaped {
		if f.shape.Count == nil {
			problem.Shapes = append(problem.Shapes, f.shape)
			continue
		}
		set := c.setTerm(f.Formula.Args[0].Args[0], &uses{})
		switch set.expr.Op {
		case logic.OpUnion:
			counted, restated = append(counted, set.left, set.right, c.shared(set)), true
		case logic.OpDiff:
			counted, restated = append(counted, set.left, c.shared(set)), true
		default:
			counted = append(counted, set)
		}
	}
	if !restated {
		return false
	}
	for i, set := range counted {
		count := logic.New(logic.OpEq, logic.New(logic.OpCard, set.expr), c.point(set.measures.card).expr)
		if shape := setmodel.Read(count); shape != nil && !slices.Contains(counted[:i], set) {
			problem.Shapes = append(problem.Shapes, shape)
		}
	}
	sets, _, ok := c.build(problem)
	return ok && c.confirm(sets, solution)
}

// confirm puts some sets into solution if they satisfy the facts as they were stated.
func (c *completion) confirm(sets map[*logic.Var]state.Set, solution Solution) bool {
	var domains []setmodel.Domain
	for _, v := range c.group.sets {
		domains = append(domains, setmodel.Domain{Set: v, Must: sets[v], May: sets[v]})
	}
	return c.attempt(domains, solution)
}
