package lsp

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"sl-lsp/lsp/internal/pool"
)

// decisions caches finished and running work by the Key of a question. It holds
// no position in a file, so no edit can make an entry wrong.
type decisions struct {
	byKey map[string]*decision
	pool  *pool.Pool
	epoch int // counts sweeps
}

// maxUnusedDecisions limits the cached decisions that no open file uses. They are
// kept so that an undo restores a verdict at once.
const maxUnusedDecisions = 256

func newDecisions() decisions {
	const timeSlice = 250 * time.Millisecond
	return decisions{byKey: map[string]*decision{}, pool: pool.New(max(2, runtime.GOMAXPROCS(0)/2), timeSlice)}
}

type decision struct {
	outcome  *outcome // of the last attempt that ran to its end, or nil
	attempt  *attempt // that is under way, or nil
	hinted   bool     // the search for always-empty segments has ended
	lastUsed int      // the epoch
}

// attempt is one job of the engine: a verdict, or the hints that follow one.
type attempt struct {
	name     string
	timeout  time.Duration
	forHints bool
	minor    bool // it waits for the verdicts that the user sees
	slow     bool
	cancel   func()
	done     chan struct{}
}

func (d *decision) deciding() bool { return d != nil && d.attempt != nil && !d.attempt.forHints }

// end cancels the attempt that is under way, and ignores what it may yet return.
func (d *decision) end() {
	if d.attempt != nil {
		d.attempt.cancel()
		close(d.attempt.done)
		d.attempt = nil
	}
}

// state is that of a question, in the words of docs/protocol.md.
type state string

const (
	deciding state = "deciding"
	sat      state = "sat"
	unsat    state = "unsat"
	holds    state = "holds"
	fails    state = "fails"
	unknown  state = "unknown"
	stale    state = "stale"
	invalid  state = "invalid"
)

// decided reports whether s is a verdict that comes with evidence.
func (s state) decided() bool { return s == sat || s == unsat || s == holds || s == fails }

// questionState is a question with its present state. It has an outcome unless the
// state is deciding, stale or invalid.
type questionState struct {
	question
	state   state
	outcome *outcome
}

// claim returns nil unless the question is a spec or a lemma.
func (s questionState) claim() claim {
	c, _ := s.question.(claim)
	return c
}

// final reports whether more time could not improve the outcome.
func (s questionState) final() bool {
	return s.state.decided() && (len(s.outcome.Conflict) == 0 || s.outcome.ConflictMinimal)
}

func (all *decisions) stateOf(q question) questionState {
	if q.Key() == "" {
		return questionState{question: q, state: invalid}
	}
	d := all.byKey[q.Key()]
	switch {
	case d.deciding():
		return questionState{question: q, state: deciding}
	case d == nil || d.outcome == nil:
		return questionState{question: q, state: stale}
	case state(d.outcome.Verdict).decided():
		return questionState{q, state(d.outcome.Verdict), d.outcome}
	}
	return questionState{q, unknown, d.outcome}
}

// use keeps the decision on q through the next sweep.
func (all *decisions) use(q question) {
	if d := all.byKey[q.Key()]; d != nil {
		d.lastUsed = all.epoch
	}
}

// sweep cancels the work on unused decisions, and evicts the least recently used.
func (all *decisions) sweep() {
	var unused []string
	for key, d := range all.byKey {
		if d.lastUsed == all.epoch {
			continue
		}
		if d.end(); d.outcome == nil {
			delete(all.byKey, key)
		} else {
			unused = append(unused, key)
		}
	}
	if excess := len(unused) - maxUnusedDecisions; excess > 0 {
		slices.SortFunc(unused, func(a, b string) int { return cmp.Compare(all.byKey[a].lastUsed, all.byKey[b].lastUsed) })
		for _, key := range unused[:excess] {
			delete(all.byKey, key)
		}
	}
	all.epoch++
}

// await returns the state of a valid question and, if that is deciding, a channel
// that closes when the attempt ends.
func (all *decisions) await(q question) (questionState, <-chan struct{}) {
	if d := all.byKey[q.Key()]; d.deciding() {
		return all.stateOf(q), d.attempt.done
	}
	return all.stateOf(q), nil
}

// lastTimeout returns the timeout of the latest attempt at a verdict on q, or 0.
func (all *decisions) lastTimeout(q question) time.Duration {
	switch d := all.byKey[q.Key()]; {
	case d.deciding():
		return d.attempt.timeout
	case d != nil && d.outcome != nil:
		return d.outcome.timeout
	}
	return 0
}
