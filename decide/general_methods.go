package decide

import (
	"errors"
	"fmt"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/basepairs"
	"sl-lsp/decide/internal/heaps/defmodel"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/decide/internal/trusted/derivation"
	"sl-lsp/decide/internal/trusted/paircheck"
	"sl-lsp/decide/internal/trusted/proofcheck"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// method looks for a verdict with the present effort.
type method func() (finding, error)

// methods are in the order of their cost, except that the more natural models come first.
func (g *general) methods() []method {
	methods := []method{g.byPlainUnfolding, g.byBasePairs}
	if g.search.HasData() {
		methods = append(methods, func() (finding, error) { return g.byUnfolding(defmodel.WithSummaries) })
	}
	for _, output := range g.search.Outputs() {
		methods = append(methods, func() (finding, error) { return g.byDescent(output) })
	}
	return append(methods, g.byShortcuts, g.byInduction)
}

// attempt runs work within the steps of the present effort, plus a bonus.
func (g *general) attempt(bonus int, work func()) error {
	defer g.budget.Stats().Phase("search through definitions")()
	return g.budget.Optionally(g.steps(g.effort+bonus), work)
}

// steps returns what a method may spend at a level of effort, which is four times the level before.
func (g *general) steps(effort int) int64 {
	return int64(firstSteps+stepsPerPart*len(g.spec.Parts)) << (2 * effort)
}

// byPlainUnfolding decides most specs in less time than summaries take. Where
// there are data, it has one turn and then leaves the rest to the summaries.
func (g *general) byPlainUnfolding() (finding, error) {
	if g.effort > 0 && g.search.HasData() {
		return finding{}, nil
	}
	return g.byUnfolding(defmodel.Plainly)
}

func (g *general) byUnfolding(mode defmodel.Mode) (found finding, err error) {
	var u *defmodel.Unfolding
	err = g.attempt(0, func() {
		u = g.search.Unfold(g.spec, mode)
		found.conflict = u.Solve()
	})
	if u != nil {
		defer u.Solver.Release()
	}
	switch {
	case err != nil:
		return finding{}, err
	case found.conflict == nil:
		return g.checked(g.derivationOf(u))
	case mode == defmodel.WithSummaries:
		// The checker takes summaries as part of a proof, so they go with that of `false |- false`.
		trivial := &logic.Lemma{Left: &logic.Spec{Parts: []logic.Part{{Pure: logic.False}}}}
		summaries := &proof.Proof{Summaries: u.Summaries.Needed(), Root: &proof.Absurd{}}
		if err := proofcheck.Check(pure.NewEngine(g.budget), u.Summaries.Definitions, trivial, nil, summaries); err != nil {
			return finding{}, fmt.Errorf("%w: %w", errWrongProof, err)
		}
	}
	return found, nil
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
	proved, err := g.absurdity.within(g.steps(g.effort))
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
			u = g.search.Unfold(g.spec, defmodel.WithShortcuts)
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
	defer g.budget.Stats().Phase("derivation checking")()
	model, err := derivation.Check(g.budget, g.spec, d)
	if err != nil && !errors.Is(err, replay.ErrUndecided) {
		err = fmt.Errorf("%w: %w", errWrongModel, err)
	}
	return finding{model: model}, err
}
