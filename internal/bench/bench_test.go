//go:build unix

package main

import (
	"testing"
	"time"
)

func TestPercentileIsByNearestRank(t *testing.T) {
	var values []float64
	for i := 40.0; i > 0; i-- {
		values = append(values, i)
	}
	for percent, want := range map[int]float64{1: 1, 50: 20, 95: 38, 96: 39, 100: 40} {
		if got := percentile(values, percent); got != want {
			t.Errorf("percentile %d is %v, want %v", percent, got, want)
		}
	}
}

func TestRatioShowsItsTerms(t *testing.T) {
	if got, want := ratio(15.26, 1234, duration), "0.012 (15 ms, 1.2 s)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOneUnknownRunIsNotHiddenByTheMedian(t *testing.T) {
	merged := merge([]claims{{{Verdict: "sat", Milliseconds: 3}}, {{Verdict: "unknown", Milliseconds: 9}}, {{Verdict: "sat", Milliseconds: 1}}})
	if merged.total() != 3 || caveat(merged) == "" {
		t.Errorf("got %+v", merged)
	}
}

// If the shell's child lived on, it would keep the output open for an hour.
func TestALimitEndsAProgramWithItsChildren(t *testing.T) {
	run, err := measure(100*time.Millisecond, "", "sh", "-c", "sleep 3600; echo done")
	if err != nil || !run.stopped || run.output != "" {
		t.Errorf("got %+v, %v", run, err)
	}
}
