package decide_test

import (
	"slices"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/testutil/variants"
)

const unknowns = "testdata/unknowns/*.sl"

func TestUnknowns(t *testing.T) { testVerdicts(t, unknowns, decide.Options{}) }

// An automaton for any of these constants would not fit into the little memory that is allowed.
func TestVariantsOfUnknowns(t *testing.T) {
	for round := range testenv.Rounds(20) {
		for _, variant := range variants.Draw(testenv.Rand(round)) {
			spec := parseSpec(t, variant.Text)
			result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, Memory: 16 << 20})
			if want, _ := spec.Expect(); string(result.Verdict) != want || want == "unsat" && !result.ConflictMinimal {
				t.Errorf("round %d: got %s %s, with a minimal conflict: %v\n%s", round, result.Verdict, result.Reason, result.ConflictMinimal, variant.Text)
			}
		}
	}
}

// BenchmarkUnknowns reports how many times longer than the median spec of the
// corpus the slowest file of testdata/unknowns takes, and the slowest variant.
func BenchmarkUnknowns(b *testing.B) {
	var corpus, files, drawn []*check.Spec
	eachSpec(b, "testdata/corpus/verdicts/*.sl", func(_ string, spec *check.Spec) { corpus = append(corpus, spec) })
	eachSpec(b, unknowns, func(_ string, spec *check.Spec) { files = append(files, spec) })
	for round := range testenv.Rounds(20) {
		for _, variant := range variants.Draw(testenv.Rand(round)) {
			drawn = append(drawn, check.Text(variant.Text).Specs()[0])
		}
	}
	times := func(specs []*check.Spec) (times []float64) {
		for _, spec := range specs {
			best := time.Hour
			for range 3 {
				best = min(best, decide.Decide(b.Context(), spec, decide.Options{}).Elapsed)
			}
			times = append(times, best.Seconds())
		}
		slices.Sort(times)
		return times
	}
	for b.Loop() {
		median := times(corpus)[len(corpus)/2]
		b.ReportMetric(slices.Max(times(files))/median, "file/median")
		b.ReportMetric(slices.Max(times(drawn))/median, "variant/median")
	}
}
