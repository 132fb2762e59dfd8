package pool

import (
	"context"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// diary records jobs that only sleep, on synctest's clock.
type diary struct {
	mu            sync.Mutex
	start         time.Time
	running, most int
	ended         map[string]time.Duration
	slow          []string
}

func newDiary() *diary { return &diary{start: time.Now(), ended: map[string]time.Duration{}} }

func (d *diary) note(change func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	change()
}

func (d *diary) job(name string, length time.Duration) Job {
	return Job{
		Slow: func() { d.note(func() { d.slow = append(d.slow, name) }) },
		Run: func(ctx context.Context) bool {
			d.note(func() { d.running++; d.most = max(d.most, d.running) })
			defer d.note(func() { d.running-- })
			select {
			case <-time.After(length):
				d.note(func() { d.ended[name] = time.Since(d.start) })
				return true
			case <-ctx.Done():
				return false
			}
		},
	}
}

func (d *diary) expect(t *testing.T, want map[string]time.Duration) {
	t.Helper()
	time.Sleep(time.Hour)
	d.note(func() {
		if len(d.ended) != len(want) {
			t.Errorf("ended: %v, want %v", d.ended, want)
		}
		for name, when := range want {
			if d.ended[name] != when {
				t.Errorf("%s ended at %v, want %v", name, d.ended[name], when)
			}
		}
	})
}

func TestSlowJobsLetQuickOnesPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, p := newDiary(), New(1, time.Second)
		p.Add(t.Context(), d.job("first", time.Minute))
		p.Add(t.Context(), d.job("second", time.Minute))
		p.Add(t.Context(), d.job("quick", time.Millisecond))
		d.expect(t, map[string]time.Duration{
			"first": time.Minute, "second": 2 * time.Minute, "quick": 2*time.Second + time.Millisecond,
		})
		if d.most != 2 || !slices.Equal(d.slow, []string{"first", "second"}) {
			t.Errorf("%d ran at once and %v were slow", d.most, d.slow)
		}
	})
}

func TestMinorJobsWaitAndCancelledOnesEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, p := newDiary(), New(1, time.Second)
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		minor := d.job("minor", time.Millisecond)
		minor.Minor = true
		p.Add(ctx, d.job("running", time.Minute))
		p.Add(ctx, d.job("waiting", time.Millisecond))
		p.Add(t.Context(), minor)
		p.Add(t.Context(), d.job("major", time.Millisecond))
		d.expect(t, map[string]time.Duration{"major": 2 * time.Millisecond, "minor": 3 * time.Millisecond})
	})
}
