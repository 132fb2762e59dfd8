// Package specgen makes random predicates, formulas and specs for property
// tests, and writes them as .sl text. It must know nothing of the engine, and
// no product code imports it.
package specgen

import (
	"fmt"
	"math/rand/v2"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Generator makes samples. Its zero settings give the plainest ones.
type Generator struct {
	*rand.Rand
	// Unlinked lets a set parameter go without a set equation.
	Unlinked bool
	// Ints gives each predicate one or two int parameters.
	Ints bool
	// Quantifiers lets formulas quantify over integers, and SetQuantifiers over sets too.
	Quantifiers, SetQuantifiers bool
	// Stretch is added to the unit 1 of the distances in rules and in planted sets.
	Stretch int
	names   int
}

func (g *Generator) chance(percent int) bool { return g.IntN(100) < percent }

func (g *Generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func (g *Generator) distance(low, high int) int { return g.between(low, high) * (1 + g.Stretch) }

func pick[T any](g *Generator, items ...T) T { return items[g.IntN(len(items))] }

func (g *Generator) fresh(sort logic.Sort) *logic.Var {
	g.names++
	prefix := map[logic.Sort]string{logic.SortLoc: "x", logic.SortInt: "k", logic.SortSet: "A"}[sort]
	return &logic.Var{Name: fmt.Sprint(prefix, g.names), Sort: sort}
}

func constant(n int) *logic.Expr { return logic.Const(num.Of(n)) }

func plus(t *logic.Expr, n int) *logic.Expr { return logic.Shift(t, num.Of(n)) }

func (g *Generator) end(set *logic.Expr) *logic.Expr {
	return logic.New(pick(g, logic.OpMin, logic.OpMax), set)
}

// bound says that a − b compares so with n, in one of the ways to write that.
func (g *Generator) bound(a *logic.Expr, op logic.Op, b *logic.Expr, n int) *logic.Expr {
	switch g.IntN(6) {
	case 0:
		return logic.New(op, logic.New(logic.OpSub, a, b), constant(n))
	case 1:
		return logic.New(op.Converse(), b, plus(a, -n))
	}
	return logic.New(op, a, plus(b, n))
}
