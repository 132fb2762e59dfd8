package decide

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/basepairs"
	"sl-lsp/decide/internal/heaps/defmodel"
	"sl-lsp/decide/internal/trusted/derivation"
	"sl-lsp/decide/internal/trusted/paircheck"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Each level of effort allows four times the steps of the one before.
const (
	firstSteps = 8_000
	maxEffort  = 11
	unlimited  = math.MaxInt64 / 2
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

// answer publishes as it goes, as that of a question does.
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
		u := g.search.Unfold(g.spec, false)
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

// method looks for a verdict with the present effort.
type method func() (finding, error)

// methods are in the order of their cost, except that the more natural models come first.
func (g *general) methods() []method {
	methods := []method{g.byUnfolding, g.byBasePairs, g.byInduction}
	outputs := g.search.Outputs()
	for _, output := range outputs {
		methods = append(methods, func() (finding, error) { return g.byDescent(output) })
	}
	return append(methods, g.byShortcuts)
}

// attempt runs work within the steps of the present effort, plus a bonus.
func (g *general) attempt(bonus int, work func()) error {
	return g.budget.Optionally(firstSteps<<(2*(g.effort+bonus)), work)
}

func (g *general) byUnfolding() (found finding, err error) {
	var u *defmodel.Unfolding
	err = g.attempt(0, func() {
		u = g.search.Unfold(g.spec, false)
		found.conflict = u.Solve()
	})
	if err != nil || found.isVerdict() {
		return found, err
	}
	return g.checked(g.derivationOf(u))
}

func (g *general) byBasePairs() (found finding, err error) {
	var rejection error
	err = g.attempt(0, func() {
		preds, pairs := basepairs.Of(g.budget, g.spec)
		found.conflict, rejection = paircheck.Conflict(g.budget, g.spec, preds, pairs)
	})
	if rejection != nil {
		return finding{}, fmt.Errorf("%w: %w", errWrongProof, rejection)
	}
	return found, err
}

func (g *general) byInduction() (found finding, err error) {
	if g.absurdity == nil {
		g.absurdity = newProver(g.budget, &logic.Lemma{Left: g.spec}, nil)
	}
	proved, err := g.absurdity.within(firstSteps << (2 * g.effort))
	if proved != nil {
		found.conflict = make([]int, len(g.spec.Parts))
		for i := range found.conflict {
			found.conflict[i] = i
		}
	}
	return found, err
}

// descentBonus is the extra effort of a descent, whose trees are more natural than those of acceleration.
const descentBonus = 2

// byDescent may propose a wrong derivation, so one that the checker rejects is no error.
func (g *general) byDescent(output *logic.Var) (finding, error) {
	var d *state.Derivation
	if err := g.attempt(descentBonus, func() { d = g.search.Descend(g.spec, output) }); d == nil {
		return finding{}, err
	}
	found, _ := g.checked(d)
	return found, nil
}

// byShortcuts may propose wrong derivations, so one that the checker rejects is no error.
func (g *general) byShortcuts() (found finding, err error) {
	var u *defmodel.Unfolding
	err = g.attempt(0, func() {
		if g.search.HasShortcuts() {
			u = g.search.Unfold(g.spec, true)
		}
	})
	if u == nil {
		return found, err
	}
	for range 2 << g.effort {
		solved := false
		if err := g.attempt(0, func() { solved = u.Solve() == nil }); !solved {
			return found, err // a conflict is left to the other methods, since Reject may have caused it
		}
		var rejection error
		if err := g.budget.Optionally(unlimited, func() { found, rejection = g.checked(u.Derivation()) }); err != nil {
			return found, err
		}
		switch {
		case rejection == nil && !g.options.VerdictOnly:
			_ = g.budget.Optionally(spareSteps+8*g.budget.Steps(), func() { // whatever stops it, there is a model
				if natural, err := g.checked(g.derivationOf(u)); err == nil {
					found = natural
				}
			})
			return found, nil
		case !errors.Is(rejection, errWrongModel):
			return found, rejection
		}
		u.Reject()
	}
	return finding{}, budget.ErrSteps
}

// derivationOf returns the derivation of an unfolding's solution, or of a more natural one.
func (g *general) derivationOf(u *defmodel.Unfolding) *state.Derivation {
	if !g.options.VerdictOnly && g.budget.Optionally(spareSteps+3*g.budget.Steps(), u.Fill) == nil {
		q := &question{Abstraction: &abstraction.Abstraction{Spec: g.spec}, budget: g.budget, solver: u.Solver, goals: u.Goals()}
		for _, size := range u.Sizes() {
			q.Parts = append(q.Parts, abstraction.Part{Length: size})
		}
		u.Solution = q.natural(u.Solution)
	}
	return u.Derivation()
}

var (
	errWrongModel = errors.New("internal error: the model that was found does not hold")
	errWrongProof = errors.New("internal error: the proof that was found does not hold")
)

// checked hands a derivation to the checker.
func (g *general) checked(d *state.Derivation) (finding, error) {
	model, err := derivation.Check(g.budget, g.spec, d)
	if err != nil && !errors.Is(err, replay.ErrUndecided) {
		err = fmt.Errorf("%w: %w", errWrongModel, err)
	}
	return finding{model: model}, err
}

// settleQuickly returns the verdict on a related spec, if it takes no more than the given effort.
func settleQuickly(b *budget.Budget, spec *logic.Spec, options Options, mostEffort int) (found finding) {
	options.VerdictOnly = true
	_ = b.Optionally(unlimited, func() { found, _ = newGeneral(b, spec, options).settle(mostEffort) }) // the caller needs no reason
	return found
}

// restrict returns the spec with only some of its parts.
func restrict(spec *logic.Spec, parts []int) *logic.Spec {
	smaller := *spec
	smaller.Parts = nil
	for _, i := range parts {
		smaller.Parts = append(smaller.Parts, spec.Parts[i])
	}
	return &smaller
}

// spareEffort is how much harder than the spec itself a part of it may be to decide.
const spareEffort = 2

// shrink drops parts of a conflict for as long as the rest is proved
// unsatisfiable. It calls the result minimal only if each other drop had a model.
func (g *general) shrink(conflict []int, publish func(Result)) {
	minimal := true
	for needed, dropped := 0, 1; needed < len(conflict); {
		rest := slices.Concat(conflict[:needed], conflict[min(needed+dropped, len(conflict)):])
		switch found := settleQuickly(g.budget, restrict(g.spec, rest), g.options, g.effort+spareEffort); {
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
