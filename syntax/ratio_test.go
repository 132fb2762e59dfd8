//go:build unix

package syntax

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
	"time"
)

// processorTime includes the garbage collector's, and leaves out other load on the machine.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// ratio runs two functions by turns, and reports the processor time of
// the first over that of the second.
func ratio(b *testing.B, unit string, first, second func()) {
	var times [2]time.Duration
	for b.Loop() {
		for i, run := range []func(){first, second} {
			start := processorTime(b)
			run()
			times[i] += processorTime(b) - start
		}
	}
	b.ReportMetric(float64(times[0])/float64(times[1]), unit)
	b.ReportMetric(times[1].Seconds()*1000/float64(b.N), "baseline-ms")
}

// The aim is at most 2.
func BenchmarkParseAgainstTreeSitter(b *testing.B) {
	for _, kind := range texts[:2] {
		b.Run(kind.name, func(b *testing.B) {
			text := kind.of(10_000)
			input := []byte(text)
			ratio(b, "parse/tree-sitter", func() { Parse(text) }, func() { parseConcrete(input, nil).Close() })
		})
	}
}

// A user types ten characters, of which most leave the declaration broken, and
// deletes them again. The aim is at most 0.1.
func BenchmarkKeystrokeAgainstOpening(b *testing.B) {
	const typed = "(2 + 3) - "
	for _, kind := range texts[:2] {
		for _, percent := range []int{1, 50, 99} {
			b.Run(fmt.Sprintf("%s/at-%d%%", kind.name, percent), func(b *testing.B) {
				text := kind.of(10_000)
				at := len(text) * percent / 100
				at += strings.Index(text[at:], "1 notin")
				f := Parse(text)
				ratio(b, "keystroke/opening", func() {
					for i := range len(typed) {
						f = f.Edit(at+i, at+i, typed[i:i+1])
					}
					for i := len(typed); i > 0; i-- {
						f = f.Edit(at+i-1, at+i, "")
					}
				}, func() {
					for range 2 * len(typed) {
						Parse(text)
					}
				})
			})
		}
	}
}
