package lsp

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
)

const lseg = `pred lseg(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * lseg(X; F)
}
`

// spy stands before the real engine. It holds each spec or lemma whose name starts with
// "hard" until its time is up, so that no test depends on a machine's speed.
type spy struct {
	mu       sync.Mutex
	decided  []string
	timeouts []time.Duration
	held     int
	release  chan struct{}
}

func startSpied(t testing.TB, how setup) (*editor, *spy) {
	s := &spy{release: make(chan struct{})}
	how.prepare = func(server *server) { server.engine.decide, server.engine.prove = s.decide, s.prove }
	if how.settings == nil {
		how.settings = object{"timeout": "1h"}
	}
	return start(t, how), s
}

func (s *spy) note(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func (s *spy) decide(ctx context.Context, spec *check.Spec, options decide.Options) decide.Result {
	switch s.hold(ctx, spec.Name(), options.Timeout) {
	case context.DeadlineExceeded:
		return decide.Result{Verdict: decide.Unknown, Reason: "out of time"}
	case context.Canceled:
		return decide.Result{Verdict: decide.Unsat, Conflict: []int{0}} // which must never be shown
	}
	return decide.Decide(ctx, spec, options)
}

func (s *spy) prove(ctx context.Context, lemma *check.Lemma, options decide.Options) decide.LemmaResult {
	switch s.hold(ctx, lemma.Name(), options.Timeout) {
	case context.DeadlineExceeded:
		return decide.LemmaResult{Verdict: decide.Unknown, Reason: "out of time"}
	case context.Canceled:
		return decide.LemmaResult{Verdict: decide.Holds} // which must never be shown
	}
	return decide.Prove(ctx, lemma, options)
}

// hold returns nil if the real engine is to answer.
func (s *spy) hold(ctx context.Context, name string, timeout time.Duration) error {
	s.note(func() { s.decided, s.timeouts = append(s.decided, name), append(s.timeouts, timeout) })
	if strings.HasPrefix(name, "panics") {
		panic("in the engine")
	}
	if !strings.HasPrefix(name, "hard") {
		return nil
	}
	s.note(func() { s.held++ })
	defer s.note(func() { s.held-- })
	select {
	case <-s.release:
		return nil
	case <-time.After(timeout):
		return context.DeadlineExceeded
	case <-ctx.Done():
		return context.Canceled
	}
}

// takeDecided returns the specs that the engine was given since the last call.
func (s *spy) takeDecided() (names string) {
	s.note(func() {
		slices.Sort(s.decided)
		names, s.decided = strings.Join(slices.Compact(s.decided), " "), nil
	})
	return names
}

func (s *spy) lastTimeout() (timeout time.Duration) {
	s.note(func() { timeout = s.timeouts[len(s.timeouts)-1] })
	return timeout
}

func (s *spy) awaitHeld(e *editor, count int) {
	e.Helper()
	e.eventually("the right number of running decisions", func() (reached bool) {
		s.note(func() { reached = s.held == count })
		return reached
	})
}

func (b *buffer) awaitStates(want string) {
	b.Helper()
	b.eventually(want, func() bool { return b.states() == want })
}

// expectSettled checks the lenses and the diagnostics once the engine is idle.
func (b *buffer) expectSettled(states, findings string) {
	b.Helper()
	b.settle()
	expect(b, "the states", b.states(), states)
	expect(b, "the diagnostics", b.findings(), findings)
}
