package modelcheck

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

type checker struct {
	budget     *budget.Budget
	cells      []state.Cell
	index      map[string]int // of the cell at each address
	agenda     []item
	tables     map[question]*table
	productive map[*logic.Pred]bool
}

func newChecker(b *budget.Budget, cells []state.Cell) (*checker, error) {
	c := &checker{budget: b, cells: cells, index: map[string]int{}, tables: map[question]*table{}, productive: map[*logic.Pred]bool{}}
	for i, cell := range cells {
		address := cell.At.String()
		if _, taken := c.index[address]; taken || cell.At.Sign() == 0 {
			return nil, errors.New("a cell is at nil, or two cells share an address")
		}
		c.index[address] = i
	}
	return c, nil
}

// item is a case that has been matched in part. Its variables without a value
// are existential. Items share their slices, so those are never changed in place.
type item struct {
	known Values // the item's own
	pure  []*logic.Expr
	cells []*logic.Cell
	calls []*logic.Call
	free  cellSet // the cells that nothing has taken yet
	exact bool    // the case must take all of them
	table *table  // where its answers go, or nil for a case of the goal
}

func (it item) fork() item {
	it.known = maps.Clone(it.known)
	return it
}

// cellSet has one bit for each cell of the heap.
type cellSet string

func allFree(n int) cellSet {
	bits := make([]byte, (n+7)/8)
	for i := range n {
		bits[i/8] |= 1 << (i % 8)
	}
	return cellSet(bits)
}

func (s cellSet) has(i int) bool { return s[i/8]&(1<<(i%8)) != 0 }
func (s cellSet) isEmpty() bool  { return strings.Trim(string(s), "\x00") == "" }

func (s cellSet) without(i int) cellSet {
	bits := []byte(s)
	bits[i/8] &^= 1 << (i % 8)
	return cellSet(bits)
}

func (c *checker) push(it item) {
	c.budget.Charge(256 + 64*len(it.known) + 128*len(it.pure) + len(it.free))
	c.agenda = append(c.agenda, it)
}

// advance matches one more atom of an item, in every possible way. It reports
// whether the item was a case of the goal with nothing left to match.
func (c *checker) advance(it item) bool {
	switch {
	case !c.propagate(&it):
	case len(it.cells) > 0 && !it.prefersCall():
		i := cheapest(it.cells, it.cellCost)
		cell := it.cells[i]
		it.cells = slices.Concat(it.cells[:i], it.cells[i+1:])
		c.matchCell(it, cell)
	case len(it.calls) > 0:
		i := cheapest(it.calls, it.callCost)
		call := it.calls[i]
		it.calls = slices.Concat(it.calls[:i], it.calls[i+1:])
		c.ask(it, call)
	case it.exact && !it.free.isEmpty():
	case it.table != nil:
		c.answer(it)
	default:
		return c.satisfiable(it)
	}
	return false
}

func (c *checker) matchCell(it item, cell *logic.Cell) {
	if it.ground(cell.Root) {
		root, _ := replay.Value(c.budget, cell.Root, it.known)
		if i, allocated := c.index[root.Int.String()]; allocated {
			c.take(it, cell, i)
		}
		return
	}
	for i := range c.cells {
		c.take(it.fork(), cell, i)
	}
}

// take goes on with an item in which the points-to atom is cell i.
func (c *checker) take(it item, cell *logic.Cell, i int) {
	c.budget.Check()
	actual := c.cells[i]
	if !it.free.has(i) || len(actual.Fields) != len(cell.Fields) || !c.equate(&it, cell.Root, state.Value{Int: actual.At}) {
		return
	}
	for _, field := range cell.Fields {
		k := slices.IndexFunc(actual.Fields, func(f state.Field) bool { return f.Name == field.Name && f.Sort == field.Value.Sort() })
		if k < 0 || !c.equate(&it, field.Value, state.Value{Int: actual.Fields[k].Value}) {
			return
		}
	}
	it.free = it.free.without(i)
	c.push(it)
}
