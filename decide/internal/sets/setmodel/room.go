package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// room is the numbers that are within one set and not in another. The
// difference is not computed, since the complement of a sparse set, such as
// every millionth number, has no short description.
type room struct{ within, except state.Set }

func (r room) seenBy(m membership) room { return room{m.of(r.within), m.of(r.except)} }

func (r room) without(numbers state.Set) room { return room{r.within, r.except.Union(numbers)} }

// admit returns the given numbers that are in the room.
func (r room) admit(numbers state.Set) state.Set { return numbers.Inter(r.within).Diff(r.except) }

// reject returns those that are not.
func (r room) reject(numbers state.Set) state.Set {
	return numbers.Diff(r.within).Union(numbers.Inter(r.except))
}

// admitPrefix returns the given numbers as far as the first that is not in the room.
func (r room) admitPrefix(numbers state.Set) state.Set {
	// The window grows, so that frequent obstacles are not all computed.
	for looked := num.Of(8); ; looked = looked.Mul(num.Of(8)) {
		if blocked := r.reject(prefix(numbers, looked)); !blocked.IsEmpty() {
			return numbers.Between(numbers.Min(), blocked.Min().Plus(-1))
		}
		if !looked.Less(numbers.Card()) {
			return numbers
		}
	}
}

// lowest returns up to amount of the lowest numbers that are at least a stride apart.
func (r room) lowest(amount, stride num.Int) state.Set {
	candidates := thinned(r.within, stride)
	if !stride.Is(1) && candidates.SubsetOf(r.except) && !candidates.IsEmpty() {
		candidates = thinned(r.within.Diff(state.SetOf(r.within.Min())), stride)
	}
	// No more are looked at than are needed, which keeps the difference short.
	for looked := amount; ; looked = looked.Add(looked) {
		found := prefix(candidates, looked).Diff(r.except)
		if !found.Card().Less(amount) || !looked.Less(candidates.Card()) {
			return prefix(found, amount)
		}
	}
}

// highest returns the greatest number, or no number.
func (r room) highest() state.Set {
	size := r.within.Card()
	for looked := num.One; size.Sign() > 0; looked = looked.Add(looked) {
		found := r.within.Between(r.within.Nth(num.Max(size.Sub(looked), num.Zero)), r.within.Max()).Diff(r.except)
		if !found.IsEmpty() {
			return state.SetOf(found.Max())
		}
		if !looked.Less(size) {
			break
		}
	}
	return state.Set{}
}

// prefix returns the least elements of a set, at most so many.
func prefix(set state.Set, amount num.Int) state.Set {
	switch {
	case amount.Sign() <= 0:
		return state.Set{}
	case amount.Less(set.Card()):
		return set.Between(set.Min(), set.Nth(amount.Plus(-1)))
	}
	return set
}

// thinned returns a large subset whose elements are at least a stride apart.
func thinned(set state.Set, stride num.Int) state.Set {
	if stride.Is(1) || set.IsEmpty() {
		return set
	}
	var thin state.Builder
	from := set.Min()
	for block := range set.Blocks() {
		end := block.From.Add(block.Period.Mul(block.Rounds.Plus(-1))).Add(block.Offsets[len(block.Offsets)-1])
		if first, found := set.Next(from.Plus(-1)); found && !end.Less(first) {
			step := stride.CeilDiv(block.Period).Mul(block.Period)
			more := end.Sub(first).Div(step)
			thin.AddRun(first, step, more.Plus(1))
			from = first.Add(step.Mul(more)).Add(stride)
		}
	}
	return thin.Set()
}

// maxPattern bounds the description of a set that repeated makes.
const maxPattern = 1 << 10

// repeated returns copies of a nonempty set that spans less than the period. If
// they have no short description, it returns the set alone.
func repeated(set state.Set, period, rounds num.Int) state.Set {
	size := set.Card()
	if step := period.Div(size); period.Mod(size).Sign() == 0 && set.Equal(state.Run(set.Min(), step, size)) {
		return state.Run(set.Min(), step, size.Mul(rounds))
	}
	if _, short := size.AtMost(maxPattern); short {
		return state.Periodic(num.Zero, period, slices.Collect(set.All()), rounds)
	}
	if _, short := rounds.Mul(num.Of(set.Size())).AtMost(maxPattern); !short {
		return set
	}
	var copies state.Builder
	for i := num.Zero; i.Less(rounds); i = i.Plus(1) {
		copies.AddSet(set.Shift(i.Mul(period)))
	}
	return copies.Set()
}
