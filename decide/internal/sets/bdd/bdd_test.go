package bdd

import (
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/testutil/testenv"
)

// Over six tracks, a truth table fits one word.
const tracks = 6

func truthTable(t *Table, n Node) (table uint64) {
	for letter := range 1 << tracks {
		table |= uint64(t.At(n, func(track int) bool { return letter>>track&1 == 1 })) << letter
	}
	return table
}

func TestOperationsAgreeWithTruthTables(t *testing.T) {
	random := testenv.Rand(0)
	err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
		a := NewAlgebra(b)
		nodes, canonical := []Node{False, True}, map[uint64]Node{}
		for track := range tracks {
			nodes = append(nodes, a.Track(track))
		}
		xor := a.Combiner(a.Table, a.Table, func(x, y int) int { return x ^ y })
		flip := a.Relabeler(a.Table, func(x int) int { return 1 - x })
		for range testenv.Rounds(2000) {
			x, y := nodes[random.IntN(len(nodes))], nodes[random.IntN(len(nodes))]
			p, q := truthTable(a.Table, x), truthTable(a.Table, y)
			wants := []uint64{p & q, p | q, p &^ q, ^p, p ^ q, ^q}
			for i, n := range []Node{a.And(x, y), a.Or(x, y), a.Without(x, y), a.Without(True, x), xor(x, y), flip.Fold(y)} {
				known, seen := canonical[wants[i]]
				if got := truthTable(a.Table, n); got != wants[i] || seen && known != n {
					t.Fatalf("operation %d of %x and %x gives %x as node %d, want %x as node %d", i, p, q, got, n, wants[i], known)
				}
				if !seen {
					canonical[wants[i]], nodes = n, append(nodes, n)
				}
			}
			if set := a.Sparsest(x); x != False && a.At(x, func(track int) bool { return slices.Contains(set, track) }) != 1 {
				t.Fatalf("%v does not meet %x", set, p)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
