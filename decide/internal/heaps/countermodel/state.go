package countermodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// concrete is a candidate written as a state.
type concrete struct {
	*state.State
	known     *aliasing
	addresses []int // of each class of locations, or 0 while it has none
	last      int
}

// address returns the address of a location, and gives it the next one if it has none.
func (c *concrete) address(location int) num.Int {
	class := c.known.find(location)
	if class != 0 && c.addresses[class] == 0 {
		c.last++
		c.addresses[class] = c.last
	}
	return num.Of(c.addresses[class])
}

// stateOf numbers the cells from 1 in the order of the left side's atoms. The
// locations that are neither cells nor nil come after them.
func (s *Search) stateOf(c *candidate) *concrete {
	result := &concrete{State: &state.State{Vars: map[*logic.Var]state.Value{}}, known: &c.aliasing, addresses: make([]int, len(c.aliasing.parent))}
	shares := s.shares(c)
	for _, share := range shares {
		for _, cell := range share.cells {
			result.address(cell.root)
		}
	}
	location := 0
	for _, v := range slices.Concat(s.lemma.Left.Params, s.lemma.Left.Exists) {
		if result.Vars[v] = c.values[v]; v.Sort == logic.SortLoc {
			location++
			result.Vars[v] = state.Value{Int: result.address(location)}
		}
	}
	data := valuation{s.budget, c.values}
	for _, share := range shares {
		cells := make([]state.Cell, len(share.cells))
		for i, cell := range share.cells {
			cells[i].At = result.address(cell.root)
			for _, written := range cell.source.Fields {
				f := cell.fields[slices.IndexFunc(cell.fields, func(f field) bool { return f.name == written.Name })]
				if f.data != nil {
					cells[i].Fields = append(cells[i].Fields, state.Field{Name: f.name, Sort: logic.SortInt, Value: data.number(f.data)})
				} else {
					cells[i].Fields = append(cells[i].Fields, state.Field{Name: f.name, Sort: logic.SortLoc, Value: result.address(f.location)})
				}
			}
		}
		switch {
		case len(cells) > 0:
			result.Chunks = append(result.Chunks, state.ChunkOf(share.part, cells))
		case share.part != state.NoPart:
			result.Chunks = append(result.Chunks, state.Chunk{Part: share.part})
		}
	}
	return result
}

// share is the cells of one atom of the left side.
type share struct {
	part  int
	cells []*cell
}

// shares returns the share of each atom, in the order of the source.
func (s *Search) shares(c *candidate) []share {
	shares := make([]share, len(s.parts))
	for i := range c.cells {
		cell := &c.cells[i]
		shares[cell.atom].cells = append(shares[cell.atom].cells, cell)
	}
	for i, part := range s.parts {
		if shares[i].part = part; len(shares[i].cells) > 1 {
			shares[i].cells = alongPointers(shares[i].cells, s.left.calls[i-len(s.left.cells)].locations, &c.aliasing)
		}
	}
	slices.SortStableFunc(shares, func(a, b share) int {
		if a.part == state.NoPart || b.part == state.NoPart {
			return b.part - a.part
		}
		return a.part - b.part
	})
	return shares
}

// alongPointers orders cells depth first from the given locations, so that a list
// reads from its head on even if its definition builds it from the end.
func alongPointers(cells []*cell, from []int, known *aliasing) (ordered []*cell) {
	waiting := make(map[int]*cell, len(cells))
	for _, c := range cells {
		waiting[known.find(c.root)] = c
	}
	var visit func(location int)
	visit = func(location int) {
		c := waiting[known.find(location)]
		if c == nil {
			return
		}
		delete(waiting, known.find(location))
		ordered = append(ordered, c)
		for _, written := range c.source.Fields {
			visit(c.fields[slices.IndexFunc(c.fields, func(f field) bool { return f.name == written.Name })].location)
		}
	}
	for _, location := range from {
		visit(location)
	}
	for _, c := range cells {
		visit(c.root)
	}
	return ordered
}
