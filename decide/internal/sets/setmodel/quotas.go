package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Quota is the size that one region of a Venn diagram should have.
type Quota struct {
	Of   Cube
	Size num.Int
}

// fillQuotas gives each region its size. A region first keeps the numbers that
// it has, then takes those that another has too many of, and last unused ones.
func (f *builder) fillQuotas() bool {
	type share struct {
		region
		room
		missing num.Int
	}
	var shares []*share
	var used, placed state.Set
	for _, set := range f.must {
		used = used.Union(set)
	}
	for _, quota := range f.Quotas {
		s := &share{region: f.region(quota.Of), missing: quota.Size}
		if s.room = f.room(&s.region); s.within.IsEmpty() {
			return false
		}
		shares = append(shares, s)
	}
	// The room that ends first is served first, as in scheduling by earliest deadline.
	slices.SortStableFunc(shares, func(a, b *share) int { return a.within.Max().Cmp(b.within.Max()) })
	for _, source := range []func(*share) state.Set{
		func(s *share) state.Set { return f.members(s.region).Inter(used) },
		func(s *share) state.Set { return s.within.Inter(used) },
		func(s *share) state.Set { return s.within.Between(f.Start, f.High) },
		func(s *share) state.Set { return s.within },
	} {
		for _, s := range shares {
			f.budget.Check()
			if s.missing.Sign() == 0 {
				continue
			}
			numbers := room{source(s), s.room.except}.without(placed).lowest(s.missing, f.Strides[len(f.Strides)-1])
			for _, m := range s.in {
				f.include(guessed, m, numbers)
			}
			placed, s.missing = placed.Union(numbers), s.missing.Sub(numbers.Card())
		}
	}
	return f.settle()
}
