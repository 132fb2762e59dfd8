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

// engine holds the functions of the lower layers, so that tests can replace them with slow or faulty ones.
type engine struct {
	load        func(string, *syntax.File, workspace.Reader, *workspace.Loaded) *workspace.Loaded
	decide      func(context.Context, *check.Spec, decide.Options) decide.Result
	alwaysEmpty func(context.Context, *check.Spec, decide.Result, decide.Options) []int
	prove       func(context.Context, *check.Lemma, decide.Options) decide.LemmaResult
	closure     func(context.Context, *check.Pred) *decide.Closure
}

var realEngine = engine{workspace.Load, decide.Decide, decide.AlwaysEmpty, decide.Prove, decide.ClosureOfContext}

// decideAll makes the next refresh decide every stale question.
func (s *server) decideAll() {
	for _, d := range s.documents {
		d.due = true
	}
}

// decideDue starts on the questions of d that have no verdict. One that ran out of
// time would only do so again, unless the timeout has grown.
func (s *server) decideDue(d *document) {
	if !d.due || s.settingsDelay.pending() {
		return
	}
	d.due = false
	if s.settings.decide == onDemand {
		return
	}
	for _, q := range d.file.questions {
		now := s.decisions.stateOf(q)
		if now.state == stale || now.state == unknown && now.outcome.timeout < s.settings.timeout {
			s.decide(q, s.settings.timeout)
		}
	}
}

// decide starts on a valid question, in place of any attempt under way.
func (s *server) decide(q question, timeout time.Duration) {
	d := s.decisions.byKey[q.Key()]
	if d == nil {
		d = &decision{}
		s.decisions.byKey[q.Key()] = d
	}
	_, isClaim := q.(claim)
	s.start(d, &attempt{name: q.Name(), timeout: timeout, minor: !isClaim}, func(ctx context.Context) func() {
		var found outcome
		if err := s.guard(func() error {
			found = q.ask(ctx, s.engine, decide.Options{Timeout: timeout})
			return nil
		}); err != nil {
			found.Result = decide.Result{Verdict: decide.Unknown, Reason: err.Error()}
		}
		found.timeout = timeout
		return func() { d.outcome, d.hinted = &found, !isClaim }
	})
}

// findHints looks for calls that are always empty, once the client has been sent
// the verdicts of a view.
func (s *server) findHints(v *view) {
	for _, q := range v.states {
		if q.outcome == nil {
			continue
		}
		d := s.decisions.byKey[q.Key()]
		if d.hinted || d.attempt != nil {
			continue
		}
		s.start(d, &attempt{forHints: true, minor: true}, func(ctx context.Context) func() {
			withHints := *q.outcome
			_ = s.guard(func() error { // a lost hint is only logged
				withHints.alwaysEmpty = q.alwaysEmpty(ctx, s.engine, q.outcome, decide.Options{Timeout: withHints.timeout})
				return nil
			})
			return func() {
				if d.hinted = true; len(withHints.alwaysEmpty) > 0 {
					d.outcome = &withHints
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
		Minor: a.minor,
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
