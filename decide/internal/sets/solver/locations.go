package solver

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// locations is the theory of equality with allocation. Two locations differ
// unless the candidate's equalities connect them, so the quadratically many
// disequalities of a separating conjunction are only stated when one is broken.
type locations struct {
	budget      *budget.Budget
	core        *smt.Solver
	ids         map[*logic.Var]int // nil has the key nil and the number 0
	lits        map[[2]int]smt.Lit
	stated      map[smt.Lit]bool    // the equalities of the goals, and not of lemmas alone
	edges       [][]edge            // for each location, the stated equalities that it is in
	derived     map[[2]smt.Lit]bool // the steps that derive has taken
	allocations []edge

	// A spanning forest of the equalities that hold in the candidate.
	class, depth []int
	parent       []edge
}

// edge leads to a location, if its literal holds.
type edge struct {
	lit smt.Lit
	to  int
}

func newLocations(b *budget.Budget, core *smt.Solver) locations {
	return locations{
		budget: b, core: core, ids: map[*logic.Var]int{nil: 0}, lits: map[[2]int]smt.Lit{},
		stated: map[smt.Lit]bool{}, derived: map[[2]smt.Lit]bool{},
		edges: [][]edge{nil}, allocations: []edge{{smt.True, 0}},
	}
}

func (l *locations) id(term *logic.Expr) int {
	if _, known := l.ids[term.Var]; !known {
		l.ids[term.Var], l.edges = len(l.edges), append(l.edges, nil)
	}
	return l.ids[term.Var]
}

func (l *locations) equal(left, right *logic.Expr) smt.Lit {
	a, b := l.id(left), l.id(right)
	lit := l.between(a, b)
	if !l.stated[lit] {
		l.stated[lit] = true
		l.edges[a], l.edges[b] = append(l.edges[a], edge{lit, b}), append(l.edges[b], edge{lit, a})
	}
	return lit
}

func (l *locations) between(a, b int) smt.Lit {
	if a == b {
		return smt.True
	}
	key := [2]int{min(a, b), max(a, b)}
	if _, known := l.lits[key]; !known {
		l.lits[key] = l.core.NewBool()
	}
	return l.lits[key]
}

func (l *locations) allocate(when smt.Lit, at *logic.Expr) {
	l.allocations = append(l.allocations, edge{when, l.id(at)})
}

// consistent reports whether the candidate respects equality and allocation,
// and adds a lemma for each place where it does not.
func (l *locations) consistent() bool {
	l.span()
	type clash struct {
		a, b   int
		unless []smt.Lit
	}
	var clashes []clash
	for a, edges := range l.edges {
		for _, e := range edges {
			if a < e.to && l.class[a] == l.class[e.to] && !l.core.Holds(e.lit) {
				clashes = append(clashes, clash{a, e.to, []smt.Lit{e.lit}})
			}
		}
	}
	owner := make([]*edge, len(l.edges))
	for i, cell := range l.allocations {
		if !l.core.Holds(cell.lit) {
			continue
		}
		if other := owner[l.class[cell.to]]; other != nil {
			clashes = append(clashes, clash{cell.to, other.to, []smt.Lit{cell.lit.Not(), other.lit.Not()}})
		}
		owner[l.class[cell.to]] = &l.allocations[i]
	}
	for _, c := range clashes {
		l.budget.Stats().Count("lemmas: location equality")
		l.core.Add(append(c.unless, l.derive(c.a, c.b).Not())...)
	}
	return len(clashes) == 0
}

func (l *locations) span() {
	n := len(l.edges)
	l.class, l.depth, l.parent = make([]int, n), make([]int, n), make([]edge, n)
	queue := make([]int, 0, n)
	for root := range n {
		if l.depth[root] > 0 {
			continue
		}
		l.class[root], l.depth[root] = root, 1
		for queue = append(queue[:0], root); len(queue) > 0; queue = queue[1:] {
			from := queue[0]
			for _, e := range l.edges[from] {
				if l.depth[e.to] == 0 && l.core.Holds(e.lit) {
					l.class[e.to], l.depth[e.to], l.parent[e.to] = root, l.depth[from]+1, edge{e.lit, from}
					queue = append(queue, e.to)
				}
			}
		}
	}
}

// derive returns a literal that the forest's path from a to b implies. Each
// step along the path gets an equality of its own, so that the core can learn
// about a = b itself and not about each of the many ways to it.
func (l *locations) derive(a, b int) smt.Lit {
	whole := l.between(a, b)
	for a != b {
		l.budget.Charge(64)
		if l.depth[a] < l.depth[b] {
			a, b = b, a
		}
		up := l.parent[a]
		if step := [2]smt.Lit{up.lit, l.between(a, b)}; !l.derived[step] {
			l.derived[step] = true
			l.core.Add(up.lit.Not(), l.between(up.to, b).Not(), step[1])
		}
		a = up.to
	}
	return whole
}

func (l *locations) number(solution Solution) {
	for v, id := range l.ids {
		if v != nil {
			solution[v] = state.Value{Int: num.Of(l.class[id])}
		}
	}
}
