package modelcheck_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/decide/internal/testutil/lemmagen"
	"sl-lsp/decide/internal/trusted/modelcheck"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

const steps = 100_000

func within(t *testing.T, work func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), math.MaxInt64, work); err != nil {
		t.Fatal(err)
	}
}

const definitions = `
def lseg(x, y: loc) { (x = y && emp) || (exists z: loc. x |-> (next: z) * lseg(z, y)) }
def joined(x, y: loc) { (x = y && emp) || x |-> (next: y) || (exists z: loc. joined(x, z) * joined(z, y)) }
def sized(x, y: loc, n: int) { (x = y && n = 0 && emp) || (exists z: loc. sized(x, z, n - 1) * z |-> (next: y)) }
def loop(x: loc) { loop(x) }
def climb(n: int) { climb(n + 1) }
def down(n: int) { n = 0 || down(n - 1) }
def differ(a, b: loc) { a != b || differ(b, a) }
def any(n: int) { emp }
`

// lemmaOf returns a lemma whose parameters are x, y: loc and A: set.
func lemmaOf(t *testing.T, body string) *logic.Lemma {
	t.Helper()
	file := check.Text(definitions + "lemma l(x, y: loc, A: set) { " + body + " }")
	if faults := file.Diagnostics(); diag.HasError(faults) {
		t.Fatal(body, faults)
	}
	return file.Lemma("l").Logic()
}

// valuesOf makes x 1, y 3 and A empty.
func valuesOf(lemma *logic.Lemma) modelcheck.Values {
	p := lemma.Left.Params
	return modelcheck.Values{p[0]: {Int: num.One}, p[1]: {Int: num.Of(3)}, p[2]: {}}
}

func link(at, next int) state.Cell {
	return state.Cell{At: num.Of(at), Fields: []state.Field{{Name: "next", Sort: logic.SortLoc, Value: num.Of(next)}}}
}

func TestSatisfies(t *testing.T) {
	for right, want := range map[string]string{
		"lseg(x, y)":                                                "true",
		"lseg(x, nil)":                                              "false",
		"exists z: loc. x |-> (next: z)":                            "false",
		"exists z: loc. x |-> (next: z) * true":                     "true",
		"exists z: loc. lseg(z, y)":                                 "true",
		"exists z: loc. lseg(z, x)":                                 "false",
		"exists z: loc. lseg(x, y) * lseg(x, y)":                    "false",
		"joined(x, y)":                                              "true",
		"joined(x, nil)":                                            "false",
		"joined(x, x) * true":                                       "true",
		"lseg(x, y) * loop(x)":                                      "false",
		"lseg(x, y) * climb(0)":                                     "false",
		"lseg(x, y) * down(5)":                                      "true",
		"lseg(x, y) * down(-1)":                                     "cannot tell",
		"exists n: int. sized(x, y, 2 * n)":                         "true",
		"exists n: int. sized(x, y, 2 * n + 1)":                     "false",
		"lseg(x, y) * any(min(A))":                                  "false",
		"!(min(A) = 0)":                                             "true",
		"exists B: set. B = A && any(min(B))":                       "false",
		"exists B: set. lseg(x, y) * any(min(B))":                   "true",
		"exists B: set. B subseteq A && lseg(x, y) * any(min(B))":   "false",
		"exists a, b: loc. lseg(x, y) * differ(a, b)":               "true",
		"exists a: loc. lseg(x, y) * differ(a, a)":                  "false",
		"exists a: loc. a != x && a != y && a != nil && lseg(x, y)": "true",
		"exists a: loc. (a = x || a = nil) && (a = y || x = y) && lseg(x, y)": "false",
		"exists n: int. (forall k: int. k > n ==> k > 7) && n < 7":            "false",
		"exists n: int. (forall k: int. k > n ==> k > 7) && n < 8":            "true",
	} {
		lemma := lemmaOf(t, "emp |- "+right)
		within(t, func(b *budget.Budget) {
			holds, err := modelcheck.Satisfies(b, steps, valuesOf(lemma), []state.Cell{link(1, 2), link(2, 3)}, lemma.Right)
			got := map[bool]string{true: "true", false: "false"}[holds]
			if errors.Is(err, modelcheck.ErrUndecided) {
				got = "cannot tell"
			}
			if got != want {
				t.Errorf("%s: got %s (%v), want %s", right, got, err, want)
			}
		})
	}
}

func TestRefutesAcceptsOnlyCounterModels(t *testing.T) {
	chunk := func(part int, cells ...state.Cell) state.Chunk { return state.ChunkOf(part, cells) }
	for _, test := range []struct {
		body   string
		chunks []state.Chunk
		fault  string
	}{
		{"lseg(x, y) |- emp", []state.Chunk{chunk(0, link(1, 3))}, ""},
		{"lseg(x, y) |- x |-> (next: y)", []state.Chunk{chunk(0, link(1, 3))}, "the right side holds"},
		{"lseg(x, y) |- lseg(x, y) * down(-1)", []state.Chunk{chunk(0, link(1, 3))}, "cannot tell"},
		{"lseg(x, y) |- emp", []state.Chunk{chunk(0, link(1, 2))}, "part 1"},
		{"x = y && lseg(x, y) |- emp", []state.Chunk{chunk(1, link(1, 3))}, "part 1"},
		{"x != y && emp |- emp", []state.Chunk{chunk(0, link(1, 3))}, "part 1"},
		{"lseg(x, y) * lseg(x, y) |- emp", []state.Chunk{chunk(0, link(1, 3)), chunk(1, link(1, 3))}, "share an address"},
		{"lseg(x, y) |- emp", []state.Chunk{chunk(0, link(1, 0), link(0, 3))}, "at nil"},
		{"emp |- emp", []state.Chunk{chunk(state.NoPart, link(1, 3))}, "no part"},
	} {
		lemma := lemmaOf(t, test.body)
		within(t, func(b *budget.Budget) {
			err := modelcheck.Refutes(b, steps, lemma, &state.State{Vars: valuesOf(lemma), Chunks: test.chunks})
			if (err == nil) != (test.fault == "") || err != nil && !strings.Contains(err.Error(), test.fault) {
				t.Errorf("%s: got %v, want %q", test.body, err, test.fault)
			}
		})
	}
}

// TestAgreesWithEnumeration evaluates the right sides of random lemmas on small
// models of their left sides.
func TestAgreesWithEnumeration(t *testing.T) {
	families, counts := lemmagen.Families(t), map[string]int{}
	for round := range testenv.Rounds(300) {
		r := testenv.Rand(round)
		lemma := lemmagen.Spoil(r, lemmagen.Valid(r, families))
		var models []enumerate.Model
		enumerate.Models(r, lemma.Left, 4, 6000, func(m enumerate.Model) bool {
			models = append(models, m)
			return true
		})
		r.Shuffle(len(models), func(i, j int) { models[i], models[j] = models[j], models[i] })
		for _, m := range slices.Clip(models[:min(len(models), 8)]) {
			want := enumerate.Satisfies(m, lemma.Right)
			within(t, func(b *budget.Budget) {
				holds, err := modelcheck.Satisfies(b, steps, m.Vars, m.Cells, lemma.Right)
				switch {
				case err != nil || want == enumerate.TooHard || want == enumerate.NoWitnessNearby && holds:
					counts["open"]++
				case holds != (want == enumerate.True):
					t.Errorf("round %d: got %v on %s\n%s", round, holds, m.Text(lemma.Left.Params), lemmagen.Text(lemma))
				case holds:
					counts["true"]++
				default:
					counts["false"]++
				}
			})
		}
	}
	t.Log(counts)
	if agreed := counts["true"] + counts["false"]; 20*counts["open"] > agreed || 5*min(counts["true"], counts["false"]) < agreed {
		t.Errorf("too few states were settled either way: %v", counts)
	}
}
