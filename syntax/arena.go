package syntax

import "sl-lsp/internal/text/ast"

// arena hands out the memory of a tree from three allocations.
type arena struct {
	nodes []ast.Node
	kids  []*ast.Node
	ops   []ast.Operator
}

// newArena has room for a number of nodes, and as many places in lists of children.
func newArena(nodes, ops int) arena {
	return arena{make([]ast.Node, nodes), make([]*ast.Node, nodes), make([]ast.Operator, ops)}
}

// carve takes count elements from the front of room.
func carve[T any](room *[]T, count int) []T {
	if count == 0 {
		return nil
	}
	taken := (*room)[:count:count]
	*room = (*room)[count:]
	return taken
}

// carveCopy copies a list to the front of room.
func carveCopy[T any](room *[]T, list []T) []T {
	taken := carve(room, len(list))
	copy(taken, list)
	return taken
}

// shifted returns copies of trees, with their spans moved by offset.
func shifted(trees []*ast.Node, offset int) []*ast.Node {
	nodes, ops := measure(trees)
	a := newArena(nodes, ops)
	return a.copyAll(trees, offset)
}

func measure(trees []*ast.Node) (nodes, ops int) {
	for _, n := range trees {
		if len(n.Kids) > 0 {
			nodesBelow, opsBelow := measure(n.Kids)
			nodes, ops = nodes+nodesBelow, ops+opsBelow+len(n.Ops)
		}
	}
	return nodes + len(trees), ops
}

func (a *arena) copyAll(trees []*ast.Node, offset int) []*ast.Node {
	copies, nodes := carve(&a.kids, len(trees)), carve(&a.nodes, len(trees))
	for i, n := range trees {
		node := &nodes[i]
		node.Kind, node.Span, node.Text, copies[i] = n.Kind, n.Span.Shift(offset), n.Text, node
		if len(n.Kids) > 0 {
			node.Kids, node.Ops = a.copyAll(n.Kids, offset), appendShifted(carve(&a.ops, len(n.Ops))[:0], n.Ops, offset)
		}
	}
	return copies
}

func appendShifted(to, ops []ast.Operator, offset int) []ast.Operator {
	for _, op := range ops {
		to = append(to, ast.Operator{Op: op.Op, Span: op.Span.Shift(offset)})
	}
	return to
}
