package decide_test

import (
	"cmp"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

// eachSpec calls visit for the specs of the files that match a pattern.
func eachSpec(t testing.TB, pattern string, visit func(name string, spec *check.Spec)) {
	t.Helper()
	paths, err := filepath.Glob(testenv.Path(t, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s (%v)", pattern, err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		file := check.Text(string(text))
		if faults := file.Diagnostics(); diag.HasError(faults) {
			t.Fatalf("%s: %v", path, faults)
		}
		for _, spec := range file.Specs() {
			visit(filepath.Base(path)+"/"+spec.Name(), spec)
		}
	}
}

// unhurried keeps a busy machine from failing a test. Benchmarks say what time it takes.
const unhurried = 5 * time.Minute

func testVerdicts(t *testing.T, pattern string, options decide.Options) {
	var all, skipped atomic.Int64
	t.Cleanup(func() { // after the parallel subtests
		if 2*skipped.Load() > all.Load() {
			t.Errorf("%d of %d specs ran out of time, which leaves too few verdicts to compare", skipped.Load(), all.Load())
		}
	})
	options.Timeout = cmp.Or(options.Timeout, unhurried)
	eachSpec(t, pattern, func(name string, spec *check.Spec) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			all.Add(1)
			result := decide.Decide(t.Context(), spec, options)
			if options.Exact && result.Reason == "out of time" {
				skipped.Add(1)
				t.Skip("the automata alone ran out of time")
			}
			if want, _ := spec.Expect(); string(result.Verdict) != want {
				t.Fatalf("got %s %s, want %s", result.Verdict, result.Reason, want)
			}
			if result.Verdict == decide.Unsat && !options.VerdictOnly && !result.ConflictMinimal {
				t.Error("the conflict is not minimal")
			}
		})
	})
}

func TestCorpus(t *testing.T) {
	testVerdicts(t, "testdata/corpus/verdicts/*.sl", decide.Options{})
}

func TestCorners(t *testing.T) {
	testVerdicts(t, "decide/testdata/verdicts/*.sl", decide.Options{})
}

func TestScale(t *testing.T) {
	testVerdicts(t, "testdata/corpus/scale/*.sl", decide.Options{})
}

func TestExactIsNeverWrong(t *testing.T) {
	testVerdicts(t, "testdata/corpus/verdicts/*.sl", decide.Options{Exact: true, VerdictOnly: true, Timeout: decide.DefaultTimeout / 10})
}

func benchmarkVerdicts(b *testing.B, pattern string, options decide.Options) {
	eachSpec(b, pattern, func(name string, spec *check.Spec) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				decide.Decide(b.Context(), spec, options)
			}
		})
	})
}

func BenchmarkCorpus(b *testing.B) {
	benchmarkVerdicts(b, "testdata/corpus/verdicts/*.sl", decide.Options{})
}

func BenchmarkScale(b *testing.B) {
	benchmarkVerdicts(b, "testdata/corpus/scale/*.sl", decide.Options{})
}

func BenchmarkExact(b *testing.B) {
	benchmarkVerdicts(b, "testdata/corpus/verdicts/*.sl", decide.Options{Exact: true})
}
