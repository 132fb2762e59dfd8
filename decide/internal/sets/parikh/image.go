package parikh

import (
	"slices"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// Image is a flow of one unit from Source to Sink, in a solver's variables.
// Each path is such a flow, and each connected flow is a path (Seidl, Schwentick,
// Muscholl and Habermehl, "Counting in Trees for Free", 2004). Connectivity is
// enforced lazily, by Connect.
type Image struct {
	*Network
	solver *smt.Solver
	times  map[*link]smt.Sum
}

// Image adds the flow to a solver. It constrains only variables of its own, and can be satisfied.
func (n *Network) Image(solver *smt.Solver) *Image {
	im := &Image{Network: n, solver: solver, times: map[*link]smt.Sum{}}
	im.conserve()
	for node, loops := range n.loops {
		if len(loops) > 0 {
			im.demandEntry(loops, n.in[node])
		}
	}
	return im
}

// conserve makes the flow conserved without any equation: each link of a
// spanning tree towards Sink gets no variable, and carries its node's surplus.
func (im *Image) conserve() {
	order, tree := im.search(Sink, im.in, anyLink)
	for _, l := range im.links {
		if l != tree[l.from] {
			im.times[l] = smt.Of(im.solver.NewInt())
		}
	}
	for _, node := range slices.Backward(order[1:]) {
		rest := im.total(im.in[node], once).Sub(im.total(im.out[node], once))
		if node == Source {
			rest = rest.Plus(1)
		}
		im.budget.Charge(len(rest.Terms) * termBytes)
		im.times[tree[node]] = rest
	}
	for _, l := range im.links {
		im.solver.Add(im.solver.Leq(smt.Sum{}, im.times[l]))
	}
}

const termBytes = 24

func once(*link) int { return 1 }

// total returns how often the links are taken, each with a weight.
func (im *Image) total(links []*link, weight func(*link) int) smt.Sum {
	var terms []smt.Term
	var constant num.Int
	for _, l := range links {
		im.budget.Check()
		if factor := num.Of(weight(l)); factor.Sign() != 0 {
			constant = constant.Add(im.times[l].Const.Mul(factor))
			for _, t := range im.times[l].Terms {
				terms = append(terms, smt.Term{Var: t.Var, Coeff: t.Coeff.Mul(factor)})
			}
		}
	}
	return smt.Total(terms...).Add(smt.Const(constant))
}

// Counter returns the value of a counter at the end of the path.
func (im *Image) Counter(i int) smt.Sum {
	return im.total(im.links, func(l *link) int { return l.effect[i] })
}

// demandEntry says that the links inside some nodes are taken only if one that enters them is.
func (im *Image) demandEntry(inside, entering []*link) {
	im.solver.Add(im.solver.Leq(im.total(inside, once), smt.Sum{}), im.solver.Less(smt.Sum{}, im.total(entering, once)))
}

func (im *Image) flow() map[*link]num.Int {
	flow := make(map[*link]num.Int, len(im.links))
	for _, l := range im.links {
		im.budget.Check()
		flow[l] = im.solver.Value(im.times[l])
	}
	return flow
}

// Connect looks for parts of the flow, in the solver's last model, that the path
// does not touch. It rules each of them out, and reports whether there was one.
func (im *Image) Connect() (added bool) {
	flow := im.flow()
	flowing := func(l *link) bool { return flow[l].Sign() > 0 }
	settled := make([]bool, len(im.out))
	for root := range im.out {
		if settled[root] || !slices.ContainsFunc(im.out[root], flowing) {
			continue
		}
		part, via := im.search(root, im.out, flowing)
		var inside, entering []*link
		for _, node := range part {
			settled[node] = true
			for _, l := range im.in[node] {
				if l.from == root || via[l.from] != nil {
					inside = append(inside, l)
				} else {
					entering = append(entering, l)
				}
			}
		}
		if root != Source {
			im.demandEntry(inside, entering)
			added = true
		}
	}
	return added
}
