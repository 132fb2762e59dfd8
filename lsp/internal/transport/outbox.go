package transport

import (
	"context"
	"io"
	"sync"
)

// maxBacklog is how many bytes may wait for a client that does not read
// before senders wait too.
const maxBacklog = 64 << 20

// outbox writes frames from a goroutine of its own, so that a client which is
// itself busy writing cannot deadlock with the server.
type outbox struct {
	mu         sync.Mutex
	changed    *sync.Cond
	frames     [][]byte
	backlog    int // bytes queued or being written
	unanswered int // requests read and not yet answered
	stopped    bool
}

func newOutbox(out io.Writer, failed chan<- error) *outbox {
	o := &outbox{}
	o.changed = sync.NewCond(&o.mu)
	go func() {
		if err := o.writeAll(out); err != nil {
			o.stop()
			failed <- err
		}
	}()
	return o
}

func (o *outbox) writeAll(out io.Writer) error {
	for {
		var frames [][]byte
		if !o.when(func() bool { return len(o.frames) > 0 }, func() { frames, o.frames = o.frames, nil }) {
			return nil
		}
		for _, frame := range frames {
			if _, err := out.Write(frame); err != nil {
				return err
			}
			o.update(func() { o.backlog -= len(frame) })
		}
	}
}

func (o *outbox) put(frame []byte, isAnswer bool) {
	o.when(func() bool { return o.backlog < maxBacklog }, func() {
		o.frames = append(o.frames, frame)
		o.backlog += len(frame)
		if isAnswer {
			o.unanswered--
		}
	})
}

func (o *outbox) expectResponse() { o.update(func() { o.unanswered++ }) }

func (o *outbox) stop() { o.update(func() { o.stopped = true }) }

func (o *outbox) drain(ctx context.Context) {
	defer context.AfterFunc(ctx, func() { o.update(func() {}) })()
	o.when(func() bool { return o.backlog == 0 && o.unanswered <= 0 || ctx.Err() != nil }, func() {})
}

func (o *outbox) update(change func()) { o.when(func() bool { return true }, change) }

// when makes a change once ready holds, and reports false if the outbox stops first.
func (o *outbox) when(ready func() bool, change func()) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	for !o.stopped && !ready() {
		o.changed.Wait()
	}
	if o.stopped {
		return false
	}
	change()
	o.changed.Broadcast()
	return true
}
