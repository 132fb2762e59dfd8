package lsp

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/lsp/internal/pool"
)

// decisions is what is known or being found out, by the Key of a spec. It holds
// no position, and nothing that an edit could make untrue.
type decisions struct {
	byKey map[string]*decision
	pool  *pool.Pool
	epoch int // counts sweeps
}

// spareDecisions is how many are kept, for undo, that no open spec has the key of.
const spareDecisions = 256

func newDecisions() decisions {
	const patience = 250 * time.Millisecond
	return decisions{byKey: map[string]*decision{}, pool: pool.New(max(2, runtime.GOMAXPROCS(0)/2), patience)}
}

type decision struct {
	outcome  *outcome // of the last attempt that ran to its end, or nil
	attempt  *attempt // that is under way, or nil
	explored bool     // the search for always-empty segments has ended
	lastUsed int      // the epoch
}

// outcome is immutable.
type outcome struct {
	decide.Result
	timeout     time.Duration
	alwaysEmpty []int
}

// attempt is one job of the engine: a verdict, or the hints that follow a sat.
type attempt struct {
	name     string
	timeout  time.Duration
	forHints bool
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

// state is a spec's state in the words of docs/protocol.md.
type state string

const (
	deciding state = "deciding"
	sat      state = "sat"
	unsat    state = "unsat"
	unknown  state = "unknown"
	stale    state = "stale"
	invalid  state = "invalid"
)

// specState has an outcome in the states sat, unsat and unknown, and in no other.
type specState struct {
	*check.Spec
	state   state
	outcome *outcome
}

func (all *decisions) stateOf(spec *check.Spec) specState {
	if spec.Logic() == nil {
		return specState{Spec: spec, state: invalid}
	}
	d := all.byKey[spec.Key()]
	switch {
	case d.deciding():
		return specState{Spec: spec, state: deciding}
	case d == nil || d.outcome == nil:
		return specState{Spec: spec, state: stale}
	case d.outcome.Verdict == decide.Sat:
		return specState{spec, sat, d.outcome}
	case d.outcome.Verdict == decide.Unsat:
		return specState{spec, unsat, d.outcome}
	}
	return specState{spec, unknown, d.outcome}
}

// use keeps the decision on spec through the next sweep.
func (all *decisions) use(spec *check.Spec) {
	if d := all.byKey[spec.Key()]; d != nil {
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

// await returns the state of a valid spec and, if that is deciding, a channel
// that closes when the attempt ends.
func (all *decisions) await(spec *check.Spec) (specState, <-chan struct{}) {
	if d := all.byKey[spec.Key()]; d.deciding() {
		return all.stateOf(spec), d.attempt.done
	}
	return all.stateOf(spec), nil
}

// lastTimeout returns that of the latest attempt at a verdict on spec, or 0.
func (all *decisions) lastTimeout(spec *check.Spec) time.Duration {
	switch d := all.byKey[spec.Key()]; {
	case d.deciding():
		return d.attempt.timeout
	case d != nil && d.outcome != nil:
		return d.outcome.timeout
	}
	return 0
}
