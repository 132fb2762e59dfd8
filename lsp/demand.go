package lsp

import "go.lsp.dev/protocol"

// These are the commands that have the engine decide something.

// forQuestions runs act under the lock, on the target or else on all valid questions.
// If an edit has overtaken the request, refresh cancels what act has started.
func (s *server) forQuestions(r *request, t *target, act func(questionState)) error {
	questions := r.questions
	if t.Name != "" || t.Position != nil {
		q, err := r.validClaim(t)
		if err != nil {
			return err
		}
		questions = []question{q}
	}
	s.locked(func() {
		for _, q := range questions {
			if now := s.decisions.stateOf(q); now.state != invalid && s.phase == running {
				act(now)
			}
		}
		s.refresh()
	})
	return nil
}

func (s *server) decideCommand(r *request, t *target) (string, error) {
	return "", s.forQuestions(r, t, func(now questionState) {
		if now.state == stale || now.state == unknown {
			s.decide(now.question, r.settings.timeout)
		}
	})
}

func (s *server) decideLonger(r *request, t *target) (string, error) {
	given := r.settings.timeout
	if t.Timeout != nil && !setTimeout(&given, t.Timeout) {
		return "", invalidParams("the timeout must be %s", timeoutForms)
	}
	return "", s.forQuestions(r, t, func(now questionState) {
		if now.final() {
			return
		}
		timeout := given
		if t.Timeout == nil {
			timeout = min(4*max(given, s.decisions.lastTimeout(now.question)), longestTimeout)
		}
		s.decide(now.question, timeout)
	})
}

func (s *server) showLemma(r *request, t *target) (string, error) {
	if c := r.claimOf(t); c == nil || !isLemma(c) {
		return "", invalidParams("there is no such lemma")
	}
	return s.showEvidence(r, t)
}

func (s *server) showEvidence(r *request, t *target) (string, error) {
	q, err := r.validClaim(t)
	if err != nil {
		return "", err
	}
	now, done := s.demand(q)
	for now.state == deciding {
		select {
		case <-done:
		case <-r.ctx.Done():
			return "", r.ctx.Err()
		}
		s.locked(func() { now, done = s.decisions.await(q) })
	}
	if !s.stillOpen(r, now) {
		return "", protocol.ErrContentModified
	}
	p := &page{}
	describeVerdict(p, now)
	return q.Name() + ": " + p.String(), nil
}

// demand starts on a question if it is stale.
func (s *server) demand(q question) (now questionState, done <-chan struct{}) {
	s.locked(func() {
		if s.decisions.stateOf(q).state == stale && s.phase == running {
			s.decide(q, s.settings.timeout)
			s.refresh()
		}
		now, done = s.decisions.await(q)
	})
	return now, done
}

// stillOpen reports whether the claim of that name still means what it meant to r.
func (s *server) stillOpen(r *request, c questionState) bool {
	later, err := s.snapshot()
	if err != nil {
		return false
	}
	v := later.views[documentKey(string(r.uri))]
	if v == nil {
		return false
	}
	now := v.claimOf(&target{Name: c.Name()})
	return now != nil && now.Key() == c.Key()
}
