package picture

import (
	"slices"

	"sl-lsp/internal/logic"
	"sl-lsp/internal/num"
	"sl-lsp/internal/state"
)

// spine names the field that leads from a cell of a list to the next one.
func (s *scene) spine() string {
	for _, l := range s.lanes {
		if l.call == nil {
			continue
		}
		for _, field := range l.call.Pred.Fields {
			if field.Value.Var == l.call.Pred.Next[0] {
				return field.Name
			}
		}
	}
	for _, l := range s.lanes {
		for _, field := range l.nodes[0].cell.Fields {
			if field.Sort == logic.SortLoc {
				return field.Name
			}
		}
	}
	return ""
}

// exit returns the address that a field of the lane's last cell holds, or nil.
func (l *lane) exit(field string) num.Int {
	return fieldNamed(l.nodes[len(l.nodes)-1].cell, field).Value
}

func fieldNamed(cell state.Cell, name string) state.Field {
	for _, field := range cell.Fields {
		if field.Name == name {
			return field
		}
	}
	return state.Field{}
}

func isPointer(field state.Field) bool { return field.Sort == logic.SortLoc && field.Value.Sign() != 0 }

// orderLanes puts each list in one piece, whatever the order of its atoms.
func (s *scene) orderLanes() {
	spine := s.spine()
	next, previous := map[*lane]*lane{}, map[*lane]*lane{}
	for _, l := range s.lanes {
		if to, allocated := s.heap.find(l.exit(spine)); allocated && previous[to.lane] == nil {
			next[l], previous[to.lane] = to.lane, l
		}
	}
	var ordered []*lane
	placed := map[*lane]bool{}
	for _, member := range s.lanes {
		if placed[member] {
			continue
		}
		for l := head(member, previous); l != nil && !placed[l]; l = next[l] {
			ordered, placed[l] = append(ordered, l), true
		}
	}
	s.lanes = ordered
}

// head returns the first lane of member's list, or member itself in a cycle.
func head(member *lane, previous map[*lane]*lane) *lane {
	l := member
	for previous[l] != nil {
		if l = previous[l]; l == member {
			break
		}
	}
	return l
}

// addArrows lists the nodes and links them. A dangling location gets a node
// after the lane that ends in it, or else before the first that points to it.
func (s *scene) addArrows() {
	dangling := map[string]*node{}
	claim := func(at num.Int) []*node {
		if _, allocated := s.heap.find(at); allocated || at.Sign() == 0 || dangling[address(at)] != nil {
			return nil
		}
		n := &node{kind: danglingNode, cell: state.Cell{At: at}, labels: s.labels[address(at)]}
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
	var links []state.Field
	for j, last := range l.chunk.Cell(s.spec, n.last).Fields {
		if isPointer(last) && last.Value.Equal(l.nodes[i+1].cell.At) {
			links = append(links, last)
		} else if first := n.cell.Fields[j]; isPointer(first) && first.Value.Equal(l.nodes[i-1].cell.At) {
			links = append(links, first)
		}
	}
	return links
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
