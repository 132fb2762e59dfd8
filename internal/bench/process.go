//go:build unix

package main

import (
	"cmp"
	"errors"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// outcome is one run of a program, from its start to its exit.
type outcome struct {
	output       string
	milliseconds float64
	megabytes    float64 // peak resident memory
}

// measure runs a program in dir. An exit code is no failure: its output is what counts.
func measure(dir, program string, args ...string) (outcome, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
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
	return outcome{string(output), elapsed.Seconds() * 1000, bytes / 1e6}, nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }
