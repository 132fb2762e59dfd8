package picture

import (
	"slices"

	"sl-lsp/internal/core/state"
)

// A box of a tree has a heading, a line for each field that leads to no child
// below, and side by side at its foot a slot for each field that does.
const (
	headingHeight = 20
	fieldHeight   = 16
	slotHeight    = 30
	minBoxWidth   = 72
	siblingGap    = 16
	rowLinkLength = 30
	exitPitch     = 6 // between arrows that turn beside one box
)

// treeBox is the place and the contents of one node.
type treeBox struct {
	box
	level int
	lines []state.Field
	slots []string
	exits int // how many arrows turn in the space to its right
}

// treeLayout places a forest in levels, with each row beside its holder.
type treeLayout struct {
	*scene
	boxes  map[*node]*treeBox
	levels [][]*treeBox
	routes []route
}

func newTreeLayout(s *scene) *treeLayout {
	l := &treeLayout{scene: s, boxes: map[*node]*treeBox{}}
	l.measure()
	var whole contour
	for _, root := range s.roots() {
		outline := l.arrange(root)
		l.boxes[root].x = whole.add(outline, margin-outline.left(), 2*siblingGap)
	}
	preorder(s.roots(), l.settle)
	// Arrows need only the boxes' x to choose their tracks, and the levels make room for those.
	r := newRouter(l, make([]int, len(l.levels)+1))
	r.routeAll()
	l.routes = newRouter(l, l.stack(r.trackCounts())).routeAll()
	return l
}

// measure sizes the boxes. All cells of a kind are equally wide, so that rows line up.
func (l *treeLayout) measure() {
	widths := map[string]int{}
	for _, n := range l.nodes {
		b := &treeBox{}
		l.boxes[n] = b
		b.width, b.height = max(minBoxWidth, faultWidth(n)), headingBottom(n)
		for _, line := range labelLines(n) {
			b.width = max(b.width, bold.width(line+" "+headingAddress(n))+2*boxPadding)
		}
		if n.kind != cellNode {
			for _, line := range remarkLines(n) {
				b.width, b.height = max(b.width, plain.width(line)+2*boxPadding), b.height+fieldHeight
			}
			b.height += 4
		} else {
			l.measureFields(n, b)
			widths[kindOf(n.cell)] = max(widths[kindOf(n.cell)], b.width)
		}
		for _, a := range n.arrows {
			if l.courseOf(n, a) == across && !slices.Contains(b.slots, a.field) {
				b.exits++
			}
		}
	}
	for _, n := range l.nodes {
		if n.kind == cellNode {
			l.boxes[n].width = widths[kindOf(n.cell)]
		}
	}
}

func (l *treeLayout) measureFields(n *node, b *treeBox) {
	b.slots = l.branchFields(n)
	b.width = max(b.width, bold.width(addressText(n))+2*boxPadding)
	for _, field := range n.cell.Fields {
		name, value := small.width(clip(field.Name, valueColumns)), plain.width(fieldText(n, field.Name))
		if slices.Contains(b.slots, field.Name) {
			b.width = max(b.width, len(b.slots)*(max(name, value)+boxPadding))
		} else {
			b.lines, b.width = append(b.lines, field), max(b.width, name+value+3*boxPadding)
		}
	}
	if len(b.lines) > 0 {
		b.height += len(b.lines)*fieldHeight + 3
	}
	if len(b.slots) > 0 {
		b.height += slotHeight
	}
}

// headingBottom is the height of all that stands above the fields of a box.
func headingBottom(n *node) int {
	height := 0
	if n.fault() != "" {
		height = bandHeight
	}
	if n.kind == elidedNode {
		return height
	}
	return height + headingHeight + max(0, len(labelLines(n))-1)*lineHeight
}

// slotX returns the x of the middle of a field's slot.
func (b *treeBox) slotX(field string) int {
	if i := slices.Index(b.slots, field); i >= 0 {
		return b.x + b.width*(2*i+1)/(2*len(b.slots))
	}
	return b.centre()
}

// lineY returns the y of the middle of a field's line.
func (b *treeBox) lineY(n *node, field string) int {
	if i := slices.IndexFunc(b.lines, func(f state.Field) bool { return f.Name == field }); i >= 0 {
		return b.y + headingBottom(n) + i*fieldHeight + fieldHeight/2 + 1
	}
	return b.y + b.height/2
}

// outerRight is the right edge of the box and of the arrows that turn beside it.
func (b *treeBox) outerRight() int { return b.right() + b.exits*exitPitch }

// contour is the horizontal extent of a subtree at each of its levels.
type contour []interval

type interval struct{ from, to int }

func (c contour) left() int {
	return slices.MinFunc(c, func(a, b interval) int { return a.from - b.from }).from
}

// add puts other to the right of c, shifted by at least least, and returns the shift.
func (c *contour) add(other contour, least, gap int) (shift int) {
	shift = least
	for level := range min(len(*c), len(other)) {
		shift = max(shift, (*c)[level].to+gap-other[level].from)
	}
	for level, extent := range other {
		if level < len(*c) {
			(*c)[level].to = extent.to + shift
		} else {
			*c = append(*c, interval{extent.from + shift, extent.to + shift})
		}
	}
	return shift
}

// arrange sets the x of each child relative to n, and returns the contour of
// n's subtree. As in Reingold and Tilford's "Tidier Drawings of Trees" (1981),
// subtrees are pushed apart until their contours clear each other.
func (l *treeLayout) arrange(n *node) contour {
	b := l.boxes[n]
	own, pushed := interval{0, b.outerRight()}, 0
	var below contour
	var placed []*treeBox
	for _, child := range n.children() {
		outline, c := l.arrange(child), l.boxes[child]
		if child.inRow {
			c.x = own.to + rowLinkLength
			own.to = c.x + outline[0].to
			continue
		}
		// A lone left child still stands to the left.
		wanted := b.centre() + 2*(b.slotX(child.via)-b.centre()) - c.width/2
		c.x = below.add(outline, wanted, siblingGap)
		placed, pushed = append(placed, c), c.x-wanted
	}
	for _, c := range placed {
		c.x -= pushed / 2
	}
	whole := contour{own}
	for _, extent := range below {
		whole = append(whole, interval{extent.from - pushed/2, extent.to - pushed/2})
	}
	return whole
}

// settle makes the x of n absolute, and enters it in its level.
func (l *treeLayout) settle(n *node) {
	b := l.boxes[n]
	if parent := l.boxes[n.parent]; parent != nil {
		if b.x, b.level = b.x+parent.x, parent.level; !n.inRow {
			b.level++
		}
	}
	if b.level == len(l.levels) {
		l.levels = append(l.levels, nil)
	}
	l.levels[b.level] = append(l.levels[b.level], b)
}

// stack sets the y of the boxes, leaving above each level a channel with room
// for the given number of tracks. It returns the y of each channel's first track.
func (l *treeLayout) stack(tracks []int) (firstTracks []int) {
	const belowBox, aboveBox = 12, 14 // the second has room for an arrowhead
	y := margin - belowBox
	for level, boxes := range l.levels {
		firstTracks = append(firstTracks, y+belowBox)
		if y += belowBox; level > 0 || tracks[0] > 0 {
			y += max(0, tracks[level]-1)*channelPitch + aboveBox
		}
		height := 0
		for _, b := range boxes {
			b.y, height = y, max(height, b.height)
		}
		y += height
	}
	return append(firstTracks, y+belowBox)
}
