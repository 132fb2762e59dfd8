package product

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// Outcome is what a search found.
type Outcome struct {
	// Spell returns a word, if one was found.
	Spell func() Word
	// Refuted says that there is none.
	Refuted bool
	// Links is the size of the flow that it took to refute, if it took one.
	Links int
}

func (o Outcome) settled() bool { return o.Refuted || o.Spell != nil }

// smallNetwork is the size up to which solving a flow is no more expensive than trying to avoid it.
const smallNetwork = 24

// Search looks for a word that fits the widths and counts, by the cheapest means
// first. It solves a flow of at most so many links, which always gives an answer.
func (g *Graph) Search(maxLinks int) Outcome {
	if outcome := g.step(); outcome.settled() {
		return outcome
	}
	inner := slices.Repeat([]bool{true}, g.last()+1)
	inner[0], inner[g.last()] = false, false
	n := g.Network(inner, true)
	switch {
	case n == nil || n.Size() > smallNetwork && n.Separate() != nil:
		return Outcome{Refuted: true}
	case n.Size() > max(maxLinks, smallNetwork):
		return Outcome{}
	}
	return n.solve()
}

// step searches letter by letter.
func (g *Graph) step() Outcome {
	w, finished := g.walk()
	switch {
	case w == nil:
		return Outcome{Refuted: finished}
	case len(g.counts) == 0:
		return Outcome{Spell: w.spell}
	}
	if outcome := w.count(); outcome.settled() {
		return outcome
	}
	if pinned := g.Pinned(); pinned != nil {
		return pinned.step()
	}
	return Outcome{}
}

// solve searches by arithmetic, whose cost does not follow the size of the numbers.
func (n *Network) solve() Outcome {
	solver := smt.New(n.graph.budget)
	image := n.Image(solver)
	for i, value := range n.target() {
		solver.Add(solver.Eq(image.Counter(i), smt.Const(value)))
	}
	for solver.Solve() {
		if !image.Connect() {
			return Outcome{Spell: func() Word { return n.spell(image.Path()) }}
		}
	}
	solver.Release()
	return Outcome{Refuted: true, Links: n.Size()}
}

// target returns the values that the counters must reach.
func (n *Network) target() []num.Int {
	return slices.Concat(n.graph.widths[min(1, n.graph.last()):n.graph.last()], n.graph.counts)
}
