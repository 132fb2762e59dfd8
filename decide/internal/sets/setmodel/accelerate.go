package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// accelerate checks whether the last change came from an earlier one like it,
// through a cycle of rules. If so, it applies that cycle as often as it can in
// one step, so that a closure under x ↦ x + k costs the same for every length.
func (f *builder) accelerate() {
	last := f.trail[len(f.trail)-1]
	added := last.after.Diff(last.before)
	shift, enabled := f.cycle(added.Min())
	if shift.Sign() == 0 {
		return
	}
	// The orbit of the leading elements, up to the first at which the cycle is not enabled.
	var sources state.Set
	if period := shift.Abs(); shift.Sign() > 0 {
		front := added.Between(added.Max().Sub(period).Plus(1), added.Max())
		sources = repeated(front, period, num.Max(f.High.Sub(front.Min()), num.Zero).Div(period).Plus(1))
		if disabled := sources.Diff(enabled); !disabled.IsEmpty() {
			sources = sources.Between(sources.Min(), disabled.Min().Plus(-1))
		}
	} else {
		front := added.Between(added.Min(), added.Min().Add(period).Plus(-1))
		sources = repeated(front, period, num.Max(front.Max().Sub(f.Low), num.Zero).Div(period).Plus(1))
		sources = sources.Shift(front.Max().Sub(sources.Max()))
		if disabled := sources.Diff(enabled); !disabled.IsEmpty() {
			sources = sources.Between(disabled.Max().Plus(1), sources.Max())
		}
	}
	f.include(last.rule, last.membership, last.of(sources.Shift(shift)))
}

// cycle traces an element of the last change back to one that the same rule put
// into the same set. It returns the distance between the two, or 0, and the
// elements from which those rules would force one at that distance.
func (f *builder) cycle(element num.Int) (shift num.Int, enabled state.Set) {
	last := &f.trail[len(f.trail)-1]
	enabled = f.may[last.set].within // as targets, until the shift is known
	at, current := element, last
	for i := len(f.trail) - 2; i >= 0; i-- {
		r, earlier, number := &f.rules[current.rule], &f.trail[i], at.Sub(current.offset)
		in := slices.IndexFunc(r.in, func(m membership) bool {
			return earlier.grows && m.set == earlier.set && earlier.affects(number.Add(m.offset))
		})
		if in < 0 {
			continue
		}
		if earlier.rule == guessed || f.rules[earlier.rule].gaps != nil {
			break
		}
		out := slices.IndexFunc(r.out, func(m membership) bool { return m.set == current.set && m.offset.Equal(current.offset) })
		enabled = enabled.Inter(f.stranded(&r.region, r.inside(f.must, in), out).Shift(element.Sub(number)))
		if at, current = number.Add(r.in[in].offset), earlier; earlier.rule == last.rule && earlier.set == last.set {
			return element.Sub(at), enabled.Diff(f.may[last.set].except).Shift(at.Sub(element))
		}
	}
	return num.Zero, state.Set{}
}
