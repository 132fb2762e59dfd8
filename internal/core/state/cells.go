package state

import (
	"iter"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Cell is one cell of a heap.
type Cell struct {
	At     num.Int
	Fields []Field
}

// Field is the content of one field of a cell.
type Field struct {
	Name  string
	Sort  logic.Sort // SortLoc or SortInt
	Value num.Int
}

// Set returns the value of a set witness in the given round.
func (w Witness) Set(round num.Int) Set {
	low, high := w.Low.In(round), w.High.In(round)
	if w.Of == nil {
		return SetOf(low, high)
	}
	return w.Of.Between(low, high)
}

// Len returns the number of cells.
func (s Stretch) Len() num.Int { return s.Rounds.Mul(num.Of(len(s.Steps))) }

// Len returns the number of cells in the stretches, which leaves out the unlisted ones.
func (c Chunk) Len() num.Int {
	total := num.Zero
	for _, stretch := range c.Stretches {
		total = total.Add(stretch.Len())
	}
	return total
}

// Len returns the number of cells in the heap, the unlisted ones included.
func (s *State) Len() num.Int {
	total := num.Zero
	for _, chunk := range s.Chunks {
		total = total.Add(chunk.Len()).Add(chunk.Unlisted)
	}
	return total
}

// Step returns the step and the round that yield cell i, for 0 ≤ i < Len.
func (c Chunk) Step(i num.Int) (step Step, round num.Int) {
	for _, stretch := range c.Stretches {
		if i.Sign() >= 0 && i.Less(stretch.Len()) {
			width := num.Of(len(stretch.Steps))
			index, _ := i.Mod(width).AtMost(len(stretch.Steps))
			return stretch.Steps[index], i.Div(width)
		}
		i = i.Sub(stretch.Len())
	}
	panic("state: the chunk has no such cell")
}

// Cell returns cell i, counted from the root, for 0 ≤ i < Len.
func (c Chunk) Cell(i num.Int) Cell {
	step, round := c.Step(i)
	return step.Cell(round)
}

// Cells yields the cells from the root on.
func (c Chunk) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for _, stretch := range c.Stretches {
			for round := num.Zero; len(stretch.Steps) > 0 && round.Less(stretch.Rounds); round = round.Plus(1) {
				for _, step := range stretch.Steps {
					if !yield(step.Cell(round)) {
						return
					}
				}
			}
		}
	}
}

// Cells yields the listed cells of each chunk in turn.
// Programs for version 1 pass it the spec, which it no longer needs.
func (s *State) Cells(...*logic.Spec) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for _, chunk := range s.Chunks {
			for cell := range chunk.Cells() {
				if !yield(cell) {
					return
				}
			}
		}
	}
}

// Cell returns the step's cell in the given round.
func (s Step) Cell(round num.Int) Cell {
	cell := Cell{At: s.At.In(round), Fields: make([]Field, len(s.Fields))}
	for i, value := range s.Fields {
		cell.Fields[i] = Field{s.Layout[i].Name, s.Layout[i].Sort, value.In(round)}
	}
	return cell
}

// Step returns the step that yields the cell in every round.
func (c Cell) Step() Step {
	step := Step{At: Affine{First: c.At}, Fields: make([]Affine, len(c.Fields)), Layout: make([]Column, len(c.Fields))}
	for i, field := range c.Fields {
		step.Fields[i], step.Layout[i] = Affine{First: field.Value}, Column{field.Name, field.Sort}
	}
	return step
}

// LayoutOf returns the names and sorts of a points-to atom's fields.
func LayoutOf(fields []logic.Field) []Column {
	layout := make([]Column, len(fields))
	for i, field := range fields {
		layout[i] = Column{field.Name, field.Value.Sort()}
	}
	return layout
}

// ChunkOf returns a chunk of the given cells. part is the heap atom that they
// satisfy, or NoPart.
func ChunkOf(part int, cells []Cell) Chunk {
	steps := make([]Step, len(cells))
	for i, cell := range cells {
		steps[i] = cell.Step()
	}
	return Chunk{Part: part, Stretches: []Stretch{{Rounds: num.One, Steps: steps}}}
}

// NoPart is the Part of cells that no atom describes, which only an open spec allows.
const NoPart = -1

// HasCellAt reports whether one of the stretches has a cell at the address.
func (c Chunk) HasCellAt(at num.Int) bool {
	for _, stretch := range c.Stretches {
		for _, step := range stretch.Steps {
			round := num.Zero
			if step.At.Stride.Sign() != 0 {
				round = at.Sub(step.At.First).Div(step.At.Stride)
			}
			if round.Sign() >= 0 && round.Less(stretch.Rounds) && step.At.In(round).Equal(at) {
				return true
			}
		}
	}
	return false
}
