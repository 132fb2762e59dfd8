package countermodel

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// matcher finds the ways in which the shape of a right side fits an unfolding
// under one aliasing. It may miss a match, which only costs a
// candidate that the model checker then rejects.
type matcher struct {
	budget *budget.Budget
	cells  []cell
	cellAt []int // for each location of the unfolding, 1 + the index of its cell, or 0
	// bound is a union-find forest over the unfolding's locations and, after
	// them, the existentials of the right side.
	bound []int
	trail []int

	// The match so far.
	uses   []*use
	taken  []taking
	used   []bool
	apart  []literalUse
	idling int // how many of the uses are of recursive rules without a cell

	// If model is set, matches whose data are plainly wrong in it are skipped.
	model  solver.Solution
	params []*logic.Var // the lemma's ints and sets

	fuel     int
	leftOver bool            // accept a match that leaves cells over, even if the right side does not
	found    func() bool     // sees each match, and returns true to end the search
	failed   func(f failure) // if set, sees each dead end
}

// use is one application of a rule.
type use struct {
	rule   *rule
	at     []int
	parent *use
	call   *call           // in the parent's rule
	index  int             // in matcher.uses
	values solver.Solution // of the rule's data, as far as plausible knows them
}

// taking says that a points-to atom is a cell of the unfolding.
type taking struct {
	use  *use
	atom *pointsTo
	cell int
}

// literalUse is a literal in one use of its rule.
type literalUse struct {
	use *use
	literal
}

// goal is a points-to atom or a call that is still to be matched.
type goal struct {
	use  *use
	cell *pointsTo
	call *call
}

func newMatcher(b *budget.Budget, cells []cell, known *aliasing) *matcher {
	n := len(known.parent)
	m := &matcher{budget: b, cells: cells, cellAt: make([]int, n), bound: make([]int, n, 2*n), used: make([]bool, len(cells))}
	for x := range n {
		m.bound[x] = known.find(x)
	}
	for i, c := range cells {
		m.cellAt[m.bound[c.root]] = i + 1
	}
	return m
}

// search calls found for each match of a case of the right side, whose first
// shared locations are the unfolding's, until it returns true.
func (m *matcher) search(r *rule, shared int, found func() bool) bool {
	m.found, m.fuel = found, 20_000+20*len(m.cells)*len(m.cells)
	return m.apply(&use{rule: r, at: slices.Clone(m.bound[:shared])}, nil, 0)
}

func (m *matcher) resolve(x int) int {
	for m.bound[x] != x {
		x = m.bound[x]
	}
	return x
}

func (m *matcher) isExistential(x int) bool { return x >= len(m.cellAt) }

func (m *matcher) unify(x, y int) bool {
	x, y = m.resolve(x), m.resolve(y)
	if x, y = min(x, y), max(x, y); x != y && m.isExistential(y) {
		m.bound[y], m.trail = x, append(m.trail, y)
		return true
	}
	return x == y
}

func (m *matcher) undo(mark int) {
	for _, x := range m.trail[mark:] {
		m.bound[x] = x
	}
	m.trail = m.trail[:mark]
}

// apply uses a rule, and goes on to the other goals, which need so many cells.
func (m *matcher) apply(u *use, goals []goal, need int) bool {
	r, idle := u.rule, u.rule.size-len(u.rule.cells)
	if r.fewest >= never || m.failed == nil && len(m.taken)+need+r.fewest > len(m.cells) || m.idling+idle > len(m.cells)+maxIdling {
		return false
	}
	mark, variables, apart := len(m.trail), len(m.bound), len(m.apart)
	for len(u.at) < r.locations {
		u.at, m.bound = append(u.at, len(m.bound)), append(m.bound, len(m.bound))
	}
	u.index, m.uses, m.idling = len(m.uses), append(m.uses, u), m.idling+idle
	stop := m.assume(u) && m.plausible(u) && m.next(u.goals(goals), need+r.fewest)
	m.undo(mark)
	m.uses, m.idling, m.bound, m.apart = m.uses[:u.index], m.idling-idle, m.bound[:variables], m.apart[:apart]
	return stop
}

// maxIdling bounds the uses of recursive rules without a cell, beyond one for each cell.
const maxIdling = 8

// assume adds a rule's literals to the match, and returns false if one is false.
func (m *matcher) assume(u *use) bool {
	for _, l := range u.rule.equal {
		if !m.unify(u.at[l.a], u.at[l.b]) {
			return m.fail(failure{reason: falseLiteral, use: u, literal: l})
		}
	}
	from := len(m.apart)
	for _, l := range u.rule.apart {
		m.apart = append(m.apart, literalUse{u, l})
	}
	return m.differ(m.apart[from:])
}

func (m *matcher) sides(d literalUse) pair {
	return pair{m.resolve(d.use.at[d.a]), m.resolve(d.use.at[d.b])}
}

func (m *matcher) differ(disequalities []literalUse) bool {
	for _, d := range disequalities {
		if p := m.sides(d); p.a == p.b {
			return m.fail(failure{reason: falseLiteral, use: d.use, literal: d.literal})
		}
	}
	return true
}

func (m *matcher) fail(f failure) bool {
	if m.failed != nil {
		m.failed(f)
	}
	return false
}

// reliedOn returns the disequalities that the current match needs of the
// unfolding's locations. Any aliasing that keeps them keeps the match.
func (m *matcher) reliedOn() (pairs []pair) {
	for _, d := range m.apart {
		if p := m.sides(d); !m.isExistential(p.a) && !m.isExistential(p.b) {
			pairs = append(pairs, pair{min(p.a, p.b), max(p.a, p.b)})
		}
	}
	return pairs
}
