//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// hard has files of one spec or lemma, each of which blows up a phase of the engine.
const hard = "testdata/hard/*.sl"

// budgets runs the hard specs and lemmas into their deadlines, early and late, and cancels them.
func (b *bench) budgets() error {
	files, _ := filepath.Glob(hard) // the pattern is well formed
	table("Deadlines, cancellation and memory",
		"Worst of", "End after a deadline", "Return after cancellation", "End of work after cancellation", "Peak memory")
	for _, kind := range []struct{ name, benchmark string }{{"specs", "BenchmarkCancel"}, {"lemmas", "BenchmarkCancelLemmas"}} {
		var count int
		var late, peak float64
		for _, file := range files {
			if strings.HasPrefix(filepath.Base(file), "lemma-") != (kind.name == "lemmas") {
				continue
			}
			count++
			for _, timeout := range []time.Duration{50 * time.Millisecond, 500 * time.Millisecond, 4 * time.Second} {
				all, used, err := b.check("--timeout="+timeout.String(), file).once()
				if err != nil {
					return err
				}
				if decided(all[0]) {
					return fmt.Errorf("%s did not blow up", file)
				}
				late, peak = max(late, all[0].Milliseconds-timeout.Seconds()*1000), max(peak, used)
			}
		}
		cancelled, err := goBenchmark("./decide", kind.benchmark, "1x", "ms-to-return", "ms-to-end")
		if err != nil {
			return err
		}
		row(strconv.Itoa(count)+" hard "+kind.name, duration(late), duration(slices.Max(cancelled[0])), duration(slices.Max(cancelled[1])), megabytes(peak))
	}
	return nil
}
