package refine

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/decide/internal/testutil/msogen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// list is a nonempty set with bounded gaps, and the core's view of it.
type list struct {
	set               *logic.Expr
	first, last, size smt.Sum
	facts, counted    []Fact
}

func (h *harness) list(least, most int) list {
	scope := msogen.New(nil, 3, 1)
	set := logic.Ref(scope.Sets[0])
	facts := h.state(
		logic.New(logic.OpEq, logic.Ref(scope.Ints[0]), logic.New(logic.OpMin, set)),
		logic.New(logic.OpEq, logic.Ref(scope.Ints[1]), logic.New(logic.OpMax, set)),
		msogen.Gaps(set, least, most),
		count(set, scope.Ints[2]))
	return list{set, h.sum(scope.Ints[0]), h.sum(scope.Ints[1]), h.sum(scope.Ints[2]), facts[:3:3], facts}
}

func (h *harness) is(sum smt.Sum, value int) smt.Lit { return h.core.Eq(sum, constant(value)) }

func (h *harness) disjoint(lists ...list) (facts []Fact) {
	for i, l := range lists {
		facts = append(facts, l.facts...)
		for _, other := range lists[:i] {
			facts = append(facts, h.state(logic.New(logic.OpEq, logic.New(logic.OpInter, l.set, other.set), logic.Empty))...)
		}
	}
	return facts
}

func TestWidthsOfOneList(t *testing.T) {
	for _, c := range []struct {
		least, most, width int
		want               bool
	}{
		{2, 2, 1_000_000, true}, {2, 2, 1_000_001, false}, {3, 4, 5, false}, {3, 4, 1 << 60, true},
		{1000, 1000, 7_000_000, true}, {1000, 1000, 7_000_500, false},
		{1000, 1001, 998_999, false}, {1000, 1001, 999_000, true}, {1, 300, 1_000_000, true},
	} {
		withHarness(t, func(h *harness) {
			l := h.list(c.least, c.most)
			if got := h.solve(l.facts, h.is(l.first, -7), h.is(l.last, c.width-7)); got != c.want {
				t.Errorf("%+v: got %t", c, got)
			}
		})
	}
}

func TestSizesOfOneList(t *testing.T) {
	for _, width := range []int{10, 1000, 1_000_000} {
		for size, want := range map[int]bool{-1: false, width / 2: false, width/2 + 1: true, width * 4 / 5: true, width + 1: true, width + 2: false} {
			withHarness(t, func(h *harness) {
				l := h.list(1, 2)
				if got := h.solve(l.counted, h.is(l.last.Sub(l.first), width), h.is(l.size, size)); got != want {
					t.Errorf("%d elements over a width of %d: got %t", size, width, got)
				}
			})
		}
	}
}

// One lemma must cover infinitely many candidates.
func TestUnboundedParity(t *testing.T) {
	withHarness(t, func(h *harness) {
		l := h.list(2, 2)
		if h.solve(l.facts, h.core.Eq(l.last.Sub(l.first), smt.Of(h.core.NewInt()).Scale(num.Of(2)).Plus(1))) {
			t.Error("even gaps add up to an odd width")
		}
	})
}

// overlapping asks for disjoint lists that all cover the positions from 0 to the width.
func (h *harness) overlapping(lists, most, width int) bool {
	var all []list
	var bounds []smt.Lit
	for range lists {
		l := h.list(1, most)
		all, bounds = append(all, l), append(bounds, h.core.Leq(l.first, constant(0)), h.core.Leq(constant(width), l.last))
	}
	return h.solve(h.disjoint(all...), bounds...)
}

func TestDisjointListsNeedRoom(t *testing.T) {
	for lists := 2; lists <= 3; lists++ {
		for most := 1; most <= 3; most++ {
			withHarness(t, func(h *harness) {
				if got := h.overlapping(lists, most, 1_000_000); got != (lists <= most) {
					t.Errorf("%d lists with gaps up to %d: got %t", lists, most, got)
				}
			})
		}
	}
}

func TestFactsWithoutSets(t *testing.T) {
	withHarness(t, func(h *harness) {
		v := msogen.New(nil, 3, 0).Ints
		p, q, x := logic.Ref(v[0]), logic.Ref(v[1]), logic.Ref(v[2])
		between := h.state(logic.Quantify(logic.OpExists, v[2:], logic.And(logic.New(logic.OpLt, p, x), logic.New(logic.OpLt, x, q))))
		if !h.solve(between) || h.solve(between, h.core.Leq(h.sum(v[1]), h.sum(v[0]).Plus(1))) {
			t.Error("there is an integer between p and q just when q > p + 1")
		}
		below := logic.Quantify(logic.OpForall, v[:1], logic.Quantify(logic.OpExists, v[2:], logic.New(logic.OpLt, x, p)))
		if !h.solve(h.state(below)) || h.solve(h.state(logic.Not(below))) || !h.solve(nil) {
			t.Error("there is no least integer")
		}
	})
}

func TestBlowUpsEndWithTheBudget(t *testing.T) {
	blowUp := func(b *budget.Budget) { newHarness(t, b).overlapping(14, 13, 1000) }
	if err := budget.Run(t.Context(), 16<<20, blowUp); !errors.Is(err, budget.ErrMemory) {
		t.Errorf("got %v, want out of memory", err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if err := budget.Run(ctx, 1<<40, blowUp); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want a deadline", err)
	}
}

func BenchmarkInterleaving(b *testing.B) {
	for _, width := range []int{10, 1_000_000} {
		for _, most := range []int{2, 3} {
			b.Run(fmt.Sprintf("width=%d/gap=%d", width, most), func(b *testing.B) {
				for b.Loop() {
					withHarness(b, func(h *harness) { h.overlapping(3, most, width) })
				}
			})
		}
	}
}
