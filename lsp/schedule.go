package lsp

import (
	"context"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/app/workspace"
	"sl-lsp/lsp/internal/pool"
	"sl-lsp/syntax"
)

// engine is the work that the server hands down. Tests make it slow or faulty.
type engine struct {
	load        func(string, *syntax.File, workspace.Reader, *workspace.Loaded) *workspace.Loaded
	decide      func(context.Context, *check.Spec, decide.Options) decide.Result
	alwaysEmpty func(context.Context, *check.Spec, decide.Result, decide.Options) []int
	closure     func(*check.Pred) *decide.Closure
}

var realEngine = engine{workspace.Load, decide.Decide, decide.AlwaysEmpty, decide.ClosureOf}

// decideAll makes the next refresh decide every stale spec.
func (s *server) decideAll() {
	for _, d := range s.documents {
		d.due = true
	}
}

// decideDue starts on the specs of d that have no verdict. One that ran out of
// time would only do so again, unless the timeout has grown.
func (s *server) decideDue(d *document) {
	if !d.due || s.settingsDelay.pending() {
		return
	}
	d.due = false
	if s.settings.decide == onDemand {
		return
	}
	for _, spec := range d.file.Specs() {
		now := s.decisions.stateOf(spec)
		if now.state == stale || now.state == unknown && now.outcome.timeout < s.settings.timeout {
			s.decide(spec, s.settings.timeout)
		}
	}
}

// decide starts on a valid spec, in place of any attempt under way.
func (s *server) decide(spec *check.Spec, timeout time.Duration) {
	d := s.decisions.byKey[spec.Key()]
	if d == nil {
		d = &decision{}
		s.decisions.byKey[spec.Key()] = d
	}
	s.start(d, &attempt{name: spec.Name(), timeout: timeout}, func(ctx context.Context) func() {
		found := &outcome{timeout: timeout}
		if err := s.guard(func() error {
			found.Result = s.engine.decide(ctx, spec, decide.Options{Timeout: timeout})
			return nil
		}); err != nil {
			found.Result = decide.Result{Verdict: decide.Unknown, Reason: err.Error()}
		}
		return func() { d.outcome, d.explored = found, false }
	})
}

// explore looks for segments that are always empty, in the sat specs of a view
// that the client has been sent.
func (s *server) explore(v *view) {
	for _, spec := range v.specs {
		if spec.state != sat {
			continue
		}
		d := s.decisions.byKey[spec.Key()]
		if d.explored || d.attempt != nil {
			continue
		}
		s.start(d, &attempt{forHints: true}, func(ctx context.Context) func() {
			hinted := *spec.outcome
			_ = s.guard(func() error { // a lost hint is only logged
				hinted.alwaysEmpty = s.engine.alwaysEmpty(ctx, spec.Spec, hinted.Result, decide.Options{Timeout: hinted.timeout})
				return nil
			})
			return func() {
				if d.explored = true; len(hinted.alwaysEmpty) > 0 {
					d.outcome = &hinted
				}
			}
		})
	}
}

// start runs work in the background. The change that it returns is made under
// the lock, and only if the attempt was neither stopped nor replaced.
func (s *server) start(d *decision, a *attempt, work func(context.Context) func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	a.cancel, a.done = cancel, make(chan struct{})
	d.end()
	d.attempt = a
	s.decisions.pool.Add(ctx, pool.Job{
		Minor: a.forHints,
		Slow: func() {
			s.locked(func() {
				a.slow = true
				s.reportProgress()
			})
		},
		Run: func(ctx context.Context) bool {
			record := work(ctx)
			if ctx.Err() != nil {
				return false
			}
			s.locked(func() {
				if d.attempt == a {
					record()
					d.end()
					s.refreshSoon()
				}
			})
			return true
		},
	})
}
