package picture

import (
	"slices"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// def makes a predicate with one cell, which calls callees[f] at each field f
// that is listed there, or itself where that is nil.
func def(name, fieldNames string, callees map[string]*logic.Pred) *logic.Pred {
	p := &logic.Pred{Name: name}
	step := &logic.Heap{Cells: []*logic.Cell{{Root: logic.Nil, Fields: fields(fieldNames)}}}
	for _, field := range step.Cells[0].Fields {
		if callee, called := callees[field.Name]; called {
			if callee == nil {
				callee = p
			}
			step.Exists = append(step.Exists, field.Value.Var)
			step.Calls = append(step.Calls, &logic.Call{Pred: callee, Args: []*logic.Expr{field.Value}})
		}
	}
	p.Cases = []*logic.Heap{step}
	return p
}

const treeFields, parentFields = "left right data", "left right parent"

var (
	bothSides = map[string]*logic.Pred{"left": nil, "right": nil}
	tree      = def("tree", treeFields, bothSides)
	items     = def("items", "next data", map[string]*logic.Pred{"next": nil})
)

func at(address int, fieldNames string, values ...int) state.Cell {
	cell := state.Cell{At: num.Of(address)}
	for i, field := range fields(fieldNames) {
		cell.Fields = append(cell.Fields, state.Field{Name: field.Name, Sort: field.Value.Sort(), Value: num.Of(values[i])})
	}
	return cell
}

func (m model) addCells(part logic.Part, cells ...state.Cell) {
	m.state.Chunks = append(m.state.Chunks, state.ChunkOf(len(m.spec.Parts), cells))
	m.spec.Parts = append(m.spec.Parts, part)
}

func callOf(p *logic.Pred, args ...*logic.Expr) logic.Part {
	return logic.Part{Call: &logic.Call{Pred: p, Args: args}}
}

func addresses(all ...int) (numbers []num.Int) {
	for _, n := range all {
		numbers = append(numbers, num.Of(n))
	}
	return numbers
}

// balanced returns a search tree in preorder, whose addresses are its keys.
func balanced(from, to, parent int, fieldNames string) (root int, cells []state.Cell) {
	if from > to {
		return 0, nil
	}
	root = (from + to) / 2
	left, smaller := balanced(from, root-1, root, fieldNames)
	right, larger := balanced(root+1, to, root, fieldNames)
	third := root
	if strings.Contains(fieldNames, "parent") {
		third = parent
	}
	return root, slices.Concat([]state.Cell{at(root, fieldNames, left, right, third)}, smaller, larger)
}

func faultyList() model {
	m := newModel("faulty_list")
	x, y := m.loc("x", 1), m.loc("y", 3)
	m.add(call(sorted, x, y), cell(1, 2, 7), cell(2, 3, 5))
	m.add(call(sorted, y, logic.Nil), cells(11, 3, 4, 8), cell(14, 0, 30))
	m.faults = decide.Faults{Wrong: addresses(2), LeftOver: addresses(3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)}
	return m
}

func searchTree() model {
	m := newModel("search_tree")
	x, l, r := m.loc("x", 1), m.loc("l", 2), m.loc("r", 5)
	m.addCells(callOf(tree, l, m.set("L", run(1, 2, 3))), at(2, treeFields, 3, 4, 3), at(3, treeFields, 0, 0, 1), at(4, treeFields, 0, 0, 5))
	m.addCells(pointsTo(x, treeFields), at(1, treeFields, 2, 5, 6))
	m.addCells(callOf(tree, r, m.set("R", run(4, 5, 2))), at(5, treeFields, 6, 8, 9), at(6, treeFields, 7, 0, 4), at(7, treeFields, 0, 0, 2))
	m.loc("hole", 8)
	m.faults = decide.Faults{Wrong: addresses(6), LeftOver: addresses(7)}
	return m
}

func parentTree() model {
	m := newModel("parent_tree")
	root, cells := balanced(1, 6, 9, parentFields)
	m.addCells(callOf(def("tree", parentFields, bothSides), m.loc("x", root), m.loc("p", 9)), cells...)
	return m
}

func listOfLists() model {
	m := newModel("list_of_lists")
	const row, item = "down rest", "next data"
	cells := []state.Cell{at(1, row, 2, 4), at(2, item, 3, 1), at(3, item, 0, 2), at(4, row, 0, 5), at(5, row, 10, 6)}
	for i := 10; i < 30; i++ {
		cells = append(cells, at(i, item, (i+1)%30, i))
	}
	cells = append(cells, at(6, row, 7, 0), at(7, item, 0, 9))
	m.addCells(callOf(def("rows", row, map[string]*logic.Pred{"down": items, "rest": nil}), m.loc("x", 1)), cells...)
	return m
}

// queue has a header cell, which points to both ends of a doubly linked list.
func queue() model {
	m := newModel("queue")
	q, first, last := m.loc("q", 1), m.loc("first", 2), m.loc("last", 4)
	m.addCells(pointsTo(q, "head tail"), at(1, "head tail", 2, 4))
	m.add(call(dll, first, logic.Nil, logic.Nil, last), cell(2, 3, 0, 5), cell(3, 4, 2, 6), cell(4, 0, 3, 7))
	return m
}

// wholeQueue is one call, whose definition gives the last cell before the others.
func wholeQueue() model {
	m := newModel("whole_queue")
	const header, item = "first last", "next data"
	cells := []state.Cell{at(1, header, 3, 2), at(2, item, 0, 7)}
	for i := 3; i < 20; i++ {
		cells = append(cells, at(i, item, i+1, 0))
	}
	cells = append(cells, at(20, item, 2, 0))
	m.addCells(callOf(def("queue", header, map[string]*logic.Pred{"first": items, "last": items}), m.loc("q", 1)), cells...)
	return m
}

// sharing has a tree whose leaves are linked, and a cell that points into it.
func sharing() model {
	m := newModel("sharing")
	const f = "left right next"
	x, y := m.loc("x", 1), m.loc("y", 6)
	m.addCells(callOf(def("threaded", f, bothSides), x), at(1, f, 2, 5, 0), at(2, f, 3, 4, 0), at(3, f, 0, 0, 4), at(4, f, 0, 0, 5), at(5, f, 0, 0, 1))
	m.addCells(pointsTo(y, f), at(6, f, 5, 4, 6))
	return m
}

func bigTree() model {
	m := newModel("big_tree")
	root, cells := balanced(1, 1000, 0, treeFields)
	m.addCells(callOf(tree, m.loc("x", root)), cells...)
	m.loc("found", 333)
	return m
}

// backwardList is of a definition that gives the last cell first.
func backwardList() model {
	m := newModel("backward_list")
	m.addCells(callOf(def("upto", "next", nil), m.loc("x", 3), logic.Nil), at(1, "next", 0), at(2, "next", 1), at(3, "next", 2))
	return m
}

func unlistedTree() model {
	m := newModel("unlisted_tree")
	var cells []state.Cell
	for i := 1; i <= 20; i++ {
		cells = append(cells, at(i, treeFields, i+1, 0, 0))
	}
	m.addCells(callOf(tree, m.loc("x", 1)), cells...)
	m.addCells(callOf(tree, m.loc("y", 50)))
	m.state.Chunks[0].Unlisted, m.state.Chunks[1].Unlisted = num.Of(1_000_000), num.Of(20_000)
	return m
}
