package ast

// Arena allocates the parts of a tree in bulk.
type Arena struct {
	nodes []Node
	kids  []*Node
	ops   []Operator
}

// NewArena starts with room for a number of nodes and of operators.
func NewArena(nodes, ops int) Arena {
	return Arena{make([]Node, nodes), make([]*Node, nodes), make([]Operator, ops)}
}

// Node returns a new node.
func (a *Arena) Node() *Node { return &take(&a.nodes, 1)[0] }

// Kids returns a new list of children.
func (a *Arena) Kids(count int) []*Node { return take(&a.kids, count) }

// Ops returns a new list of operators.
func (a *Arena) Ops(count int) []Operator { return take(&a.ops, count) }

// take cuts count elements from the front of free, which it refills as needed.
func take[T any](free *[]T, count int) []T {
	const bulk = 256
	if count == 0 {
		return nil
	}
	if len(*free) < count {
		*free = make([]T, max(count, bulk))
	}
	taken := (*free)[:count:count]
	*free = (*free)[count:]
	return taken
}
