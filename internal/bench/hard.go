//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"time"
)

// hard has a spec to blow up each phase of the engine.
const hard = "testdata/hard/*.sl"

// budgets runs each hard spec into its deadline, early and late.
func (b *bench) budgets() error {
	files, _ := filepath.Glob(hard) // the pattern is well formed
	var late, megabytes float64
	for _, file := range files {
		for _, timeout := range []time.Duration{50 * time.Millisecond, 500 * time.Millisecond, 10 * time.Second} {
			result, err := b.checkOnce("--timeout="+timeout.String(), file)
			if err == nil && result.unknown == 0 {
				err = fmt.Errorf("%s did not blow up", file)
			}
			if err != nil {
				return err
			}
			late, megabytes = max(late, result.total-timeout.Seconds()*1000), max(megabytes, result.megabytes)
		}
	}
	row(fmt.Sprintf("Latest end after a deadline, of %d specs that blow up", len(files)), "at most 50 ms", late <= 50, "%.1f ms", late)
	row("Their peak memory, on a budget of 256 MiB and garbage", "twice the budget", megabytes*1e6 <= 512<<20, "%.0f MB", megabytes)
	return nil
}

// cancel needs the inside of the engine, to see when the work behind a verdict ends.
func cancel() error {
	fmt.Println()
	return goTool("test", "-run=^$", "-bench=Cancel", "-benchtime=2x", "./decide")
}
