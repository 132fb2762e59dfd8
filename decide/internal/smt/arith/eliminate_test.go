package arith

import (
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

type assertion struct {
	terms []Term
	side  Side
	limit num.Int
}

// solverWith asserts the chosen bounds, with their indices as reasons.
func solverWith(b *budget.Budget, unknowns int, bounds []assertion, chosen func(Reason) bool) *Solver {
	s := New(b)
	for range unknowns {
		s.NewVar()
	}
	for i, bound := range bounds {
		if chosen(Reason(i)) {
			s.Assert(s.Sum(bound.terms), bound.side, bound.limit, Reason(i))
		}
	}
	return s
}

func randomBounds(round int) (unknowns int, bounds []assertion) {
	r := testenv.Rand(round)
	unknowns = 2 + r.IntN(7)
	for range 2 + r.IntN(2*unknowns) {
		bound := assertion{side: sides[r.IntN(2)], limit: num.Of(r.IntN(13) - 6)}
		for _, v := range r.Perm(unknowns)[:1+r.IntN(min(unknowns, 3))] {
			bound.terms = append(bound.terms, Term{Var(v), num.Of([]int{1, -1, 1, -1, 2, -3}[r.IntN(6)])})
		}
		if bounds = append(bounds, bound); r.IntN(4) == 0 {
			bounds = append(bounds, assertion{bound.terms, bound.side.opposite(), bound.limit})
		}
	}
	return unknowns, bounds
}

// A solution is checked by evaluation, and a conflict by the simplex, which is all that such small systems use.
func TestEliminationGivesSolutionsAndConflicts(t *testing.T) {
	outcomes := map[bool]int{}
	for round := range testenv.Rounds(3000) {
		unknowns, bounds := randomBounds(round)
		err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
			s := solverWith(b, unknowns, bounds, func(Reason) bool { return true })
			settled, feasible := s.eliminate()
			if !settled {
				return
			}
			if outcomes[feasible]++; !feasible {
				if solverWith(b, unknowns, bounds, func(r Reason) bool { return slices.Contains(s.Conflict(), r) }).Feasible() {
					t.Errorf("round %d: the conflict %v of %v is feasible", round, s.Conflict(), bounds)
				}
				return
			}
			point := pointOf(s, make([]rat, unknowns))
			for _, bound := range bounds {
				if valueAt(bound.terms, point).cmp(bound.limit) == bound.side.sign() {
					t.Errorf("round %d: %v breaks %v", round, point, bound)
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if min(outcomes[true], outcomes[false]) < testenv.Rounds(500) {
		t.Errorf("too few systems were feasible or infeasible: %v", outcomes)
	}
}

func TestRefutedEquationsHaveNoIntegerSolution(t *testing.T) {
	byDivisibility := 0
	for round := range testenv.Rounds(6000) {
		unknowns, bounds := randomBounds(round)
		err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
			s := solverWith(b, unknowns, bounds, func(Reason) bool { return true })
			if !s.refuteEquations() {
				return
			}
			if conflict := solverWith(b, unknowns, bounds, func(r Reason) bool { return slices.Contains(s.Conflict(), r) }); conflict.Feasible() {
				if byDivisibility++; conflict.Integral() {
					t.Errorf("round %d: the conflict %v of %v has a solution", round, s.Conflict(), bounds)
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if byDivisibility < testenv.Rounds(200) {
		t.Errorf("only %d systems were refuted by divisibility", byDivisibility)
	}
}
