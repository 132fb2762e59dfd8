package countermodel

import (
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// minPrunedCells is the size of heap from which the matcher follows the data. A
// long list can be split in so many places that judging each whole match is too slow.
const minPrunedCells = 32

// plausible works out the data of a use from its arguments and equations, as far
// as they go, and returns false if that makes one of the rule's facts false.
func (m *matcher) plausible(u *use) bool {
	if m.model == nil {
		return true
	}
	u.values = solver.Solution{}
	own, open := valuation{m.budget, u.values}, map[*logic.Var]bool{}
	for _, v := range u.rule.exists {
		open[v] = true
	}
	if u.parent == nil {
		for _, v := range m.params {
			u.values[v] = m.model[v]
		}
	} else {
		outer := valuation{m.budget, u.parent.values}
		for i, param := range u.call.def.data {
			if open[param] = !outer.determines(u.call.data[i]); !open[param] {
				u.values[param], _ = outer.term(u.call.data[i])
			}
		}
	}
	for _, fact := range u.rule.facts {
		if v, term := definedBy(fact, open); v != nil && own.determines(term) {
			u.values[v], _ = own.term(term)
			open[v] = false
		}
	}
	for _, fact := range u.rule.facts {
		if own.determines(fact) && !own.holds(fact) {
			return false
		}
	}
	return true
}

// determines reports whether each variable in e has been given a value.
func (v valuation) determines(e *logic.Expr) bool {
	return !e.Mentions(func(x *logic.Var) bool { return !hasValue(v.values, x) })
}
