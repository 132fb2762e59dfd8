package decide_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

// lemmasExpecting returns the lemmas with the given `expect` in the files that match a pattern.
func lemmasExpecting(t testing.TB, verdict decide.Verdict, pattern string) map[string]*logic.Lemma {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil {
		t.Fatal(err)
	}
	lemmas := map[string]*logic.Lemma{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, lemma := range checkedText(t, string(text)).Lemmas() {
			if expected, _ := lemma.Expect(); expected == string(verdict) {
				lemmas[filepath.Base(path)+"/"+lemma.Name()] = lemma.Logic()
			}
		}
	}
	if len(lemmas) == 0 {
		t.Fatalf("no lemma in %s is expected to be %s", pattern, verdict)
	}
	return lemmas
}

func checkedText(t testing.TB, text string) *check.File {
	t.Helper()
	file := check.Text(text)
	if faults := file.Diagnostics(); diag.HasError(faults) {
		t.Fatal(faults)
	}
	return file
}

func expectAllFail(t *testing.T, pattern string) {
	for name, lemma := range lemmasExpecting(t, decide.Fails, pattern) {
		result := decide.ProveLogic(context.Background(), lemma, decide.Options{Timeout: unhurried})
		if result.Verdict != decide.Fails || result.Model == nil || !strings.HasSuffix(result.Explanation, ".") {
			t.Errorf("%s: got %s %s, explained as %q", name, result.Verdict, result.Reason, result.Explanation)
		}
	}
}

func TestFalseLemmasFail(t *testing.T) {
	expectAllFail(t, testenv.Path(t, "testdata", "lemmas", "*.sl"))
	expectAllFail(t, filepath.Join("testdata", "counter", "*.sl"))
}

func TestPublishedMutantsFail(t *testing.T) {
	expectAllFail(t, filepath.Join(testenv.Published(t, "mutants"), "*.sl"))
}

const counterDefinitions = `
struct Link(next: loc)
struct Entry(next: loc, data: int)
guarded pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E != F && E |-> (next: X) * ls(X; F)
}
def snoc(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. snoc(x, z, n - 1) * z |-> (next: y))
}
def above(x: loc, low: int) {
  (x = nil && emp) || (exists y: loc, v: int. low < v && x |-> (next: y, data: v) * above(y, v))
}
`

func TestCounterModelsAreSmallAndExplained(t *testing.T) {
	for _, test := range []struct{ lemma, explanation, model, faults string }{
		{
			"(x, y: loc) { x != nil && ls(x; nil) * y |-> (next: x) |- ls(x; nil) }",
			"The cell at `y` is left over: the right side does not account for it.",
			`{"vars":{"x":1,"y":2},"heap":[{"at":1,"fields":{"next":0}},{"at":2,"fields":{"next":1}}]}`, "[2] []",
		},
		{
			"(x, y: loc) { x |-> (next: y) |- ls(x; nil) }",
			"`ls(x; nil)` needs a cell at `y`, and there is none.",
			`{"vars":{"x":1,"y":2},"heap":[{"at":1,"fields":{"next":2}}]}`, "[] []",
		},
		{
			"(x, y: loc) { x |-> (next: nil) |- x |-> (next: y) }",
			"The field `next` of the cell at `x` points to `nil`, where `x |-> (next: y)` needs `y`.",
			`{"vars":{"x":1,"y":2},"heap":[{"at":1,"fields":{"next":0}}]}`, "[] [1]",
		},
		{
			"(x: loc, k: int) { k = 2 && x |-> (next: nil, data: k) |- x |-> (next: nil, data: k + 1) }",
			"The field `data` of the cell at `x` holds 2, where `x |-> (next: nil, data: k + 1)` needs `k + 1`, which is 3.",
			`{"vars":{"x":1,"k":2},"heap":[{"at":1,"fields":{"next":0,"data":2}}]}`, "[] [1]",
		},
		{
			"(x: loc) { above(x, 0) |- above(x, 1) }",
			"`above(x, 1)` needs `low < v` at `x`, which is false for `low = 1` and `v = 1`.",
			`{"vars":{"x":1},"heap":[{"at":1,"fields":{"next":0,"data":1}}]}`, "[] [1]",
		},
		{
			"(x: loc, n: int) { snoc(x, nil, n) |- n < 3 }",
			"The right side needs `n < 3`, which is false for `n = 3`.",
			`{"vars":{"x":1,"n":3},"heap":[{"at":1,"fields":{"next":2}},{"at":2,"fields":{"next":3}},{"at":3,"fields":{"next":0}}]}`, "[] []",
		},
		{
			"(x, y, z: loc) { x != z && ls(x; y) * ls(y; z) |- ls(x; z) }",
			"The cells at `z` and `y` are left over: the right side does not account for them.",
			`{"vars":{"x":1,"y":3,"z":2},"heap":[{"at":1,"fields":{"next":2}},{"at":2,"fields":{"next":3}},{"at":3,"fields":{"next":2}}]}`, "[2 3] []",
		},
		{
			"(x, y: loc) { x |-> (next: nil) * y |-> (next: nil) |- snoc(x, nil, 2) }",
			"The cell at `y` is left over, and `snoc(x, nil, 2)` needs `n = 0` where it ends, which is false for `n = 1`.",
			`{"vars":{"x":1,"y":2},"heap":[{"at":1,"fields":{"next":0}},{"at":2,"fields":{"next":0}}]}`, "[2] []",
		},
		{
			"(x, y: loc) { x |-> (next: nil) * y |-> (next: nil) |- snoc(x, nil, 2) * true }",
			"`snoc(x, nil, 2)` needs `n = 0` where it ends, which is false for `n = 1`.",
			`{"vars":{"x":1,"y":2},"heap":[{"at":1,"fields":{"next":0}},{"at":2,"fields":{"next":0}}]}`, "[] []",
		},
	} {
		lemma := checkedText(t, counterDefinitions+"lemma l"+test.lemma).Lemma("l").Logic()
		result := decide.ProveLogic(context.Background(), lemma, decide.Options{Timeout: unhurried})
		if result.Verdict != decide.Fails {
			t.Errorf("%s: got %s %s", test.lemma, result.Verdict, result.Reason)
			continue
		}
		model, err := json.Marshal(result.Model)
		faults := fmt.Sprint(result.Model.Faults().LeftOver, result.Model.Faults().Wrong)
		if err != nil || result.Explanation != test.explanation || string(model) != test.model || faults != test.faults {
			t.Errorf("%s:\n%s\n%s\n%s (%v)", test.lemma, result.Explanation, model, faults, err)
		}
	}
}

// TestOneBadLinkAmongMany has far too many unfoldings to enumerate. It fails only
// if one segment passes through the end of the next.
func TestOneBadLinkAmongMany(t *testing.T) {
	var params, facts, left, right []string
	for i := range 15 {
		format := func(pattern string) string { return strings.ReplaceAll(pattern, "#", fmt.Sprint(i)) }
		params, facts = append(params, format("x#, y#, z#")), append(facts, format("x# != y# && y# != z# && x# != z#"))
		left, right = append(left, format("ls(x#; y#) * ls(y#; z#)")), append(right, format("ls(x#; z#)"))
		if i != 11 {
			facts = append(facts, format("z# = nil"))
		}
	}
	text := fmt.Sprintf("lemma l(%s: loc) { %s && %s |- %s }",
		strings.Join(params, ", "), strings.Join(facts, " && "), strings.Join(left, " * "), strings.Join(right, " * "))
	result := decide.ProveLogic(context.Background(), checkedText(t, counterDefinitions+text).Lemma("l").Logic(), decide.Options{Timeout: unhurried})
	if result.Verdict != decide.Fails || !result.Model.State().Len().Is(31) || !strings.Contains(result.Explanation, "`z11`") {
		t.Errorf("got %s %s%s", result.Verdict, result.Reason, result.Explanation)
	}
}

func TestOpenLeftSideMayHaveFurtherCells(t *testing.T) {
	lemma := *checkedText(t, counterDefinitions+"lemma l(x: loc) { ls(x; nil) |- exists y: loc. ls(y; nil) }").Lemma("l").Logic()
	left := *lemma.Left
	left.Open, lemma.Left = true, &left
	result := decide.ProveLogic(context.Background(), &lemma, decide.Options{Timeout: unhurried})
	if result.Verdict != decide.Fails || !result.Model.State().Len().Is(1) {
		t.Errorf("got %s %s%s", result.Verdict, result.Reason, result.Explanation)
	}
}
