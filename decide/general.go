package decide

import (
	"errors"
	"math"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/defmodel"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

const (
	firstSteps   = 7_000
	stepsPerPart = 1_000
	maxEffort    = 11
	unlimited    = math.MaxInt64 / 2
)

// callsDefinitions reports whether a spec is beyond the reach of the exact abstraction.
func callsDefinitions(spec *logic.Spec) bool {
	return slices.ContainsFunc(spec.Parts, func(part logic.Part) bool { return part.Call != nil && part.Call.Pred.Segment == nil })
}

// general decides a spec that calls general definitions. No method is complete
// there, so it takes turns among several, with more effort each time.
type general struct {
	budget    *budget.Budget
	options   Options
	spec      *logic.Spec
	search    *defmodel.Search
	absurdity *prover // of the lemma that the spec entails false
	effort    int
}

// finding is a checked model, a conflict, or neither.
type finding struct {
	model    *state.State
	conflict []int
}

func (f finding) isVerdict() bool { return f.model != nil || f.conflict != nil }

func newGeneral(b *budget.Budget, spec *logic.Spec, options Options) *general {
	return &general{budget: b, options: options, spec: spec, search: defmodel.New(b, spec, options.Exact)}
}

// answer publishes an unsat verdict before it shrinks the conflict, so that the verdict outlasts the budget.
func (g *general) answer(publish func(Result)) {
	found, err := g.settle(maxEffort)
	switch {
	case err != nil:
		g.budget.GiveUp(err)
	case found.model != nil:
		publish(Result{Verdict: Sat, Model: &Model{spec: g.spec, state: found.model}})
	default:
		publish(Result{Verdict: Unsat, Conflict: found.conflict})
		if !g.options.VerdictOnly {
			g.shrink(found.conflict, publish)
		}
	}
}

var errOpen = errors.New("found neither a model nor a proof that there is none")

// settle returns a verdict, or else why there is none. A method that has failed
// for any reason but a lack of steps is not tried again.
func (g *general) settle(mostEffort int) (finding, error) {
	if g.search.Finite() {
		u := g.search.Unfold(g.spec, defmodel.Plainly)
		defer u.Solver.Release()
		if conflict := u.Solve(); conflict != nil {
			return finding{conflict: conflict}, nil
		}
		return g.checked(g.derivationOf(u))
	}
	why := errOpen
	methods := g.methods()
	for g.effort = 0; g.effort <= mostEffort && len(methods) > 0; g.effort++ {
		var left []method
		for _, try := range methods {
			g.budget.Check()
			switch found, err := try(); {
			case found.isVerdict():
				return found, nil
			case errors.Is(err, budget.ErrSteps):
				left = append(left, try)
			case errors.Is(err, errWrongModel), errors.Is(err, errWrongProof):
				return finding{}, err
			case err != nil && errors.Is(why, errOpen):
				why = err
			}
		}
		methods = left
	}
	return finding{}, why
}

// settleQuickly returns the verdict on a related spec, if it takes no more than the given effort.
func settleQuickly(b *budget.Budget, spec *logic.Spec, options Options, mostEffort int) (found finding) {
	options.VerdictOnly = true
	_ = b.Optionally(unlimited, func() { found, _ = newGeneral(b, spec, options).settle(mostEffort) }) // the caller needs no reason
	return found
}

// spareEffort is how much harder than the spec itself a part of it may be to decide.
const spareEffort = 2

// shrink drops parts of a conflict for as long as the rest is proved
// unsatisfiable. It calls the result minimal only if each other drop had a model.
func (g *general) shrink(conflict []int, publish func(Result)) {
	minimal := true
	for needed, dropped := 0, 1; needed < len(conflict); {
		rest := slices.Concat(conflict[:needed], conflict[min(needed+dropped, len(conflict)):])
		switch found := settleQuickly(g.budget, g.spec.Only(rest), g.options, g.effort+spareEffort); {
		case found.conflict != nil:
			for i, part := range found.conflict {
				found.conflict[i] = rest[part]
			}
			// A part whose drop was left undecided may be gone too.
			needed, _ = slices.BinarySearch(found.conflict, conflict[needed])
			conflict, dropped = found.conflict, 2*dropped
			publish(Result{Verdict: Unsat, Conflict: conflict})
		case dropped > 1:
			dropped = 1
		default:
			needed, minimal = needed+1, minimal && found.model != nil
		}
	}
	publish(Result{Verdict: Unsat, Conflict: conflict, ConflictMinimal: minimal})
}
