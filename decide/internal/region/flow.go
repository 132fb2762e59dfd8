package region

import (
	"slices"

	"sl-lsp/decide/internal/bdd"
	"sl-lsp/decide/internal/parikh"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/num"
)

// Flow is the Parikh image of a graph: the widths and counts that its words can have.
type Flow struct {
	*parikh.Image
	arcs    []arc // for each edge
	regions int
}

// Width returns the width of an inner region.
func (f *Flow) Width(region int) smt.Sum { return f.Counter(region) }

// Count returns the count of the i-th rule that has one.
func (f *Flow) Count(i int) smt.Sum { return f.Counter(f.regions + i) }

// Flow adds the graph's Parikh image to a solver, or returns nil if it has no
// word. The image is exact provided that the fixed regions have their given widths.
func (g *Graph) Flow(solver *smt.Solver, fixed []bool) *Flow {
	g.explore(fixed)
	const first = parikh.Sink + 1 // the number of the start node
	f := &Flow{regions: g.last()}
	var edges []parikh.Edge
	add := func(from, to int, a arc) {
		effect := make([]int, f.regions+len(g.counts))
		g.budget.Charge(2*stepBytes + 8*len(effect))
		if a.letters != bdd.False && !g.isOuter(int(a.region)) {
			effect[a.region] = 1
		}
		for _, i := range a.ticks {
			effect[f.regions+int(i)] = 1
		}
		edges, f.arcs = append(edges, parikh.Edge{From: from, To: to, Effect: effect}), append(f.arcs, a)
	}
	silent := arc{step: step{letters: bdd.False}}
	add(parikh.Source, first, silent)
	for i, n := range g.nodes {
		for _, s := range n.steps {
			add(first+i, first+int(s.to), arc{s, n.region})
		}
		if n.passed != 0 {
			add(first+i, first+int(n.passed), silent)
		}
		if g.accepts(int32(i)) {
			add(first+i, parikh.Sink, silent)
		}
	}
	if f.Image = parikh.Of(g.budget, solver, first+len(g.nodes), edges); f.Image == nil {
		return nil
	}
	return f
}

// solve is Search by arithmetic, whose cost does not follow the size of the numbers.
func (g *Graph) solve() func() Word {
	solver := smt.New(g.budget)
	fixed := slices.Repeat([]bool{true}, g.last()+1)
	fixed[0], fixed[g.last()] = false, false
	f := g.Flow(solver, fixed)
	if f == nil {
		return nil
	}
	demand := func(sum smt.Sum, value num.Int) { solver.Add(solver.Eq(sum, smt.Const(value))) }
	for region := 1; region < g.last(); region++ {
		demand(f.Width(region), g.widths[region])
	}
	for i, count := range g.counts {
		demand(f.Count(i), count)
	}
	for solver.Solve() {
		if !f.Connect() {
			return func() Word { return g.spellFlow(f) }
		}
	}
	return nil
}

func (g *Graph) spellFlow(f *Flow) (word Word) {
	for _, r := range f.Path() {
		arcs := make([]arc, len(r.Edges))
		for i, edge := range r.Edges {
			arcs[i] = f.arcs[edge]
		}
		g.extend(&word, arcs, r.Rounds)
	}
	return word
}
