package derivation_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/heaps/defmodel"
	"sl-lsp/decide/internal/testutil/defgen"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/decide/internal/trusted/derivation"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

func within(t *testing.T, steps int64, work func(*budget.Budget)) (finished bool) {
	t.Helper()
	if err := budget.Run(t.Context(), math.MaxInt64, func(b *budget.Budget) { finished = b.Optionally(steps, func() { work(b) }) == nil }); err != nil {
		t.Fatal(err)
	}
	return finished
}

func checked(t *testing.T, spec *logic.Spec, d *state.Derivation) (s *state.State, err error) {
	t.Helper()
	if !within(t, 10_000_000, func(b *budget.Budget) { s, err = derivation.Check(b, spec, d) }) {
		t.Fatal("the check does not end")
	}
	return s, err
}

// clone copies a derivation as a tree, and lists the copies.
func clone(d *state.Derivation, nodes *[]*state.Derivation) *state.Derivation {
	c := *d
	c.Values, c.Strides, c.Premises = maps.Clone(d.Values), maps.Clone(d.Strides), nil
	*nodes = append(*nodes, &c)
	for _, premise := range d.Premises {
		c.Premises = append(c.Premises, clone(premise, nodes))
	}
	return &c
}

func corrupt(r *rand.Rand, nodes []*state.Derivation) {
	d, by := nodes[r.IntN(len(nodes))], 2*r.IntN(2)-1
	vars := slices.SortedFunc(maps.Keys(d.Values), func(v, w *logic.Var) int { return strings.Compare(v.Name, w.Name) })
	switch choice := r.IntN(8); {
	case d.Rule == state.ByRepetition:
		d.Rounds = d.Rounds.Plus(by)
	case choice == 0:
		d.Case += by
	case choice == 1:
		d.Rule = state.Rule(r.IntN(int(state.Hole) + 1))
	case choice == 2 && len(d.Premises) > 0:
		d.Premises[r.IntN(len(d.Premises))] = nodes[r.IntN(len(nodes))]
	case len(vars) > 0:
		v := vars[r.IntN(len(vars))]
		switch value := d.Values[v]; {
		case choice == 3 && d.Strides != nil:
			d.Strides[v] = d.Strides[v].Plus(by)
		case v.Sort == logic.SortSet:
			d.Values[v] = state.Value{Set: value.Set.Union(state.SetOf(num.Of(r.IntN(3))))}
		case v.Sort == logic.SortLoc:
			d.Values[v] = state.Value{Int: num.Of(r.IntN(4))}
		default:
			d.Values[v] = state.Value{Int: value.Int.Plus(by)}
		}
	}
}

// A changed derivation may still be right, but then the oracle must agree.
func TestCorruptedDerivationsGiveNoWrongModel(t *testing.T) {
	accepted, rejected, modes := 0, 0, []defmodel.Mode{defmodel.WithShortcuts, defmodel.Plainly}
	for round := range testenv.Rounds(400) {
		g := defgen.Generator{Rand: testenv.Rand(round), Cells: round%5 > 0, Ints: round%2 == 1, Sets: round%6 == 3}
		spec, text := g.Spec(t)
		var found *state.Derivation
		within(t, 10_000, func(b *budget.Budget) {
			if u := defmodel.New(b, spec, false).Unfold(spec, modes[round/2%2]); u.Solve() == nil {
				u.Fill()
				found = u.Derivation()
			}
		})
		for i := 0; found != nil && i < 30; i++ {
			var nodes []*state.Derivation
			d := clone(found, &nodes)
			corrupt(g.Rand, nodes)
			s, err := checked(t, spec, d)
			if err != nil {
				rejected++
			} else if _, small := s.Len().AtMost(30); small {
				if accepted++; defgen.Satisfies(spec, s) == enumerate.False {
					t.Fatalf("round %d: %s is no model of\n%s", round, s.JSON(spec), text)
				}
			}
		}
	}
	if min(accepted, rejected) < testenv.Rounds(300) {
		t.Errorf("only %d were accepted and %d rejected", accepted, rejected)
	}
}

func parse(t *testing.T, text string) *logic.Spec {
	t.Helper()
	file := check.Text(text)
	if file.Specs()[0].Logic() == nil {
		t.Fatal(file.Diagnostics())
	}
	return file.Specs()[0].Logic()
}

func valuesOf(vars []*logic.Var, numbers ...int) map[*logic.Var]state.Value {
	values := map[*logic.Var]state.Value{}
	for i, v := range vars {
		values[v] = state.Value{Int: num.Of(numbers[i])}
	}
	return values
}

// countdown derives p(x, y, 1000000) by repeating the second case of p, with a condition added to it.
func countdown(t *testing.T, condition, cell string) (*logic.Spec, *state.Derivation) {
	spec := parse(t, `def p(x, y: loc, n: int) { n = 0 || (exists z: loc. `+condition+` && `+cell+` |-> (next: z) * p(z, y, n - 1)) }
		spec s(x, y: loc) { p(x, y, 1000000) }`)
	p := spec.Parts[0].Call.Pred
	context := &state.Derivation{
		Pred: p, Case: 1, Values: valuesOf(slices.Concat(p.Params, p.Cases[1].Exists), 1, 2, 1000000, 3),
		Strides: map[*logic.Var]num.Int{p.Params[2]: num.Of(-1)}, Premises: []*state.Derivation{{Rule: state.Hole}},
	}
	rest := &state.Derivation{Pred: p, Values: valuesOf(p.Params, 1, 2, 0)}
	repetition := &state.Derivation{Pred: p, Rule: state.ByRepetition, Rounds: num.Of(1000000), Premises: []*state.Derivation{context, rest}}
	return spec, &state.Derivation{Values: valuesOf(spec.Params, 1, 2), Premises: []*state.Derivation{repetition}}
}

func TestRepetitionsHoldInEveryRound(t *testing.T) {
	for _, test := range []struct {
		condition, cell string
		holds           bool
	}{
		{"n > 0", "x", true},
		{"n >= 1 && n != 0 && n <= 1000000", "x", true},
		{"n > 1", "x", false},
		{"n < 1000000", "x", false},
		{"n != 500", "x", false},
		{"!(n = 500)", "x", false},
		{"(n < 400 || n > 600)", "x", false},
		{"n notin {500}", "x", false},
		{"card({n, 500}) = 2", "x", false},
		{"(forall k: int. k = 500 ==> k != n)", "x", false},
		{"n > 0", "y", false}, // every round would allocate y
	} {
		spec, d := countdown(t, test.condition, test.cell)
		s, err := checked(t, spec, d)
		if (err == nil) != test.holds || err == nil && !s.Len().Is(1000000) {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}

func TestCircularDerivationIsRejected(t *testing.T) {
	spec := parse(t, `def p(x: loc) { p(x) } spec s(x: loc) { p(x) }`)
	p := spec.Parts[0].Call.Pred
	circle := &state.Derivation{Pred: p, Values: valuesOf(p.Params, 1)}
	circle.Premises = []*state.Derivation{circle}
	if _, err := checked(t, spec, &state.Derivation{Values: valuesOf(spec.Params, 1), Premises: circle.Premises}); err == nil {
		t.Error("a derivation may rest on itself")
	}
}

// naiveTuples applies the cases to every assignment of nil and one other location until nothing changes.
func naiveTuples(preds []*logic.Pred) map[*logic.Pred]map[int]bool {
	holds := map[*logic.Pred]map[int]bool{}
	for _, p := range preds {
		holds[p] = map[int]bool{}
	}
	for changed := true; changed; {
		changed = false
		for _, p := range preds {
			for _, body := range p.Cases {
				vars := slices.Concat(p.Params, body.Exists)
				for bits := range 1 << len(vars) {
					values := tuple(vars, bits)
					applies := enumerate.Satisfies(enumerate.Model{Vars: values}, []*logic.Heap{{Pure: body.Pure}}) == enumerate.True
					for _, call := range body.Calls {
						args := 0
						for i, arg := range call.Args {
							args |= values[arg.Var].Int.Sign() << i
						}
						applies = applies && holds[call.Pred][args]
					}
					if params := bits % (1 << len(p.Params)); applies && !holds[p][params] {
						holds[p][params], changed = true, true
					}
				}
			}
		}
	}
	return holds
}

func tuple(vars []*logic.Var, bits int) map[*logic.Var]state.Value {
	values := map[*logic.Var]state.Value{}
	for i, v := range vars {
		values[v] = state.Value{Int: num.Of(bits >> i & 1)}
	}
	return values
}

func TestFixedPointAgreesWithNaiveIteration(t *testing.T) {
	seen := map[bool]int{}
	for round := range testenv.Rounds(100) {
		spec, text := defgen.Generator{Rand: testenv.Rand(round)}.Spec(t)
		preds := []*logic.Pred{spec.Parts[len(spec.Parts)-1].Call.Pred}
		for i := 0; i < len(preds); i++ {
			for _, body := range preds[i].Cases {
				for _, call := range body.Calls {
					if !slices.Contains(preds, call.Pred) {
						preds = append(preds, call.Pred)
					}
				}
			}
		}
		p, want := preds[0], naiveTuples(preds)
		alone := &logic.Spec{Params: p.Params, Parts: []logic.Part{{Call: &logic.Call{Pred: p, Args: logic.Refs(p.Params)}}}}
		for bits := range 1 << len(p.Params) {
			values := tuple(p.Params, bits)
			_, err := checked(t, alone, &state.Derivation{Values: values, Premises: []*state.Derivation{{Pred: p, Rule: state.ByFixedPoint, Values: values}}})
			if seen[err == nil]++; (err == nil) != want[p][bits] {
				t.Fatalf("round %d: %s on the tuple %b gives %v in\n%s", round, p.Name, bits, err, text)
			}
		}
	}
	if min(seen[true], seen[false]) < testenv.Rounds(50) {
		t.Errorf("the answers are one-sided: %v", seen)
	}
}
