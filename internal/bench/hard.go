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
	row("Their peak memory within the default timeout", "twice the budget of 268 MB, and 64 MB", megabytes <= 600, "%.0f MB", megabytes)
	return nil
}
