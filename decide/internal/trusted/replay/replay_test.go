package replay

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

const trillion = 1_000_000_000_000

func parse(t testing.TB, text string) *logic.Spec {
	t.Helper()
	file := check.Text(text)
	if len(file.Specs()) != 1 || file.Specs()[0].Logic() == nil {
		t.Fatalf("%s: %v", text, file.Diagnostics())
	}
	return file.Specs()[0].Logic()
}

func run(from, step, count int) state.Set {
	return state.Run(num.Of(from), num.Of(step), num.Of(count))
}

func affine(first, stride int) state.Affine {
	return state.Affine{First: num.Of(first), Stride: num.Of(stride)}
}

// aboutRuns returns a spec of one formula, and values with n elements.
func aboutRuns(t testing.TB, formula string, n int) (*logic.Spec, *state.State) {
	spec := parse(t, "spec s(Even, Odd, Sparse, Gap: set) {"+formula+"}")
	s := &state.State{Vars: map[*logic.Var]state.Value{}}
	for i, set := range []state.Set{run(0, 2, n), run(1, 2, n), run(0, 1_000_000, n), run(0, 2, n).Diff(run(n, 1, 1))} {
		s.Vars[spec.Params[i]] = state.Value{Set: set}
	}
	return spec, s
}

var formulasAboutRuns = map[string]bool{
	"forall y, z: int. succ(Even, y, z) ==> z = y + 2":                                                 true,
	"forall y, z: int. succ(Gap, y, z) ==> z = y + 2":                                                  false,
	"forall y, z: int. succ(Gap, y, z) ==> z <= y + 4":                                                 true,
	"forall y, z: int. succ(Sparse, y, z) ==> z = y + 1000000":                                         true,
	"forall y, z: int. succ(Sparse, y, z) ==> z <= y + 999999":                                         false,
	"forall x: int. x in Even ==> x notin Odd":                                                         true,
	"forall x: int. x in Even <==> x + 1 in Odd":                                                       true,
	"forall x: int. x in Even ==> x + 2 in Even":                                                       false,
	"forall x: int. x notin Sparse || x + 1 notin Sparse":                                              true,
	"forall x, y: int. x in Sparse && y in Sparse && x < y ==> y - x >= 1000000":                       true,
	"forall x, y, z: int. {x, y, z} subseteq Even && x < y < z ==> z >= x + 4":                         true,
	"forall x: int. x in Gap ==> (exists y: int. y in Odd && x < y <= x + 1)":                          true,
	"forall x: int. x in Odd ==> x - 1 in Gap":                                                         false,
	"forall x: int. 0 <= x <= max(Sparse) ==> (exists y: int. y in Sparse && x <= y < x + 1000000)":    true,
	"forall x: int. 0 <= x <= max(Sparse) ==> (exists y: int. y in Sparse && x <= y < x + 999999)":     false,
	"exists x: int. 2 * x = max(Odd)":                                                                  false,
	"exists x: int. -2 * x = max(Even)":                                                                true,
	"forall x: int. min(Even union {x}) <= 0":                                                          true,
	"forall X: set. X subseteq Even ==> X inter Odd = {}":                                              true,
	"forall X: set. X subset Even ==> X subseteq Gap":                                                  false,
	"forall X: set. X != {} && X subseteq Sparse ==> min(X) + 1 notin Sparse":                          true,
	"forall X: set. (forall x: int. x in X ==> x + 1 in X) ==> X = {}":                                 true,
	"!(forall X: set. 0 in X && (forall y, z: int. succ(X, y, z) ==> z = y + 2) ==> max(Odd) notin X)": false,
	"!(forall X: set. 0 in X && (forall y, z: int. succ(X, y, z) ==> z = y + 3) ==> max(Odd) notin X)": true,
}

func TestQuantifiersOverHugeSets(t *testing.T) {
	for formula, want := range formulasAboutRuns {
		for _, n := range []int{8, trillion + 4} {
			spec, s := aboutRuns(t, formula, n)
			if err := verdict(t, spec, s); (err == nil) != want || errors.Is(err, ErrUndecided) {
				t.Errorf("%s with %d elements: got %v, want %v", formula, n, err, want)
			}
		}
	}
}

func TestClosedSpecsOfTheCorpus(t *testing.T) {
	text, err := os.ReadFile(testenv.Path(t, "testdata", "corpus", "verdicts", "quantifiers.sl"))
	if err != nil {
		t.Fatal(err)
	}
	closed := 0
	for _, spec := range check.Text(string(text)).Specs() {
		if len(spec.Logic().Params) == 0 {
			closed++
			want, _ := spec.Expect()
			if err := verdict(t, spec.Logic(), &state.State{}); (err == nil) != (want == "sat") || errors.Is(err, ErrUndecided) {
				t.Errorf("%s is %s, but got %v", spec.Name(), want, err)
			}
		}
	}
	if closed == 0 {
		t.Error("no spec was read")
	}
}

func TestArithmeticNeedsItsWitness(t *testing.T) {
	spec := parse(t, "spec s() { exists x, y: int. 3 * x + y = 7 && x = y + 1 }")
	bound := spec.Parts[0].Pure.Bound
	for x, want := range map[int]error{2: nil, 3: ErrUndecided} {
		s := &state.State{Vars: map[*logic.Var]state.Value{bound[0]: {Int: num.Of(x)}, bound[1]: {Int: num.One}}}
		if err := verdict(t, spec, s); !errors.Is(err, want) {
			t.Errorf("with x = %d: got %v, want %v", x, err, want)
		}
	}
}

// evens is a list of n cells at 10, 12, … with the data 0, 2, …, beside one cell at 13.
type evens struct {
	spec  *logic.Spec
	state *state.State
	data  *state.Set
	step  *state.Step
}

func newEvens(t testing.TB, n int) evens {
	spec := parse(t, `
		guarded pred by2(E: loc, S: set; F: loc, S': set) {
		  base E = F && S = S'
		  step exists X: loc, T: set. E != F && S = T union {min(S)} && min(T) - min(S) = 2 &&
		    E |-> (next: X, data: min(S)) * by2(X, T; F, S')
		}
		spec s(x, y, z: loc, A, B: set) { card(B) = 1 && by2(x, A; y, B) * z |-> (next: nil, data: 0) }`)
	data := run(0, 2, n+1)
	steps := []state.Step{{
		At: affine(10, 2), Fields: []state.Affine{affine(12, 2), affine(0, 2)},
		Exists: []state.Witness{{Low: affine(12, 2)}, {Low: affine(1, 2), High: affine(2*n, 0), Of: &data}},
	}}
	s := &state.State{Vars: map[*logic.Var]state.Value{}, Chunks: []state.Chunk{
		{Part: 1, Stretches: []state.Stretch{{Rounds: num.Of(n), Steps: steps}}},
		{Part: 2, Stretches: []state.Stretch{{Rounds: num.One, Steps: []state.Step{{At: affine(13, 0), Fields: make([]state.Affine, 2)}}}}},
	}}
	for i, value := range []state.Value{{Int: num.Of(10)}, {Int: num.Of(10 + 2*n)}, {Int: num.Of(13)}, {Set: data}, {Set: run(2*n, 1, 1)}} {
		s.Vars[spec.Params[i]] = value
	}
	return evens{spec, s, &data, &steps[0]}
}

func (e evens) setLocation(param, value int) {
	e.state.Vars[e.spec.Params[param]] = state.Value{Int: num.Of(value)}
}

func (e evens) setData(data state.Set) {
	*e.data, e.state.Vars[e.spec.Params[3]] = data, state.Value{Set: data}
}

func (e evens) moveCell(to int) {
	e.setLocation(2, to)
	e.state.Chunks[1].Stretches[0].Steps[0].At = affine(to, 0)
}

func TestFaultsInTheMiddleOfAHugeList(t *testing.T) {
	const middle = trillion/2 + 1234
	for want, change := range map[string]func(evens){
		"<nil>":                        func(evens) {},
		"min(T) - min(S) = 2 is false": func(e evens) { e.setData(e.data.Diff(run(middle, 1, 1))) },
		"= 2 is false at cell":         func(e evens) { e.setData(e.data.Union(run(middle+1, 1, 1))) },
		"{min(S)} is false":            func(e evens) { *e.data = e.data.Union(run(middle+1, 1, 1)) },
		"E equals F":                   func(e evens) { e.setLocation(1, middle) },
		"ends with E different":        func(e evens) { e.setLocation(1, middle+1) },
		"share an address":             func(e evens) { e.moveCell(middle) },
		"at nil":                       func(e evens) { e.moveCell(0) },
		"the field data":               func(e evens) { e.step.Fields[1] = affine(0, 1) },
		"the cell is at":               func(e evens) { e.step.At = affine(10, 4) },
		"wrong number of witnesses":    func(e evens) { e.step.Exists = nil },
		"card(B) = 1 is false":         func(e evens) { e.state.Vars[e.spec.Params[4]] = state.Value{} },
		"z has no value":               func(e evens) { delete(e.state.Vars, e.spec.Params[2]) },
		"has 0 cells":                  func(e evens) { e.state.Chunks = e.state.Chunks[:1] },
		"do not follow":                func(e evens) { e.state.Chunks[0].Part = 0 },
	} {
		e := newEvens(t, trillion)
		change(e)
		if err := verdict(t, e.spec, e.state); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAddressesAgreeWithEnumeration(t *testing.T) {
	for round := range testenv.Rounds(3000) {
		r := testenv.Rand(round)
		var chunk state.Chunk
		seen, cells := map[int]bool{0: true}, 1
		for range 1 + r.IntN(3) {
			first, stride, rounds := r.IntN(200)-20, r.IntN(25)-12, r.IntN(20)
			chunk.Stretches = append(chunk.Stretches, state.Stretch{Rounds: num.Of(rounds), Steps: []state.Step{{At: affine(first, stride)}}})
			for i := range rounds {
				seen[first+i*stride], cells = true, cells+1
			}
		}
		within(t, func(b *budget.Budget) {
			if err := separate(b, []state.Chunk{chunk}); (err == nil) != (len(seen) == cells) {
				t.Fatalf("round %d: got %v for %v", round, err, chunk)
			}
		})
	}
}

func TestLimits(t *testing.T) {
	spec, s := aboutRuns(t, "forall X: set. exists x: int. x - 40 in X || x notin X", 8)
	if err := verdict(t, spec, s); !errors.Is(err, ErrUndecided) {
		t.Errorf("an automaton of 2^40 states gave %v", err)
	}
	spec, s = aboutRuns(t, "forall X: set. exists x: int. x - 14 in X || x notin X", 8)
	if err := budget.Run(context.Background(), 1<<16, func(b *budget.Budget) { t.Error("finished with", Check(b, spec, s)) }); !errors.Is(err, budget.ErrMemory) {
		t.Errorf("a small budget gave %v", err)
	}
	spec, s = aboutRuns(t, "Even union Odd != {}", 8)
	s.Vars[spec.Params[0]], s.Vars[spec.Params[1]] = state.Value{Set: run(0, 1e9+7, 1e9)}, state.Value{Set: run(0, 1e9+9, 1e9)}
	if err := verdict(t, spec, s); !errors.Is(err, ErrUndecided) {
		t.Errorf("an irregular union gave %v", err)
	}
}

func benchmark(b *testing.B, name string, model func(n int) (*logic.Spec, *state.State)) {
	for _, n := range []int{4, 100, 1_000_000, trillion} {
		b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
			spec, s := model(n)
			within(b, func(allowance *budget.Budget) {
				for b.Loop() {
					if err := Check(allowance, spec, s); err != nil {
						b.Fatal(err)
					}
				}
			})
		})
	}
}

func BenchmarkCheck(b *testing.B) {
	benchmark(b, "list", func(n int) (*logic.Spec, *state.State) {
		e := newEvens(b, n)
		return e.spec, e.state
	})
	for _, formula := range [][2]string{
		{"neighbours", "forall y, z: int. succ(Even, y, z) ==> z = y + 2"},
		{"sparse", "forall y, z: int. succ(Sparse, y, z) ==> z = y + 1000000"},
		{"disjoint", "forall x: int. x in Even ==> x notin Odd"},
		{"subsets", "forall X: set. X subseteq Even ==> X inter Odd = {}"},
	} {
		benchmark(b, formula[0], func(n int) (*logic.Spec, *state.State) { return aboutRuns(b, formula[1], n) })
	}
}
