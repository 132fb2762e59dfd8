// Package listmodel builds a state for a spec from a solution of its abstraction.
// It trusts the solution, and leaves it to the replay to judge the result.
package listmodel

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Build returns the state. Cells are numbered from 1 in the order of the heap
// atoms, and the locations that are neither cells nor nil come after them.
func Build(b *budget.Budget, a *abstraction.Abstraction, solution map[*logic.Var]state.Value) *state.State {
	defer b.Stats().Phase("heap construction")()
	v := &values{solution: solution, addresses: map[num.Int]num.Int{}, next: num.One}
	segments := map[int]*segment{}
	for i, part := range a.Spec.Parts {
		if part.Cell != nil {
			v.location(part.Cell.Root)
		} else if part.Call != nil && solution[a.Parts[i].Length].Int.Sign() > 0 {
			segments[i] = newSegment(b, v, part.Call, a.Parts[i])
		}
	}
	s := &state.State{Vars: v.variables(a.Spec)}
	for i, part := range a.Spec.Parts {
		chunk := state.Chunk{Part: i}
		switch {
		case part.Pure != nil:
			continue
		case part.Cell != nil:
			chunk.Stretches = []state.Stretch{{Rounds: num.One, Steps: []state.Step{v.cell(part.Cell)}}}
		case segments[i] != nil:
			chunk.Stretches = segments[i].stretches(b)
		}
		s.Chunks = append(s.Chunks, chunk)
	}
	return s
}

func (v *values) cell(cell *logic.Cell) state.Step {
	step := state.Step{At: state.Affine{First: v.location(cell.Root)}, Layout: state.LayoutOf(cell.Fields)}
	for _, field := range cell.Fields {
		step.Fields = append(step.Fields, state.Affine{First: v.scalar(field.Value)})
	}
	return step
}

// variables returns a value for each parameter and each quantified variable.
func (v *values) variables(spec *logic.Spec) map[*logic.Var]state.Value {
	vars := map[*logic.Var]state.Value{}
	add := func(list []*logic.Var) {
		for _, variable := range list {
			vars[variable] = v.solution[variable]
			if variable.Sort == logic.SortLoc {
				vars[variable] = state.Value{Int: v.location(logic.Ref(variable))}
			}
		}
	}
	add(spec.Params)
	add(spec.Exists)
	add(spec.Exists)
	for _, part := range spec.Parts {
		if part.Pure != nil {
			part.Pure.Walk(func(e *logic.Expr) bool { add(e.Bound); return !e.IsAtom() })
		}
	}
	return vars
}
