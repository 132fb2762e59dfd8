package decide_test

import (
	"bytes"
	"context"
	"runtime"
	"slices"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
)

// Each of these specs blows up one phase of the engine.
const hard = "testdata/hard/*.sl"

func eachHardSpec(t *testing.T, pattern string, test func(*testing.T, *check.Spec)) {
	eachSpec(t, pattern, func(name string, spec *check.Spec) {
		t.Run(name, func(t *testing.T) { test(t, spec) })
	})
}

func wantUnknown(t *testing.T, result decide.Result, reasons ...string) {
	t.Helper()
	if result.Verdict != decide.Unknown || !slices.Contains(reasons, result.Reason) || result.Model != nil || result.Conflict != nil {
		t.Errorf("got %+v, want unknown for one of %q", result, reasons)
	}
}

// awaitEndOfWork fails if the goroutine of a decision that has returned never ends.
func awaitEndOfWork(t testing.TB) {
	t.Helper()
	stacks := make([]byte, 1<<20)
	for start := time.Now(); bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("created by sl-lsp/decide.run[")); time.Sleep(time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("the work goes on:\n%s", stacks)
		}
	}
}

func TestDeadlinesEndEveryPhase(t *testing.T) {
	eachHardSpec(t, hard, func(t *testing.T, spec *check.Spec) {
		wantUnknown(t, decide.Decide(t.Context(), spec, decide.Options{Timeout: 200 * time.Millisecond}), "out of time", "out of memory")
		awaitEndOfWork(t)
	})
}

func TestCancellationEndsEveryPhase(t *testing.T) {
	eachHardSpec(t, hard, func(t *testing.T, spec *check.Spec) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(50*time.Millisecond, cancel)
		wantUnknown(t, decide.Decide(ctx, spec, decide.Options{Timeout: unhurried, Exact: true}), "cancelled", "out of memory")
		awaitEndOfWork(t)
	})
}

func TestMemoryEndsEveryPhaseThatGrows(t *testing.T) {
	for _, name := range []string{"cases", "counter", "definitions", "heap", "product", "projection"} {
		eachHardSpec(t, "testdata/hard/"+name+".sl", func(t *testing.T, spec *check.Spec) {
			wantUnknown(t, decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, Memory: 2 << 20}), "out of memory")
		})
	}
}

// However little memory there is, a spec gets its own verdict or none.
func TestNoBudgetGivesAWrongVerdict(t *testing.T) {
	unknown, unshrunk := 0, 0
	eachSpec(t, "testdata/corpus/verdicts/[il]*.sl", func(name string, spec *check.Spec) {
		want, _ := spec.Expect()
		for memory := int64(1 << 10); ; memory += memory / 2 {
			result := decide.Decide(t.Context(), spec, decide.Options{Timeout: unhurried, Memory: memory})
			if result.Verdict == decide.Unknown {
				unknown++
				wantUnknown(t, result, "out of memory")
				continue
			}
			if string(result.Verdict) != want {
				t.Fatalf("%s is %s within %d bytes", name, result.Verdict, memory)
			}
			if result.Verdict == decide.Sat || result.ConflictMinimal {
				break
			}
			unshrunk++
		}
	})
	if unknown == 0 || unshrunk == 0 {
		t.Errorf("memory ran out %d times before a verdict and %d times after one", unknown, unshrunk)
	}
}

func BenchmarkCancel(b *testing.B) {
	eachSpec(b, hard, func(name string, spec *check.Spec) {
		b.Run(name, func(b *testing.B) {
			measureCancellation(b, func(ctx context.Context) { decide.Decide(ctx, spec, decide.Options{}) })
		})
	})
}

// measureCancellation reports how long a decision takes to return once it is cancelled,
// and how long its work goes on behind it, at the worst of several moments.
func measureCancellation(b *testing.B, decision func(context.Context)) {
	var returned, ended time.Duration
	for b.Loop() {
		for _, after := range []time.Duration{20, 100, 300, 1000} {
			ctx, cancel := context.WithCancel(b.Context())
			moment := time.Now().Add(after * time.Millisecond)
			time.AfterFunc(time.Until(moment), cancel)
			decision(ctx)
			returned = max(returned, time.Since(moment))
			awaitEndOfWork(b)
			ended = max(ended, time.Since(moment))
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(returned.Seconds()*1000, "ms-to-return")
	b.ReportMetric(ended.Seconds()*1000, "ms-to-end")
}
