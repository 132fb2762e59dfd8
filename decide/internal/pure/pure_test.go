package pure_test

import (
	"fmt"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

// world makes formulas over a few variables, with many that a context would solve or propagate.
type world struct {
	*specgen.Generator
	vars   []*logic.Var
	ofSort map[logic.Sort][]*logic.Expr
}

func newWorld(round int) *world {
	w := &world{Generator: &specgen.Generator{Rand: testenv.Rand(round)}, ofSort: map[logic.Sort][]*logic.Expr{logic.SortLoc: {logic.Nil}}}
	for i, sort := range slices.Repeat([]logic.Sort{logic.SortLoc, logic.SortInt, logic.SortSet}, 3) {
		v := &logic.Var{Name: fmt.Sprint(sort, i), Sort: sort}
		w.vars, w.ofSort[sort] = append(w.vars, v), append(w.ofSort[sort], logic.Ref(v))
	}
	return w
}

func (w *world) any(sort logic.Sort) *logic.Expr { return w.ofSort[sort][w.IntN(len(w.ofSort[sort]))] }

func (w *world) number() *logic.Expr {
	switch w.IntN(8) {
	case 0:
		return logic.New(logic.OpMin+logic.Op(w.IntN(2)), w.set())
	case 1:
		return logic.Scale(num.Of(w.IntN(5)-2), w.number())
	case 2:
		return logic.New(logic.OpAdd+logic.Op(w.IntN(2)), w.number(), w.number())
	case 3, 4:
		return logic.Const(num.Of(w.IntN(4) - 1))
	}
	return w.any(logic.SortInt)
}

func (w *world) set() *logic.Expr {
	switch w.IntN(8) {
	case 0:
		return logic.Empty
	case 1:
		return logic.New(logic.OpUnion, w.set(), logic.New(logic.OpSetOf, w.number()))
	}
	return w.any(logic.SortSet)
}

func (w *world) formula() *logic.Expr {
	switch w.IntN(12) {
	case 0:
		return w.Formula(specgen.Scope{Vars: w.vars}, w.IntN(2))
	case 1:
		return logic.Not(w.formula())
	case 2, 3:
		return logic.New([]logic.Op{logic.OpAnd, logic.OpOr, logic.OpOr, logic.OpImplies, logic.OpIff}[w.IntN(5)], w.formula(), w.formula())
	case 4, 5:
		return logic.New(logic.OpEq+logic.Op(w.IntN(2)), w.any(logic.SortLoc), w.any(logic.SortLoc))
	case 6, 7:
		return logic.New([]logic.Op{logic.OpEq, logic.OpNe, logic.OpSubseteq, logic.OpSupset}[w.IntN(4)], w.set(), w.set())
	}
	return logic.New(logic.OpEq+logic.Op(w.IntN(6)), w.number(), w.number())
}

func satisfiable(b *budget.Budget, formulas ...*logic.Expr) bool {
	s := solver.New(b, solver.Options{Sizes: true})
	solution, _ := s.Solve([]*solver.Goal{s.Goal(logic.And(formulas...), logic.True)})
	return solution != nil
}

// The solver is asked the same questions whole, with the allocations spelt out as disequalities.
func TestContextAgreesWithTheSolver(t *testing.T) {
	answers := map[bool]int{}
	for round := range testenv.Rounds(300) {
		w := newWorld(round)
		if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
			c := pure.NewEngine(b).NewContext()
			c.Declare(w.vars...)
			var known []*logic.Expr
			var cells [][2]*logic.Expr
			for range 6 {
				mark := c.Mark()
				c.Assume(w.formula())
				c.Allocate(nil, logic.True, w.any(logic.SortLoc))
				c.Undo(mark)
				if f := w.formula(); w.IntN(4) > 0 {
					c.Assume(f)
					known = append(known, f)
				} else {
					when, at := []*logic.Expr{logic.True, f}[w.IntN(2)], w.ofSort[logic.SortLoc][1+w.IntN(3)]
					c.Allocate(nil, when, at)
					for _, other := range append(slices.Clip(cells), [2]*logic.Expr{logic.True, logic.Nil}) {
						known = append(known, logic.Implies(logic.And(when, other[0]), logic.New(logic.OpNe, at, other[1])))
					}
					cells = append(cells, [2]*logic.Expr{when, at})
				}
				if absurd := !satisfiable(b, known...); c.Absurd(pure.Quick) != absurd {
					t.Fatalf("round %d: absurd should be %v: %v", round, absurd, known)
				} else if absurd {
					return
				}
				for _, goal := range []*logic.Expr{w.formula(), logic.Or(w.formula(), w.formula()), known[w.IntN(len(known))]} {
					want := !satisfiable(b, logic.And(known...), logic.Not(goal))
					if answers[want]++; c.Implies(goal, pure.Quick) != want {
						t.Fatalf("round %d: that %v imply %v should be %v", round, known, goal, want)
					}
					if simple := c.Simplify(goal); satisfiable(b, logic.And(known...), logic.Not(logic.Iff(goal, simple))) {
						t.Fatalf("round %d: under %v, %v is not %v", round, known, goal, simple)
					}
				}
			}
		}); err != nil {
			t.Fatal(err)
		}
	}
	if answers[true] < 100 || answers[false] < 100 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

func TestReleasedAllocationsMayBeMadeAgain(t *testing.T) {
	x := logic.Ref(&logic.Var{Name: "x", Sort: logic.SortLoc})
	if err := budget.Run(t.Context(), 1<<20, func(b *budget.Budget) {
		c, first := pure.NewEngine(b).NewContext(), new(pure.Owner)
		c.Allocate(first, logic.True, x)
		mark := c.Mark()
		c.Release(first)
		if c.Allocate(nil, logic.True, x); c.Absurd(pure.Quick) {
			t.Error("a released allocation still conflicts")
		}
		c.Undo(mark)
		if c.Allocate(nil, logic.True, x); !c.Absurd(pure.Quick) {
			t.Error("undoing a release did not bring the allocation back")
		}
	}); err != nil {
		t.Fatal(err)
	}
}

func TestTheConditionOfAnAllocationMayCount(t *testing.T) {
	x, set := logic.Ref(&logic.Var{Name: "x", Sort: logic.SortLoc}), logic.Ref(&logic.Var{Name: "A", Sort: logic.SortSet})
	if err := budget.Run(t.Context(), 1<<20, func(b *budget.Budget) {
		c := pure.NewEngine(b).NewContext()
		c.Allocate(nil, logic.New(logic.OpGe, logic.New(logic.OpCard, set), logic.Const(num.One)), x)
		if !c.Implies(logic.Or(logic.New(logic.OpEq, set, logic.Empty), logic.New(logic.OpNe, x, logic.Nil)), pure.Quick) {
			t.Error("x may be nil although the set has an element")
		}
	}); err != nil {
		t.Fatal(err)
	}
}
