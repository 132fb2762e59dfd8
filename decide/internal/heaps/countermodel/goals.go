package countermodel

import (
	"slices"
)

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
