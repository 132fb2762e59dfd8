package refine

import (
	"maps"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// harness is the loop around a refiner, with one core variable for each int variable.
type harness struct {
	testing.TB
	*Refiner
	rounds int
}

func withHarness(t testing.TB, work func(*harness)) {
	t.Helper()
	if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) { work(newHarness(t, b)) }); err != nil {
		t.Fatal(err)
	}
}

func newHarness(t testing.TB, b *budget.Budget) *harness {
	return &harness{TB: t, Refiner: New(b, smt.New(b), map[*logic.Var]smt.Sum{})}
}

func (h *harness) sum(v *logic.Var) smt.Sum {
	if _, known := h.meaning[v]; !known {
		h.meaning[v] = smt.Of(h.core.NewInt())
	}
	return h.meaning[v]
}

func (h *harness) state(formulas ...*logic.Expr) (facts []Fact) {
	for _, formula := range formulas {
		for _, v := range formula.FreeVars() {
			if v.Sort == logic.SortInt {
				h.sum(v)
			}
		}
		facts = append(facts, Fact{h.core.NewBool(), formula})
	}
	return facts
}

// solve reports whether the facts and the assumptions have a model, and checks the model.
func (h *harness) solve(facts []Fact, assumptions ...smt.Lit) bool {
	h.Helper()
	for _, f := range facts {
		assumptions = append(assumptions, f.Lit)
	}
	for h.core.Solve(assumptions...) {
		h.rounds++
		if sets := h.Refine(facts); sets != nil {
			h.verify(facts, sets)
			return true
		}
	}
	return false
}

func (h *harness) verify(facts []Fact, sets map[*logic.Var]state.Set) {
	h.Helper()
	values := map[*logic.Var]state.Value{}
	for v := range maps.Keys(h.meaning) {
		values[v] = state.Value{Int: h.core.Value(h.meaning[v])}
	}
	for v, set := range sets {
		values[v] = state.Value{Set: set}
	}
	for _, f := range facts {
		if !h.holds(f.Formula, values) {
			h.Fatalf("%s is false at %s", f.Formula, describe(values))
		}
	}
}

func (h *harness) holds(formula *logic.Expr, values map[*logic.Var]state.Value) (holds bool) {
	h.Helper()
	h.budget.Scratch(func() {
		var err error
		if holds, err = replay.Holds(h.budget, formula, values); err != nil {
			h.Fatalf("%s at %s: %v", formula, describe(values), err)
		}
	})
	return holds
}

func describe(values map[*logic.Var]state.Value) (text string) {
	for v, value := range values {
		if v.Sort == logic.SortSet {
			text += v.Name + " = " + value.Set.String() + "; "
		} else {
			text += v.Name + " = " + value.Int.String() + "; "
		}
	}
	return text
}
