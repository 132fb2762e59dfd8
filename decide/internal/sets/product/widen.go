package product

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// Widths is an ultimately periodic set of natural numbers: Has[n] says whether
// it has n, and from Tail on the entries repeat for ever.
type Widths struct {
	Has  []bool
	Tail int
}

// Period returns the length of the part that repeats.
func (w *Widths) Period() int { return len(w.Has) - w.Tail }

// shorten makes the period and then the tail as short as they can be.
func (w *Widths) shorten() {
	cycle := w.Has[w.Tail:]
	for period := 1; period < len(cycle); period++ {
		if len(cycle)%period == 0 && slices.Equal(cycle[period:], cycle[:len(cycle)-period]) {
			w.Has = w.Has[:w.Tail+period]
			break
		}
	}
	for w.Tail > 0 && w.Has[w.Tail-1] == w.Has[len(w.Has)-1] {
		w.Has, w.Tail = w.Has[:len(w.Has)-1], w.Tail-1
	}
}

// hasAllPositive reports whether a shortened set has 1, 2, 3, ….
func (w *Widths) hasAllPositive() bool { return w.Tail <= 1 && w.Period() == 1 && w.Has[w.Tail] }

// widening grows the widths of a graph that has no word into sets of widths.
type widening struct {
	*Graph
	fixed   []bool
	regions []nodeSet
	sources []nodeSet // for each node, those that step to it
	box     []*Widths // for each region; nil while it has only its given width
}

// Widen explains why a graph without counts has no word. It returns, for each
// inner region that is not fixed, a set with its width, such that there is no
// word for any choice from these sets. It returns false if an orbit is too long.
func (g *Graph) Widen(fixed []bool) (box []*Widths, ok bool) {
	w := &widening{Graph: g, fixed: fixed, box: make([]*Widths, g.last()+1)}
	if !slices.Contains(fixed[1:max(g.last(), 1)], false) {
		return w.box, true
	}
	w.regions = g.explore(fixed)
	w.sources = make([]nodeSet, len(g.nodes))
	for n := range g.nodes {
		g.budget.Charge(4 * len(g.nodes[n].steps))
		for _, s := range g.nodes[n].steps {
			w.sources[s.to] = append(w.sources[s.to], int32(n))
		}
	}
	// Widths that do not matter at all go first, so that no other region's set depends on them.
	return w.box, w.sweep((*Widths).hasAllPositive) && w.sweep(func(*Widths) bool { return true })
}

// explore returns the nodes of each region, for all widths of those that are not fixed.
// It leaves out what a fixed region is too narrow to reach.
func (g *Graph) explore(fixed []bool) (regions []nodeSet) {
	entry := nodeSet{start}
	for region := 0; ; region++ {
		var o *orbit
		if fixed[region] {
			o = g.orbit(entry, g.successors, g.widths[region])
		}
		var exits nodeSet
		if o == nil {
			exits = g.closure(entry, g.successors)
			regions = append(regions, exits)
		} else {
			exits = o.after(g.widths[region])
			regions = append(regions, g.union(o.sets))
		}
		if region == g.last() {
			return regions
		}
		entry = g.passAll(exits)
	}
}

func (g *Graph) union(sets []nodeSet) nodeSet {
	c := g.collect()
	for _, nodes := range sets {
		g.budget.Check()
		c.add(nodes...)
	}
	return c.nodes
}

func (w *widening) predecessors(n int32, into *collector) { into.add(w.sources[n]...) }

// exits returns, for each inner region, the nodes at which it may end on a way
// to acceptance. Every set of the box must have all positive widths.
func (w *widening) exits() []nodeSet {
	exits := make([]nodeSet, w.last())
	accepting := slices.DeleteFunc(slices.Clone(w.regions[w.last()]), func(n int32) bool { return !w.accepts(n) })
	entries := w.closure(accepting, w.predecessors)
	for region := w.last() - 1; region > 0; region-- {
		c := w.collect()
		c.add(entries...)
		exits[region] = slices.DeleteFunc(slices.Clone(w.regions[region]), func(n int32) bool {
			return w.nodes[n].passed == 0 || !c.has(w.nodes[n].passed)
		})
		switch widths := w.box[region]; {
		case widths == nil:
			o := w.orbit(exits[region], w.predecessors, w.widths[region])
			if o == nil {
				return nil
			}
			entries = o.after(w.widths[region])
		case widths.Has[0]:
			entries = w.closure(exits[region], w.predecessors)
		default:
			entries = w.closure(w.orbit(exits[region], w.predecessors, num.One).after(num.One), w.predecessors)
		}
	}
	return exits
}

// sweep finds for each region in turn all widths that fail, given the other
// regions' sets, and makes them its set if wanted says so.
func (w *widening) sweep(wanted func(*Widths) bool) bool {
	exits := w.exits()
	if exits == nil {
		return false
	}
	reached := w.regions[0]
	for region := 1; region < w.last(); region++ {
		width := endless
		if w.fixed[region] {
			width = w.widths[region]
		}
		o := w.orbit(w.passAll(reached), w.successors, width)
		if o == nil {
			return false
		}
		reached = o.after(w.widths[region])
		if w.fixed[region] {
			continue
		}
		if widths, sets := w.failing(o, exits[region]); wanted(widths) {
			w.box[region], reached = widths, w.union(sets)
		}
	}
	return true
}

// failing returns the widths after which an orbit is at none of the exits, and its sets there.
func (w *widening) failing(o *orbit, exits nodeSet) (widths *Widths, sets []nodeSet) {
	c := w.collect()
	c.add(exits...)
	widths = &Widths{Has: make([]bool, len(o.sets)), Tail: o.tail}
	for i, nodes := range o.sets {
		w.budget.Check()
		if widths.Has[i] = !slices.ContainsFunc(nodes, c.has); widths.Has[i] {
			sets = append(sets, nodes)
		}
	}
	widths.shorten()
	return widths, sets
}
