package picture

import (
	"cmp"
	"slices"
)

// The boxes stand in one column, each field under its namesakes. A pointer to a
// neighbour is a short vertical arrow. Any other leaves through the gap under its
// box and follows a track on the right, so no arrow ever passes through a box.
const (
	boxHeight    = 34
	boxPadding   = 9
	rowGap       = 22
	detourPitch  = 6 // between detours that leave one box
	trackPitch   = 10
	trackMargin  = 18 // from the boxes to the first track
	labelMargin  = 24 // from the labels to the boxes
	labelColumns = 14
	valueColumns = 20
)

// layout places the nodes of a scene that has only lists.
type layout struct {
	*scene
	fields      []string
	edges       []int // x of the left edge of the address, of each field, and of the right side
	tops        []int // y of each node
	trackOf     map[*node]int
	tracksRight int
}

func newLayout(s *scene, top int) *layout {
	l := &layout{scene: s, trackOf: map[*node]int{}}
	for _, field := range s.lanes[0].nodes[0].cell.Fields {
		l.fields = append(l.fields, field.Name)
	}
	l.placeColumns()
	for _, n := range s.nodes {
		overhang := max(0, len(labelLines(n))*lineHeight-boxHeight) / 2
		l.tops = append(l.tops, top+overhang)
		top += boxHeight + 2*overhang + rowGap + detourPitch*max(0, len(l.detours(n))-1)
	}
	l.placeTracks()
	return l
}

func labelLines(n *node) []string {
	names := make([]string, len(n.labels))
	for i, name := range n.labels {
		names[i] = clip(name, labelColumns)
	}
	return wrap(listed(names), labelColumns)
}

func addressText(n *node) string { return clip(address(n.cell.At), valueColumns) }

func fieldText(n *node, name string) string {
	field := fieldNamed(n.cell, name)
	return clip(scalar(field.Sort, field.Value), valueColumns)
}

// remark is what a node that is no single cell says in place of fields.
func remark(n *node) string {
	if n.kind == elidedNode {
		return clip(n.elision(), 2*valueColumns)
	}
	return addressText(n) + " " + n.absence()
}

func (l *layout) placeColumns() {
	labels, whole := 0, 0
	widths := make([]int, 1+len(l.fields))
	for _, n := range l.nodes {
		for _, line := range labelLines(n) {
			labels = max(labels, bold.width(line)+labelMargin)
		}
		if n.kind != cellNode {
			whole = max(whole, plain.width(remark(n))+2*boxPadding, faultWidth(n))
			continue
		}
		widths[0] = max(widths[0], plain.width(addressText(n)), faultWidth(n)-2*boxPadding)
		for i, name := range l.fields {
			widths[i+1] = max(widths[i+1], plain.width(fieldText(n, name)), small.width(clip(name, valueColumns)), 32)
		}
	}
	for _, width := range widths {
		whole -= width + 2*boxPadding
	}
	stretch := (max(whole, 0) + len(widths) - 1) / len(widths)
	l.edges = []int{margin + labels}
	for _, width := range widths {
		l.edges = append(l.edges, l.right()+width+2*boxPadding+stretch)
	}
}

func (l *layout) left() int  { return l.edges[0] }
func (l *layout) right() int { return l.edges[len(l.edges)-1] }

// span returns the left and right edge of a field's column.
func (l *layout) span(field string) (left, right int) {
	i := slices.Index(l.fields, field)
	return l.edges[i+1], l.edges[i+2]
}

func (l *layout) box(n *node) box { return box{l.left(), l.top(n), l.right() - l.left(), boxHeight} }

func (l *layout) top(n *node) int    { return l.tops[n.row] }
func (l *layout) middle(n *node) int { return l.top(n) + boxHeight/2 }
func (l *layout) bottom(n *node) int { return l.top(n) + boxHeight }

// isDirect reports whether an arrow joins neighbours in its own column. Of two
// opposite arrows in one column the upward one gives way, and shows as a loop.
func isDirect(from *node, a arrow) bool {
	return a.to.row == from.row+1 ||
		a.to.row == from.row-1 && !slices.Contains(a.to.arrows, arrow{a.field, from})
}

// detours returns the arrows of n that need a track, from right to left so
// that they do not cross each other.
func (l *layout) detours(n *node) []arrow {
	far := slices.DeleteFunc(slices.Clone(n.arrows), func(a arrow) bool { return isDirect(n, a) })
	slices.SortFunc(far, func(a, b arrow) int { return slices.Index(l.fields, b.field) - slices.Index(l.fields, a.field) })
	return far
}

// placeTracks gives all detours to one node the same track, as tail pointers
// would otherwise need one each. Short ones lie innermost.
func (l *layout) placeTracks() {
	type extent struct{ from, to int }
	extents := map[*node]extent{}
	var targets []*node
	for _, n := range l.nodes {
		for _, a := range l.detours(n) {
			e, known := extents[a.to]
			if !known {
				e, targets = extent{l.middle(a.to), l.middle(a.to)}, append(targets, a.to)
			}
			extents[a.to] = extent{min(e.from, l.bottom(n)), max(e.to, l.bottom(n)+rowGap)}
		}
	}
	length := func(n *node) int { return extents[n].to - extents[n].from }
	slices.SortStableFunc(targets, func(a, b *node) int { return cmp.Compare(length(a), length(b)) })

	var tracks [][]extent
	for _, target := range targets {
		e := extents[target]
		overlaps := func(other extent) bool { return e.from <= other.to && other.from <= e.to }
		free := slices.IndexFunc(tracks, func(taken []extent) bool { return !slices.ContainsFunc(taken, overlaps) })
		if free < 0 {
			free, tracks = len(tracks), append(tracks, nil)
		}
		tracks[free] = append(tracks[free], e)
		l.trackOf[target] = l.right() + trackMargin + free*trackPitch
	}
	l.tracksRight = l.right() + trackMargin + len(tracks)*trackPitch
}

// routes returns the corners of each arrow of n.
func (l *layout) routes(n *node) [][]point {
	var routes [][]point
	for _, a := range n.arrows {
		left, right := l.span(a.field)
		x := (left + right) / 2
		if isDirect(n, a) && a.to.row > n.row {
			routes = append(routes, []point{{x, l.bottom(n)}, {x, l.top(a.to)}})
		} else if isDirect(n, a) {
			routes = append(routes, []point{{x, l.top(n)}, {x, l.bottom(a.to)}})
		}
	}
	for i, a := range l.detours(n) {
		_, right := l.span(a.field)
		x, y, track := right-boxPadding, l.bottom(n)+rowGap/2+i*detourPitch, l.trackOf[a.to]
		routes = append(routes, []point{
			{x, l.bottom(n)}, {x, y}, {track, y}, {track, l.middle(a.to)}, {l.right(), l.middle(a.to)},
		})
	}
	return routes
}
