// Package pool runs jobs on a bounded number of goroutines, so that slow jobs
// do not hold up quick ones. It knows nothing of what the jobs do.
package pool

import (
	"context"
	"slices"
	"sync"
	"time"
)

// Job is work that can be stopped and started afresh.
type Job struct {
	// Run reports whether it finished. If not, ctx has ended, and unless the
	// job was cancelled, Run is called once more.
	Run func(ctx context.Context) (finished bool)
	// Slow, if set, is called when the job has outlasted the pool's timeSlice.
	Slow func()
	// Minor jobs wait for all others.
	Minor bool
}

// Pool has two lanes. Every job starts in the quick one, and after a while
// moves to the slow one; if that is full, it is stopped and waits there.
type Pool struct {
	timeSlice   time.Duration
	mu          sync.Mutex
	quick, slow lane
}

type lane struct {
	free           int
	waiting, minor []*task
}

type task struct {
	Job
	ctx  context.Context
	lane *lane // whose place it holds, while it runs
}

// New returns a pool with the given number of places in each lane.
func New(places int, timeSlice time.Duration) *Pool {
	return &Pool{timeSlice: timeSlice, quick: lane{free: places}, slow: lane{free: places}}
}

// Add queues a job, which ctx cancels.
func (p *Pool) Add(ctx context.Context, job Job) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.quick.push(&task{Job: job, ctx: ctx})
	p.fill()
}

func (p *Pool) fill() {
	for _, l := range []*lane{&p.quick, &p.slow} {
		for l.free > 0 && len(l.waiting)+len(l.minor) > 0 {
			if t := l.pop(); !t.cancelled() {
				l.free--
				t.lane = l
				go p.run(t)
			}
		}
	}
}

func (p *Pool) run(t *task) {
	ctx, stop := context.WithCancel(t.ctx)
	defer stop()
	timer := time.AfterFunc(p.timeSlice, func() {
		if p.demote(ctx, t, stop) && t.Slow != nil {
			t.Slow()
		}
	})
	finished := t.Run(ctx)
	timer.Stop()

	p.mu.Lock()
	defer p.mu.Unlock()
	stop()
	t.lane.free++
	if !finished {
		p.slow.push(t)
		p.slow.waiting = slices.DeleteFunc(p.slow.waiting, (*task).cancelled)
		p.slow.minor = slices.DeleteFunc(p.slow.minor, (*task).cancelled)
	}
	p.fill()
}

// demote takes a running task out of the quick lane, and reports whether it was there.
func (p *Pool) demote(attempt context.Context, t *task, stop func()) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case attempt.Err() != nil || t.lane != &p.quick:
		return false
	case p.slow.free == 0:
		stop()
	default:
		p.quick.free++
		p.slow.free--
		t.lane = &p.slow
		p.fill()
	}
	return true
}

func (t *task) cancelled() bool { return t.ctx.Err() != nil }

func (l *lane) push(t *task) {
	if t.Minor {
		l.minor = append(l.minor, t)
	} else {
		l.waiting = append(l.waiting, t)
	}
}

func (l *lane) pop() *task {
	queue := &l.waiting
	if len(*queue) == 0 {
		queue = &l.minor
	}
	t := (*queue)[0]
	(*queue)[0] = nil
	*queue = (*queue)[1:]
	return t
}
