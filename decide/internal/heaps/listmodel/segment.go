package listmodel

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/closure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// segment is a nonempty list, with addresses for its cells.
type segment struct {
	*values
	call   *logic.Call
	length num.Int
	tracks map[int]closure.Track
	back   int
	second num.Int // the cells without a name lie in a row from here on
}

func newSegment(b *budget.Budget, v *values, call *logic.Call, part abstraction.Part) *segment {
	s := &segment{values: v, call: call, back: abstraction.BackLink(call.Pred.Segment)}
	s.length, s.tracks = part.Unfolding.Trace(b, v.solution[part.Length].Int, v.set, v.scalar)
	v.location(call.Source()[0])
	if s.back < 0 || s.length.Is(1) {
		s.second = v.reserve(s.length.Plus(-1))
		return s
	}
	s.second = v.reserve(s.length.Plus(-2))
	v.location(call.Dest()[s.back])
	return s
}

// margin is how many cells at each end differ from the rest: the first or last,
// and the one that points to it.
const margin = 2

// stretches folds the cells into rounds wherever all the tracks are periodic.
func (s *segment) stretches(b *budget.Budget) (stretches []state.Stretch) {
	for i := num.Zero; i.Less(s.length); {
		period, rounds := s.regular(i)
		stretch := state.Stretch{Rounds: rounds}
		for j := i; j.Less(i.Add(period)); j = j.Plus(1) {
			b.Charge(1 << 10)
			step := s.step(j)
			if !rounds.Is(1) {
				setStrides(&step, s.step(j.Add(period)))
			}
			stretch.Steps = append(stretch.Steps, step)
		}
		stretches = append(stretches, stretch)
		i = i.Add(period.Mul(rounds))
	}
	return stretches
}

// regular returns how often the cells from i on repeat, and with what period.
func (s *segment) regular(i num.Int) (period, rounds num.Int) {
	period, last := num.One, s.length.Plus(-margin)
	for _, track := range s.tracks {
		for _, sequence := range []closure.Sequence{track.Low, track.High} {
			own, until := sequence.Regular(i)
			period, last = num.LCM(period, own), num.Min(last, until)
		}
	}
	if rounds = last.Sub(i).Div(period); i.Less(num.Of(margin)) || rounds.Less(num.Of(2)) {
		return num.One, num.One
	}
	return period, rounds
}

func setStrides(step *state.Step, later state.Step) {
	set := func(a *state.Affine, b state.Affine) { a.Stride = b.First.Sub(a.First) }
	set(&step.At, later.At)
	for i := range step.Fields {
		set(&step.Fields[i], later.Fields[i])
	}
	for i := range step.Exists {
		set(&step.Exists[i].Low, later.Exists[i].Low)
		set(&step.Exists[i].High, later.Exists[i].High)
	}
}

// step returns cell i, with the values of the rule's existential variables.
func (s *segment) step(i num.Int) state.Step {
	pred := s.call.Pred.Segment
	step := state.Step{At: state.Affine{First: s.argument(0, i).Low.First}, Layout: state.LayoutOf(pred.Fields)}
	for _, field := range pred.Fields {
		value := evaluate(field.Value, func(e *logic.Expr) num.Int {
			switch e.Op {
			case logic.OpNil:
				return num.Zero
			case logic.OpMin:
				return s.variable(e.Args[0].Var, i).Low.First
			case logic.OpMax:
				return s.variable(e.Args[0].Var, i).High.First
			}
			return s.variable(e.Var, i).Low.First
		})
		step.Fields = append(step.Fields, state.Affine{First: value})
	}
	for _, v := range pred.Exists {
		step.Exists = append(step.Exists, s.variable(v, i))
	}
	return step
}

// variable returns the value of one of the rule's variables at cell i. One that
// nothing constrains is nil, 0 or {0}.
func (s *segment) variable(v *logic.Var, i num.Int) state.Witness {
	pred := s.call.Pred.Segment
	if position := slices.Index(pred.Source, v); position >= 0 {
		return s.argument(position, i)
	}
	if position := slices.Index(pred.Next, v); position >= 0 {
		return s.argument(position, i.Plus(1))
	}
	if position := slices.Index(pred.Static, v); position >= 0 {
		return single(s.location(s.call.Static()[position]))
	}
	return state.Witness{}
}

// argument returns a source argument of the call that is left after i cells.
func (s *segment) argument(position int, i num.Int) state.Witness {
	switch {
	case i.Sign() == 0:
		return s.given(s.call.Source()[position])
	case i.Equal(s.length):
		return s.given(s.call.Dest()[position])
	case position == 0 && s.back >= 0 && i.Plus(1).Equal(s.length):
		return s.given(s.call.Dest()[s.back])
	case position == 0:
		return single(s.second.Add(i).Plus(-1))
	case position == s.back:
		return s.argument(0, i.Plus(-1))
	}
	if track, isData := s.tracks[position]; isData {
		return state.Witness{Low: state.Affine{First: track.Low.At(i)}, High: state.Affine{First: track.High.At(i)}, Of: track.Of}
	}
	// Any location will do, except that a guard forbids the destination.
	if s.location(s.call.Dest()[position]).Sign() == 0 {
		return s.given(s.call.Source()[0])
	}
	return single(num.Zero)
}

func (s *segment) given(term *logic.Expr) state.Witness {
	if term.Sort() != logic.SortSet {
		return single(s.scalar(term))
	}
	set := s.set(term)
	if set.IsEmpty() {
		return state.Witness{Of: &set}
	}
	return state.Witness{Low: state.Affine{First: set.Min()}, High: state.Affine{First: set.Max()}, Of: &set}
}

func single(value num.Int) state.Witness { return state.Witness{Low: state.Affine{First: value}} }
