package decide_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/decide/internal/testutil/defgen"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/diagtest"
	"sl-lsp/internal/testutil/testenv"
)

const generalSpecs = "testdata/defs/verdicts.sl"

func TestVerdictsWithDefinitions(t *testing.T) {
	eachSpec(t, generalSpecs, func(name string, spec *check.Spec) {
		result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried})
		switch want, _ := spec.Expect(); {
		case string(result.Verdict) != want:
			t.Errorf("%s is %s (%s), want %s", name, result.Verdict, result.Reason, want)
		case result.Verdict == decide.Unsat && !result.ConflictMinimal:
			t.Errorf("%s has the conflict %v, which is not known to be minimal", name, result.Conflict)
		case result.Verdict == decide.Sat && result.Model.State().Len().Less(num.Of(200)):
			if defgen.Satisfies(spec.Logic(), result.Model.State()) == enumerate.False {
				t.Errorf("%s is not true of %s", name, result.Model.State().JSON(spec.Logic()))
			}
		}
	})
}

func decideNamed(t *testing.T, wanted string) (result decide.Result) {
	eachSpec(t, generalSpecs, func(_ string, spec *check.Spec) {
		if spec.Name() == wanted {
			result = decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried})
		}
	})
	return result
}

func TestModelsAreNonemptyAndNoLargerThanNeeded(t *testing.T) {
	for name, want := range map[string][]int{
		"two_trees": {1, 1}, "either": {1, 1}, "many_nodes": {320_001}, "high_perfect": {1<<40 - 1}, "billion": {1_000_000_000},
	} {
		got := decideNamed(t, name).Model.State().Chunks
		if !slices.EqualFunc(got, want, func(chunk state.Chunk, cells int) bool { return chunk.Len().Add(chunk.Unlisted).Is(cells) }) {
			t.Errorf("%s has %v cells, want %v", name, (&state.State{Chunks: got}).Len(), want)
		}
	}
}

func TestTreeOfAThousandNodesIsListedAndBalanced(t *testing.T) {
	cells := slices.Collect(decideNamed(t, "thousand_nodes").Model.State().Cells())
	depth, deepest := map[string]int{"1": 1}, 0
	for _, cell := range cells {
		own := depth[cell.At.String()]
		if own == 0 {
			t.Fatalf("no earlier cell points to %v", cell.At)
		}
		depth[cell.Fields[0].Value.String()], depth[cell.Fields[1].Value.String()], deepest = own+1, own+1, max(deepest, own)
	}
	if len(cells) != 1000 || deepest != 10 {
		t.Errorf("the tree has %d cells on %d levels", len(cells), deepest)
	}
}

func TestConflictLeavesOutWhatInductionDoesNotNeed(t *testing.T) {
	if got := decideNamed(t, "odd_among_others").Conflict; !slices.Equal(got, []int{1, 3}) {
		t.Errorf("got the conflict %v", got)
	}
}

// counter defines the numbers that counting by twos reaches from zero, in bits that are nil or not.
func counter(bits int, lowest string) string {
	list := func(prefix string, from int) string {
		var names []string
		for i := from; i < bits; i++ {
			names = append(names, fmt.Sprint(prefix, i))
		}
		return strings.Join(names, ", ")
	}
	each := func(format string, from int) (text string) {
		for i := from; i < bits; i++ {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	return fmt.Sprintf(`
		def add(carry, bit, out, next: loc) {
			((out != nil) <==> !((carry = nil) <==> (bit = nil))) && ((next != nil) <==> (carry != nil && bit != nil))
		}
		def step(%[1]s, %[2]s: loc) { exists %[3]s, c%[4]d: loc. a0 = b0 && c1 != nil && %[5]s emp }
		def reached(%[2]s: loc) { (%[6]s emp) || (exists %[1]s: loc. step(%[1]s, %[2]s) * reached(%[1]s)) }
		spec last(%[2]s: loc) { b0 %[7]s nil && %[8]s reached(%[2]s) }`,
		list("a", 0), list("b", 0), list("c", 1), bits, each("add(c%[1]d, a%[1]d, b%[1]d, c%[2]d) * ", 1),
		each("b%[1]d = nil && ", 0), lowest, each("b%[1]d != nil && ", 1))
}

func TestDerivationsOfExponentialLength(t *testing.T) {
	for lowest, want := range map[string]decide.Verdict{"=": decide.Sat, "!=": decide.Unsat} {
		spec := parseSpec(t, counter(24, lowest))
		if result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, VerdictOnly: true}); result.Verdict != want {
			t.Errorf("with b0 %s nil: got %s (%s), want %s", lowest, result.Verdict, result.Reason, want)
		}
	}
}

func TestNestedAbbreviationsAreNotMultipliedOut(t *testing.T) {
	text := "spec deep(x: loc) { level30(x) } def level0(x: loc) { x |-> (left: nil, right: nil) }"
	for i := range 30 {
		text += fmt.Sprintf(" def level%d(x: loc) { exists l, r: loc. x |-> (left: l, right: r) * level%d(l) * level%[2]d(r) }", i+1, i)
	}
	result := decide.Decide(t.Context(), parseSpec(t, text), decide.Options{Timeout: unhurried})
	if result.Verdict != decide.Sat || !result.Model.State().Len().Is(1<<31-1) {
		t.Errorf("got %s (%s), want a full tree of 31 levels", result.Verdict, result.Reason)
	}
}

func TestEmptyCallsAndDefinitions(t *testing.T) {
	text, err := os.ReadFile(testenv.Path(t, "testdata/defs/hints.sl"))
	if err != nil {
		t.Fatal(err)
	}
	ctx, file, options := t.Context(), check.Text(string(text)), decide.Options{Timeout: unhurried}
	found := file.Diagnostics()
	for _, def := range file.Defs() {
		found = append(found, decide.DefDiagnostics(ctx, def, options)...)
	}
	for _, spec := range file.Specs() {
		result := decide.Decide(ctx, spec, options)
		found = append(found, decide.Diagnostics(spec, result, decide.AlwaysEmpty(ctx, spec, result, options))...)
	}
	for _, lemma := range file.Lemmas() {
		found = append(found, decide.LemmaDiagnostics(lemma, decide.LemmaResult{Verdict: decide.Holds}, decide.LemmaAlwaysEmpty(ctx, lemma, options))...)
	}
	for _, mismatch := range diagtest.Mismatches(string(text), found, nil) {
		t.Error(mismatch)
	}
}

func TestNoBudgetGivesAWrongVerdictWithDefinitions(t *testing.T) {
	unknown := 0
	eachSpec(t, generalSpecs, func(name string, spec *check.Spec) {
		for _, memory := range []int64{16 << 10, 128 << 10, 512 << 10} {
			result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, Memory: memory})
			if want, _ := spec.Expect(); result.Reason == "out of memory" {
				unknown++
			} else if string(result.Verdict) != want {
				t.Errorf("with %d bytes, %s is %s (%s), want %s", memory, name, result.Verdict, result.Reason, want)
			}
		}
	})
	if unknown == 0 {
		t.Error("no spec ran out of memory")
	}
}

func BenchmarkDefinitions(b *testing.B) {
	eachSpec(b, generalSpecs, func(_ string, spec *check.Spec) {
		b.Run(spec.Name(), func(b *testing.B) {
			for b.Loop() {
				decide.Decide(b.Context(), spec, decide.Options{})
			}
		})
	})
}
