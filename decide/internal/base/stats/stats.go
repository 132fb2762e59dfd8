// Package stats records where a decision spends its time, and counts its events.
// It knows nothing of the phases and events, which their callers name.
package stats

import (
	"context"
	"maps"
	"sync"
	"time"
)

// Other is the phase of the time that is spent outside all others.
const Other = "other"

// Recorder collects the figures of one decision. It is safe for concurrent use,
// and a nil Recorder records nothing at almost no cost.
type Recorder struct {
	mutex  sync.Mutex
	phase  string
	since  time.Time
	times  map[string]time.Duration
	counts map[string]int64
}

type contextKey struct{}

// Start returns a new recorder, and a context that carries it to every budget made from that context.
func Start(ctx context.Context) (context.Context, *Recorder) {
	r := &Recorder{phase: Other, since: time.Now(), times: map[string]time.Duration{}, counts: map[string]int64{}}
	return context.WithValue(ctx, contextKey{}, r), r
}

// From returns the recorder that ctx carries, or nil.
func From(ctx context.Context) *Recorder {
	r, _ := ctx.Value(contextKey{}).(*Recorder)
	return r
}

// Phase attributes time to a phase until the returned function is called:
//
//	defer b.Stats().Phase("replay")()
//
// Time in a nested phase counts for that phase alone, so the times add up to the whole.
func (r *Recorder) Phase(name string) (leave func()) {
	if r == nil {
		return func() {}
	}
	outer := r.switchTo(name)
	return func() { r.switchTo(outer) }
}

func (r *Recorder) switchTo(phase string) (previous string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	now := time.Now()
	r.times[r.phase] += now.Sub(r.since)
	previous, r.phase, r.since = r.phase, phase, now
	return previous
}

// Count records one event. Its name is a plural, such as "conflicts".
func (r *Recorder) Count(events string) {
	if r != nil {
		r.add(events)
	}
}

func (r *Recorder) add(events string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.counts[events]++
}

// Snapshot returns copies of the figures so far, with the phase that is under way.
func (r *Recorder) Snapshot() (times map[string]time.Duration, counts map[string]int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	times = maps.Clone(r.times)
	times[r.phase] += time.Since(r.since)
	return times, maps.Clone(r.counts)
}
