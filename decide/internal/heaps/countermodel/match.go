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

func (u *use) goals(others []goal) []goal {
	r := u.rule
	if len(r.cells)+len(r.calls) == 0 {
		return others
	}
	goals := make([]goal, 0, len(r.cells)+len(r.calls)+len(others))
	for i := range r.cells {
		goals = append(goals, goal{use: u, cell: &r.cells[i]})
	}
	for i := range r.calls {
		goals = append(goals, goal{use: u, call: &r.calls[i]})
	}
	return append(goals, others...)
}

func (m *matcher) next(goals []goal, need int) bool {
	m.budget.Check()
	if m.fuel--; m.fuel < 0 {
		return false
	}
	if len(goals) == 0 {
		return (m.leftOver || m.uses[0].rule.open || len(m.taken) == len(m.cells)) && m.differ(m.apart) && m.found()
	}
	i := m.choose(goals)
	g, rest := goals[i], goals[1:]
	if i > 0 {
		rest = slices.Concat(goals[:i], goals[i+1:])
	}
	if g.call != nil {
		return slices.ContainsFunc(g.call.def.rules, func(r *rule) bool {
			return m.apply(&use{rule: r, at: g.call.arguments(g.use.at, r), parent: g.use, call: g.call}, rest, need-g.call.def.fewest)
		})
	}
	root := m.resolve(g.use.at[g.cell.root])
	if m.isExistential(root) {
		for k := range m.cells {
			if !m.used[k] && m.take(g, k, rest, need-1) {
				return true
			}
		}
	} else if k := m.cellAt[root] - 1; k >= 0 && !m.used[k] {
		return m.take(g, k, rest, need-1)
	}
	return m.fail(failure{reason: missingCell, use: g.use, atom: g.cell})
}

// choose returns the goal that leaves the least choice: a cell at a known
// location, then one with a known field, then a call whose first location is known.
func (m *matcher) choose(goals []goal) int {
	best, least := 0, never
	for i, g := range goals {
		cost := 0
		switch {
		case g.call != nil && len(g.call.locations) > 1 && m.isExistential(m.resolve(g.use.at[g.call.locations[1]])):
			cost = 5
		case g.call != nil:
			cost = 3
		case !m.isExistential(m.resolve(g.use.at[g.cell.root])):
			return i
		case slices.ContainsFunc(g.cell.fields, func(f field) bool {
			return f.data == nil && !m.isExistential(m.resolve(g.use.at[f.location]))
		}):
			cost = 1
		case g.use.parent != nil: // a recursive call must not run ahead of its rule's cells
			cost = 2
		default:
			cost = 4
		}
		if cost < least {
			best, least = i, cost
		}
	}
	return best
}

// take matches a points-to atom with cell k, and goes on to the other goals.
func (m *matcher) take(g goal, k int, rest []goal, need int) bool {
	m.budget.Check()
	defer m.undo(len(m.trail))
	actual, guessed := &m.cells[k], m.isExistential(m.resolve(g.use.at[g.cell.root]))
	if actual.kind != g.cell.kind {
		return !guessed && m.fail(failure{reason: wrongKind, use: g.use, atom: g.cell, cell: k})
	}
	m.unify(g.use.at[g.cell.root], actual.root)
	for i, f := range g.cell.fields {
		if f.data == nil && !m.unify(g.use.at[f.location], actual.fields[i].location) {
			return !guessed && m.fail(failure{reason: wrongField, use: g.use, atom: g.cell, cell: k, field: i})
		}
	}
	m.used[k], m.taken = true, append(m.taken, taking{g.use, g.cell, k})
	stop := m.next(rest, need)
	m.used[k], m.taken = false, m.taken[:len(m.taken)-1]
	return stop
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
