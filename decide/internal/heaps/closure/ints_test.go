package closure

import (
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

func closureOf(t *testing.T, pred *logic.Segment) (c *Closure) {
	t.Helper()
	if err := budget.Run(t.Context(), 1<<30, func(b *budget.Budget) { c = Of(b, pred) }); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestIntClosureIsExactForEachLength(t *testing.T) {
	const maxSteps, reach = 7, 7
	related := 0
	for round := range testenv.Rounds(400) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Ints: true}
		rule := g.Pred("seg", specgen.Layout{Links: 1}, 0)
		n := &logic.Var{Name: "n", Sort: logic.SortInt}
		for _, p := range closureOf(t, rule).ints {
			step, from, to := brute.StepOf(rule, p.Position), rule.Source[p.Position], rule.Dest[p.Position]
			graph, formula := step.Graph(brute.Numbers(-3*reach, 3*reach), maxSteps), p.someSteps(logic.Ref(from), logic.Ref(to), logic.Ref(n))
			for x := -reach; x <= reach; x++ {
				for y := -reach; y <= reach; y++ {
					for steps := 1; steps <= maxSteps; steps++ {
						want := graph.Lengths(brute.Set{x}, brute.Set{y})>>steps&1 == 1
						if got := (brute.World{}).Holds(formula, brute.Env{from: {Int: x}, to: {Int: y}, n: {Int: steps}}); got != want {
							t.Fatalf("%v is %v for %d steps from %d to %d of\n%s", formula, got, steps, x, y, specgen.PredText(rule))
						}
						if want && !walks(step, p.track(num.Of(steps), num.Of(x), num.Of(y)), steps, x, y) {
							t.Fatalf("the track for %d steps from %d to %d breaks\n%s", steps, x, y, specgen.PredText(rule))
						}
						if want {
							related++
						}
					}
				}
			}
		}
	}
	if related < testenv.Rounds(10_000) {
		t.Errorf("only %d pairs were related", related)
	}
}

func walks(step *brute.Step, track Sequence, steps, from, to int) bool {
	at := func(i int) brute.Set {
		x, _ := track.At(num.Of(i)).Int64()
		return brute.Set{int(x)}
	}
	for i := range steps {
		if !step.Allows(at(i), at(i+1)) {
			return false
		}
	}
	return at(0)[0] == from && at(steps)[0] == to
}

// The formula that hover shows hides the number of steps where it can.
func TestIntsShareTheNumberOfSteps(t *testing.T) {
	const maxSteps, reach = 12, 5
	related := map[bool]int{}
	for round := range testenv.Rounds(400) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Ints: true}
		rule := g.Pred("seg", specgen.Layout{Links: 1}, 0)
		formula, graphs := closureOf(t, rule).Formula(logic.Refs(rule.Source), logic.Refs(rule.Dest)), map[int]*brute.Graph{}
		for i := 1; i < len(rule.Source); i++ {
			graphs[i] = brute.StepOf(rule, i).Graph(brute.Numbers(-4*reach, 4*reach), maxSteps)
		}
		for range 150 {
			env, lengths := brute.Env{}, ^brute.Lengths(0)
			for i := 1; i < len(rule.Source); i++ {
				x, y := g.IntN(2*reach+1)-reach, g.IntN(2*reach+1)-reach
				env[rule.Source[i]], env[rule.Dest[i]] = brute.Value{Int: x}, brute.Value{Int: y}
				lengths &= graphs[i].Lengths(brute.Set{x}, brute.Set{y})
			}
			if got := brute.Among(nil, 0, maxSteps).Holds(formula, env); got != (lengths != 0) {
				t.Fatalf("%v is %v of %v for\n%s", formula, got, env, specgen.PredText(rule))
			}
			related[lengths != 0]++
		}
	}
	if min(related[true], related[false]) < testenv.Rounds(5000) {
		t.Errorf("too few pairs were related or unrelated: %v", related)
	}
}
