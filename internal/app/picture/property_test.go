package picture

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// randomHeap has segments of any length, whose ends point anywhere.
func randomHeap(r *rand.Rand) model {
	const addresses = 60
	m, p, at := newModel("random"), pred("p", "next prev tail"), 1
	for i := range 1 + r.IntN(5) {
		root := m.loc(fmt.Sprint("x", i), r.IntN(addresses))
		inner := r.IntN(12)
		m.add(call(p, root, root),
			cell(at, at+1, r.IntN(addresses), r.IntN(addresses)),
			cells(inner, at+1, at+2, at, r.IntN(addresses)),
			cell(at+inner+1, r.IntN(addresses), at+inner, r.IntN(addresses)))
		at += inner + 2
	}
	return m
}

func TestSceneAgreesWithTheListedHeap(t *testing.T) {
	for round := range testenv.Rounds(300) {
		m := randomHeap(testenv.Rand(round))
		s := newScene(m.Picture)
		owner := map[string]*node{}
		for _, l := range s.lanes {
			listed := slices.Collect(l.chunk.Cells())
			for _, n := range l.nodes {
				for i := n.first; !n.last.Less(i); i = i.Plus(1) {
					owner[address(listed[0].At)], listed = n, listed[1:]
				}
			}
			if len(listed) > 0 {
				t.Fatalf("round %d: %d cells are in no box", round, len(listed))
			}
		}
		for _, n := range s.nodes {
			if n.kind == cellNode && !pointsRight(n, owner) {
				t.Fatalf("round %d: wrong arrows from %s", round, textCell(n))
			}
		}
		for _, v := range s.variables {
			if n := owner[address(v.Int)]; n != nil && !slices.Contains(n.labels, v.Name) {
				t.Fatalf("round %d: %s does not label its cell", round, v.Name)
			}
		}
	}
}

func pointsRight(n *node, owner map[string]*node) bool {
	for _, field := range n.cell.Fields {
		i := slices.IndexFunc(n.arrows, func(a arrow) bool { return a.field == field.Name })
		if field.Value.Sign() == 0 || i < 0 {
			if field.Value.Sign() != 0 || i >= 0 {
				return false
			}
			continue
		}
		to, want := n.arrows[i].to, owner[address(field.Value)]
		if to != want && (want != nil || to.kind != danglingNode || !to.cell.At.Equal(field.Value)) {
			return false
		}
	}
	return true
}

// leg is a straight piece of an arrow, from its top left to its bottom right.
type leg struct{ from, to, tip point }

func legs(l *layout) []leg {
	var all []leg
	for _, n := range l.nodes {
		for _, route := range l.routes(n) {
			for i, b := range route[1:] {
				a := route[i]
				all = append(all, leg{point{min(a.x, b.x), min(a.y, b.y)}, point{max(a.x, b.x), max(a.y, b.y)}, route[len(route)-1]})
			}
		}
	}
	return all
}

func TestArrowsAvoidBoxesAndEachOther(t *testing.T) {
	for round := range testenv.Rounds(200) {
		m := randomHeap(testenv.Rand(round))
		l := newLayout(newScene(m.Picture), margin)
		all := legs(l)
		for i, a := range all {
			for _, n := range l.nodes {
				if a.from.x < l.right() && a.to.x > l.left() && a.from.y < l.bottom(n) && a.to.y > l.top(n) {
					t.Fatalf("round %d: %v passes through row %d", round, a, n.row)
				}
			}
			for _, b := range all[:i] {
				width, height := min(a.to.x, b.to.x)-max(a.from.x, b.from.x), min(a.to.y, b.to.y)-max(a.from.y, b.from.y)
				if a.tip != b.tip && min(width, height) == 0 && max(width, height) > 0 {
					t.Fatalf("round %d: %v and %v share a line but not a target", round, a, b)
				}
			}
		}
	}
}

func TestTicksFitAndSpanAllSets(t *testing.T) {
	for round := range testenv.Rounds(300) {
		r := testenv.Rand(round)
		var variables []variable
		var ends []num.Int
		for range 1 + r.IntN(30) {
			scale := 1 << r.IntN(30)
			set := run(r.IntN(2*scale)-scale, 1+r.IntN(scale), 1+r.IntN(scale))
			variables = append(variables, variable{&logic.Var{Sort: logic.SortSet}, state.Value{Set: set}})
			ends = append(ends, set.Min(), set.Max())
		}
		ticks, ends := chooseTicks(variables), sortedDistinct(ends)
		first, last := ticks[0], ticks[len(ticks)-1]
		if ends[0].Less(first.value) || last.value.Less(ends[len(ends)-1]) || last.x > margin+axisWidth {
			t.Fatalf("round %d: ticks %v for ends %v", round, ticks, ends)
		}
	}
}
