// Package picture draws a model as text, SVG or Graphviz source, all from one
// scene whose size follows the spec and not the heap. It knows nothing of
// source text, of editors, or of how the model was found.
package picture

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

const (
	maxWholeSegment = 6 // a longer segment is elided
	cellsAtEachEnd  = 2 // of an elided segment
)

// scene is what a reader is shown of a model.
type scene struct {
	name      string
	variables []variable
	lanes     []*lane // the atoms that have cells, each after one that leads to it
	empty     []*lane // the segments that have none
	nodes     []*node // in the order in which they are drawn

	spec   *logic.Spec
	heap   *heapIndex
	labels map[string][]string // the variables that hold each address
}

// variable is a parameter of the spec with its value.
type variable struct {
	*logic.Var
	state.Value
}

// lane is one heap atom's share of the picture.
type lane struct {
	chunk  state.Chunk
	call   *logic.Call // nil for a points-to atom
	root   *logic.Expr
	size   num.Int
	colour int
	nodes  []*node
}

type nodeKind int

const (
	cellNode     nodeKind = iota
	elidedNode            // consecutive cells of a segment that are left out
	danglingNode          // a location that is pointed to but not allocated
)

// node is a box of the picture.
type node struct {
	kind        nodeKind
	lane        *lane      // nil if dangling
	first, last num.Int    // the cells of the lane that it stands for
	cell        state.Cell // the first of them; only the address if dangling
	labels      []string
	row         int // index in scene.nodes
	arrows      []arrow
}

// arrow is a pointer field that is not nil.
type arrow struct {
	field string
	to    *node
}

func newScene(spec *logic.Spec, model *state.State) *scene {
	s := &scene{name: spec.Name, spec: spec, labels: map[string][]string{}}
	for i, chunk := range model.Chunks {
		if l := newLane(spec.Parts[chunk.Part], chunk, i); l.size.Sign() > 0 {
			s.lanes = append(s.lanes, l)
		} else {
			s.empty = append(s.empty, l)
		}
	}
	s.heap = indexHeap(s.lanes)
	named := map[*lane][]num.Int{}
	for _, v := range spec.Params {
		value := model.Vars[v]
		s.variables = append(s.variables, variable{v, value})
		if v.Sort == logic.SortLoc {
			s.labels[address(value.Int)] = append(s.labels[address(value.Int)], v.Name)
			if at, allocated := s.heap.find(value.Int); allocated {
				named[at.lane] = append(named[at.lane], at.index)
			}
		}
	}
	for _, l := range s.lanes {
		s.addNodes(l, named[l])
	}
	s.orderLanes()
	s.addArrows()
	return s
}

func newLane(part logic.Part, chunk state.Chunk, colour int) *lane {
	l := &lane{chunk: chunk, call: part.Call, size: chunk.Len(), colour: colour % len(palette)}
	if part.Call != nil {
		l.root = part.Call.Source()[0]
	} else {
		l.root = part.Cell.Root
	}
	return l
}

// addNodes gives a lane boxes for its ends and for the cells that variables
// name, and one box for each stretch between them.
func (s *scene) addNodes(l *lane, named []num.Int) {
	shown, ends := named, cellsAtEachEnd
	if size, short := l.size.AtMost(maxWholeSegment); short {
		ends = size
	}
	for i := range ends {
		shown = append(shown, num.Of(i), l.size.Plus(-1-i))
	}
	next := num.Zero
	for _, index := range sortedDistinct(shown) {
		if next.Less(index) {
			l.nodes = append(l.nodes, s.newNode(l, next, index.Plus(-1)))
		}
		l.nodes = append(l.nodes, s.newNode(l, index, index))
		next = index.Plus(1)
	}
}

func (s *scene) newNode(l *lane, first, last num.Int) *node {
	n := &node{kind: elidedNode, lane: l, first: first, last: last, cell: l.chunk.Cell(first)}
	if first.Equal(last) {
		n.kind, n.labels = cellNode, s.labels[address(n.cell.At)]
	}
	return n
}

func sortedDistinct(numbers []num.Int) []num.Int {
	slices.SortFunc(numbers, num.Int.Cmp)
	return slices.CompactFunc(numbers, num.Int.Equal)
}

// title is the atom that a lane draws.
func (l *lane) title() string {
	if l.call == nil {
		return l.root.String() + " |-> …"
	}
	var groups []string
	for _, group := range [][]*logic.Expr{l.call.Source(), l.call.Dest(), l.call.Static()} {
		var terms []string
		for _, term := range group {
			terms = append(terms, term.String())
		}
		if len(terms) > 0 {
			groups = append(groups, strings.Join(terms, ", "))
		}
	}
	return l.call.Pred.Name + "(" + strings.Join(groups, "; ") + ")"
}

// elision says how many cells an elided node stands for.
func (n *node) elision() string {
	return "… " + n.last.Sub(n.first).Plus(1).String() + " more cells"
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
