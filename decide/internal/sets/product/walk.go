package product

import (
	"slices"

	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/num"
)

// walk is the nodes that words of the right widths reach, whatever they count.
type walk struct {
	*Graph
	before nodeSet  // in region 0
	orbits []*orbit // for each inner region
	entry  nodeSet  // where the last region begins
	after  nodeSet  // in the last region
	end    int32    // an accepting node
}

// walk returns nil if no word is accepted, and false if an orbit was too long to tell.
func (g *Graph) walk() (w *walk, finished bool) {
	w = &walk{Graph: g, orbits: make([]*orbit, g.last()), entry: nodeSet{start}}
	if g.last() > 0 {
		w.before = g.closure(w.entry, g.successors)
		w.entry = g.passAll(w.before)
	}
	for region := 1; region < g.last() && len(w.entry) > 0; region++ {
		if w.orbits[region] = g.orbit(w.entry, g.successors, g.widths[region]); w.orbits[region] == nil {
			return nil, false
		}
		w.entry = g.passAll(w.orbits[region].after(g.widths[region]))
	}
	w.after = g.closure(w.entry, g.successors)
	end := slices.IndexFunc(w.after, g.accepts)
	if end < 0 {
		return nil, true
	}
	w.end = w.after[end]
	return w, true
}

// spell traces a word back from the accepting node.
func (w *walk) spell() Word {
	letters, n := w.traceOuter(w.after, len(w.entry), w.end)
	word := Word{runs: []run{{letters, num.One}}}
	for region := w.last() - 1; region > 0; region-- {
		o := w.orbits[region]
		n = w.traceInner(&word, o, w.widths[region], w.unpass(o.after(w.widths[region]), n))
	}
	if w.last() > 0 {
		letters, _ = w.traceOuter(w.before, 1, w.unpass(w.before, n))
		word.runs = append(word.runs, run{letters, num.One})
		word.lead = num.Of(len(letters))
	}
	slices.Reverse(word.runs)
	return word
}

func (g *Graph) unpass(among nodeSet, passed int32) int32 {
	return among[slices.IndexFunc(among, func(n int32) bool { return g.nodes[n].passed == passed })]
}

// stepTo returns the first of the nodes that has a step to the target, and that step's letters.
func (g *Graph) stepTo(among nodeSet, target int32) (int32, bdd.Node) {
	for _, n := range among {
		g.budget.Check()
		for _, s := range g.steps(n) {
			if s.to == target {
				return n, s.letters
			}
		}
	}
	panic("region: a node was reached from nowhere")
}

// traceOuter returns a shortest way to n from one of the first nodes of a closure, and that node.
func (g *Graph) traceOuter(closure nodeSet, first int, n int32) (letters []bdd.Node, origin int32) {
	for !slices.Contains(closure[:first], n) {
		var letter bdd.Node
		n, letter = g.stepTo(closure, n)
		letters = append(letters, letter)
	}
	slices.Reverse(letters)
	return letters, n
}

// traceInner appends, last first, the runs by which an orbit reaches n after so
// many letters, and returns the node they start from. Once the trace meets a node
// again in the same phase, it has found a cycle that can fill the rest of the region.
func (g *Graph) traceInner(word *Word, o *orbit, remaining num.Int, n int32) int32 {
	var letters []bdd.Node
	flush := func(from int, rounds num.Int) {
		part := slices.Clone(letters[from:])
		slices.Reverse(part)
		word.runs = append(word.runs, run{part, rounds})
		letters = letters[:from]
	}
	seen := map[[2]int]int{}
	for ; remaining.Sign() > 0; remaining = remaining.Plus(-1) {
		place := [2]int{int(n), o.phase(remaining)}
		if since, repeats := seen[place]; repeats {
			length := num.Of(len(letters) - since)
			more := remaining.Plus(-o.tail).Div(length)
			flush(since, more.Plus(1))
			flush(0, num.One)
			slices.Reverse(word.runs[len(word.runs)-2:])
			clear(seen)
			remaining = remaining.Sub(more.Mul(length)) // positive, as no orbit repeats its first set
		}
		g.budget.Charge(stepBytes)
		seen[place] = len(letters)
		var letter bdd.Node
		n, letter = g.stepTo(o.after(remaining.Plus(-1)), n)
		letters = append(letters, letter)
	}
	flush(0, num.One)
	return n
}
