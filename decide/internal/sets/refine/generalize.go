package refine

import (
	"cmp"
	"slices"
	"strconv"

	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// A lemma holds for one order of its points, yet where lists overlap it seldom
// matters which began first or ends last. Generalizing a conflict abstracts from
// the order of its outermost points, so that one lemma covers many orders.

// block is points that are known only to lie at or beyond an edge, which the
// core keeps at the innermost of them. Each is read from a set of one element.
type block struct {
	edge       *logic.Var
	singletons map[*logic.Var]*logic.Var
	facts      []*fact // that each singleton is one position beyond the edge
}

type generalization struct {
	fact  *fact
	block *block
}

const (
	minGeneralized = 5 // fewer points have few orders
	maxBlock       = 6 // a block of n points has 2ⁿ subsets
)

// generalize returns a conflict that follows from the given one, with its first and
// its last points in blocks as large as they can be.
func (r *Refiner) generalize(conflict []*fact) []*fact {
	order := r.order(conflict)
	if len(order) < minGeneralized {
		return conflict
	}
	for _, side := range []logic.Op{logic.OpLe, logic.OpGe} {
		original, taken := conflict, 0
		for size := 2; size <= min(maxBlock, len(order)); size++ {
			if len(r.meaning[order[size-1]].Sub(r.meaning[order[0]]).Terms) == 0 && taken == 0 {
				continue // their order is fixed, so there is nothing to gain
			}
			general := r.inBlock(original, r.block(order[:size], side))
			if general = r.refutedGroup(general); general == nil {
				break
			}
			conflict, taken = general, size
		}
		order = slices.DeleteFunc(r.order(conflict), func(p *logic.Var) bool { return !slices.Contains(order[taken:], p) })
		slices.Reverse(order)
	}
	return conflict
}

// block returns the block of points, outermost first, each of which is "side" its edge.
func (r *Refiner) block(points []*logic.Var, side logic.Op) *block {
	sorted := slices.SortedFunc(slices.Values(points), func(p, q *logic.Var) int { return cmp.Compare(r.pointIndex[p], r.pointIndex[q]) })
	key := string(r.appendPoints([]byte{byte(side)}, sorted))
	if r.blocks[key] == nil {
		r.blocks[key] = r.newBlock(sorted, side)
	}
	r.values[r.blocks[key].edge] = r.value(points[len(points)-1])
	return r.blocks[key]
}

func (r *Refiner) newBlock(points []*logic.Var, side logic.Op) *block {
	b := &block{edge: &logic.Var{Name: "edge" + strconv.Itoa(len(r.blocks)), Sort: logic.SortInt}, singletons: map[*logic.Var]*logic.Var{}}
	edge := smt.Of(r.core.NewInt())
	r.meaning[b.edge] = edge
	var attained []smt.Lit
	for _, point := range points {
		set, x := &logic.Var{Name: point.Name, Sort: logic.SortSet}, &logic.Var{Name: "x", Sort: logic.SortInt}
		b.singletons[point] = set
		b.facts = append(b.facts, r.newFact(r.rule(logic.Quantify(logic.OpExists, []*logic.Var{x}, logic.And(
			logic.New(logic.OpEq, logic.Ref(set), logic.New(logic.OpSetOf, logic.Ref(x))),
			logic.New(side, logic.Ref(x), logic.Ref(b.edge))))), smt.True))
		margin := edge.Sub(r.meaning[point])
		if side == logic.OpGe {
			margin = margin.Scale(num.Of(-1))
		}
		r.core.Add(r.core.Leq(constant(0), margin))
		attained = append(attained, r.core.Leq(margin, constant(0)))
	}
	r.core.Add(attained...)
	return b
}

func (r *Refiner) inBlock(facts []*fact, b *block) []*fact {
	general := slices.Clone(b.facts)
	for _, f := range facts {
		key := generalization{f, b}
		if r.generalized[key] == nil {
			r.generalized[key] = f
			if rule := f.WithSingletons(b.singletons); rule != f.Rule {
				r.generalized[key] = r.newFact(rule, f.lit)
			}
		}
		general = append(general, r.generalized[key])
	}
	return general
}
