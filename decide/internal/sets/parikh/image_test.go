package parikh

import (
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

const largest = 5

type sums [2]int

// enumerate returns the sums, up to largest, of all paths.
func enumerate(edges []Edge) map[sums]bool {
	found, seen := map[sums]bool{}, map[[3]int]bool{}
	var visit func(node int, s sums)
	visit = func(node int, s sums) {
		if place := [3]int{node, s[0], s[1]}; !seen[place] && max(s[0], s[1]) <= largest {
			seen[place], found[s] = true, found[s] || node == Sink
			for _, e := range edges {
				if e.From == node {
					visit(e.To, sums{s[0] + e.Effect[0], s[1] + e.Effect[1]})
				}
			}
		}
	}
	visit(Source, sums{})
	return found
}

func follow(t *testing.T, edges []Edge, path []Run) (s sums) {
	node := Source
	for _, run := range path {
		for left := run.Rounds; left.Sign() > 0; left = left.Plus(-1) {
			for _, i := range run.Edges {
				if edges[i].From != node {
					t.Fatalf("%v is no path of %v", path, edges)
				}
				node, s = edges[i].To, sums{s[0] + edges[i].Effect[0], s[1] + edges[i].Effect[1]}
			}
		}
	}
	if node != Sink {
		t.Fatalf("%v stops short in %v", path, edges)
	}
	return s
}

// checkImage returns how many flows were not connected.
func checkImage(t *testing.T, b *budget.Budget, nodes int, edges []Edge) (cuts int) {
	solver, want := smt.New(b), enumerate(edges)
	var im *Image
	if n := Contract(b, nodes, edges); n != nil {
		im = n.Image(solver)
	}
	for i := range (largest + 1) * (largest + 1) {
		s, got := sums{i / (largest + 1), i % (largest + 1)}, false
		for im != nil && !got && solver.Solve(solver.Eq(im.Counter(0), smt.Const(num.Of(s[0]))), solver.Eq(im.Counter(1), smt.Const(num.Of(s[1])))) {
			if got = !im.Connect(); !got {
				cuts++
			}
		}
		if got != want[s] || got && follow(t, edges, im.Path()) != s {
			t.Fatalf("%v: the image says %t of %v, and enumeration %t", edges, got, s, want[s])
		}
	}
	return cuts
}

func TestImageAgreesWithEnumeration(t *testing.T) {
	cuts := 0
	for round := range testenv.Rounds(400) {
		random := testenv.Rand(round)
		inner := 1 + random.IntN(6)
		node := func() int { return Sink + 1 + random.IntN(inner) }
		effect := func() []int { return []int{random.IntN(3), random.IntN(2) * random.IntN(3)} }
		edges := []Edge{{Source, node(), effect()}, {node(), Sink, effect()}}
		for range random.IntN(3 * inner) {
			edges = append(edges, Edge{node(), node(), effect()})
		}
		if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) { cuts += checkImage(t, b, inner+2, edges) }); err != nil {
			t.Fatal(err)
		}
	}
	if t.Logf("%d flows were cut", cuts); cuts == 0 {
		t.Error("no flow fell apart")
	}
}
