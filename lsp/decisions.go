package lsp

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"sl-lsp/lsp/internal/pool"
)

// decisions is what is known or being found out, by the Key of a question. It holds
// no position, and nothing that an edit could make untrue.
type decisions struct {
	byKey map[string]*decision
	pool  *pool.Pool
	epoch int // counts sweeps
}

// spareDecisions is how many are kept, for undo, that no open question has the key of.
const spareDecisions = 256

func newDecisions() decisions {
	const patience = 250 * time.Millisecond
	return decisions{byKey: map[string]*decision{}, pool: pool.New(max(2, runtime.GOMAXPROCS(0)/2), patience)}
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

// standing is a question with its present state. It has an outcome unless the
// state is deciding, stale or invalid.
type standing struct {
	question
	state   state
	outcome *outcome
}

// claim returns nil unless the question is a spec or a lemma.
func (s standing) claim() claim {
	c, _ := s.question.(claim)
	return c
}

// final reports whether more time could not improve the outcome.
func (s standing) final() bool {
	return s.state.decided() && (len(s.outcome.Conflict) == 0 || s.outcome.ConflictMinimal)
}

func (all *decisions) standingOf(q question) standing {
	if q.Key() == "" {
		return standing{question: q, state: invalid}
	}
	d := all.byKey[q.Key()]
	switch {
	case d.deciding():
		return standing{question: q, state: deciding}
	case d == nil || d.outcome == nil:
		return standing{question: q, state: stale}
	case state(d.outcome.Verdict).decided():
		return standing{q, state(d.outcome.Verdict), d.outcome}
	}
	return standing{q, unknown, d.outcome}
}

// use keeps the decision on q through the next sweep.
func (all *decisions) use(q question) {
	if d := all.byKey[q.Key()]; d != nil {
		d.lastUsed = all.epoch
	}
}

// sweep stops the work on what is not in use, and forgets the oldest of it.
func (all *decisions) sweep() {
	var spare []string
	for key, d := range all.byKey {
		if d.lastUsed == all.epoch {
			continue
		}
		if d.end(); d.outcome == nil {
			delete(all.byKey, key)
		} else {
			spare = append(spare, key)
		}
	}
	if excess := len(spare) - spareDecisions; excess > 0 {
		slices.SortFunc(spare, func(a, b string) int { return cmp.Compare(all.byKey[a].lastUsed, all.byKey[b].lastUsed) })
		for _, key := range spare[:excess] {
			delete(all.byKey, key)
		}
	}
	all.epoch++
}

// await returns the standing of a valid question and, if that is deciding, a channel
// that closes when the attempt ends.
func (all *decisions) await(q question) (standing, <-chan struct{}) {
	if d := all.byKey[q.Key()]; d.deciding() {
		return all.standingOf(q), d.attempt.done
	}
	return all.standingOf(q), nil
}

// lastTimeout returns that of the latest attempt at a verdict on q, or 0.
func (all *decisions) lastTimeout(q question) time.Duration {
	switch d := all.byKey[q.Key()]; {
	case d.deciding():
		return d.attempt.timeout
	case d != nil && d.outcome != nil:
		return d.outcome.timeout
	}
	return 0
}
