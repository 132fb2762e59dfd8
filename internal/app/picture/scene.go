package picture

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// scene is what a reader is shown of a model.
type scene struct {
	variables []variable
	lanes     []*lane // the atoms that have cells
	empty     []*lane // the calls that have none
	nodes     []*node // in the order in which they are drawn
	// isForest says that the heap is drawn as trees and rows. Otherwise it has
	// only lists of one kind of cell, and is drawn as one column.
	isForest bool
	partial  bool // the state does not list all cells

	spec   *logic.Spec
	links  links
	heap   *heapIndex
	labels map[string][]string // the variables that hold each address
}

// variable is a parameter of the spec with its value.
type variable struct {
	*logic.Var
	state.Value
}

type nodeKind int

const (
	cellNode     nodeKind = iota
	elidedNode            // connected cells of one atom that are left out
	danglingNode          // a location that is pointed to but not allocated
)

// node is a box of the picture.
type node struct {
	kind        nodeKind
	lane        *lane      // nil if dangling
	first, last num.Int    // the cells of the lane that it stands for, until the forest is folded
	count       num.Int    // how many cells it stands for; zero if that is not known
	cell        state.Cell // the first of them; only the address if dangling
	unlisted    bool       // it is dangling, but may be a cell that the state does not list
	labels      []string
	faults      faultCount
	row         int // index in scene.nodes
	arrows      []arrow

	parent *node  // in the spanning forest
	via    string // the parent's field that leads here
	inRow  bool   // it stands beside its parent, and not below
}

// arrow is a pointer field that is not nil.
type arrow struct {
	field string
	to    *node
}

func newScene(p Picture) *scene {
	s := &scene{spec: p.spec, links: linksOf(p.spec), labels: map[string][]string{}}
	for i, chunk := range p.state.Chunks {
		if l := s.newLane(chunk, i); l.size().Sign() > 0 {
			s.lanes = append(s.lanes, l)
		} else if l.Call != nil {
			s.empty = append(s.empty, l)
		}
		s.partial = s.partial || chunk.Unlisted.Sign() > 0
	}
	s.heap = indexHeap(s.lanes)
	required := shownFaults(p.faults)
	for _, v := range p.spec.Params {
		value := p.state.Vars[v]
		s.variables = append(s.variables, variable{v, value})
		if v.Sort == logic.SortLoc {
			s.labels[address(value.Int)] = append(s.labels[address(value.Int)], v.Name)
			required = append(required, value.Int)
		}
	}
	indexes := map[*lane][]num.Int{}
	for _, at := range required {
		if place, allocated := s.heap.find(at); allocated {
			indexes[place.lane] = append(indexes[place.lane], place.index)
		}
	}
	for _, l := range s.lanes {
		s.addNodes(l, indexes[l])
	}
	s.markFaults(p.faults)
	s.orderLanes()
	s.addArrows()
	s.chooseShape(required)
	return s
}

// chooseShape decides between a column and a forest, and elides the large parts of a forest.
func (s *scene) chooseShape(required []num.Int) {
	if len(s.lanes) == 0 {
		return
	}
	kind := kindOf(s.lanes[0].nodes[0].cell)
	allLists := !slices.ContainsFunc(s.lanes, func(l *lane) bool { return !l.isList || kindOf(l.nodes[0].cell) != kind })
	if allLists && slices.ContainsFunc(s.lanes, (*lane).isSegment) {
		return
	}
	s.spanForest()
	if s.isForest = !allLists || len(s.links[kind]) > 1 || slices.ContainsFunc(s.nodes, (*node).branches); !s.isForest {
		return
	}
	kept := map[*node]bool{}
	for _, at := range required {
		kept[s.heap.nodeAt(at)] = true
	}
	s.findRows(len(s.nodes))
	s.fold(kept)
	s.findRows(maxRow)
	for _, l := range s.lanes {
		l.countUnlisted()
	}
}

func (s *scene) newNode(l *lane, first, last num.Int) *node {
	n := &node{kind: elidedNode, lane: l, first: first, last: last, count: last.Sub(first).Plus(1), cell: l.chunk.Cell(first)}
	if first.Equal(last) {
		n.kind, n.labels = cellNode, s.labels[address(n.cell.At)]
	}
	return n
}

// elision says how many cells an elided node stands for.
func (n *node) elision() string {
	if n.count.Sign() == 0 {
		return "… more cells"
	}
	return "… " + n.count.String() + " more cells"
}

// absence says why a dangling node has no fields.
func (n *node) absence() string { return absence(n.unlisted) }

func absence(unlisted bool) string {
	if unlisted {
		return "not shown"
	}
	return "not allocated"
}

func (v variable) String() string {
	if v.Sort == logic.SortSet {
		return v.Name + " = " + v.Set.String()
	}
	return v.Name + " = " + scalar(v.Sort, v.Int)
}

func fieldNamed(cell state.Cell, name string) state.Field {
	for _, field := range cell.Fields {
		if field.Name == name {
			return field
		}
	}
	return state.Field{}
}

// scalar writes a loc or an int so that the two cannot be confused.
func scalar(sort logic.Sort, value num.Int) string {
	if sort == logic.SortLoc {
		return address(value)
	}
	return value.String()
}

func address(at num.Int) string {
	if at.Sign() == 0 {
		return "nil"
	}
	return "@" + at.String()
}

func countCells(n num.Int) string {
	if n.Is(1) {
		return "1 cell"
	}
	return n.String() + " cells"
}
