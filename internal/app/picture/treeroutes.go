package picture

import "slices"

// Arrows run horizontally only in the channels between levels, each on a track
// of its own, and cross a level only between its boxes. So none passes through a box.
const (
	channelPitch = 7
	backOffset   = 10 // from an arrow to the one that comes back beside it
	entryInset   = 12 // from a box's right edge to where arrows across enter it
	maxOffCentre = 24 // of an edge that reaches its child without a bend
	clearance    = 5
)

// course is how an arrow relates to the spanning forest.
type course int

const (
	down   course = iota // to a child on the next level
	along                // to the next cell of a row
	back                 // to the parent
	across               // to any other node, which is then shared
)

func (l *treeLayout) courseOf(n *node, a arrow) course {
	switch {
	case n.isTreeEdge(a) && a.to.inRow:
		return along
	case n.isTreeEdge(a):
		return down
	}
	// Only one arrow fits beside the edge from the parent, and none that starts in a slot.
	first := slices.IndexFunc(n.arrows, func(a arrow) bool { return a.to == n.parent })
	if first >= 0 && n.arrows[first] == a && !slices.Contains(l.boxes[n].slots, a.field) {
		return back
	}
	return across
}

// route is the corners of one arrow.
type route struct {
	edge
	course course
	points []point
}

// use is a stretch of a track or of a vertical line. Arrows with the same owner may share it.
type use struct {
	interval
	owner any
}

func (u use) blocks(other use) bool {
	return u.owner != other.owner && u.from <= other.to && other.from <= u.to
}

type router struct {
	*treeLayout
	firstTracks []int     // the y of each channel's first track; channel i is above level i
	tracks      [][][]use // by channel and track
	verticals   map[int][]use
	exitsTaken  map[*node]int
}

func newRouter(l *treeLayout, firstTracks []int) *router {
	return &router{l, firstTracks, make([][][]use, len(firstTracks)), map[int][]use{}, map[*node]int{}}
}

func (r *router) trackCounts() []int {
	counts := make([]int, len(r.tracks))
	for channel, tracks := range r.tracks {
		counts[channel] = len(tracks)
	}
	return counts
}

// routeAll takes the edges of the forest first, so that they get the upper tracks.
func (r *router) routeAll() (routes []route) {
	for course, find := range []func(edge) []point{down: r.down, along: r.along, back: r.back, across: r.across} {
		for _, n := range r.nodes {
			for _, a := range n.arrows {
				if c := r.courseOf(n, a); int(c) == course {
					routes = append(routes, route{edge{n, a}, c, find(edge{n, a})})
				}
			}
		}
	}
	return routes
}

// turn continues a vertical line along a free track of a channel, up to x.
func (r *router) turn(points []point, channel, x int, owner any) []point {
	from := points[len(points)-1].x
	if from == x {
		return points
	}
	wanted := use{interval{min(from, x) - 2, max(from, x) + 2}, owner}
	track := slices.IndexFunc(r.tracks[channel], func(taken []use) bool { return !slices.ContainsFunc(taken, wanted.blocks) })
	if track < 0 {
		track, r.tracks[channel] = len(r.tracks[channel]), append(r.tracks[channel], nil)
	}
	r.tracks[channel][track] = append(r.tracks[channel][track], wanted)
	y := r.firstTracks[channel] + track*channelPitch
	return append(points, point{from, y}, point{x, y})
}

// ports returns the x at which the edge to a child leaves its parent and reaches it.
func (r *router) ports(child *node) (top, bottom int) {
	top, bottom = r.boxes[child.parent].slotX(child.via), r.boxes[child].centre()
	if max(top-bottom, bottom-top) <= maxOffCentre {
		return top, top // a slight bend would look like a mistake
	}
	return top, bottom
}

func (r *router) down(e edge) []point {
	top, bottom := r.ports(e.to)
	to := r.boxes[e.to]
	return append(r.turn([]point{{top, r.boxes[e.from].bottom()}}, to.level, bottom, e), point{bottom, to.y})
}

func (r *router) along(e edge) []point {
	from, to := r.boxes[e.from], r.boxes[e.to]
	return sideways(point{from.right(), from.lineY(e.from, e.field)}, to.x-rowLinkLength/2, to.x, to.box)
}

// sideways leads from start to the side of a box, with a step at turnX if the box is too short.
func sideways(start point, turnX, sideX int, to box) []point {
	y := min(start.y, to.bottom()-clearance)
	if y == start.y {
		return []point{start, {sideX, y}}
	}
	return []point{start, {turnX, start.y}, {turnX, y}, {sideX, y}}
}

func (r *router) back(e edge) []point {
	from, to := r.boxes[e.from], r.boxes[e.to]
	if e.from.inRow {
		y := from.lineY(e.from, e.field)
		if ahead := to.lineY(e.to, e.from.via); max(y-ahead, ahead-y) < channelPitch {
			y = ahead - channelPitch
		}
		return sideways(point{from.x, y}, from.x-rowLinkLength/3, to.right(), to.box)
	}
	top, bottom := r.ports(e.from)
	offset := backOffset // on the inner side of the bend, so that the two do not cross
	if bottom > top || bottom == top && top > from.centre() {
		offset = -offset
	}
	return append(r.turn([]point{{bottom + offset, from.y}}, from.level, top+offset, e), point{top + offset, to.bottom()})
}

// across enters its target from above. All such arrows to one node merge.
func (r *router) across(e edge) []point {
	from, to := r.boxes[e.from], r.boxes[e.to]
	points, channel := []point{{from.slotX(e.field), from.bottom()}}, from.level+1
	if !slices.Contains(from.slots, e.field) {
		r.exitsTaken[e.from]++
		y := from.lineY(e.from, e.field)
		points = []point{{from.right(), y}, {from.right() + 3 + r.exitsTaken[e.from]*exitPitch, y}}
		if to.level <= from.level {
			channel = from.level
		}
	}
	if channel != to.level {
		x := r.passage(points[len(points)-1].x, use{interval{min(channel, to.level), max(channel, to.level)}, e.to})
		points = r.turn(points, channel, x, e.to)
	}
	entry := to.right() - entryInset
	return append(r.turn(points, to.level, entry, e.to), point{entry, to.y})
}

// passage returns the x nearest to near at which a vertical line can join two
// channels. It keeps clear of the levels beside them too, whose arrows end there.
func (r *router) passage(near int, wanted use) int {
	levels := r.levels[max(0, wanted.from-1):min(len(r.levels), wanted.to+1)]
	for distance := 0; ; distance++ {
		for _, column := range []int{near/exitPitch + distance, near/exitPitch - distance} {
			x := column * exitPitch
			covers := func(b *treeBox) bool { return b.x-clearance <= x && x <= b.outerRight()+clearance }
			if x > 0 && !slices.ContainsFunc(r.verticals[x], wanted.blocks) &&
				!slices.ContainsFunc(levels, func(boxes []*treeBox) bool { return slices.ContainsFunc(boxes, covers) }) {
				r.verticals[x] = append(r.verticals[x], wanted)
				return x
			}
		}
	}
}
