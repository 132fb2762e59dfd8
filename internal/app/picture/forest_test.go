package picture

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// randomForest has trees of two kinds of cell, a few of whose pointers lead anywhere.
func randomForest(r *rand.Rand) model {
	m, used := newModel("random"), 0
	anywhere := func() int { return r.IntN(60) * r.IntN(2) * r.IntN(2) }
	var grow func(size, parent int) (int, []state.Cell)
	grow = func(size, parent int) (int, []state.Cell) {
		if size == 0 {
			return anywhere(), nil
		}
		used++
		root, onLeft := used, r.IntN(size)
		if r.IntN(3) == 0 {
			next, rest := grow(size-1, root)
			return root, append([]state.Cell{at(root, "next data", next, 0)}, rest...)
		}
		left, smaller := grow(onLeft, root)
		right, larger := grow(size-1-onLeft, root)
		return root, slices.Concat([]state.Cell{at(root, parentFields, left, right, []int{parent, anywhere()}[r.IntN(2)])}, smaller, larger)
	}
	pred := []*logic.Pred{def("known", parentFields, map[string]*logic.Pred{"left": items, "right": nil}), def("tree", parentFields, bothSides), {Name: "opaque"}}[r.IntN(3)]
	for i := range 1 + r.IntN(3) {
		_, cells := grow(1+r.IntN(40), 0)
		m.addCells(callOf(pred, m.loc(fmt.Sprint("x", i), 1+r.IntN(used))), cells...)
	}
	m.faults.Wrong = addresses(1 + r.IntN(used))
	return m
}

func TestAForestAccountsForEveryCell(t *testing.T) {
	for round := range testenv.Rounds(300) {
		m := randomForest(testenv.Rand(round))
		s, text, total := newScene(m.Picture), m.Text(), num.Zero
		for _, n := range s.nodes {
			total = total.Add(n.count)
			if n.kind != danglingNode && !strings.Contains(text, textLine(n)+"\n") {
				t.Fatalf("round %d: the text lacks %s:\n%s", round, textLine(n), text)
			}
			for _, field := range n.cell.Fields {
				i := slices.IndexFunc(n.arrows, func(a arrow) bool { return a.field == field.Name })
				if n.kind == cellNode && isPointer(field) && (i < 0 || n.arrows[i].to.kind != elidedNode && !n.arrows[i].to.cell.At.Equal(field.Value)) {
					t.Fatalf("round %d: wrong arrow for %s of %s", round, field.Name, textCell(n))
				}
			}
		}
		if !total.Equal(m.state.Len()) {
			t.Fatalf("round %d: the boxes stand for %v of %v cells", round, total, m.state.Len())
		}
		for _, v := range s.variables {
			if !slices.ContainsFunc(s.nodes, func(n *node) bool { return n.kind == cellNode && slices.Contains(n.labels, v.Name) }) {
				t.Fatalf("round %d: %s labels no cell", round, v.Name)
			}
		}
		for _, drawn := range []string{text, m.SVG(), m.Dot()} {
			if !strings.Contains(drawn, "<- wrong") && !strings.Contains(drawn, ">wrong<") {
				t.Fatalf("round %d: the wrong cell is not marked in\n%s", round, drawn)
			}
		}
	}
}

func overlap(a, b box) bool {
	return a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom()
}

func TestNothingInAForestCoversABox(t *testing.T) {
	for round := range testenv.Rounds(300) {
		s := newScene(randomForest(testenv.Rand(round)).Picture)
		if !s.isForest {
			continue
		}
		l := newTreeLayout(s)
		for i, n := range s.nodes {
			b := l.boxes[n].box
			if b.x < margin || b.y < margin || slices.ContainsFunc(s.nodes[:i], func(other *node) bool { return overlap(b, l.boxes[other].box) }) {
				t.Fatalf("round %d: the box %v has no place of its own", round, b)
			}
			for _, r := range l.routes {
				for j, to := range r.points[1:] {
					from := r.points[j]
					x, y := min(from.x, to.x), min(from.y, to.y)
					if overlap(b, box{x, y, max(from.x, to.x) - x, max(from.y, to.y) - y}) {
						t.Fatalf("round %d: %v passes through %v", round, r.points, b)
					}
				}
			}
		}
	}
}
