package replay

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

const (
	// A segment this short is unfolded cell by cell, with no proof.
	maxPlainCells = 16
	// A segment may need this many unfoldings where proofs fail, beyond one for each step.
	maxUnfoldings = 1 << 14
)

// unfolder follows a predicate's rules along the cells of one segment.
type unfolder struct {
	evaluator // of the rule's variables in one unfolding
	pred      *logic.Segment
	// moving has the value of each of the rule's variables in every round of the current step.
	moving map[*logic.Var]state.Witness
	prove  bool
	fuel   int
}

func (e *evaluator) segment(call *logic.Call, share state.Chunk) error {
	pred := call.Pred.Segment
	params := slices.Concat(pred.Source, pred.Dest, pred.Static)
	args := make([]state.Value, len(params))
	if !e.terms(slices.Concat(call.Source(), call.Dest(), call.Static()), args) {
		return fmt.Errorf("an argument of %s is undefined", pred.Name)
	}
	_, short := share.Len().AtMost(maxPlainCells)
	u := unfolder{
		evaluator: evaluator{budget: e.budget, vars: map[*logic.Var]state.Value{}},
		pred:      pred, moving: map[*logic.Var]state.Witness{}, prove: !short, fuel: maxUnfoldings,
	}
	for i, v := range params {
		u.moving[v] = constant(args[i])
	}
	for _, stretch := range share.Stretches {
		if err := u.stretch(stretch); err != nil {
			return fmt.Errorf("%s: %w", pred.Name, err)
		}
	}
	for i, source := range pred.Source {
		if !sameValue(u.value(source, num.Zero), u.value(pred.Dest[i], num.Zero)) {
			return fmt.Errorf("%s ends with %s different from %s", pred.Name, source.Name, pred.Dest[i].Name)
		}
	}
	return nil
}

// constant returns a witness that has one value in all rounds.
func constant(value state.Value) state.Witness {
	if value.Set.IsEmpty() {
		return state.Witness{Low: state.Affine{First: value.Int}, Of: &value.Set}
	}
	return state.Witness{Low: state.Affine{First: value.Set.Min()}, High: state.Affine{First: value.Set.Max()}, Of: &value.Set}
}

func (u *unfolder) value(v *logic.Var, round num.Int) state.Value {
	if v.Sort == logic.SortSet {
		return state.Value{Set: u.moving[v].Set(round)}
	}
	return state.Value{Int: u.moving[v].Low.In(round)}
}

// stretch checks each step in all its rounds. On entry the sources have their
// values for round 0, and on return those for the cell after the stretch.
func (u *unfolder) stretch(s state.Stretch) error {
	if s.Len().Sign() == 0 {
		return nil
	}
	last := s.Rounds.Plus(-1)
	for i, step := range s.Steps {
		if len(step.Exists) != len(u.pred.Exists) || len(step.Fields) != len(u.pred.Fields) {
			return errors.New("a step has the wrong number of witnesses or fields")
		}
		rounds := span{num.Zero, last}
		if i == 0 {
			rounds.last = num.Zero
		}
		if err := u.step(step, rounds); err != nil {
			return err
		}
		u.recur(step, num.Zero)
	}
	// In later rounds the first step follows the last step of the round before.
	final := s.Steps[len(s.Steps)-1]
	if last.Sign() > 0 {
		u.recur(final, num.Of(-1))
		if err := u.step(s.Steps[0], span{num.One, last}); err != nil {
			return err
		}
	}
	u.recur(final, last)
	return nil
}

// recur gives the sources, in round r, what step passes on in round r + ahead.
func (u *unfolder) recur(step state.Step, ahead num.Int) {
	for i, next := range u.pred.Next {
		w := state.Witness{Low: step.At}
		if k := slices.Index(u.pred.Exists, next); k >= 0 {
			w = step.Exists[k]
		}
		w.Low.First, w.High.First = w.Low.In(ahead), w.High.In(ahead)
		u.moving[u.pred.Source[i]] = w
	}
}

func (u *unfolder) step(step state.Step, rounds span) error {
	for i, v := range u.pred.Exists {
		u.moving[v] = step.Exists[i]
	}
	u.fuel++
	return u.rounds(step, rounds)
}

// rounds proves all rounds at once, or else halves them, which soon isolates
// a round that is wrong or only irregular.
func (u *unfolder) rounds(step state.Step, rounds span) error {
	u.budget.Check()
	if u.prove && (prover{rounds, u.moving}).step(u.pred, step) {
		return nil
	}
	if rounds.first.Equal(rounds.last) {
		return u.unfold(step, rounds.first)
	}
	middle := rounds.first.Add(rounds.last).Div(num.Of(2))
	if err := u.rounds(step, span{rounds.first, middle}); err != nil {
		return err
	}
	return u.rounds(step, span{middle.Plus(1), rounds.last})
}

// unfold checks the step rule for one cell.
func (u *unfolder) unfold(step state.Step, round num.Int) error {
	if u.fuel--; u.fuel < 0 {
		return undecided(errors.New("a stretch is too long to unfold, and too irregular to prove"))
	}
	for v := range u.moving {
		u.vars[v] = u.value(v, round)
	}
	pred := u.pred
	for _, i := range pred.Guards {
		if sameValue(u.vars[pred.Source[i]], u.vars[pred.Dest[i]]) {
			return fmt.Errorf("%s equals %s at cell %v", pred.Source[i].Name, pred.Dest[i].Name, step.At.In(round))
		}
	}
	for _, atom := range pred.Constraint {
		if u.formula(atom) != yes {
			return fmt.Errorf("%v is false at cell %v", atom, step.At.In(round))
		}
	}
	return u.cell(logic.Ref(pred.Source[0]), pred.Fields, step, round)
}
