// Package enumerate is a brute-force oracle for lemmas: it lists small models of
// the left side, and tries every unfolding and every witness of the right. It
// must share no code with the searches, the solver or the model checker.
package enumerate

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Model is values for a lemma's parameters, and a heap.
type Model struct {
	Vars  map[*logic.Var]state.Value
	Cells []state.Cell
}

// Text describes the model, with the given variables in their order.
func (m Model) Text(vars []*logic.Var) string {
	var items []string
	for _, v := range vars {
		if v.Sort == logic.SortSet {
			items = append(items, fmt.Sprintf("%s = %v", v.Name, m.Vars[v].Set))
		} else {
			items = append(items, fmt.Sprintf("%s = %v", v.Name, m.Vars[v].Int))
		}
	}
	for _, cell := range m.Cells {
		var fields []string
		for _, f := range cell.Fields {
			fields = append(fields, fmt.Sprintf("%s: %v", f.Name, f.Value))
		}
		items = append(items, fmt.Sprintf("%v |-> (%s)", cell.At, strings.Join(fields, ", ")))
	}
	return strings.Join(items, ", ")
}

// Truth is the oracle's answer on one state.
type Truth int

// The answers.
const (
	False Truth = iota
	// NoWitnessNearby is False, provided that a witness would be among the numbers
	// near the state's own, and that rules without a cell need not be nested deeply.
	NoWitnessNearby
	TooHard
	True
)

// The steps that one evaluation, and one random descent to a model, may take.
const (
	evaluationSteps = 50_000
	descentSteps    = 1_000
)

// limited runs work for at most so many steps, and reports whether it finished.
func limited(steps int64, work func(*budget.Budget)) bool {
	var stopped error
	err := budget.Run(context.Background(), math.MaxInt64, func(b *budget.Budget) { stopped = b.Optionally(steps, func() { work(b) }) })
	return errors.Join(err, stopped) == nil
}

// Satisfies says whether a state satisfies one of the cases.
func Satisfies(m Model, cases []*logic.Heap) Truth {
	truth, _ := evaluate(m, cases)
	return truth
}

func evaluate(m Model, cases []*logic.Heap) (truth Truth, steps int64) {
	truth, steps = TooHard, evaluationSteps
	limited(evaluationSteps, func(b *budget.Budget) {
		w := reader(b, m)
		found := slices.ContainsFunc(cases, func(h *logic.Heap) bool {
			return w.heap(h, h.Exists, maps.Clone(m.Vars), 0, func() bool { return h.Open || !slices.Contains(w.taken, false) })
		})
		switch {
		case found:
			truth = True
		case w.bounded:
			truth = NoWitnessNearby
		default:
			truth = False
		}
		steps = b.Steps()
	})
	return truth, steps
}

// Models calls visit for models of a spec that have at most so many cells, until
// it returns false. Any locations may be equal, so a named one may lie inside a
// segment. Half of the steps go to listing the models in order. If that does not
// list them all, the other half goes to random ones.
func Models(r *rand.Rand, spec *logic.Spec, maxCells int, steps int64, visit func(Model) bool) {
	h, vars := spec.Heap(), slices.Concat(spec.Params, spec.Exists)
	stopped := false
	list := func(w *walker, enough func() bool) {
		values := values{}
		w.heap(h, vars, values, 0, func() bool {
			m := Model{Vars: map[*logic.Var]state.Value{}, Cells: slices.Clone(w.cells)}
			for _, v := range spec.Params {
				m.Vars[v] = values[v]
			}
			w.budget.Check()
			stopped = !visit(m)
			return stopped || enough()
		})
	}
	complete := limited(steps/2, func(b *budget.Budget) {
		for size := 0; size <= maxCells && !stopped; size++ {
			list(writer(b, nil, size), func() bool { return false })
		}
	})
	if complete {
		return
	}
	limited(steps/2, func(b *budget.Budget) {
		for !stopped {
			b.Check()
			_ = b.Optionally(descentSteps, func() { // a descent that finds nothing is simply left
				list(writer(b, r, maxCells), func() bool { return true })
			})
		}
	})
}

// Refute returns a model of the left side in which it found no way to satisfy
// the right, with False or NoWitnessNearby. It prefers the first of these. If
// it finds neither, it returns True. Listing and evaluating take about so many steps each.
func Refute(r *rand.Rand, lemma *logic.Lemma, maxCells int, steps int64) (found Model, truth Truth) {
	truth = True
	Models(r, lemma.Left, maxCells, steps, func(m Model) bool {
		t, taken := evaluate(m, lemma.Right)
		if t < min(truth, TooHard) {
			found, truth = m, t
		}
		steps -= taken
		return truth != False && steps > 0
	})
	return found, truth
}
