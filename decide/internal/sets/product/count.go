package product

import (
	"slices"

	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/num"
)

// Past these sizes arithmetic is quicker than trying letter after letter.
const (
	maxUnrolled = 1 << 10 // positions, and each count
	maxVertices = 1 << 15
	maxTries    = 1 << 12
)

// countSearch searches the walk, unrolled position by position, for a word with the right counts.
type countSearch struct {
	*Graph
	vertices []vertex
	missing  []int32 // of each count
	tried    map[string]struct{}
	word     []arc // last first
}

// vertex is a node at one position, or anywhere in an outer region.
type vertex struct {
	node  int32
	arcs  []arc
	final bool
	// What a way from here to acceptance can add to each count; nil if there is no way.
	least, most []int32
}

// arc is a step between vertices, or a pass if it has no letters.
type arc struct {
	step
	region int32
}

// count decides the search by depth-first enumeration, if the numbers are small.
func (w *walk) count() Outcome {
	t := &countSearch{Graph: w.Graph, tried: map[string]struct{}{}}
	for _, count := range w.counts {
		small, ok := count.AtMost(maxUnrolled)
		if !ok {
			return Outcome{Refuted: count.Sign() < 0}
		}
		t.missing = append(t.missing, int32(small))
	}
	columns := w.columns()
	if columns == nil {
		return Outcome{}
	}
	t.unroll(columns)
	if t.try(0) {
		return Outcome{Spell: t.spell}
	}
	return Outcome{Refuted: len(t.tried) < maxTries}
}

// column is the nodes at one position, or those of an outer region.
type column struct {
	nodes nodeSet
	ends  bool // its region
}

// columns returns nil if they would be too large.
func (w *walk) columns() (columns []column) {
	if w.last() > 0 {
		columns = append(columns, column{w.before, true})
	}
	size := len(w.before) + len(w.after)
	for region := 1; region < w.last(); region++ {
		width, ok := w.widths[region].AtMost(maxUnrolled + region - len(columns))
		if !ok {
			return nil
		}
		for i := 0; i <= width; i++ {
			nodes := w.orbits[region].after(num.Of(i))
			columns = append(columns, column{nodes, i == width})
			size += len(nodes)
		}
	}
	if size > maxVertices {
		return nil
	}
	return append(columns, column{nodes: w.after})
}

// unroll makes the vertices, the start first, and bounds them from the last column back.
func (t *countSearch) unroll(columns []column) {
	for _, c := range columns {
		for _, n := range c.nodes {
			t.vertices = append(t.vertices, vertex{node: n})
		}
	}
	// For each node, its vertex in this column and in the next.
	here, next := make([]int32, len(t.nodes)), make([]int32, len(t.nodes))
	end := len(t.vertices)
	for _, c := range slices.Backward(columns) {
		here, next = next, here
		vertices := t.vertices[end-len(c.nodes) : end]
		end -= len(c.nodes)
		for i, n := range c.nodes {
			here[n] = int32(end + i)
		}
		for i := range vertices {
			t.link(&vertices[i], c.ends, here, next)
		}
		for changed := true; changed; {
			changed = false
			for i := range slices.Backward(vertices) {
				changed = t.bound(&vertices[i]) && t.isOuter(int(t.nodes[vertices[i].node].region)) || changed
			}
		}
	}
}

func (t *countSearch) link(v *vertex, ends bool, here, next []int32) {
	region := t.nodes[v.node].region
	targets := next
	if ends {
		v.arcs = append(v.arcs, arc{step{to: next[t.pass(v.node)], letters: bdd.False}, region})
		targets = here
	}
	if int(region) == t.last() {
		v.final, targets = t.accepts(v.node), here
	}
	if !ends || region == 0 {
		for _, s := range t.steps(v.node) {
			v.arcs = append(v.arcs, arc{step{targets[s.to], s.letters, s.increments}, region})
		}
	}
	t.budget.Charge(nodeBytes + len(v.arcs)*stepBytes + 8*len(t.counts))
	if v.final {
		v.least, v.most = make([]int32, len(t.counts)), make([]int32, len(t.counts))
	}
}

// bound widens the vertex's bounds by those of its successors, and reports whether they changed.
func (t *countSearch) bound(v *vertex) (changed bool) {
	for _, a := range v.arcs {
		t.budget.Check()
		to := &t.vertices[a.to]
		if to.least == nil {
			continue
		}
		if v.least == nil {
			v.least, v.most = slices.Repeat([]int32{maxUnrolled + 1}, len(t.counts)), make([]int32, len(t.counts))
			changed = true
		}
		for i := range v.least {
			least, most := to.least[i], to.most[i]
			if slices.Contains(a.increments, int32(i)) {
				least, most = least+1, most+1
				if t.isOuter(int(a.region)) {
					most = maxUnrolled // the step may lie on a cycle
				}
			}
			changed = changed || least < v.least[i] || most > v.most[i]
			v.least[i], v.most[i] = min(v.least[i], least), max(v.most[i], most)
		}
	}
	return changed
}

// try reports whether some way from a vertex to acceptance adds exactly what is missing.
func (t *countSearch) try(at int32) bool {
	v := &t.vertices[at]
	if v.least == nil || len(t.tried) >= maxTries {
		return false
	}
	for i, missing := range t.missing {
		if missing < v.least[i] || missing > v.most[i] {
			return false
		}
	}
	if v.final && slices.Max(t.missing) == 0 {
		return true
	}
	t.key = appendKey(appendKey(t.key[:0], at), t.missing...)
	if _, again := t.tried[string(t.key)]; again {
		return false
	}
	t.budget.Charge(stepBytes + len(t.key))
	t.tried[string(t.key)] = struct{}{}
	for _, a := range v.arcs {
		t.shift(a.increments, -1)
		if t.try(a.to) {
			t.word = append(t.word, a)
			return true
		}
		t.shift(a.increments, 1)
	}
	return false
}

func (t *countSearch) shift(increments []int32, by int32) {
	for _, i := range increments {
		t.missing[i] += by
	}
}

func (t *countSearch) spell() (word Word) {
	var arcs []arc
	for _, a := range slices.Backward(t.word) {
		arcs = append(arcs, a)
	}
	t.extend(&word, arcs, num.One)
	return word
}

// extend appends the letters of some arcs to a word, so many times over.
func (g *Graph) extend(word *Word, arcs []arc, rounds num.Int) {
	var letters []bdd.Node
	for _, a := range arcs {
		if a.letters != bdd.False {
			letters = append(letters, a.letters)
			if a.region == 0 && g.last() > 0 {
				word.lead = word.lead.Add(rounds)
			}
		}
	}
	word.runs = append(word.runs, run{letters, rounds})
}
