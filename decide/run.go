package decide

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/state"
)

// run calls work within the limits of options. It returns what work published
// last, and why it did not get to its end, if it did not.
//
// After the deadline, work stops the next time that it checks its budget. One
// large allocation can delay that, so run does not wait for it.
func run[T any](ctx context.Context, options Options, work func(b *budget.Budget, publish func(T))) (T, error) {
	ctx, cancel := context.WithTimeout(ctx, cmp.Or(options.Timeout, DefaultTimeout))
	defer cancel()
	var latest atomic.Pointer[T]
	latest.Store(new(T))
	ended := make(chan error, 1)
	go func() {
		growStack()
		ended <- contain(ctx, cmp.Or(options.Memory, defaultMemory), func(b *budget.Budget) {
			work(b, func(value T) { latest.Store(&value) })
		})
	}()
	var err error
	select {
	case err = <-ended:
	case <-ctx.Done():
		err = ctx.Err()
	}
	return *latest.Load(), err
}

// usualStack is what a typical decision needs, in bytes.
const usualStack = 12 << 10

// growStack makes a new goroutine's stack grow once, while there is nothing on it to
// move. Doubling it step by step deep inside a small decision is a tenth of its time.
//
//go:noinline
func growStack() {
	var frame [usualStack]byte
	runtime.KeepAlive(&frame)
}

// contain turns every way in which work can fail into an error.
func contain(ctx context.Context, memory int64, work func(*budget.Budget)) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	irregular := state.Guard(func() { err = budget.Run(ctx, memory, work) })
	return cmp.Or(irregular, err)
}
