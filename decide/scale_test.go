package decide_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/testutil/scale"
)

// requireLinearWork compares the specs for n segments with those for ten times as many. The
// default memory budget and the counts stand in for time, which a busy machine would distort.
func requireLinearWork(t *testing.T, n int, text func(segments int) string) {
	work := func(spec *check.Spec) (total int64) {
		result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, Stats: true})
		if want, _ := spec.Expect(); string(result.Verdict) != want || result.Verdict == decide.Unsat && !result.ConflictMinimal {
			t.Errorf("%s: got %s %s, minimal: %v", spec.Name(), result.Verdict, result.Reason, result.ConflictMinimal)
		}
		for _, count := range result.Stats.Counts {
			total += count.Value
		}
		return total
	}
	small, large := check.Text(text(n)).Specs(), check.Text(text(10*n)).Specs()
	for i := range large {
		if few, many := work(small[i]), work(large[i]); many > 15*few {
			t.Errorf("%s: %d events for %d segments, and %d for ten times as many", small[i].Name(), few, n, many)
		}
	}
}

func TestAThousandSegmentsTakeLinearWork(t *testing.T) {
	for _, family := range scale.Families {
		t.Run(family, func(t *testing.T) { requireLinearWork(t, 100, func(n int) string { return scale.Text(family, n) }) })
	}
}

// Any of the segments may be empty, and the distance is even whichever are.
func TestParityAlongAChainTakesLinearWork(t *testing.T) {
	for _, kind := range []struct{ sort, step, end string }{
		{"int", "k = v + 2", "%s"},
		{"set", "v = k union {min(v)} && min(k) = min(v) + 2", "min(%s)"},
	} {
		t.Run(kind.sort, func(t *testing.T) {
			requireLinearWork(t, 50, func(n int) string {
				params, calls := fmt.Sprintf("x0: loc, v0: %s", kind.sort), make([]string, n)
				for i := range n {
					params += fmt.Sprintf(", x%d: loc, v%[1]d: %s", i+1, kind.sort)
					calls[i] = fmt.Sprintf("p(x%d, v%[1]d; x%d, v%[2]d)", i, i+1)
				}
				return fmt.Sprintf(`pred p(E: loc, v: %[1]s; F: loc, w: %[1]s) {
					base E = F && v = w && emp
					step exists X: loc, k: %[1]s. %s && E |-> (next: X) * p(X, k; F, w) }
					spec odd(%s) expect unsat { %s = %s + %d && %s }`, kind.sort, kind.step, params,
					fmt.Sprintf(kind.end, fmt.Sprint("v", n)), fmt.Sprintf(kind.end, "v0"), 4*n+1, strings.Join(calls, " * "))
			})
		})
	}
}
