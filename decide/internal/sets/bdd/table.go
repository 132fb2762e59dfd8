// Package bdd holds multi-terminal BDDs: reduced, ordered decision diagrams
// (Bryant, "Graph-Based Algorithms for Boolean Function Manipulation", 1986)
// whose leaves are natural numbers. A track is a Boolean variable. The package
// knows nothing of what tracks and leaves stand for.
package bdd

import "sl-lsp/decide/internal/base/budget"

// Node is a function from letters to natural numbers, where a letter has one
// bit on each track. Within one Table, equal functions are equal nodes.
// A leaf belongs to every table.
type Node int32

// Leaf returns the constant function.
func Leaf(value int) Node { return ^Node(value) }

// IsLeaf reports whether n is constant.
func (n Node) IsLeaf() bool { return n < 0 }

// Value returns the number at a leaf.
func (n Node) Value() int { return int(^n) }

type branch struct {
	track     int32
	low, high Node
}

const (
	none        Node = 0 // no node has this index, so zeroed memory is an empty memo
	belowAll         = 1<<31 - 1
	firstSlots       = 16
	slotBytes        = 16 // the slot, and its share of branches and marks
	memoBytes        = 32
	checkPeriod      = 1 << 12
)

// Table owns nodes, and frees none of them.
type Table struct {
	budget   *budget.Budget
	branches []branch
	slots    []Node // open addressing, at most half full
	marks    []uint32
	visit    uint32 // the mark of the walk under way
}

// NewTable returns an empty table that charges b as it grows.
func NewTable(b *budget.Budget) *Table {
	b.Charge(firstSlots * slotBytes)
	return &Table{budget: b, branches: make([]branch, 1, firstSlots/2), slots: make([]Node, firstSlots)}
}

// Bytes returns what the table has charged.
func (t *Table) Bytes() int { return len(t.slots) * slotBytes }

// Branch returns the function that is high where the track is set and low
// elsewhere. Both may read only greater tracks.
func (t *Table) Branch(track int, low, high Node) Node {
	if low == high {
		return low
	}
	wanted := branch{int32(track), low, high}
	slot := t.slot(wanted)
	if *slot != none {
		return *slot
	}
	n := Node(len(t.branches))
	*slot = n
	t.branches = append(t.branches, wanted)
	if 2*len(t.branches) >= len(t.slots) {
		t.grow()
	}
	return n
}

func (t *Table) slot(wanted branch) *Node {
	mask := uint32(len(t.slots) - 1)
	for i := hash(Node(wanted.track), wanted.low, wanted.high); ; i++ {
		if slot := &t.slots[i&mask]; *slot == none || t.branches[*slot] == wanted {
			return slot
		}
	}
}

func hash(a, b, c Node) uint32 {
	const odd = 0x9e3779b97f4a7c15
	return uint32(((uint64(a)*odd+uint64(b))*odd + uint64(c)) * odd >> 32)
}

func (t *Table) grow() {
	t.budget.Charge(t.Bytes())
	t.slots = make([]Node, 2*len(t.slots))
	old := t.branches
	t.branches = make([]branch, len(old), len(t.slots)/2)
	for n := 1; n < len(old); n++ {
		if n%checkPeriod == 0 {
			t.budget.Check()
		}
		t.branches[n] = old[n]
		*t.slot(old[n]) = Node(n)
	}
}

// Top returns the least track that n reads. For a leaf it exceeds every track.
func (t *Table) Top(n Node) int {
	if n.IsLeaf() {
		return belowAll
	}
	return int(t.branches[n].track)
}

// Split returns n with the track clear and with it set, for a track ≤ Top(n).
func (t *Table) Split(n Node, track int) (low, high Node) {
	if t.Top(n) != track {
		return n, n
	}
	return t.branches[n].low, t.branches[n].high
}

// At returns the value of n at a letter.
func (t *Table) At(n Node, letter func(track int) bool) int {
	for !n.IsLeaf() {
		if b := t.branches[n]; letter(int(b.track)) {
			n = b.high
		} else {
			n = b.low
		}
	}
	return n.Value()
}

// Reads reports whether any node of the table depends on the track.
func (t *Table) Reads(track int) bool {
	for _, b := range t.branches[1:] {
		if int(b.track) == track {
			return true
		}
	}
	return false
}

// EachLeaf calls visit at least once with each value of n, in time that
// follows the size of the diagram. Visit must not walk the same table.
func (t *Table) EachLeaf(n Node, visit func(value int)) {
	t.marks = append(t.marks, make([]uint32, len(t.branches)-len(t.marks))...)
	t.visit++
	t.eachLeaf(n, visit)
}

func (t *Table) eachLeaf(n Node, visit func(value int)) {
	t.budget.Check()
	if n.IsLeaf() {
		visit(n.Value())
	} else if t.marks[n] != t.visit {
		t.marks[n] = t.visit
		t.eachLeaf(t.branches[n].low, visit)
		t.eachLeaf(t.branches[n].high, visit)
	}
}
