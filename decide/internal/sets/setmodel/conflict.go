package setmodel

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// blocked records an obstacle at the first and the last of some numbers.
func (f *builder) blocked(rule int, numbers state.Set) bool {
	if !numbers.Card().Is(1) {
		f.stuck(Blocked, rule, numbers.Max())
	}
	return f.stuck(Blocked, rule, numbers.Min())
}

// stuck records an obstacle, unless it follows from a guess. It returns false.
func (f *builder) stuck(kind Kind, rule int, numbers ...num.Int) bool {
	if f.trying > 0 {
		return false
	}
	obstacle := Obstacle{Kind: kind, Shape: f.rules[rule].shape}
	for _, number := range numbers {
		obstacle.Sites = append(obstacle.Sites, Site{number, f.causes(rule, number)})
	}
	f.obstacles = append(f.obstacles, obstacle)
	return false
}

// causes walks the trail backwards, as conflict analysis does, for the rules
// that decided the memberships which a rule reads at a number.
func (f *builder) causes(rule int, number num.Int) (causes []Cause) {
	involved := make([][]num.Int, len(f.must)) // for each set, as offsets from number
	add := func(rule int, offset num.Int) {
		causes = append(causes, Cause{f.rules[rule].shape, offset})
		for m := range f.rules[rule].memberships {
			if at := offset.Add(m.offset); !slices.ContainsFunc(involved[m.set], at.Equal) {
				involved[m.set] = append(involved[m.set], at)
			}
		}
	}
	add(rule, num.Zero)
	for i := len(f.trail) - 1; i >= 0; i-- {
		c := &f.trail[i]
		for _, offset := range involved[c.set] {
			if c.rule != guessed && c.affects(number.Add(offset)) {
				add(c.rule, offset.Sub(c.offset))
			}
		}
	}
	// Another rule on the same sets may do the same for a more general reason.
	uninvolved := func(m membership) bool { return involved[m.set] == nil }
	for i := range f.rules {
		r := &f.rules[i]
		if r.gaps == nil && !r.shifts && len(r.in)+len(r.out) > 1 && !slices.ContainsFunc(r.in, uninvolved) && !slices.ContainsFunc(r.out, uninvolved) {
			causes = append(causes, Cause{Shape: r.shape})
		}
	}
	return causes
}
