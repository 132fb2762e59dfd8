package mso

import (
	"errors"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/state"
)

// ErrTooLarge is the error of a sentence that is too large for both procedures.
var ErrTooLarge = errors.New("a quantified formula is too large to evaluate")

// Decide returns the truth of a formula without free variables.
//
// A first-order sentence is decided by quantifier elimination, whose cost does
// not depend on the size of its constants. Automata decide the others, and those
// for which elimination grew too large.
func Decide(b *budget.Budget, f *Formula) (holds bool, err error) {
	if f.kind <= kindOr {
		for _, arg := range f.args {
			if holds, doubt := Decide(b, arg); doubt != nil {
				err = doubt
			} else if holds == (f.kind == kindOr) {
				return holds, nil
			}
		}
		return f.kind == kindAnd, err
	}
	if !f.overSets && attempt(b, func(w *work) { holds = w.eliminate(f).is(true) }) ||
		attempt(b, func(w *work) { holds = w.byAutomata(f) }) {
		return holds, nil
	}
	return false, ErrTooLarge
}

// work is one attempt at a sentence.
type work struct {
	budget *budget.Budget
	bytes  int
}

// maxBytes bounds all that an attempt allocates, and with that its time.
const maxBytes = 128 << 20

func (w *work) spend(bytes int) {
	if bytes > maxBytes-w.bytes {
		panic(ErrTooLarge)
	}
	w.budget.Charge(bytes)
	w.bytes += bytes
}

// attempt reports whether a procedure got to its end.
func attempt(b *budget.Budget, procedure func(*work)) (finished bool) {
	w := &work{budget: b}
	defer func() {
		if cause := recover(); cause != nil && cause != ErrTooLarge && cause != state.ErrIrregular {
			panic(cause)
		}
		b.Release(w.bytes)
	}()
	procedure(w)
	return true
}
