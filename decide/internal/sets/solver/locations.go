package solver

import (
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// locations is the theory of equality with allocation, decided by lemmas on
// demand. Two locations differ unless the equalities that the candidate relies on
// connect them, so the quadratically many disequalities of a separating
// conjunction are only stated when one is broken. Equalities that happen to be
// true in the candidate and that no goal needs are ignored (de Moura and Bjørner,
// "Relevancy propagation", 2007).
type locations struct {
	budget      *budget.Budget
	core        *smt.Solver
	ids         map[*logic.Var]int // nil has the key nil and the number 0
	lits        map[[2]int]smt.Lit
	derived     map[[2]smt.Lit]bool // the steps that derive has taken
	allocations []edge
	relied      []*equality // by the current candidate, true or false

	places []place // by number
	links  []link
	queue  []int
}

// equality is an atom about two different locations.
type equality struct {
	lit  smt.Lit
	a, b int
}

// edge leads to a location, if its literal holds.
type edge struct {
	lit smt.Lit
	to  int
}

// place is a location in a spanning forest of the true equalities.
type place struct {
	class, depth int
	parent       edge
	links        int   // the first of its edges, counted from 1
	owner        *edge // of a class: the allocation that it has
}

// link is an edge in a linked list.
type link struct {
	edge
	next int
}

func (l *locations) reuse(b *budget.Budget, core *smt.Solver) locations {
	ids := emptied(l.ids)
	ids[nil] = 0
	return locations{
		budget: b, core: core, ids: ids, lits: emptied(l.lits), derived: emptied(l.derived),
		allocations: append(l.allocations[:0], edge{smt.True, 0}), relied: l.relied[:0], places: l.places, links: l.links, queue: l.queue,
	}
}

func (l *locations) id(term *logic.Expr) int {
	id, known := l.ids[term.Var]
	if !known {
		id = len(l.ids)
		l.ids[term.Var] = id
	}
	return id
}

// sameLocation returns the node that says that two locations are equal, or that they are not.
func (s *Solver) sameLocation(left, right *logic.Expr, holds bool) *node {
	a, b := s.locations.id(left), s.locations.id(right)
	lit := s.locations.between(a, b)
	n := s.leaf(signed(lit, holds))
	if a != b {
		n.equality, n.hasEquality = s.equalitySlab.New(), true
		*n.equality = equality{lit, a, b}
	}
	return n
}

func (l *locations) between(a, b int) smt.Lit {
	if a == b {
		return smt.True
	}
	key := [2]int{min(a, b), max(a, b)}
	lit, known := l.lits[key]
	if !known {
		lit = l.core.NewBool()
		l.lits[key] = lit
	}
	return lit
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
	for _, e := range l.relied {
		if l.places[e.a].class == l.places[e.b].class && !l.core.Holds(e.lit) {
			clashes = append(clashes, clash{e.a, e.b, nil}) // the derivation ends in e.lit itself
		}
	}
	for i, cell := range l.allocations {
		if !l.core.Holds(cell.lit) {
			continue
		}
		class := &l.places[l.places[cell.to].class]
		if other := class.owner; other != nil {
			clashes = append(clashes, clash{cell.to, other.to, []smt.Lit{cell.lit.Not(), other.lit.Not()}})
		}
		class.owner = &l.allocations[i]
	}
	for _, c := range clashes {
		l.budget.Stats().Count("lemmas: location equality")
		if equal := l.derive(c.a, c.b); c.unless != nil {
			l.core.Add(append(c.unless, equal.Not())...)
		}
	}
	return len(clashes) == 0
}

// span builds the forest breadth first, which keeps derivations short.
func (l *locations) span() {
	l.places, l.links = append(l.places[:0], make([]place, len(l.ids))...), l.links[:0]
	connect := func(from, to int, lit smt.Lit) {
		l.links = append(l.links, link{edge{lit, to}, l.places[from].links})
		l.places[from].links = len(l.links)
	}
	for _, e := range l.relied {
		if l.core.Holds(e.lit) {
			connect(e.a, e.b, e.lit)
			connect(e.b, e.a, e.lit)
		}
	}
	for root := range l.places {
		if l.places[root].depth > 0 {
			continue
		}
		l.places[root].class, l.places[root].depth = root, 1
		l.queue = append(l.queue[:0], root)
		for next := 0; next < len(l.queue); next++ {
			from := l.queue[next]
			for at := l.places[from].links; at != 0; at = l.links[at-1].next {
				e := l.links[at-1]
				if to := &l.places[e.to]; to.depth == 0 {
					to.class, to.depth, to.parent = root, l.places[from].depth+1, edge{e.lit, from}
					l.queue = append(l.queue, e.to)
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
		if l.places[a].depth < l.places[b].depth {
			a, b = b, a
		}
		up := l.places[a].parent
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
			solution[v] = state.Value{Int: num.Of(l.places[id].class)}
		}
	}
}
