package modelcheck

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// cheapest returns the index of the atom to match next. The order of the atoms
// decides how long a check takes, and not what it finds.
func cheapest[T any](atoms []T, cost func(T) int) int {
	best, least := 0, cost(atoms[0])
	for i := 1; i < len(atoms) && least > 0; i++ {
		if n := cost(atoms[i]); n < least {
			best, least = i, n
		}
	}
	return best
}

// prefersCall reports whether a call has a known start and known data, which may
// fix its length, while any cell of the heap might be the next points-to atom. Within
// a definition the cells always come first, since that is what makes its recursion end.
func (it *item) prefersCall() bool {
	return it.table == nil &&
		slices.ContainsFunc(it.calls, func(call *logic.Call) bool { return it.callCost(call) < len(call.Args) }) &&
		!slices.ContainsFunc(it.cells, func(cell *logic.Cell) bool { return it.cellCost(cell) <= len(cell.Fields) })
}

func (it *item) cellCost(cell *logic.Cell) int {
	if it.ground(cell.Root) {
		return 0
	}
	cost := 1
	for _, field := range cell.Fields {
		if !it.ground(field.Value) {
			cost++
		}
	}
	return cost
}

// callCost counts the unknown arguments. The first location, which is mostly the
// root, and the data each count for more than all the other locations.
func (it *item) callCost(call *logic.Call) (cost int) {
	root := slices.IndexFunc(call.Args, func(arg *logic.Expr) bool { return arg.Sort() == logic.SortLoc })
	for i, arg := range call.Args {
		switch {
		case it.ground(arg):
		case i == root:
			cost += len(call.Args) * len(call.Args)
		case arg.Sort() != logic.SortLoc:
			cost += len(call.Args)
		default:
			cost++
		}
	}
	return cost
}
