package picture

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// A tree within the first two limits is shown whole. Of any other, the top levels
// that stay within the next two are shown. The cells of rows are counted apart.
const (
	maxWholeTree, maxWholeDepth = 15, 6
	maxTopCells, maxTopDepth    = 7, 4
	cellsOfRow                  = 3
	maxRow                      = 7 // a longer row would make the picture too wide
)

// fold replaces each connected part of the forest that is not to be shown with
// one elided node. The required nodes stay.
func (s *scene) fold(required map[*node]bool) {
	hidden, standIn := s.hiddenNodes(required), map[*node]*node{}
	isHidden := func(n *node) bool { return hidden[n] }
	var kept []*node
	preorder(s.roots(), func(n *node) {
		switch {
		case hidden[n] && hidden[n.parent]:
			standIn[n] = standIn[n.parent]
			standIn[n].absorb(n)
			return
		case hidden[n] && slices.ContainsFunc(n.children(), isHidden):
			standIn[n] = &node{kind: elidedNode, lane: n.lane, cell: n.cell, parent: n.parent, via: n.via}
			standIn[n].absorb(n)
		default:
			standIn[n] = n // an elided node in place of one cell would save nothing
		}
		kept = append(kept, standIn[n])
	})
	arrows, pointedTo := map[*node][]arrow{}, map[*node]bool{}
	preorder(s.roots(), func(n *node) {
		for _, a := range n.arrows {
			if from, to := standIn[n], standIn[a.to]; from == n || from != to && n.isTreeEdge(a) {
				arrows[from], pointedTo[to] = append(arrows[from], arrow{a.field, to}), true
			}
		}
	})
	s.nodes = slices.DeleteFunc(kept, func(n *node) bool { return n.kind == danglingNode && !pointedTo[n] })
	for _, l := range s.lanes {
		l.nodes = nil
	}
	for row, n := range s.nodes {
		n.row, n.arrows, n.parent = row, arrows[n], standIn[n.parent]
		if n.lane != nil {
			n.lane.nodes = append(n.lane.nodes, n)
		}
	}
}

func (n *node) absorb(other *node) {
	n.count = n.count.Add(other.count)
	n.faults.leftOver += other.faults.leftOver
	n.faults.wrong += other.faults.wrong
}

// hiddenNodes returns the nodes that lie too deep in their lane, or too far along a row.
func (s *scene) hiddenNodes(required map[*node]bool) map[*node]bool {
	type position struct{ depth, along int }
	positions, levels := map[*node]position{}, map[*lane][]int{}
	preorder(s.roots(), func(n *node) {
		var at position
		if n.parent != nil && n.parent.lane == n.lane {
			if at = positions[n.parent]; n.inRow {
				at.along++
			} else {
				at.depth++
			}
		}
		if positions[n] = at; at.along == 0 {
			if at.depth == len(levels[n.lane]) {
				levels[n.lane] = append(levels[n.lane], 0)
			}
			levels[n.lane][at.depth]++
		}
	})
	depths := map[*lane]int{}
	for l, widths := range levels {
		depths[l] = shownDepth(widths)
	}
	hidden := map[*node]bool{}
	preorder(s.roots(), func(n *node) {
		if at := positions[n]; n.kind == danglingNode {
			hidden[n] = hidden[n.parent] && len(n.labels) == 0
		} else if !n.lane.isList && !required[n] {
			hidden[n] = at.depth >= depths[n.lane] || at.along > cellsOfRow
		}
	})
	// What a header points to stays, such as the last cell of a queue.
	for _, root := range s.roots() {
		for _, a := range root.arrows {
			if kindOf(a.to.cell) != kindOf(root.cell) {
				hidden[a.to] = false
			}
		}
	}
	return hidden
}

// shownDepth returns how many levels to show of a tree with levels of these widths.
func shownDepth(widths []int) int {
	depth, total := 1, 0
	for i, width := range widths {
		if total += width; total <= maxTopCells && i < maxTopDepth {
			depth = i + 1
		}
	}
	if total <= maxWholeTree && len(widths) <= maxWholeDepth {
		return len(widths)
	}
	return depth
}

// countUnlisted adds the cells that the state does not list to the elided node
// of their lane. Where it has several, none of them can say how many it holds.
func (l *lane) countUnlisted() {
	if l.chunk.Unlisted.Sign() == 0 {
		return
	}
	elided := slices.DeleteFunc(slices.Clone(l.nodes), func(n *node) bool { return n.kind != elidedNode })
	for _, n := range elided {
		if len(elided) == 1 {
			n.count = n.count.Add(l.chunk.Unlisted)
		} else {
			n.count = num.Zero
		}
	}
}
