//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"time"
)

// claim is what `check` reported of a spec or a lemma.
type claim struct {
	Name, Verdict   string
	Milliseconds    float64
	ConflictMinimal *bool // absent unless it is false
	file            string
}

// unfinished says that a limit ended the work, before the verdict or before the conflict was minimal.
func (c claim) unfinished() bool { return c.Verdict == "unknown" || c.ConflictMinimal != nil }

type claims []claim

func (all claims) times() (times []float64) {
	for _, c := range all {
		times = append(times, c.Milliseconds)
	}
	return times
}

func (all claims) median() float64 { return median(all.times()) }

func (all claims) total() (sum float64) {
	for _, c := range all {
		sum += c.Milliseconds
	}
	return sum
}

func (all claims) slowest() claim {
	return slices.MaxFunc(all, func(a, b claim) int { return cmp.Compare(a.Milliseconds, b.Milliseconds) })
}

func (all claims) where(keep func(claim) bool) claims {
	return slices.DeleteFunc(slices.Clone(all), func(c claim) bool { return !keep(c) })
}

// caveat is what must follow a figure that includes unfinished work.
func caveat(groups ...claims) string {
	if n := len(slices.Concat(groups...).where(claim.unfinished)); n > 0 {
		return fmt.Sprintf("; %d unknown or without a minimal conflict", n)
	}
	return ""
}

// command is a binary with the arguments of its `check`.
type command struct {
	binary string
	args   []string
}

func (b *bench) check(args ...string) command { return command{b.binary, args} }

// once fails on an error in the report, such as a verdict that contradicts an `expect`.
// A lemma without an `expect` may go either way.
func (c command) once() (all claims, peakMegabytes float64, err error) {
	run, err := measure(0, "", c.binary, append([]string{"check", "--format=json"}, c.args...)...)
	if err != nil {
		return nil, 0, err
	}
	var report struct {
		Files []struct {
			Path, Error   string
			Diagnostics   []struct{ Code, Severity, Message string }
			Specs, Lemmas claims
		}
	}
	if err := json.Unmarshal([]byte(run.output), &report); err != nil {
		return nil, 0, fmt.Errorf("the report of %v: %w", c, err)
	}
	for _, file := range report.Files {
		for _, d := range file.Diagnostics {
			if d.Severity == "error" && d.Code != "fails" {
				file.Error = d.Message
			}
		}
		if file.Error != "" {
			return nil, 0, fmt.Errorf("%s: %s", file.Path, file.Error)
		}
		for _, found := range slices.Concat(file.Specs, file.Lemmas) {
			found.file = filepath.Base(file.Path)
			all = append(all, found)
		}
	}
	if len(all) == 0 {
		return nil, 0, fmt.Errorf("%v has no spec or lemma", c.args)
	}
	return all, run.megabytes, nil
}

// inTurn runs the commands in alternation, so that a change in the machine's load
// touches them all. For each it returns the claims, with their median times. A
// claim is unfinished if it was so in any run.
func (b *bench) inTurn(allowance time.Duration, commands ...command) ([]claims, error) {
	runs := make([][]claims, len(commands))
	err := b.repeat(allowance, func() error {
		for i, c := range commands {
			all, _, err := c.once()
			if err != nil {
				return err
			}
			runs[i] = append(runs[i], all)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	results := make([]claims, len(commands))
	for i, ofCommand := range runs {
		results[i] = merge(ofCommand)
	}
	return results, nil
}

func merge(runs []claims) (merged claims) {
	for i, result := range runs[0] {
		var repeats claims
		for _, run := range runs {
			if repeats = append(repeats, run[i]); run[i].unfinished() {
				result = run[i]
			}
		}
		result.Milliseconds = repeats.median()
		merged = append(merged, result)
	}
	return merged
}

// growth prints the total time of a large generated file over that of a small one.
func (b *bench) growth(measure, large, small string) error {
	var commands []command
	for i, text := range []string{large, small} {
		path, err := b.write(fmt.Sprintf("growth-%d.sl", i), text)
		if err != nil {
			return err
		}
		commands = append(commands, b.check(path))
	}
	results, err := b.inTurn(2*time.Second, commands...)
	if err == nil {
		row(measure, ratio(results[0].total(), results[1].total(), duration)+caveat(results...))
	}
	return err
}
