package picture

import "slices"

// edge is an arrow with the node that it leaves.
type edge struct {
	from *node
	arrow
}

// isTreeEdge reports whether a, which leaves n, is an edge of the spanning forest.
func (n *node) isTreeEdge(a arrow) bool { return a.to.parent == n && a.to.via == a.field }

func (n *node) children() (children []*node) {
	for _, a := range n.arrows {
		if n.isTreeEdge(a) {
			children = append(children, a.to)
		}
	}
	return children
}

// preorder visits the given nodes and all below them, each before its children.
func preorder(nodes []*node, visit func(*node)) {
	for _, n := range nodes {
		visit(n)
		preorder(n.children(), visit)
	}
}

// roots returns the roots of the forest, with the dangling locations last.
func (s *scene) roots() []*node {
	var allocated, dangling []*node
	for _, n := range s.nodes {
		switch {
		case n.parent != nil:
		case n.kind == danglingNode:
			dangling = append(dangling, n)
		default:
			allocated = append(allocated, n)
		}
	}
	return append(allocated, dangling...)
}

// spanForest chooses a parent for each node among those that point to it,
// skipping any edge that would close a cycle. A union-find finds those.
func (s *scene) spanForest() {
	towardsRoot := map[*node]*node{}
	var rootOf func(n *node) *node
	rootOf = func(n *node) *node {
		if towardsRoot[n] == nil {
			return n
		}
		towardsRoot[n] = rootOf(towardsRoot[n])
		return towardsRoot[n]
	}
	for _, e := range s.candidateEdges() {
		if e.to.parent == nil && rootOf(e.from) != e.to {
			e.to.parent, e.to.via, towardsRoot[e.to] = e.from, e.field, e.from
		}
	}
}

// candidateEdges returns the arrows that may be edges of the forest, best first.
// For a kind of cell whose links are known, those are its links. For any other
// they are the fields in which no two cells agree, as children do on `parent`.
func (s *scene) candidateEdges() []edge {
	pointedTo, shared := map[arrow]bool{}, map[string]bool{}
	for _, n := range s.nodes {
		for _, a := range n.arrows {
			shared[a.field] = shared[a.field] || pointedTo[a]
			pointedTo[a] = true
		}
	}
	// A chunk lists its cells in preorder, so the best parent is the nearest one before.
	var linksAhead, linksBack, linksOut, ahead, behind []edge
	for _, n := range slices.Backward(s.nodes) {
		kind := kindOf(n.cell)
		for _, a := range n.arrows {
			_, isLink := s.links.find(kind, a.field)
			switch isAhead := a.to.row > n.row; {
			case isLink && kindOf(a.to.cell) != kind:
				linksOut = append(linksOut, edge{n, a}) // so that a header's `last` does not cut its list in two
			case isLink && isAhead:
				linksAhead = append(linksAhead, edge{n, a})
			case isLink:
				linksBack = append(linksBack, edge{n, a})
			case len(s.links[kind]) > 0 || shared[a.field]:
			case isAhead:
				ahead = append(ahead, edge{n, a})
			default:
				behind = append(behind, edge{n, a})
			}
		}
	}
	return slices.Concat(linksAhead, linksBack, linksOut, ahead, behind)
}

func (n *node) branches() bool {
	return len(slices.DeleteFunc(n.children(), func(c *node) bool { return c.kind == danglingNode })) > 1
}

// chain returns n and the nodes below it, or nil if they are not a list.
func (n *node) chain() []*node {
	for chain := []*node{n}; ; {
		switch children := chain[len(chain)-1].children(); len(children) {
		case 0:
			return chain
		case 1:
			chain = append(chain, children[0])
		default:
			return nil
		}
	}
}

// findRows lays each nested list of at most limit nodes beside the cell that
// holds it. A cell has room for one such row.
func (s *scene) findRows(limit int) {
	for _, n := range s.nodes {
		n.inRow = false
	}
	preorder(s.roots(), func(n *node) {
		if n.inRow || n.kind != cellNode {
			return
		}
		for _, child := range n.children() {
			if !s.startsNestedList(n, child) {
				continue
			}
			if row := child.chain(); row != nil && len(row) <= limit {
				for _, member := range row {
					member.inRow = true
				}
				return
			}
		}
	})
}

func (s *scene) startsNestedList(holder, first *node) bool {
	outer, inner := kindOf(holder.cell), kindOf(first.cell)
	if l, _ := s.links.find(outer, first.via); l.nested && (inner == outer || len(s.links[inner]) <= 1) {
		return true
	}
	return first.kind != danglingNode && inner != outer && len(s.links[inner]) == 1
}

// branchFields returns the pointer fields of n whose targets stand, or would
// stand, below it: the links of its kind, apart from those that lead into rows.
func (s *scene) branchFields(n *node) (fields []string) {
	kind := kindOf(n.cell)
	for _, field := range n.cell.Fields {
		l, below := s.links.find(kind, field.Name)
		below = below && !l.nested && !n.inRow
		if i := slices.IndexFunc(n.arrows, func(a arrow) bool { return a.field == field.Name }); i >= 0 {
			below = (below || n.isTreeEdge(n.arrows[i])) && !n.arrows[i].to.inRow
		}
		if below {
			fields = append(fields, field.Name)
		}
	}
	return fields
}
