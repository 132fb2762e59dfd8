package picture

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// spine names the field that leads from a cell of a list to the next one.
func (s *scene) spine() string {
	for _, l := range s.lanes {
		if known := s.links[kindOf(l.nodes[0].cell)]; len(known) > 0 {
			return known[0].field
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

// orderLanes puts each list in one piece, whatever the order of its atoms.
func (s *scene) orderLanes() {
	spine := s.spine()
	next, previous := map[*lane]*lane{}, map[*lane]*lane{}
	for _, l := range s.lanes {
		if to, allocated := s.heap.find(l.exit(spine)); allocated && l.isList && previous[to.lane] == nil {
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
