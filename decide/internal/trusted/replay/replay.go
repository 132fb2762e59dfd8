// Package replay judges whether a state satisfies a spec, by the language's
// definitions and the rules as they are written. It must know nothing of how
// the state was found, and shares no logic with the solver.
package replay

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// ErrUndecided is wrapped by the error of a replay that cannot tell.
var ErrUndecided = errors.New("the state could not be replayed")

func undecided(reason error) error { return fmt.Errorf("%w: %w", ErrUndecided, reason) }

// Check returns nil if s satisfies spec. Otherwise the error names what fails,
// or wraps ErrUndecided. A predicate atom that has no chunk is empty.
func Check(b *budget.Budget, spec *logic.Spec, s *state.State) error {
	defer b.Stats().Phase("replay")()
	return guarded(slices.Concat(spec.Params, spec.Exists), s.Vars, func() error {
		shares, err := sharesOf(spec, s)
		if err != nil {
			return err
		}
		e := &evaluator{budget: b, vars: s.Vars}
		for i, part := range spec.Parts {
			if err := e.part(part, shares[i]); err != nil {
				return fmt.Errorf("part %d: %w", i+1, err)
			}
		}
		return separate(b, s.Chunks)
	})
}

// Holds returns the truth of a pure formula. Besides its free variables, vars
// may suggest a witness for an exists or a counterexample to a forall.
func Holds(b *budget.Budget, formula *logic.Expr, vars map[*logic.Var]state.Value) (holds bool, err error) {
	err = guarded(formula.FreeVars(), vars, func() (err error) {
		holds, err = (&evaluator{budget: b, vars: vars}).holds(formula)
		return err
	})
	return holds, err
}

// guarded calls work once every variable is known to have a value.
func guarded(needed []*logic.Var, vars map[*logic.Var]state.Value, work func() error) (err error) {
	for _, v := range needed {
		if _, ok := vars[v]; !ok {
			return fmt.Errorf("%s has no value", v.Name)
		}
	}
	if irregular := state.Guard(func() { err = work() }); irregular != nil {
		return undecided(irregular)
	}
	return err
}

// sharesOf returns the chunk of each part.
func sharesOf(spec *logic.Spec, s *state.State) ([]state.Chunk, error) {
	shares, previous := make([]state.Chunk, len(spec.Parts)), -1
	for _, chunk := range s.Chunks {
		if chunk.Part <= previous || chunk.Part >= len(shares) || spec.Parts[chunk.Part].Pure != nil {
			return nil, errors.New("the chunks do not follow the heap atoms")
		}
		for _, stretch := range chunk.Stretches {
			if stretch.Rounds.Sign() < 0 {
				return nil, errors.New("a stretch has a negative number of rounds")
			}
		}
		shares[chunk.Part], previous = chunk, chunk.Part
	}
	return shares, nil
}

func (e *evaluator) part(part logic.Part, share state.Chunk) error {
	switch {
	case part.Cell != nil:
		return e.pointsTo(part.Cell, share)
	case part.Call != nil:
		return e.segment(part.Call, share)
	}
	holds, err := e.holds(part.Pure)
	if err == nil && !holds {
		return fmt.Errorf("%v is false", part.Pure)
	}
	return err
}
