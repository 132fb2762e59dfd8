package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/base/stats"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// world is values for A, B, C, a and b, whose distances are mostly multiples of a unit.
type world struct {
	*rand.Rand
	unit int
	sets map[string]state.Set
	ints map[string]int
}

func newWorld(random *rand.Rand) *world {
	w := &world{Rand: random, unit: 33 + random.IntN(4), sets: map[string]state.Set{}, ints: map[string]int{}}
	for _, name := range []string{"A", "B", "C"} {
		set := state.Run(num.Of(w.unit*w.IntN(4)+w.IntN(8)/7), num.Of(w.unit*(1+w.IntN(3))), num.Of(w.IntN(7)))
		if w.IntN(3) == 0 {
			set = set.Union(state.SetOf(num.Of(w.position())))
		}
		w.sets[name] = set
	}
	if w.IntN(2) == 0 {
		w.sets["B"] = w.sets["A"].Shift(num.Of(w.unit*(w.IntN(3)-1))).Between(num.Of(w.position()/3), num.Of(w.position()*3))
	}
	w.ints["a"], w.ints["b"] = w.position(), w.position()
	return w
}

func (w *world) position() int { return w.unit*w.IntN(9) + []int{0, 0, 0, 1, -1, 7}[w.IntN(6)] }

func (w *world) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

// formula fills the upper-case holes of a random template.
func (w *world) formula() string {
	text := w.pick(
		"forall i, j: int. succ(S, i, j) ==> j <= i + D", "forall i, j: int. succ(S, i, j) ==> j >= i + D",
		"forall i, j: int. succ(S, i, j) ==> j = i + D", "forall i, j: int. succ(S, i, j) ==> j = i + D",
		"forall i, j: int. succ(S, i, j) && i >= P && j <= P ==> j = i + D", "forall i, j: int. succ(S, i, j) && j <= P ==> j <= i + D",
		"forall i, j: int. i in A && j in A && i != j ==> i + D <= j || j + D <= i",
		"forall i, j: int. i in S && j in S && i < j ==> j >= i + D",
		"forall i: int. i in S ==> i + K in T", "forall i: int. i in S <==> i + K in S", "forall i: int. i in S && i >= P ==> i + K notin S",
		"forall i: int. i in A && i < P ==> i + D in A", "forall i: int. i in B && P <= i && i <= P ==> i + K in B",
		"forall i: int. i in S && i <= P ==> exists j: int. j in S && i < j && j <= i + D",
		"forall i: int. P <= i && i <= P ==> exists j: int. j in S && i <= j && j < i + D",
		"forall i: int. i in A && P < i && i <= P ==> exists j: int. j in A && j < i && i <= j + D",
		"forall i: int. i in S ==> exists j: int. j in S && j = i + K", "forall i, j: int. i in S && j = i + K ==> j notin S",
		"forall i, j: int. succ(T, i, j) ==> j = i + D", "forall i, j: int. i in S && j in S ==> i + D <= j || j <= i",
		"forall i: int. i in A && i <= P ==> i + K in B", "forall i: int. i in B && P <= i && i <= P ==> i + K in A",
		"forall i: int. P < i && i < P ==> i notin T", "succ(S, P, P)",
		"T subseteq T", "S inter S = {}", "S = T", "P in T", "P notin T", "P = P + K", "P <= P",
		"card(T) = N", "card(T) = N", "card(T) >= N", "card(T) <= N", "card(T) = card(T)", "min(T) = X", "max(T) = X", "max(S) - min(S) <= X")
	for strings.ContainsAny(text, "TPSDKNX") {
		i := strings.IndexAny(text, "TPSDKNX")
		text = text[:i] + map[byte]string{
			'T': w.pick("S", "S", "S", "S inter S", "S inter S", "S union S", "S \\ S", "S union {P}"),
			'P': w.pick("a", "b", "X", "min(S)", "max(S)"),
			'S': w.pick("A", "A", "B", "B", "C"),
			'D': fmt.Sprint(w.unit*(1+w.IntN(3)) + []int{0, 0, 0, 1, -1}[w.IntN(5)]),
			'K': w.pick("D", "D", "(-D)"),
			'N': fmt.Sprint(w.IntN(8)),
			'X': fmt.Sprint(w.position()),
		}[text[i]] + text[i+1:]
	}
	return "(" + text + ")"
}

// spec has some random formulas, and then one part for each variable that gives its value.
func (w *world) spec(t *testing.T, formulas int) (*logic.Spec, map[*logic.Var]state.Value) {
	var parts []string
	for range formulas {
		parts = append(parts, "!!"+w.formula())
	}
	for _, name := range []string{"A", "B", "C"} {
		parts = append(parts, fmt.Sprintf("%s = {%s}", name, strings.Join(strings.Fields(strings.Trim(fmt.Sprint(slices.Collect(w.sets[name].All())), "[]")), ", ")))
	}
	parts = append(parts, fmt.Sprintf("a = %d && b = %d", w.ints["a"], w.ints["b"]))
	file := check.Text("spec s(A, B, C: set, a, b: int) { " + strings.Join(parts, " && ") + " }")
	spec := file.Specs()[0].Logic()
	if spec == nil {
		t.Fatal(file.Diagnostics(), parts)
	}
	values := map[*logic.Var]state.Value{}
	for _, v := range spec.Params {
		values[v] = state.Value{Set: w.sets[v.Name], Int: num.Of(w.ints[v.Name])}
	}
	return spec, values
}

// A solver keeps its lemmas. After many questions, with true and false formulas
// about distances that are too long for automata, it must still admit the values
// from which the true ones were drawn.
func TestLemmasExcludeNoModel(t *testing.T) {
	const formulas, questions = 60, 6
	ctx, recorder := stats.Start(t.Context())
	for round := range testenv.Rounds(150) {
		w := newWorld(testenv.Rand(round))
		spec, values := w.spec(t, formulas)
		_ = budget.Run(ctx, 64<<20, func(b *budget.Budget) {
			_ = b.Optionally(300_000, func() {
				s := solver.New(b, solver.Options{Sizes: true})
				holds := func(f *logic.Expr, values map[*logic.Var]state.Value) bool {
					holds, err := replay.Holds(b, f, values)
					if err != nil {
						b.GiveUp(err)
					}
					return holds
				}
				var truths, lies, pins []*logic.Expr
				for i, part := range spec.Parts {
					switch {
					case i >= formulas:
						pins = append(pins, part.Pure)
					case holds(part.Pure, values):
						truths = append(truths, part.Pure)
					default:
						lies = append(lies, part.Pure)
					}
				}
				goals := map[*logic.Expr]*solver.Goal{}
				ask := func(chosen []*logic.Expr, isTrue bool) {
					var list []*solver.Goal
					for _, f := range chosen {
						if goals[f] == nil {
							goals[f] = s.Goal(f, logic.True)
						}
						list = append(list, goals[f])
					}
					solution, core := s.Attempt(list, 20)
					if core != nil && isTrue {
						t.Errorf("round %d: unsat, but %v and %v satisfy %v", round, pins[:3], pins[3:], logic.And(chosen...))
					}
					for _, v := range spec.Params {
						if _, known := solution[v]; solution != nil && !known {
							solution[v] = state.Value{}
						}
					}
					if solution != nil && !holds(logic.And(chosen...), solution) {
						t.Errorf("round %d: a solution does not satisfy %v", round, logic.And(chosen...))
					}
				}
				truths = truths[:min(len(truths), 12)]
				for question := range questions {
					chosen := slices.DeleteFunc(slices.Clone(truths), func(*logic.Expr) bool { return w.IntN(3) == 0 })
					ask(append(chosen, lies[question:question+question%2]...), question%2 == 0)
				}
				ask(slices.Concat(truths, pins), true)
			})
		})
	}
	_, counts := recorder.Snapshot()
	for _, rule := range []string{"set instance", "quantifier instance", "gap", "induction", "rank", "Venn regions"} {
		if counts["lemmas: "+rule] == 0 {
			t.Errorf("no lemma of the kind %q was tested: %v", rule, counts)
		}
	}
	t.Log(counts)
}
