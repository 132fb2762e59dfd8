package picture

import (
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

const (
	maxWholeList   = 6 // a longer list is elided
	cellsAtEachEnd = 2 // of an elided list
)

// lane is one heap atom's share of the picture.
type lane struct {
	logic.Part // zero for cells that no atom describes
	chunk      state.Chunk
	isList     bool // each cell points to the next one of the chunk
	colour     int
	nodes      []*node
}

func (s *scene) newLane(chunk state.Chunk, index int) *lane {
	l := &lane{chunk: chunk, colour: index % len(palette)}
	if chunk.Part != state.NoPart {
		l.Part = s.spec.Parts[chunk.Part]
	}
	if l.Cell != nil || l.isSegment() {
		l.isList = true
	} else if _, listed := l.size().AtMost(state.MaxListedCells); listed {
		cells := slices.Collect(chunk.Cells())
		if l.isList = s.formList(cells); !l.isList {
			// A definition that builds its list from the far end gives the last cell first.
			slices.Reverse(cells)
			if l.isList = s.formList(cells); l.isList {
				l.chunk = state.ChunkOf(chunk.Part, cells)
			}
		}
	}
	return l
}

func (l *lane) isSegment() bool { return l.Call != nil && l.Call.Pred.Segment != nil }

func (l *lane) size() num.Int { return l.chunk.Len().Add(l.chunk.Unlisted) }

// formList reports whether the cells are of one kind, which is not that of a
// tree's cells, and each points to the next.
func (s *scene) formList(cells []state.Cell) bool {
	if len(cells) == 0 {
		return true
	}
	kind := kindOf(cells[0])
	for i, cell := range cells[1:] {
		leadsHere := func(f state.Field) bool { return isPointer(f) && f.Value.Equal(cell.At) }
		if kindOf(cell) != kind || !slices.ContainsFunc(cells[i].Fields, leadsHere) {
			return false
		}
	}
	return len(s.links[kind]) <= 1
}

// addNodes gives a lane a box for each of the required cells, for the ends of its
// lists and for every cell outside a list, and one box for each run between them.
func (s *scene) addNodes(l *lane, required []num.Int) {
	shown := required
	if l.isList {
		shown = append(shown, ends(num.Zero, l.chunk.Len(), maxWholeList)...)
	} else {
		start := num.Zero
		for _, stretch := range l.chunk.Stretches {
			shown = append(shown, ends(start, stretch.Len(), max(maxWholeList, len(stretch.Steps)))...)
			start = start.Add(stretch.Len())
		}
	}
	next := num.Zero
	for _, index := range sortedDistinct(shown) {
		if next.Less(index) {
			l.nodes = append(l.nodes, s.newNode(l, next, index.Plus(-1)))
		}
		l.nodes = append(l.nodes, s.newNode(l, index, index))
		next = index.Plus(1)
	}
	if len(l.nodes) == 0 {
		l.nodes = []*node{{kind: elidedNode, lane: l}} // all its cells are unlisted
	}
}

// ends returns the indexes of a run of cells: all of them if there are at most
// limit, and otherwise the first and the last few.
func ends(start, length num.Int, limit int) (indexes []num.Int) {
	count := cellsAtEachEnd
	if size, short := length.AtMost(limit); short {
		count = (size + 1) / 2
	}
	for i := range count {
		indexes = append(indexes, start.Plus(i), start.Add(length).Plus(-1-i))
	}
	return indexes
}

func sortedDistinct(numbers []num.Int) []num.Int {
	slices.SortFunc(numbers, num.Int.Cmp)
	return slices.CompactFunc(numbers, num.Int.Equal)
}

// title is the atom that a lane draws.
func (l *lane) title() string {
	switch {
	case l.Cell != nil:
		return l.Cell.Root.String() + " |-> …"
	case l.Call == nil:
		return "the heap"
	case l.Call.Pred.Name == "":
		return "(… || …)"
	}
	var groups []string
	args := l.Call.Args
	for _, size := range l.Call.Pred.Groups {
		groups, args = append(groups, joinTerms(args[:size])), args[size:]
	}
	if len(args) > 0 {
		groups = append(groups, joinTerms(args))
	}
	return l.Call.Pred.Name + "(" + strings.Join(groups, "; ") + ")"
}

func joinTerms(terms []*logic.Expr) string {
	texts := make([]string, len(terms))
	for i, term := range terms {
		texts[i] = term.String()
	}
	return strings.Join(texts, ", ")
}
