// Package budget ends a computation that runs out of time or memory. It knows
// nothing of what is computed.
//
// Running out unwinds the stack, so no caller can mistake it for an answer.
package budget

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

// ErrMemory is the error of a computation that asked for more than its budget.
var ErrMemory = errors.New("out of memory")

// Budget is the allowance of one computation on one goroutine.
// Whatever was being built when it ran out must be thrown away.
type Budget struct {
	ctx         context.Context
	stopped     *atomic.Bool
	used, limit int64
}

type stop struct{ err error }

// Run calls work and returns nil if it finished, the error of ctx if that
// ended first, ErrMemory, or what work gave to GiveUp. Other panics pass through.
func Run(ctx context.Context, bytes int64, work func(*Budget)) error {
	b := &Budget{limit: bytes}
	return b.run(ctx, func() { work(b) })
}

// Optionally calls work for at most the given time and half of what is left,
// and returns what Run would. The computation goes on either way, and keeps
// nothing that work charged.
func (b *Budget) Optionally(limit time.Duration, work func()) error {
	if deadline, ok := b.ctx.Deadline(); ok {
		limit = min(limit, time.Until(deadline)/2)
	}
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	defer func(outer Budget) { *b = outer }(*b)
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
	if b.stopped.Load() {
		b.GiveUp(b.ctx.Err())
	}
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
