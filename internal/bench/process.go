//go:build unix

package main

import (
	"context"
	"errors"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// outcome is one run of a program, from its start to its exit.
type outcome struct {
	output       string
	milliseconds float64
	// megabytes is the peak resident memory. Linux starts it at the peak of the
	// parent, so memory is measured before the benchmark has read any large report.
	megabytes float64
	stopped   bool // it was ended at the limit
}

// measure runs a program in dir. An exit code is no failure: its output is what counts.
// A limit other than zero ends the program, with the programs that it has started.
func measure(limit time.Duration, dir, program string, args ...string) (outcome, error) {
	ctx := context.Background()
	if limit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.SysProcAttr = dir, &syscall.SysProcAttr{Setpgid: limit > 0}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	started := time.Now()
	output, err := cmd.Output()
	elapsed := time.Since(started)
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return outcome{}, err
	}
	bytes := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		bytes *= 1024
	}
	return outcome{string(output), elapsed.Seconds() * 1000, bytes / 1e6, ctx.Err() != nil}, nil
}

// repeat runs a round up to b.runs times. It stops early once it has three rounds
// and has used its allowance of time, or once it has used ten times that.
func (b *bench) repeat(allowance time.Duration, round func() error) error {
	started := time.Now()
	for done := 1; done <= b.runs; done++ {
		if err := round(); err != nil {
			return err
		}
		if spent := time.Since(started); done >= 3 && spent > allowance || spent > 10*allowance {
			break
		}
	}
	return nil
}
