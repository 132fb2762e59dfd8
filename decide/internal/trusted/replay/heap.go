package replay

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

func (e *evaluator) pointsTo(cell *logic.Cell, share state.Chunk) error {
	if !share.Len().Is(1) {
		return fmt.Errorf("a points-to atom has %v cells", share.Len())
	}
	step, round := share.Step(num.Zero)
	if len(step.Fields) != len(cell.Fields) {
		return errors.New("the cell has the wrong number of fields")
	}
	return e.cell(cell.Root, cell.Fields, step, round)
}

// cell checks that a step's cell is root |-> fields in the given round.
func (e *evaluator) cell(root *logic.Expr, fields []logic.Field, step state.Step, round num.Int) error {
	if at, _ := e.term(root); !at.Int.Equal(step.At.In(round)) {
		return fmt.Errorf("the cell is at %v, but %v is %v", step.At.In(round), root, at.Int)
	}
	for i, field := range fields {
		if value, defined := e.term(field.Value); !defined || !value.Int.Equal(step.Fields[i].In(round)) {
			return fmt.Errorf("the field %s holds %v, which is not %v", field.Name, step.Fields[i].In(round), field.Value)
		}
	}
	return nil
}

// addresses is where one step puts its cells: low, low + stride, …, high.
type addresses struct{ low, high, stride num.Int }

func (a addresses) set() state.Set {
	return state.Run(a.low, a.stride, a.high.Sub(a.low).Div(a.stride).Plus(1))
}

func (a addresses) meets(b addresses) bool {
	// Interleaved steps of one stretch differ in their residues.
	return a.low.Sub(b.low).Mod(num.GCD(a.stride, b.stride)).Sign() == 0 && !a.set().Inter(b.set()).IsEmpty()
}

var errShared = errors.New("a cell is at nil, or two cells share an address")

// separate checks that all cells and nil are at distinct addresses.
func separate(b *budget.Budget, chunks []state.Chunk) error {
	runs := []addresses{{stride: num.One}} // nil
	for _, chunk := range chunks {
		for _, stretch := range chunk.Stretches {
			for _, step := range stretch.Steps {
				first, last := step.At.First, step.At.In(stretch.Rounds.Plus(-1))
				if num.One.Less(stretch.Rounds) && first.Equal(last) {
					return errShared
				}
				if stretch.Rounds.Sign() > 0 {
					runs = append(runs, addresses{num.Min(first, last), num.Max(first, last), num.Max(step.At.Stride.Abs(), num.One)})
				}
			}
		}
	}
	slices.SortFunc(runs, func(x, y addresses) int { return x.low.Cmp(y.low) })
	for i, run := range runs {
		for j := i + 1; j < len(runs) && !run.high.Less(runs[j].low); j++ {
			b.Check()
			if run.meets(runs[j]) {
				return errShared
			}
		}
	}
	return nil
}
