package abstraction_test

import (
	"slices"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

// withValues returns a call whose sets and ints are literals, and each of them as a brute.Step takes it.
func withValues(call *logic.Call, env brute.Env) (*logic.Call, []brute.Set) {
	ground, data := &logic.Call{Pred: call.Pred, Args: slices.Clone(call.Args)}, make([]brute.Set, len(call.Args))
	for i, arg := range call.Args {
		switch value, _ := env.Term(arg); arg.Sort() {
		case logic.SortInt:
			ground.Args[i], data[i] = logic.Const(num.Of(value.Int)), brute.Set{value.Int}
		case logic.SortSet:
			ground.Args[i], data[i] = logic.New(logic.OpSetOf), value.Set
			for _, x := range value.Set {
				ground.Args[i].Args = append(ground.Args[i].Args, logic.Const(num.Of(x)))
			}
		}
	}
	return ground, data
}

// lengthsOf returns the numbers of steps that the data of a call allow, by iterating the step.
func lengthsOf(pred *logic.Segment, data []brute.Set, limit int) brute.Lengths {
	lengths := ^brute.Lengths(0)
	for i, source := range pred.Source {
		from, to := data[i], data[len(pred.Source)+i]
		switch source.Sort {
		case logic.SortInt:
			lengths &= brute.StepOf(pred, i).Graph(brute.Numbers(from[0]-5*limit, from[0]+5*limit), limit).Lengths(from, to)
		case logic.SortSet:
			lengths &= brute.StepOf(pred, i).Graph(brute.Windows(from, to), limit).Lengths(from, to)
		}
	}
	return lengths
}

func TestOfCallAllowsTheTrueSizeAndNoOtherWhereItIsDetermined(t *testing.T) {
	const maxCells = 4
	excluded := 0
	for round := range testenv.Rounds(300) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Ints: round%2 == 0}
		p := g.Plant(1, maxCells, 0)
		if p.Spec.Parts[0].Call == nil {
			continue
		}
		call, data := withValues(p.Spec.Parts[0].Call, p.Env)
		size, _ := p.Chunks[0].Len().AtMost(maxCells)
		determined := lengthsOf(call.Pred.Segment, data, maxCells+3) == 1<<size
		err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) {
			for n := range maxCells + 2 {
				s := solver.New(b, solver.Options{Sizes: true})
				solution, _ := s.Solve([]*solver.Goal{abstraction.OfCall(b, call, logic.Const(num.Of(n))).Goal(s)})
				if allowed := solution != nil; allowed != (n == size) && (n == size || determined) {
					t.Errorf("round %d: the size is %d, and %d is allowed: %v\n%s%v", round, size, n, allowed, specgen.PredText(call.Pred.Segment), call.Args)
				} else if determined && !allowed {
					excluded++
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if excluded < testenv.Rounds(200) {
		t.Errorf("only %d sizes were excluded", excluded)
	}
}
