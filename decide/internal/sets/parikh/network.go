// Package parikh computes the Parikh image of a graph, which is the set of
// counter values that its paths can have, as a formula of Presburger
// arithmetic. It knows nothing of what nodes and counters stand for.
package parikh

import (
	"encoding/binary"
	"slices"

	"sl-lsp/decide/internal/base/budget"
)

// Paths lead from Source, which no edge enters, to Sink, which no edge leaves.
const (
	Source = iota
	Sink
)

// Edge adds its effect, which has no negative entry, to the counters.
type Edge struct {
	From, To int
	Effect   []int
}

// link is a path of edges that has been contracted into one.
type link struct {
	from, to int
	effect   []int
	edge     int      // the index of the edge, if it is a single one
	halves   [2]*link // otherwise
}

// edges appends the indices of the link's edges.
func (l *link) edges(path []int) []int {
	if l.halves[0] == nil {
		return append(path, l.edge)
	}
	return l.halves[1].edges(l.halves[0].edges(path))
}

// Network is a graph that has been shrunk without changing the sums of its paths.
type Network struct {
	budget         *budget.Budget
	in, out, loops [][]*link // for each node
	links          []*link   // all of them, those near Source first
	present        map[string]bool
	key            []byte
}

const linkBytes = 160

// Contract returns the network of a graph, or nil if it has no path.
func Contract(b *budget.Budget, nodes int, edges []Edge) *Network {
	b.Charge(nodes * linkBytes)
	n := &Network{budget: b, in: make([][]*link, nodes), out: make([][]*link, nodes), loops: make([][]*link, nodes), present: map[string]bool{}}
	for i, e := range edges {
		n.add(&link{from: e.From, to: e.To, effect: e.Effect, edge: i})
	}
	if n.trim(); len(n.out[Source]) == 0 || len(n.in[Sink]) == 0 {
		return nil
	}
	n.simplify()
	order, _ := n.search(Source, n.out, anyLink)
	for _, node := range order {
		n.links = append(append(n.links, n.loops[node]...), n.out[node]...)
	}
	return n
}

// Size returns the number of links that are left.
func (n *Network) Size() int {
	return len(n.links)
}

// keyOf identifies the link between the ends of l whose effect is that of l less the given one.
func (n *Network) keyOf(l *link, less []int) []byte {
	n.key = binary.AppendUvarint(binary.AppendUvarint(n.key[:0], uint64(l.from)), uint64(l.to))
	for i, amount := range l.effect {
		if less != nil {
			amount -= less[i]
		}
		n.key = binary.AppendVarint(n.key, int64(amount))
	}
	return n.key
}

// add drops a link that adds nothing to those that are there.
func (n *Network) add(l *link) {
	n.budget.Charge(linkBytes + 9*len(l.effect))
	key := n.keyOf(l, nil)
	if n.present[string(key)] || l.from == l.to && !slices.ContainsFunc(l.effect, func(amount int) bool { return amount != 0 }) {
		return
	}
	n.present[string(key)] = true
	if l.from == l.to {
		n.loops[l.from] = append(n.loops[l.from], l)
	} else {
		n.out[l.from], n.in[l.to] = append(n.out[l.from], l), append(n.in[l.to], l)
	}
}

func (n *Network) remove(l *link) {
	n.budget.Check()
	delete(n.present, string(n.keyOf(l, nil)))
	for _, list := range []*[]*link{&n.out[l.from], &n.in[l.to], &n.loops[l.from]} {
		if i := slices.Index(*list, l); i >= 0 {
			*list = slices.Delete(*list, i, i+1)
		}
	}
}

func (n *Network) isolate(node int) {
	for _, l := range slices.Concat(n.in[node], n.out[node], n.loops[node]) {
		n.remove(l)
	}
}

// simplify contracts until nothing changes. Nodes without loops go if that
// makes no more links, so that chains and simple cycles become single links.
func (n *Network) simplify() {
	for changed := true; changed; {
		changed = false
		for node := Sink + 1; node < len(n.in); node++ {
			n.budget.Check()
			in, out := len(n.in[node]), len(n.out[node])
			if in+out > 0 && len(n.loops[node]) == 0 && in*out <= in+out {
				n.bypass(node)
				changed = true
			}
		}
		for node := range n.in {
			for _, l := range slices.Concat(n.loops[node], n.out[node]) {
				if n.isRedundant(l) {
					n.remove(l)
					changed = true
				}
			}
		}
	}
}

func (n *Network) bypass(node int) {
	in, out := slices.Clone(n.in[node]), slices.Clone(n.out[node])
	n.isolate(node)
	for _, first := range in {
		for _, second := range out {
			effect := slices.Clone(first.effect)
			for i, amount := range second.effect {
				effect[i] += amount
			}
			n.add(&link{from: first.from, to: second.to, effect: effect, halves: [2]*link{first, second}})
		}
	}
}

// isRedundant reports whether a parallel link and a loop at one of its ends do what l does.
func (n *Network) isRedundant(l *link) bool {
	for _, node := range []int{l.from, l.to} {
		for _, loop := range n.loops[node] {
			n.budget.Check()
			if n.present[string(n.keyOf(l, loop.effect))] {
				return true
			}
		}
	}
	return false
}

// search returns the nodes that usable links connect to a root, nearest first,
// and for each the link by which it was found.
func (n *Network) search(root int, adjacent [][]*link, usable func(*link) bool) (order []int, via []*link) {
	order, via = []int{root}, make([]*link, len(adjacent))
	for i := 0; i < len(order); i++ {
		n.budget.Check()
		for _, l := range adjacent[order[i]] {
			if other := l.from + l.to - order[i]; other != root && via[other] == nil && usable(l) {
				order, via[other] = append(order, other), l
			}
		}
	}
	return order, via
}

func anyLink(*link) bool { return true }

// trim drops what lies on no path from Source to Sink.
func (n *Network) trim() {
	_, fromSource := n.search(Source, n.out, anyLink)
	_, toSink := n.search(Sink, n.in, anyLink)
	for node := Sink + 1; node < len(n.in); node++ {
		if fromSource[node] == nil || toSink[node] == nil {
			n.isolate(node)
		}
	}
}
