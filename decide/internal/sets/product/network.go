package product

import (
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/decide/internal/sets/parikh"
)

// Network is a graph reduced to what its Parikh image depends on. Its counters are the widths of
// the inner regions, and then the counts in the order of their rules.
type Network struct {
	*parikh.Network
	graph *Graph
	arcs  []arc // for each edge
}

// Network returns nil if the graph has no word. It is exact provided that the
// fixed regions have their given widths and, if strict, that just those inner
// regions are empty whose given width is 0.
func (g *Graph) Network(fixed []bool, strict bool) *Network {
	g.explore(fixed)
	const first = parikh.Sink + 1 // the number of the start node
	n, inner := &Network{graph: g}, max(g.last()-1, 0)
	var edges []parikh.Edge
	add := func(from, to int, a arc) {
		effect := make([]int, inner+len(g.counts))
		g.budget.Charge(2*stepBytes + 8*len(effect))
		if a.letters != bdd.False && !g.isOuter(int(a.region)) {
			effect[a.region-1] = 1
		}
		for _, i := range a.increments {
			effect[inner+int(i)] = 1
		}
		edges, n.arcs = append(edges, parikh.Edge{From: from, To: to, Effect: effect}), append(n.arcs, a)
	}
	silent := arc{step: step{letters: bdd.False}}
	add(parikh.Source, first, silent)
	for i, from := range g.nodes {
		bound := strict && !g.isOuter(int(from.region))
		empty := g.widths[from.region].Sign() == 0
		for _, s := range from.steps {
			if !bound || !empty {
				add(first+i, first+int(s.to), arc{s, from.region})
			}
		}
		if from.passed != 0 && (!bound || empty || from.marked == from.region) {
			add(first+i, first+int(from.passed), silent)
		}
		if g.accepts(int32(i)) {
			add(first+i, parikh.Sink, silent)
		}
	}
	if n.Network = parikh.Contract(g.budget, first+len(g.nodes), edges); n.Network == nil {
		return nil
	}
	return n
}

// Separate looks for a cut that the graph's widths and counts break.
func (n *Network) Separate() *parikh.Cut { return n.Network.Separate(n.target()) }

func (n *Network) spell(path []parikh.Run) (word Word) {
	for _, r := range path {
		arcs := make([]arc, len(r.Edges))
		for i, edge := range r.Edges {
			arcs[i] = n.arcs[edge]
		}
		n.graph.extend(&word, arcs, r.Rounds)
	}
	return word
}
