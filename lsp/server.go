package lsp

import (
	"context"
	"fmt"
	"io"
	"log"
	"runtime/debug"
	"sync"
	"time"
)

// server is the mutable state of one session. Messages, timers and finished
// decisions each change it under mu and then call refresh, which tells the
// client before mu is released: so the client hears of changes in their order.
// Nothing under mu runs the engine or waits for the client.
type server struct {
	version string
	log     *log.Logger
	client  *client
	queries map[string]query
	engine  engine
	disk    *disk
	exited  chan error      // makes Serve return
	served  chan struct{}   // closed when it has
	ctx     context.Context // of all background work
	cancel  func()

	mu        sync.Mutex
	phase     phase
	supports  clientCapabilities
	settings  settings
	folders   []string
	documents map[string]*document // by documentKey
	decisions decisions
	progress  progress

	asked         int   // times that the settings were asked for; only the last answer counts
	settingsDelay timer // set while decisions wait for the settings
	typingPause   timer
	refreshDelay  timer
}

func newServer(in io.Reader, out io.Writer, options Options) *server {
	if options.Log == nil {
		options.Log = io.Discard
	}
	s := &server{
		version:   options.Version,
		log:       log.New(options.Log, "sl-lsp: ", log.LstdFlags),
		queries:   queries(),
		engine:    realEngine,
		disk:      newDisk(),
		exited:    make(chan error, 1),
		served:    make(chan struct{}),
		settings:  defaultSettings,
		documents: map[string]*document{},
		decisions: newDecisions(),
	}
	s.client = newClient(in, out, s.log)
	s.client.stream.Dropped, s.client.stream.Malformed = s.dropped, s.malformed
	s.ctx, s.cancel = context.WithCancel(context.Background())
	return s
}

// locked runs change under mu. A panic in it is logged, and ends only it.
func (s *server) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = s.guard(func() error { change(); return nil })
}

// guard turns a panic in work into an error, and logs its stack.
func (s *server) guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an internal error: %v", cause)
			s.log.Printf("%v\n%s", err, debug.Stack())
		}
	}()
	return work()
}

// timer is a pending change of the server's state. It is guarded by mu.
type timer struct{ timer *time.Timer }

func (a *timer) pending() bool { return a.timer != nil }

func (a *timer) clear() {
	if a.pending() {
		a.timer.Stop()
		a.timer = nil
	}
}

// after schedules change on a timer, and cancels what was pending on it.
func (s *server) after(delay time.Duration, a *timer, change func()) {
	a.clear()
	var started *time.Timer
	started = time.AfterFunc(delay, func() {
		s.locked(func() {
			if a.timer == started {
				a.timer = nil
				change()
			}
		})
	})
	a.timer = started
}
