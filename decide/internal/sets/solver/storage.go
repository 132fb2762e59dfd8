package solver

import (
	"sync"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/base/slab"
	"sl-lsp/internal/core/logic"
)

// storage holds the small objects of a solver, which all live as long as it does.
// Nothing in it may be reachable from a Solution.
type storage struct {
	nodeSlab     slab.Slab[node]
	kidSlab      slab.Slab[*node]
	factSlab     slab.Slab[fact]
	atomSlab     slab.Slab[atomNodes]
	equalitySlab slab.Slab[equality]
	pointSlab    slab.Slab[point]
	pointLists   slab.Slab[*point]
	setSlab      slab.Slab[setTerm]
	measureSlab  slab.Slab[measures]
	exprSlab     slab.Slab[logic.Expr]
	argSlab      slab.Slab[*logic.Expr]
	varLists     slab.Slab[*logic.Var]
}

func (s *storage) reuse(b *budget.Budget) storage {
	return storage{
		s.nodeSlab.Reuse(b), s.kidSlab.Reuse(b), s.factSlab.Reuse(b), s.atomSlab.Reuse(b), s.equalitySlab.Reuse(b),
		s.pointSlab.Reuse(b), s.pointLists.Reuse(b), s.setSlab.Reuse(b), s.measureSlab.Reuse(b),
		s.exprSlab.Reuse(b), s.argSlab.Reuse(b), s.varLists.Reuse(b),
	}
}

// expr is logic.New, in the solver's storage.
func (s *storage) expr(op logic.Op, args ...*logic.Expr) *logic.Expr {
	e := s.exprSlab.New()
	e.Op, e.Args = op, s.argSlab.Clone(args)
	return e
}

// ref is logic.Ref, in the solver's storage.
func (s *storage) ref(v *logic.Var) *logic.Expr {
	e := s.exprSlab.New()
	e.Op, e.Var = logic.OpVar, v
	return e
}

// released holds solvers whose storage and tables can be used again. Most problems
// are so small that allocating those would be a large part of solving them.
var released = sync.Pool{New: func() any { return new(Solver) }}

// maxReleased is the most nodes and points that a solver may have had to be used again.
const maxReleased = 1 << 13

// Release lets a later solver use the memory of s, which must not be used again, nor
// its goals. Its solutions stay valid. Calling it is optional, and makes small problems faster.
func (s *Solver) Release() {
	if s.core == nil {
		return
	}
	if s.core.Release(); s.nodeSlab.Size()+s.pointSlab.Size() <= maxReleased {
		moved := *s
		released.Put(&moved)
	}
	*s = Solver{} // so that a mistaken use fails, and cannot disturb the other solver
}

// maxCleared is the size up to which clearing a map is cheaper than growing another.
const maxCleared = 256

// emptied returns an empty map, which is the given one if that is worth keeping.
func emptied[K comparable, V any](table map[K]V) map[K]V {
	if table == nil || len(table) > maxCleared {
		return map[K]V{}
	}
	clear(table)
	return table
}
