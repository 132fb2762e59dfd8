package decide_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/testutil/testenv"
)

// hardLemmas returns lemmas that keep the prover or the search for a counter-model busy.
func hardLemmas(t testing.TB) (lemmas []*check.Lemma) {
	paths, _ := filepath.Glob(testenv.Path(t, hard)) // the pattern is well formed
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lemmas = append(lemmas, check.Text(string(text)).Lemmas()...)
	}
	if len(lemmas) == 0 {
		t.Fatalf("%s has no lemma", hard)
	}
	return lemmas
}

func TestBudgetsEndHardLemmas(t *testing.T) {
	for _, lemma := range hardLemmas(t) {
		t.Run(lemma.Name(), func(t *testing.T) {
			endsWith := func(ctx context.Context, options decide.Options, reasons ...string) {
				t.Helper()
				if result := decide.Prove(ctx, lemma, options); result.Verdict != decide.Unknown || !slices.Contains(reasons, result.Reason) || result.Model != nil {
					t.Errorf("got %+v, want unknown for one of %q", result, reasons)
				}
				awaitEndOfWork(t)
			}
			endsWith(t.Context(), decide.Options{Timeout: 50 * time.Millisecond}, "out of time")
			endsWith(t.Context(), decide.Options{Timeout: unhurried, Memory: 64 << 10}, "out of memory")
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(50*time.Millisecond, cancel)
			endsWith(ctx, decide.Options{Timeout: unhurried}, "cancelled")
		})
	}
}

// BenchmarkCancelLemmas is BenchmarkCancel for Prove.
func BenchmarkCancelLemmas(b *testing.B) {
	for _, lemma := range hardLemmas(b) {
		b.Run(lemma.Name(), func(b *testing.B) {
			measureCancellation(b, func(ctx context.Context) { decide.Prove(ctx, lemma, decide.Options{}) })
		})
	}
}

// The guess 2 * n - 1 = size gives no witness for n. Making it again would never end.
func TestAGuessWithoutAWitnessIsMadeOnce(t *testing.T) {
	file := check.Text(`
def pairs(x, y: loc) {
  (x = y && emp) || (exists a, b: loc. x |-> (next: a) * a |-> (next: b) * pairs(b, y))
}
def counted(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. z |-> (next: y) * counted(x, z, n - 1))
}
lemma odd_and_one(x, y: loc) {
  pairs(x, y) |- (x = y && emp) || (exists n: int, z: loc. z |-> (next: y) * counted(x, z, 2 * n - 1))
}`)
	if result := decide.ProveInSteps(file.Lemmas()[0].Logic(), 50_000); result.Verdict != decide.Holds {
		t.Errorf("got %s: %s", result.Verdict, result.Reason)
	}
}
