package product

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// nodeSet is nodes of one region, without repeats.
type nodeSet []int32

// collector gathers a nodeSet. Only the newest collector of a graph may be used.
type collector struct {
	graph *Graph
	nodes nodeSet
}

func (g *Graph) collect() collector {
	g.stamp++
	return collector{graph: g}
}

func (c *collector) has(n int32) bool { return c.graph.nodes[n].stamp == c.graph.stamp }

func (c *collector) add(nodes ...int32) {
	for _, n := range nodes {
		if !c.has(n) {
			c.graph.nodes[n].stamp = c.graph.stamp
			c.nodes = append(c.nodes, n)
		}
	}
}

// image is one letter's effect on a node: it adds the nodes that follow, or those that precede.
type image func(n int32, into *collector)

func (g *Graph) successors(n int32, into *collector) {
	for _, s := range g.steps(n) {
		into.add(s.to)
	}
}

func (g *Graph) passAll(nodes nodeSet) nodeSet {
	passed := make(nodeSet, len(nodes))
	for i, n := range nodes {
		passed[i] = g.pass(n)
	}
	return passed
}

// closure returns all that is reachable from the nodes, nearest first.
func (g *Graph) closure(nodes nodeSet, next image) nodeSet {
	c := g.collect()
	c.add(nodes...)
	for i := 0; i < len(c.nodes); i++ {
		g.budget.Check()
		next(c.nodes[i], &c)
	}
	return c.nodes
}

// orbit is the sets of nodes that are reachable from a set in exactly 0, 1, 2, …
// steps. The sequence is a lasso: if it was run to its end, the last set is
// followed by sets[tail].
type orbit struct {
	sets []nodeSet
	tail int
}

// maxOrbit bounds the total size of an orbit's sets. Cycles of close lengths
// need far more, and arithmetic deals with those better.
const (
	maxOrbit    = 1 << 21
	setOverhead = 8
)

// endless is the width for which an orbit is run until it repeats.
var endless = num.Of(-1)

// orbit runs for width letters or until it repeats. It returns nil if that takes too long.
func (g *Graph) orbit(nodes nodeSet, next image, width num.Int) *orbit {
	o := &orbit{sets: []nodeSet{nodes}}
	seen := map[string]int{}
	for size := 0; !width.Is(len(o.sets) - 1); size += setOverhead + len(nodes) {
		if size > maxOrbit {
			return nil
		}
		c := g.collect()
		for _, n := range nodes {
			g.budget.Check()
			next(n, &c)
		}
		nodes = c.nodes
		slices.Sort(nodes)
		g.key = appendKey(g.key[:0], nodes...)
		if tail, repeats := seen[string(g.key)]; repeats {
			o.tail = tail
			break
		}
		g.budget.Charge(stepBytes + 8*len(nodes))
		seen[string(g.key)] = len(o.sets)
		o.sets = append(o.sets, nodes)
	}
	return o
}

// phase returns the index of the set after so many letters.
func (o *orbit) phase(letters num.Int) int {
	if early, ok := letters.AtMost(len(o.sets) - 1); ok {
		return early
	}
	offset, _ := letters.Plus(-o.tail).Mod(num.Of(len(o.sets) - o.tail)).AtMost(len(o.sets))
	return o.tail + offset
}

func (o *orbit) after(letters num.Int) nodeSet { return o.sets[o.phase(letters)] }
