package mso

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// randomSet returns a few patterns, some of them far too long to enumerate.
func randomSet(r *rand.Rand) state.Set {
	var b state.Builder
	from := num.Of(r.IntN(9) - 4)
	for range 1 + r.IntN(3) {
		period, rounds := 1+r.IntN(5), num.Of(r.IntN(4)+[]int{0, 10, 1e6, 1e12}[r.IntN(4)])
		var offsets []num.Int
		for _, offset := range slices.Sorted(slices.Values(r.Perm(period)[:1+r.IntN(period)*r.IntN(2)])) {
			offsets = append(offsets, num.Of(offset))
		}
		b.AddPeriodic(from, num.Of(period), offsets, rounds)
		from = from.Add(rounds.Mul(num.Of(period))).Plus(r.IntN(3) * r.IntN(4))
	}
	return b.Set()
}

// randomFormula returns a formula over the integer variables below open.
func randomFormula(r *rand.Rand, sets []state.Set, open, depth int) *Formula {
	term := func() Term { return Var(max(r.IntN(open), r.IntN(open))).Term().Plus(num.Of(r.IntN(5) - 2)) }
	set := sets[r.IntN(len(sets))]
	var f *Formula
	switch roll := r.IntN(10); {
	case open == 0 || depth > 0 && open < 4 && roll < 4:
		v := Var(open)
		f = randomFormula(r, sets, open+1, depth-1)
		if r.IntN(2) == 0 {
			f = And(In(v.Term(), set), f)
		}
		f = Exists(v, f)
	case depth > 0:
		f = And(randomFormula(r, sets, open, depth-1), randomFormula(r, sets, open, depth-1))
	case roll < 3:
		f = In(term(), set)
	case roll < 4 && !set.IsEmpty():
		f = AtMost(term(), Term{offset: set.Nth(set.Card().Div(num.Of(2 + r.IntN(2))))})
	default:
		f = AtMost(term(), Var(r.IntN(open)).Term())
	}
	if r.IntN(3) == 0 {
		return Not(f)
	}
	return f
}

func TestEliminationAgreesWithAutomata(t *testing.T) {
	counts := map[bool]int{}
	for round := range testenv.Rounds(1500) {
		r := testenv.Rand(round)
		f := randomFormula(r, []state.Set{randomSet(r), randomSet(r)}, 0, 3+r.IntN(4))
		if f.kind <= kindOr {
			continue
		}
		var eliminated, accepted bool
		err := budget.Run(context.Background(), 1<<30, func(b *budget.Budget) {
			if !attempt(b, func(w *work) { eliminated = w.eliminate(f).is(true) }) ||
				!attempt(b, func(w *work) { accepted = w.byAutomata(f) }) {
				t.Fatalf("round %d is too large", round)
			}
		})
		if err != nil || eliminated != accepted {
			t.Fatalf("round %d: elimination says %v, automata say %v, error %v", round, eliminated, accepted, err)
		}
		counts[accepted]++
	}
	if counts[true] > 3*counts[false] || counts[false] > 3*counts[true] {
		t.Errorf("the samples are one-sided: %v", counts)
	}
}
