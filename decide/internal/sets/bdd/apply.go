package bdd

// Combiner builds in t the pointwise combinations of nodes of left with nodes
// of right. It remembers its results, so leaf must always answer alike.
func (t *Table) Combiner(left, right *Table, leaf func(x, y int) int) func(a, b Node) Node {
	memo := map[[2]Node]Node{}
	var combine func(a, b Node) Node
	combine = func(a, b Node) Node {
		if a.IsLeaf() && b.IsLeaf() {
			return Leaf(leaf(a.Value(), b.Value()))
		}
		result, known := memo[[2]Node{a, b}]
		if !known {
			t.budget.Charge(memoBytes)
			track := min(left.Top(a), right.Top(b))
			aLow, aHigh := left.Split(a, track)
			bLow, bHigh := right.Split(b, track)
			result = t.Branch(track, combine(aLow, bLow), combine(aHigh, bHigh))
			memo[[2]Node{a, b}] = result
		}
		return result
	}
	return combine
}

// Folder rebuilds nodes from the leaves up, and remembers its results.
type Folder struct {
	from   *Table
	leaf   func(value int) Node
	branch func(track int, low, high Node) Node
	memo   []Node
	known  []Node // where memo is filled
}

// Folder returns a folder of t's nodes. Its results belong to whichever table branch builds in.
func (t *Table) Folder(leaf func(value int) Node, branch func(track int, low, high Node) Node) *Folder {
	return &Folder{from: t, leaf: leaf, branch: branch}
}

// Relabeler returns a folder that copies nodes of from into t with other leaves.
func (t *Table) Relabeler(from *Table, leaf func(value int) int) *Folder {
	return from.Folder(func(value int) Node { return Leaf(leaf(value)) }, t.Branch)
}

// Fold returns the image of n.
func (f *Folder) Fold(n Node) Node {
	if n.IsLeaf() {
		return f.leaf(n.Value())
	}
	if int(n) >= len(f.memo) {
		f.memo = append(f.memo, make([]Node, len(f.from.branches)-len(f.memo))...)
	}
	if f.memo[n] == none {
		f.from.budget.Check()
		b := f.from.branches[n]
		image := f.branch(int(b.track), f.Fold(b.low), f.Fold(b.high))
		f.memo[n] = image
		f.known = append(f.known, n)
	}
	return f.memo[n]
}

// Forget must be called when the folder's functions begin to answer differently.
func (f *Folder) Forget() {
	for _, n := range f.known {
		f.memo[n] = none
	}
	f.known = f.known[:0]
}
