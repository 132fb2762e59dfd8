// Package budget ends a computation that runs out of time or memory. It knows
// nothing of what is computed.
//
// Running out unwinds the stack, so no caller can mistake it for an answer.
package budget

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"sl-lsp/decide/internal/base/stats"
)

// ErrMemory is the error of a computation that asked for more than its budget.
var ErrMemory = errors.New("out of memory")

// ErrSteps is the error of optional work that took more steps than it was given.
var ErrSteps = errors.New("out of steps")

// Budget is the allowance of one computation on one goroutine.
// Whatever was being built when it ran out must be thrown away.
type Budget struct {
	ctx         context.Context
	stopped     *atomic.Bool
	used, limit int64
	steps       int64 // calls of Check so far
	lastStep    int64 // after which optional work ends
	stats       *stats.Recorder
}

type stop struct{ err error }

// Run calls work and returns nil if it finished, the error of ctx if that
// ended first, ErrMemory, or what work gave to GiveUp. Other panics pass through.
func Run(ctx context.Context, bytes int64, work func(*Budget)) error {
	b := &Budget{limit: bytes, lastStep: math.MaxInt64, stats: stats.From(ctx)}
	return b.run(ctx, func() { work(b) })
}

// Stats returns the recorder that the context carries. Its methods accept nil.
func (b *Budget) Stats() *stats.Recorder { return b.stats }

// Steps measures the work done so far, in a way that is the same on every run.
func (b *Budget) Steps() int64 { return b.steps }

// Optionally calls work for at most so many steps and half of the time that is
// left, and returns what Run would, or ErrSteps. The computation goes on either
// way, and keeps nothing that work charged.
func (b *Budget) Optionally(steps int64, work func()) error {
	ctx := b.ctx
	if deadline, ok := ctx.Deadline(); ok {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	return b.within(ctx, steps, work)
}

// Within is Optionally for work that may take all the time that is left.
func (b *Budget) Within(steps int64, work func()) error { return b.within(b.ctx, steps, work) }

func (b *Budget) within(ctx context.Context, steps int64, work func()) error {
	defer func(outer Budget) {
		outer.steps = b.steps
		*b = outer
	}(*b)
	b.lastStep = min(b.lastStep, b.steps+steps)
	return b.run(ctx, work)
}

func (b *Budget) run(ctx context.Context, work func()) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	stopped := new(atomic.Bool)
	b.ctx, b.stopped = ctx, stopped
	defer context.AfterFunc(ctx, func() { stopped.Store(true) })()
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}

// Check ends the computation if its time is up. It costs one atomic load, and
// every loop that can run long calls it at least once a millisecond.
func (b *Budget) Check() {
	if b.steps++; b.steps > b.lastStep || b.stopped.Load() {
		b.runOut()
	}
}

// runOut is apart from Check, so that the compiler can inline that.
//
//go:noinline
func (b *Budget) runOut() {
	if b.stopped.Load() {
		b.GiveUp(b.ctx.Err())
	}
	b.GiveUp(ErrSteps)
}

// Charge records bytes that are about to be allocated and kept, and then checks.
func (b *Budget) Charge(bytes int) {
	if int64(bytes) > b.limit-b.used {
		b.GiveUp(ErrMemory)
	}
	b.used += int64(bytes)
	b.Check()
}

// Release records that charged bytes are no longer kept.
func (b *Budget) Release(bytes int) { b.used -= int64(bytes) }

// Scratch calls work, which keeps nothing large, and releases what it charged.
func (b *Budget) Scratch(work func()) {
	before := b.used
	work()
	b.used = before
}

// GiveUp ends the computation with the given reason.
func (b *Budget) GiveUp(reason error) { panic(stop{reason}) }
