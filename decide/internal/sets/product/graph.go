package product

import (
	"slices"

	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Graph is the product of rules for points p₁ ≤ … ≤ pₘ, built as far as it is searched.
//
// Region i, for 0 < i < m, is the pᵢ₊₁ − pᵢ positions from pᵢ on. The outer regions 0 and
// m may have any width. A path takes one step for each letter of a region, and
// then passes to the next region without reading. The points it has passed are
// marked on its next letter, so equal points need no case of their own.
type Graph struct {
	*Alphabet
	rules   []*Rule
	readers [][]reader // for each point
	widths  []num.Int  // for each region; zero for the outer ones
	counts  []num.Int  // for each counting rule
	counter []int32    // for each rule, its index in counts
	limits  []int32    // the counts, if the rules keep them in their states; then counts is empty
	nodes   []*node    // pointers, since copying a long list cannot be interrupted
	index   map[string]int32

	// What follows is reused from call to call.
	marks [][]int32 // for each rule
	key   []byte
	stamp uint32
}

// reader is the track on which a rule reads a point.
type reader struct{ rule, track int32 }

type node struct {
	region   int32
	marked   int32   // how many points have been marked; the others up to region are pending
	states   []int32 // for each rule
	steps    []step
	expanded bool
	passed   int32  // the node in the next region, or 0 if it is not yet made
	stamp    uint32 // the last set that took this node
}

// step reads one letter.
type step struct {
	to         int32
	letters    bdd.Node
	increments []int32 // the counts to which it adds one
}

const (
	start     = int32(0)
	nodeBytes = 200
	stepBytes = 48
)

// Graph returns the product of the rules at the given values of their points
// and counts. Order has every point, by increasing value.
func (a *Alphabet) Graph(rules []*Rule, order []*logic.Var, value func(*logic.Var) num.Int) *Graph {
	g := &Graph{
		Alphabet: a, rules: rules, readers: make([][]reader, len(order)), widths: make([]num.Int, len(order)+1),
		counter: make([]int32, len(rules)), index: map[string]int32{}, marks: make([][]int32, len(rules)),
	}
	rank := make(map[*logic.Var]int, len(order))
	for i, point := range order {
		if rank[point] = i; i > 0 {
			g.widths[i] = value(point).Sub(value(order[i-1]))
		}
	}
	for i, rule := range rules {
		for track, v := range rule.variables {
			if v.Sort != logic.SortSet {
				g.readers[rank[v]] = append(g.readers[rank[v]], reader{int32(i), int32(track)})
			}
		}
		if rule.Count != nil {
			g.counter[i] = int32(len(g.counts))
			g.counts = append(g.counts, value(rule.Count))
		}
	}
	g.intern(0, 0, make([]int32, len(rules)))
	return g
}

// maxPinned bounds the factor by which Pinned may grow a graph.
const maxPinned = 64

// Pinned returns a graph without counts whose words are those of g that have the
// given counts, which it keeps in its states. It returns nil if they are too large.
func (g *Graph) Pinned() *Graph {
	if len(g.counts) == 0 {
		return g
	}
	pinned := &Graph{Alphabet: g.Alphabet, rules: g.rules, readers: g.readers, widths: g.widths, counter: g.counter, marks: g.marks, index: map[string]int32{}}
	factor := 1
	for _, count := range g.counts {
		limit, ok := count.AtMost(maxPinned/factor - 1)
		if !ok {
			return nil
		}
		factor *= limit + 1
		pinned.limits = append(pinned.limits, int32(limit))
	}
	pinned.intern(0, 0, make([]int32, len(g.rules)))
	return pinned
}

// last returns the number of the last region.
func (g *Graph) last() int { return len(g.readers) }

func (g *Graph) isOuter(region int) bool { return region == 0 || region == g.last() }

func (g *Graph) intern(region, marked int32, states []int32) int32 {
	g.key = appendKey(appendKey(g.key[:0], region, marked), states...)
	n, known := g.index[string(g.key)]
	if !known {
		n = g.add(node{region: region, marked: marked, states: slices.Clone(states)})
		g.index[string(g.key)] = n
	}
	return n
}

func (g *Graph) add(n node) int32 {
	g.budget.Charge(nodeBytes + 6*len(n.states))
	g.nodes = append(g.nodes, &n)
	return int32(len(g.nodes) - 1)
}

// pass returns the node that n becomes when its region ends. No other node
// becomes the same, and no step leads there.
func (g *Graph) pass(n int32) int32 {
	if from := g.nodes[n]; from.passed == 0 {
		passed := g.add(node{region: from.region + 1, marked: from.marked, states: from.states})
		g.nodes[n].passed = passed
	}
	return g.nodes[n].passed
}

func (g *Graph) accepts(n int32) bool {
	for i, state := range g.nodes[n].states {
		if rule := g.rules[i]; rule.Count == nil && !rule.automaton.Accepting[state] ||
			rule.Count != nil && g.limits != nil && state != g.limits[g.counter[i]] {
			return false
		}
	}
	return int(g.nodes[n].marked) == g.last()
}

func (g *Graph) steps(n int32) []step {
	if !g.nodes[n].expanded {
		steps := g.expand(g.nodes[n])
		g.nodes[n].steps, g.nodes[n].expanded = steps, true
	}
	return g.nodes[n].steps
}

// fork is a rule that has more than one move.
type fork struct {
	rule  int
	moves []move
}

// expansion lists the steps of one node.
type expansion struct {
	*Graph
	region     int32
	states     []int32
	increments []int32
	found      []step
}

func (g *Graph) expand(from *node) []step {
	for i := range g.marks {
		g.marks[i] = g.marks[i][:0]
	}
	for _, readers := range g.readers[from.marked:from.region] {
		for _, r := range readers {
			g.marks[r.rule] = append(g.marks[r.rule], r.track)
		}
	}
	// Between two points most rules have one move, and these narrow the letters before any fork.
	e := expansion{Graph: g, region: from.region, states: make([]int32, len(g.rules))}
	letters := bdd.True
	var forks []fork
	for i := range g.rules {
		switch moves := g.moves(i, from.states[i]); len(moves) {
		case 0:
			return nil
		case 1:
			letters = g.letters.And(letters, moves[0].letters)
			e.take(i, moves[0])
		default:
			forks = append(forks, fork{i, moves})
		}
	}
	e.choose(letters, forks)
	return e.found
}

func (g *Graph) moves(rule int, state int32) []move {
	if g.rules[rule].Count == nil || g.limits == nil {
		return g.rules[rule].moves(state, g.marks[rule])
	}
	var moves []move
	for _, m := range g.rules[rule].moves(0, g.marks[rule]) {
		if m.target += state; m.target <= g.limits[g.counter[rule]] {
			moves = append(moves, m)
		}
	}
	return moves
}

func (e *expansion) take(rule int, m move) {
	if e.rules[rule].Count == nil || e.limits != nil {
		e.states[rule] = m.target
	} else if m.target > 0 {
		e.increments = append(e.increments, e.counter[rule])
	}
}

func (e *expansion) choose(letters bdd.Node, forks []fork) {
	if letters == bdd.False {
		return
	}
	if len(forks) == 0 {
		e.budget.Charge(stepBytes + 4*len(e.increments))
		e.found = append(e.found, step{e.intern(e.region, e.region, e.states), letters, slices.Clone(e.increments)})
		return
	}
	e.budget.Check()
	increments := len(e.increments)
	for _, m := range forks[0].moves {
		e.take(forks[0].rule, m)
		e.choose(e.letters.And(letters, m.letters), forks[1:])
		e.increments = e.increments[:increments]
	}
}
