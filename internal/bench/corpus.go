//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const corpus = "testdata/corpus/"

// checked is what check reported of some files whose specs state their verdicts.
type checked struct {
	specs     []float64 // milliseconds, of those that got a verdict
	unknown   int
	total     float64 // of all
	megabytes float64
}

// checkOnce fails on any error, which includes a verdict other than the stated one.
func (b *bench) checkOnce(args ...string) (result checked, err error) {
	run, err := measure("", b.binary, append([]string{"check", "--format=json"}, args...)...)
	if err != nil {
		return result, err
	}
	var report struct {
		Files []struct {
			Path, Error string
			Diagnostics []struct{ Severity, Message string }
			Specs       []struct {
				Verdict      string
				Milliseconds float64
			}
		}
	}
	err = json.Unmarshal([]byte(run.output), &report)
	for _, file := range report.Files {
		for _, d := range file.Diagnostics {
			if d.Severity == "error" {
				file.Error = d.Message
			}
		}
		if file.Error != "" {
			return result, fmt.Errorf("%s: %s", file.Path, file.Error)
		}
		for _, spec := range file.Specs {
			if result.total += spec.Milliseconds; spec.Verdict == "unknown" {
				result.unknown++
			} else {
				result.specs = append(result.specs, spec.Milliseconds)
			}
		}
	}
	if err == nil && len(result.specs)+result.unknown == 0 {
		err = fmt.Errorf("%v has no spec", args)
	}
	result.megabytes = run.megabytes
	return result, err
}

// check returns each spec's median time, and the peak of memory. Every spec must get its verdict.
func (b *bench) check(path string) (result checked, err error) {
	var runs []checked
	for range b.runs {
		run, err := b.checkOnce(path)
		if err == nil && run.unknown > 0 {
			err = fmt.Errorf("%s: %d verdicts are unknown", path, run.unknown)
		}
		if err != nil {
			return result, err
		}
		runs, result.megabytes = append(runs, run), max(result.megabytes, run.megabytes)
	}
	for i := range runs[0].specs {
		var times []float64
		for _, run := range runs {
			times = append(times, run.specs[i])
		}
		result.specs, result.total = append(result.specs, median(times)), result.total+median(times)
	}
	return result, nil
}

func (b *bench) verdicts() error {
	result, err := b.check(corpus + "verdicts")
	if err != nil {
		return err
	}
	middle, worst := median(result.specs), slices.Max(result.specs)
	row(fmt.Sprintf("Median of the %d specs in `verdicts`", len(result.specs)), "about 1 ms", middle < 1.5, "%.2f ms", middle)
	row("Slowest spec in `verdicts`", "at most 250 ms", worst <= 250, "%.1f ms", worst)
	return nil
}

func (b *bench) exact() error {
	files, _ := filepath.Glob(corpus + "verdicts/random-*.sl") // the pattern is well formed
	result, err := b.checkOnce(append([]string{"--exact", "--timeout=1s"}, files...)...)
	if err != nil {
		return err
	}
	settled, all := len(result.specs), len(result.specs)+result.unknown
	row("`random-*` specs that `--exact` settles within 1 s", "at least 90%", 10*settled >= 9*all,
		"%.1f%% (%d of %d), none wrongly", 100*float64(settled)/float64(all), settled, all)
	return nil
}

func (b *bench) scale() error {
	for _, family := range []string{"chain", "ladder", "sorted"} {
		small, smallErr := b.check(corpus + "scale/" + family + "-010.sl")
		large, largeErr := b.check(corpus + "scale/" + family + "-100.sl")
		if err := errors.Join(smallErr, largeErr); err != nil {
			return err
		}
		ratio, slowest := large.total/small.total, slices.Max(large.specs)
		row("`"+family+"`: 100 segments over 10", "at most 100", ratio <= 100, "%.0f (%.0f ms, %.1f ms)", ratio, large.total, small.total)
		row("`"+family+"`: 100 segments, slowest spec and peak memory", "1 s, 200 MB", slowest <= 1000 && large.megabytes < 200,
			"%.0f ms, %.0f MB", slowest, large.megabytes)
	}
	return nil
}

// withConstant has a model of N cells, and a conflict that rests on N.
const withConstant = `
pred evens(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 2 && E |-> (next: X, data: min(S)) * evens(X, T; F, R)
}
spec even(x, y: loc, A, B: set) expect sat { min(B) = min(A) + 2 * N && evens(x, A; y, B) }
spec odd(x, y: loc, A, B: set) expect unsat { min(B) = min(A) + 2 * N + 1 && evens(x, A; y, B) }
`

func (b *bench) constants() error {
	var totals []float64
	for _, constant := range []string{"10", "1000000"} {
		path := filepath.Join(b.scratch, constant+".sl")
		if err := os.WriteFile(path, []byte(strings.ReplaceAll(withConstant, "N", constant)), 0o600); err != nil {
			return err
		}
		result, err := b.check(path)
		if err != nil {
			return err
		}
		totals = append(totals, result.total)
	}
	ratio := totals[1] / totals[0]
	row("A constant of a million over one of ten", "about 1", ratio < 1.5, "%.2f (%.2f ms, %.2f ms)", ratio, totals[1], totals[0])
	return nil
}
