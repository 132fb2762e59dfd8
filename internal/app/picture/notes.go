package picture

import "sl-lsp/internal/core/logic"

const noteColumns = 56

// notes says what the boxes and the sets leave out.
func (s *scene) notes() []string {
	var notes []string
	if len(s.lanes) == 0 {
		notes = append(notes, emptyHeap)
	}
	for _, l := range s.empty {
		notes = append(notes, l.title()+" is empty")
	}
	var null, free []variable
	for _, v := range s.unplaced() {
		if v.Int.Sign() == 0 {
			null = append(null, v)
		} else {
			free = append(free, v)
		}
	}
	notes = append(notes, wrap(equations(null), noteColumns)...)
	if len(free) > 0 {
		notes = append(notes, wrap(append(equations(free), "("+absence(s.partial)+")"), noteColumns)...)
	}
	return notes
}

// unplaced returns the location variables that label no node: those that are
// nil, and those that neither are allocated nor are pointed to.
func (s *scene) unplaced() []variable {
	drawn := map[string]bool{}
	for _, n := range s.nodes {
		drawn[address(n.cell.At)] = true
	}
	var rest []variable
	for _, v := range s.variables {
		if v.Sort == logic.SortLoc && !drawn[address(v.Int)] {
			rest = append(rest, v)
		}
	}
	return rest
}
