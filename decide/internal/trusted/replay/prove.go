package replay

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// span is the rounds from first to last. An affine number is monotone, so a
// comparison other than != that holds in both of them holds in between.
type span struct{ first, last num.Int }

func (s span) always(op logic.Op, a, b state.Affine) bool {
	return ordered(op, a.In(s.first).Cmp(b.In(s.first))) && ordered(op, a.In(s.last).Cmp(b.In(s.last)))
}

// never reports whether a and b differ in every round.
func (s span) never(a, b state.Affine) bool {
	gap := sum(a, scale(num.Of(-1), b))
	if gap.Stride.Sign() == 0 {
		return gap.First.Sign() != 0
	}
	root := gap.First.Neg().Div(gap.Stride)
	return gap.In(root).Sign() != 0 || root.Less(s.first) || s.last.Less(root)
}

func (s span) least(a state.Affine) num.Int    { return num.Min(a.In(s.first), a.In(s.last)) }
func (s span) greatest(a state.Affine) num.Int { return num.Max(a.In(s.first), a.In(s.last)) }

func sum(a, b state.Affine) state.Affine {
	return state.Affine{First: a.First.Add(b.First), Stride: a.Stride.Add(b.Stride)}
}

func scale(factor num.Int, a state.Affine) state.Affine {
	return state.Affine{First: factor.Mul(a.First), Stride: factor.Mul(a.Stride)}
}

// prover shows that a step obeys the step rule in all rounds of a span.
// A method that returns false has only failed to prove it: the rule may still hold.
type prover struct {
	span
	moving map[*logic.Var]state.Witness
}

func (p prover) step(pred *logic.Segment, step state.Step) bool {
	for _, i := range pred.Guards {
		if pred.Source[i].Sort == logic.SortSet || !p.never(p.moving[pred.Source[i]].Low, p.moving[pred.Dest[i]].Low) {
			return false
		}
	}
	for i, field := range pred.Fields {
		if value, ok := p.number(field.Value); !ok || !p.always(logic.OpEq, value, step.Fields[i]) {
			return false
		}
	}
	return p.always(logic.OpEq, p.moving[pred.Source[0]].Low, step.At) && every(pred.Constraint, p.atom)
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func (p prover) atom(f *logic.Expr) bool {
	if !f.IsAtom() || len(f.Args) != 2 {
		return false
	}
	if f.Op == logic.OpEq && f.Args[0].Sort() == logic.SortSet {
		var left, right shape
		return p.set(f.Args[0], &left) && p.set(f.Args[1], &right) && p.within(left, right) && p.within(right, left)
	}
	left, ok := p.number(f.Args[0])
	right, okRight := p.number(f.Args[1])
	return ok && okRight && p.always(f.Op, left, right)
}

// number returns a loc or int term that is defined and affine in all rounds.
func (p prover) number(t *logic.Expr) (value state.Affine, ok bool) {
	switch t.Op {
	case logic.OpVar:
		return p.moving[t.Var].Low, t.Var.Sort != logic.SortSet
	case logic.OpNil, logic.OpConst:
		return state.Affine{First: t.Num}, true
	case logic.OpMin, logic.OpMax:
		var s shape
		if !p.set(t.Args[0], &s) {
			return value, false
		}
		return p.extreme(s, t.Op)
	case logic.OpNeg:
		value, ok = p.number(t.Args[0])
		return scale(num.Of(-1), value), ok
	case logic.OpScale:
		value, ok = p.number(t.Args[0])
		return scale(t.Num, value), ok
	case logic.OpAdd, logic.OpSub:
		value, ok = p.number(t.Args[0])
		other, okOther := p.number(t.Args[1])
		if t.Op == logic.OpSub {
			other = scale(num.Of(-1), other)
		}
		return sum(value, other), ok && okOther
	}
	return value, false
}

// set adds a set term to s, if it is a union that is defined in all rounds.
func (p prover) set(t *logic.Expr, s *shape) bool {
	switch t.Op {
	case logic.OpVar:
		w := p.moving[t.Var]
		if w.Of == nil {
			s.points = append(s.points, w.Low, w.High)
			return true
		}
		return p.addWindow(s, w)
	case logic.OpUnion:
		return p.set(t.Args[0], s) && p.set(t.Args[1], s)
	case logic.OpSetOf:
		return every(t.Args, func(element *logic.Expr) bool {
			point, ok := p.number(element)
			s.points = append(s.points, point)
			return ok
		})
	}
	return false
}
