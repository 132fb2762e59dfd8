package decide_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/testutil/testenv"
)

// lemmaSteps stands for the 2 s that a lemma may take, on any machine.
const lemmaSteps = 2_000_000

func readText(t testing.TB, elements ...string) string {
	t.Helper()
	text, err := os.ReadFile(testenv.Path(t, elements...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// decideAll fails on a wrong verdict, and returns the lemmas that got none.
func decideAll(t *testing.T, name, text string) (undecided []string, count int) {
	for _, lemma := range checkedText(t, text).Lemmas() {
		result := decide.ProveInSteps(lemma.Logic(), lemmaSteps)
		switch want, _ := lemma.Expect(); {
		case result.Verdict == decide.Unknown && !strings.Contains(result.Reason, "internal error"):
			undecided = append(undecided, name+"/"+lemma.Name())
		case result.Verdict == decide.Unknown || want != "" && want != string(result.Verdict):
			t.Errorf("%s/%s: got %s %s", name, lemma.Name(), result.Verdict, result.Reason)
		case result.Verdict == decide.Holds && len(result.Outline) == 0:
			t.Errorf("%s/%s has no outline", name, lemma.Name())
		}
		count++
	}
	return undecided, count
}

// asDefs writes each `pred` of a file as a `def`.
func asDefs(text string) string {
	return strings.NewReplacer("guarded pred ", "def ", "\npred ", "\ndef ", "  base ", "  (", "\n  step ", ") ||\n  ").Replace(text)
}

func TestNaturalLemmas(t *testing.T) {
	for _, folder := range []string{"testdata/lemmas", "decide/testdata/lemmas"} {
		for _, name := range []string{"lists", "sets", "ints", "textbook", "trees"} {
			t.Run(folder+"/"+name, func(t *testing.T) {
				t.Parallel()
				text := readText(t, folder, name+".sl")
				for _, variant := range slices.Compact([]string{text, asDefs(text)}) {
					if undecided, _ := decideAll(t, name, variant); len(undecided) > 0 {
						t.Errorf("no verdict for %v", undecided)
					}
				}
			})
		}
	}
}

func TestRandomLemmasOfTheCorpus(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(testenv.Path(t, "testdata", "lemmas", "random-*.sl"))
	var undecided []string
	total := 0
	for _, path := range paths {
		name := filepath.Base(path)
		open, count := decideAll(t, name, readText(t, "testdata", "lemmas", name))
		undecided, total = append(undecided, open...), total+count
	}
	if t.Logf("no verdict for %v, of %d", undecided, total); total == 0 || 100*len(undecided) > 2*total {
		t.Error("fewer than 98 in 100 are decided")
	}
}

// withDefinitions checks some lemmas after the definitions of a corpus file, and returns the last.
func withDefinitions(t testing.TB, name, lemmas string) *check.Lemma {
	t.Helper()
	definitions, _, _ := strings.Cut(readText(t, "testdata", "lemmas", name), "\nlemma ")
	all := checkedText(t, definitions+lemmas).Lemmas()
	return all[len(all)-1]
}

func prove(t testing.TB, lemma *check.Lemma) decide.LemmaResult {
	return decide.Prove(t.Context(), lemma, decide.Options{Timeout: unhurried})
}

func outlineText(steps []decide.OutlineStep, indent string) (text string) {
	for _, step := range steps {
		text += indent + step.Text + "\n" + outlineText(step.Steps, indent+"  ")
	}
	return text
}

func TestOutlineTellsCasesInductionsAndShares(t *testing.T) {
	result := prove(t, withDefinitions(t, "lists.sl", "lemma l(x, y: loc) { ls(x; y) * ls(y; nil) |- ls(x; nil) }"))
	want := strings.ReplaceAll(`Rewrite the right side by lemma 1.
"ls(x; nil)" is made of "ls(x; y)" and "ls(y; nil)".
Lemma 1: "ls(E; F) * ls(F; F1) |- ls(E; F1)", where "F1" is no cell of "ls(E; F)", by induction on "ls(E; F)".
  Unfold "ls(E; F)".
    Case "E = F && emp":
      "ls(E; F1)" is made of "ls(F; F1)".
    Case "E != F && E |-> (next: X) * ls(X; F)":
      By the induction hypothesis of lemma 1, "ls(X; F1)".
      "ls(E; F1)" is made of "E |-> (next: X)" and "ls(X; F1)".
`, `"`, "`")
	if got := outlineText(result.Outline, ""); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestVacuousLemmasHaveAMinimalConflict(t *testing.T) {
	for body, want := range map[string][]int{
		"y != nil && x != nil && tree(x) * tree(x) |- emp":  {1, 2, 3},
		"y != nil && n < 0 && size(x, n) |- tree(y)":        {1, 2},
		"x = nil && y != nil && x |-> (next: y) |- tree(y)": {0, 2},
		"n < 0 && size(x, n) |- false":                      nil,
		"size(x, n) |- tree(x)":                             nil,
	} {
		lemma := withDefinitions(t, "trees.sl", "lemma l(x, y: loc, n: int) { "+body+" }")
		result := prove(t, lemma)
		reports := decide.LemmaDiagnostics(lemma, result, nil)
		if vacuous := want != nil; result.Verdict != decide.Holds || result.Vacuous != vacuous || result.ConflictMinimal != vacuous ||
			!slices.Equal(result.Conflict, want) || (len(reports) == 1 && reports[0].Code == "vacuous") != vacuous {
			t.Errorf("%s: got %+v and %v, want the conflict %v", body, result, reports, want)
		}
	}
}

const hasBounds = "bst(x, S) |- exists a, b: int. between(x, a, b)"

func TestUsingAppliesOnlyLemmasThatHold(t *testing.T) {
	helped := withDefinitions(t, "trees.sl", `
lemma tight(x: loc, S: set) { S != {} && bst(x, S) |- between(x, min(S) - 1, max(S) + 1) }
lemma l(x: loc, S: set) using tight { `+hasBounds+` }`)
	if result := prove(t, helped); result.Verdict != decide.Holds || !strings.Contains(outlineText(result.Outline, ""), "`tight`") {
		t.Errorf("got %+v, want a proof that cites the lemma", result)
	}
	misled := withDefinitions(t, "trees.sl", `
lemma wrong(x: loc) { tree(x) |- x = nil && emp }
lemma l(x: loc) using wrong { tree(x) |- emp }`)
	if result := prove(t, misled); result.Verdict != decide.Fails {
		t.Errorf("got %+v, want it to fail", result)
	}
}

func TestOpenGoalCanBePastedAndUsed(t *testing.T) {
	const header = "(x, y, z: loc, S: set)"
	const body = "{ y |-> (next: z) * items(z) * bst(x, S) |- exists a, b: int. items(y) * between(x, a, b) }"
	stuck := withDefinitions(t, "trees.sl", "lemma l"+header+body)
	open := decide.ProveInSteps(stuck.Logic(), 300_000)
	if open.Verdict != decide.Unknown || !strings.Contains(open.OpenGoal, hasBounds) {
		t.Fatalf("got %+v, want the goal %s", open, hasBounds)
	}
	pasted := strings.Replace(open.OpenGoal, ") {", ") using tight {", 1)
	result := prove(t, withDefinitions(t, "trees.sl", `
lemma tight(x: loc, S: set) { S != {} && bst(x, S) |- between(x, min(S) - 1, max(S) + 1) }
`+pasted+"\nlemma l"+header+" using l_goal "+body))
	if result.Verdict != decide.Holds {
		t.Errorf("got %+v with\n%s", result, pasted)
	}
	if alone := decide.ProveInSteps(withDefinitions(t, "trees.sl", "lemma l"+header+"{"+hasBounds+"}").Logic(), 300_000); alone.Verdict != decide.Unknown || alone.OpenGoal != "" {
		t.Errorf("got %+v, want no goal where it would only repeat the lemma", alone)
	}
}

func TestLemmasKeepToTheirBudget(t *testing.T) {
	hard := withDefinitions(t, "trees.sl", "lemma l(x: loc, S: set) {"+hasBounds+"}")
	cancelled, cancel := context.WithCancel(t.Context())
	time.AfterFunc(20*time.Millisecond, cancel)
	for reason, result := range map[string]decide.LemmaResult{
		"cancelled":     decide.Prove(cancelled, hard, decide.Options{Timeout: unhurried}),
		"out of time":   decide.Prove(t.Context(), hard, decide.Options{Timeout: 20 * time.Millisecond}),
		"out of memory": decide.Prove(t.Context(), hard, decide.Options{Timeout: unhurried, Memory: 20 << 10}),
	} {
		if result.Verdict != decide.Unknown || result.Reason != reason {
			t.Errorf("got %+v, want unknown: %s", result, reason)
		}
	}
	awaitEndOfWork(t)
}

// Wherever the steps run out, a lemma gets its own verdict or none.
func TestNoBudgetGivesALemmaAWrongVerdict(t *testing.T) {
	for _, lemma := range checkedText(t, readText(t, "testdata", "lemmas", "textbook.sl")).Lemmas() {
		want, _ := lemma.Expect()
		for steps := int64(10); ; steps += steps / 2 {
			result := decide.ProveInSteps(lemma.Logic(), steps)
			if result.Verdict != decide.Unknown || strings.Contains(result.Reason, "internal error") || steps > lemmaSteps {
				if string(result.Verdict) != want {
					t.Errorf("%s is %s %s within %d steps", lemma.Name(), result.Verdict, result.Reason, steps)
				}
				break
			}
		}
	}
}

func TestNilLemmaIsInvalid(t *testing.T) {
	if result := prove(t, nil); result.Verdict != decide.Invalid {
		t.Errorf("got %+v", result)
	}
}

func TestFactsOfDefinitions(t *testing.T) {
	file := checkedText(t, readText(t, "testdata", "lemmas", "trees.sl")+`
def odd(x: loc) { x |-> (next: nil) || (exists y, z: loc. x |-> (next: y) * y |-> (next: z) * odd(z)) }
def endless(x: loc) { exists y: loc. x |-> (next: y) * endless(y) }`)
	for name, want := range map[string]string{
		"size":    "`n >= 0`. Its number of cells is `n`. If it has no cell, `x = nil && n = 0`. If it has a cell, `x` is allocated and `n >= 1`.",
		"odd":     "Its number of cells leaves 1 when it is divided by 2. It has at least one cell and `x` is allocated.",
		"endless": "No heap satisfies it.",
	} {
		if got := strings.Join(decide.FactsOf(t.Context(), file.Pred(name)), " "); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

// The steps, unlike the time, are the same on every machine.
func TestLongChainsAndLargeConstantsStayCheap(t *testing.T) {
	var params, segments []string
	for i := range 100 {
		params = append(params, fmt.Sprintf("x%d: loc, A%d: set", i, i))
		segments = append(segments, fmt.Sprintf("sorted(x%d, A%d; x%d, A%d)", i, i, i+1, i+1))
	}
	for file, lemma := range map[string]string{
		"sets.sl": "lemma l(" + strings.Join(params, ", ") + ", x100: loc, A100: set) { " + strings.Join(segments, " * ") + " |- sorted(x0, A0; x100, A100) }",
		"ints.sl": "lemma l(x: loc) { len(x, 1000000000000; nil, 0) |- exists y: loc. len(x, 400000000000; y, 0) * len(y, 600000000000; nil, 0) }",
	} {
		if result := decide.ProveInSteps(withDefinitions(t, file, lemma).Logic(), 300_000); result.Verdict != decide.Holds {
			t.Errorf("%s: got %s %s", file, result.Verdict, result.Reason)
		}
	}
}
