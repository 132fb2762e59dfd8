package bdd

import "sl-lsp/decide/internal/base/budget"

// False and True are the leaves of a condition: a node that stands for a set of letters.
const (
	False = ^Node(0)
	True  = ^Node(1)
)

// Algebra is a table of conditions.
type Algebra struct {
	*Table
	cache  []choice // lossy; it grows with the number of misses, up to maxCache
	misses int
}

type choice struct{ condition, then, otherwise, result Node }

const (
	choiceBytes = 16
	maxCache    = 1 << 18
)

// NewAlgebra returns an empty table of conditions.
func NewAlgebra(b *budget.Budget) *Algebra {
	return &Algebra{Table: NewTable(b), cache: make([]choice, firstSlots)}
}

// Track returns the condition that a track is set.
func (a *Algebra) Track(track int) Node { return a.Branch(track, False, True) }

// And returns the intersection of x and y.
func (a *Algebra) And(x, y Node) Node { return a.If(max(x, y), min(x, y), False) }

// Or returns the union of x and y.
func (a *Algebra) Or(x, y Node) Node { return a.If(max(x, y), True, min(x, y)) }

// Without returns the letters of x that are not in y.
func (a *Algebra) Without(x, y Node) Node { return a.If(y, False, x) }

// If returns the function that is then where the condition holds, and otherwise elsewhere.
func (a *Algebra) If(condition, then, otherwise Node) Node {
	switch {
	case condition == True || then == otherwise:
		return then
	case condition == False:
		return otherwise
	case (then == True || then == condition) && otherwise == False:
		return condition
	}
	if c := a.cached(condition, then, otherwise); c.condition == condition && c.then == then && c.otherwise == otherwise {
		return c.result
	}
	a.miss()
	track := min(a.Top(condition), a.Top(then), a.Top(otherwise))
	c0, c1 := a.Split(condition, track)
	t0, t1 := a.Split(then, track)
	o0, o1 := a.Split(otherwise, track)
	result := a.Branch(track, a.If(c0, t0, o0), a.If(c1, t1, o1))
	*a.cached(condition, then, otherwise) = choice{condition, then, otherwise, result}
	return result
}

func (a *Algebra) cached(condition, then, otherwise Node) *choice {
	return &a.cache[hash(condition, then, otherwise)&uint32(len(a.cache)-1)]
}

func (a *Algebra) miss() {
	a.budget.Check()
	if a.misses++; a.misses > 2*len(a.cache) && len(a.cache) < maxCache {
		a.budget.Charge(3 * len(a.cache) * choiceBytes)
		a.cache = make([]choice, 4*len(a.cache))
	}
}

// Sparsest returns the set tracks of the first letter that meets a satisfiable
// condition, in the order that puts a clear bit before a set one.
func (a *Algebra) Sparsest(condition Node) (tracks []int) {
	for !condition.IsLeaf() {
		b := a.branches[condition]
		if condition = b.low; condition == False {
			tracks, condition = append(tracks, int(b.track)), b.high
		}
	}
	return tracks
}
