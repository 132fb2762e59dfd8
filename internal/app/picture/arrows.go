package picture

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

func isPointer(field state.Field) bool { return field.Sort == logic.SortLoc && field.Value.Sign() != 0 }

// addArrows lists the nodes and ties them. A dangling location gets a node
// after the lane that ends in it, or else before the first that points to it.
func (s *scene) addArrows() {
	dangling := map[string]*node{}
	claim := func(at num.Int) []*node {
		if _, allocated := s.heap.find(at); allocated || at.Sign() == 0 || dangling[address(at)] != nil {
			return nil
		}
		n := &node{kind: danglingNode, cell: state.Cell{At: at}, labels: s.labels[address(at)], unlisted: s.partial}
		dangling[address(at)] = n
		return []*node{n}
	}
	spine, after := s.spine(), map[*lane][]*node{}
	for _, l := range s.lanes {
		after[l] = claim(l.exit(spine))
	}
	for _, l := range s.lanes {
		for i, n := range l.nodes {
			for _, field := range s.pointers(l, i) {
				s.nodes = append(s.nodes, claim(field.Value)...)
				to := dangling[address(field.Value)]
				if to == nil {
					to = s.heap.nodeAt(field.Value)
				}
				n.arrows = append(n.arrows, arrow{field.Name, to})
			}
		}
		s.nodes = append(append(s.nodes, l.nodes...), after[l]...)
	}
	for row, n := range s.nodes {
		n.row = row
	}
}

// pointers returns the fields of node i that are drawn as arrows. For elided
// cells those are the ones that tie them to the cells on either side.
func (s *scene) pointers(l *lane, i int) []state.Field {
	n := l.nodes[i]
	if n.kind == cellNode {
		return slices.DeleteFunc(slices.Clone(n.cell.Fields), func(f state.Field) bool { return !isPointer(f) })
	}
	if n.count.Sign() == 0 {
		return nil
	}
	var ties []state.Field
	for _, last := range l.chunk.Cell(n.last).Fields {
		if isPointer(last) && last.Value.Equal(l.nodes[i+1].cell.At) {
			ties = append(ties, last)
		} else if first := fieldNamed(n.cell, last.Name); isPointer(first) && first.Value.Equal(l.nodes[i-1].cell.At) {
			ties = append(ties, first)
		}
	}
	return ties
}
