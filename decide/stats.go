package decide

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"sl-lsp/decide/internal/base/stats"
)

// Stats says where a decision spent its effort. The names are for people to
// read, and may change from one release to the next.
type Stats struct {
	Phases []PhaseTime // the longest first; they add up to the whole time
	Counts []Count     // in the order of their names; events that did not occur are left out
}

// PhaseTime is the time that was spent in one phase of a decision.
type PhaseTime struct {
	Name string
	Time time.Duration
}

// Count is how often something happened, such as "conflicts" or "refinements".
type Count struct {
	Name  string
	Value int64
}

// Add returns the figures of two decisions together. Either may be nil.
func (s *Stats) Add(other *Stats) *Stats {
	if s == nil || other == nil {
		return cmp.Or(s, other)
	}
	times, counts := map[string]time.Duration{}, map[string]int64{}
	for _, phase := range slices.Concat(s.Phases, other.Phases) {
		times[phase.Name] += phase.Time
	}
	for _, count := range slices.Concat(s.Counts, other.Counts) {
		counts[count.Name] += count.Value
	}
	return newStats(times, counts)
}

func newStats(times map[string]time.Duration, counts map[string]int64) *Stats {
	s := &Stats{}
	for _, name := range slices.Sorted(maps.Keys(times)) {
		s.Phases = append(s.Phases, PhaseTime{name, times[name]})
	}
	slices.SortStableFunc(s.Phases, func(a, b PhaseTime) int { return cmp.Compare(b.Time, a.Time) })
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		s.Counts = append(s.Counts, Count{name, counts[name]})
	}
	return s
}

// recordStats returns the context in which to decide, and a function that gives
// the figures of all that has run in it, or nil unless options ask for them.
func recordStats(ctx context.Context, options Options) (context.Context, func() *Stats) {
	if !options.Stats {
		return ctx, func() *Stats { return nil }
	}
	ctx, recorder := stats.Start(ctx)
	return ctx, func() *Stats { return newStats(recorder.Snapshot()) }
}
