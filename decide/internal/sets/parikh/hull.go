package parikh

import (
	"slices"
	"sort"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// Cut says that on every path the counters, each times its weight, add up to at most Most.
type Cut struct {
	Weights []int
	Most    int
}

// weightLimits are tried in turn, since small weights make natural cuts.
var weightLimits = []int{1, 2, 4, 12, 100, 10_000}

// Separate looks for a cut that the target breaks, and else returns nil.
//
// This is constraint generation. It solves for weights that put the target above
// the paths found so far, and give no cycle found so far a positive weight. The
// heaviest path then either confirms the weights or becomes a new constraint.
// That problem has one variable for each counter, however large the network.
func (n *Network) Separate(target []num.Int) *Cut {
	solver := smt.New(n.budget)
	defer solver.Release()
	variables := make([]smt.Var, len(target))
	for i := range variables {
		variables[i] = solver.NewInt()
	}
	weigh := func(amount func(i int) num.Int) smt.Sum {
		terms := make([]smt.Term, len(target))
		for i, v := range variables {
			terms[i] = smt.Term{Var: v, Coeff: amount(i)}
		}
		return smt.Total(terms...)
	}
	for _, limit := range weightLimits {
		small := within(solver, variables, limit)
		for solver.Solve(small) {
			weights := make([]int, len(target))
			for i, v := range variables {
				weight, _ := solver.Value(smt.Of(v)).Int64()
				weights[i] = int(weight)
			}
			effect, isCycle := n.heaviest(weights)
			if isCycle {
				solver.Add(solver.Leq(weigh(func(i int) num.Int { return num.Of(effect[i]) }), smt.Sum{}))
				continue
			}
			above := solver.Less(smt.Sum{}, weigh(func(i int) num.Int { return target[i].Plus(-effect[i]) }))
			if solver.Holds(above) {
				return n.tighten(&Cut{weights, dot(weights, effect)}, limit)
			}
			solver.Add(above)
		}
		if len(solver.Core()) == 0 {
			break
		}
	}
	return nil
}

func within(solver *smt.Solver, variables []smt.Var, limit int) smt.Lit {
	var bounds []smt.Lit
	for _, v := range variables {
		bounds = append(bounds, solver.Leq(smt.Const(num.Of(-limit)), smt.Of(v)), solver.Leq(smt.Of(v), smt.Const(num.Of(limit))))
	}
	return solver.And(bounds...)
}

// tighten raises each weight as far as the cut stays true. No counter is negative, so it then says more.
func (n *Network) tighten(cut *Cut, limit int) *Cut {
	for i, weight := range cut.Weights {
		cut.Weights[i] = weight + sort.Search(limit-weight, func(raise int) bool {
			cut.Weights[i] = weight + raise + 1
			effect, isCycle := n.heaviest(cut.Weights)
			return isCycle || dot(cut.Weights, effect) > cut.Most
		})
	}
	return cut
}

func dot(weights, effect []int) (sum int) {
	for i, weight := range weights {
		sum += weight * effect[i]
	}
	return sum
}

// heaviest returns the effect of a heaviest path or, if there is none, of a cycle that gains weight.
func (n *Network) heaviest(weights []int) (effect []int, isCycle bool) {
	gains := make([]int, len(n.links))
	for i, l := range n.links {
		n.budget.Check()
		gains[i] = dot(weights, l.effect)
	}
	best, via := make([]int, len(n.in)), make([]*link, len(n.in))
	for changed := true; changed; {
		changed = false
		for i, l := range n.links {
			if weight := best[l.from] + gains[i]; via[l.to] == nil || weight > best[l.to] {
				best[l.to], via[l.to], changed = weight, l, true
			}
		}
		if node, found := n.onCycle(via); found {
			return effectBack(via, node, node), true
		}
	}
	return effectBack(via, Sink, Source), false
}

// onCycle returns a node to which its links lead back.
func (n *Network) onCycle(via []*link) (node int, found bool) {
	walk := make([]int, len(via))
	for i, l := range n.links {
		n.budget.Check()
		for node = l.to; node != Source && walk[node] == 0; node = via[node].from {
			walk[node] = i + 1
		}
		if walk[node] == i+1 {
			return node, true
		}
	}
	return 0, false
}

func effectBack(via []*link, from, to int) []int {
	effect := slices.Clone(via[from].effect)
	for node := via[from].from; node != to; node = via[node].from {
		for i, amount := range via[node].effect {
			effect[i] += amount
		}
	}
	return effect
}
