package mso

import "sl-lsp/internal/core/num"

// compiler turns formulas into automata that read the integers from left to right.
type compiler struct {
	*work
	// tests numbers the largest subformulas that speak of one integer and the given sets alone.
	tests map[*Formula]int
	word  word
	done  map[*Formula]*automaton
}

func (w *work) byAutomata(f *Formula) bool {
	c := &compiler{work: w, tests: map[*Formula]int{}, done: map[*Formula]*automaton{}}
	var tests []*Formula
	c.findTests(f, &tests)
	c.word = w.wordOf(tests)
	return c.word.acceptedBy(w, c.compile(f))
}

func (c *compiler) findTests(f *Formula, tests *[]*Formula) {
	c.spend(stateBytes)
	if _, known := c.tests[f]; !known && f.isTest() {
		c.tests[f], *tests = len(*tests), append(*tests, f)
	} else if !known {
		for _, arg := range f.args {
			c.findTests(arg, tests)
		}
	}
}

func (f *Formula) isTest() bool { return f.free.len() == 1 && !f.quantified }

// compile returns an automaton that is right about every word in which each
// free integer variable marks exactly one position.
func (c *compiler) compile(f *Formula) *automaton {
	if a := c.done[f]; a != nil {
		return a
	}
	var a *automaton
	switch test, isTest := c.tests[f]; {
	case isTest:
		a = c.marker(Term{free: f.free}.variable(), func(class int) bool { return c.word.classes[class][test] == passed })
	case f.kind == kindAtMost:
		a = c.order(f.left.variable(), f.right.variable(), f.left.offset.Sub(f.right.offset))
	case f.kind <= kindOr:
		a = c.compile(f.args[0])
		for _, arg := range f.args[1:] {
			a = c.product(f.kind, a, c.compile(arg))
		}
	case f.negated:
		a = c.compile(Not(f)).complement()
	case f.kind == kindMember:
		a = c.member(f.left.variable(), f.left.offset, f.v)
	case f.kind == kindExists:
		a = c.hide(c.product(kindAnd, c.compile(f.args[0]), c.marker(f.v, func(int) bool { return true })), f.v)
	default:
		a = c.hide(c.compile(f.args[0]), f.v)
	}
	c.done[f] = a
	return a
}

// The states in which the automaton of an atom knows the answer. All others are not negative.
const (
	rejected = -1 - iota
	accepted
	waiting
)

func verdict(holds bool) int {
	if holds {
		return accepted
	}
	return rejected
}

func isAccepted(state int) bool { return state == accepted }

// marker accepts when x marks exactly one position, of a class that passes.
func (c *compiler) marker(x Var, passes func(class int) bool) *automaton {
	return explore(c, x.bit(), waiting, func(state, letter int) int {
		if letter&1 == 0 {
			return state
		}
		return verdict(state == waiting && passes(letter>>1))
	}, isAccepted)
}

// maxDistance bounds an offset, since an automaton needs a state for each unit of it.
const maxDistance = 1 << 12

func distance(offset num.Int, limit int) int {
	n, ok := offset.Abs().AtMost(limit)
	if !ok {
		panic(ErrTooLarge)
	}
	return n
}

// order accepts when x + gap ≤ y. Its state counts the positions after x that y must still avoid.
func (c *compiler) order(x, y Var, gap num.Int) *automaton {
	if gap.Sign() < 0 {
		return c.order(y, x, num.One.Sub(gap)).complement()
	}
	tracks, n := x.bit()|y.bit(), distance(gap, maxDistance)
	return explore(c, tracks, waiting, func(state, letter int) int {
		if state == waiting && letter&tracks.mask(x) != 0 {
			state = n
		}
		switch {
		case state == accepted || state == 0:
			return accepted
		case state == rejected || letter&tracks.mask(y) != 0:
			return rejected
		case state == waiting:
			return waiting
		}
		return state - 1
	}, isAccepted)
}

// maxLookBack bounds a negative offset into a set, since an automaton has to remember that many bits.
const maxLookBack = 16

// member accepts when x + offset is in a set.
func (c *compiler) member(x Var, offset num.Int, set Var) *automaton {
	tracks := x.bit() | set.bit()
	if offset.Sign() < 0 {
		n := distance(offset, maxLookBack)
		return explore(c, tracks, 0, func(recent, letter int) int {
			switch {
			case recent < 0:
				return recent
			case letter&tracks.mask(x) != 0:
				return verdict(recent>>(n-1) != 0)
			}
			return (recent<<1 | min(letter&tracks.mask(set), 1)) & (1<<n - 1)
		}, isAccepted)
	}
	n := distance(offset, maxDistance)
	return explore(c, tracks, waiting, func(ahead, letter int) int {
		if ahead == waiting && letter&tracks.mask(x) != 0 {
			ahead = n
		}
		switch {
		case ahead < 0:
			return ahead
		case ahead == 0:
			return verdict(letter&tracks.mask(set) != 0)
		}
		return ahead - 1
	}, isAccepted)
}
