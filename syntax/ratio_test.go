//go:build unix

package syntax

import (
	"fmt"
	"syscall"
	"testing"
	"time"

	"sl-lsp/internal/testutil/longdecl"
)

// processorTime includes the garbage collector's, and leaves out other load on the machine.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// ratio runs two functions by turns, and reports the processor time of one of
// the steps of the first over that of the second.
func ratio(b *testing.B, unit string, steps int, first, second func()) {
	var times [2]time.Duration
	for b.Loop() {
		for i, run := range []func(){first, second} {
			start := processorTime(b)
			run()
			times[i] += processorTime(b) - start
		}
	}
	b.ReportMetric(float64(times[0])/float64(steps)/float64(times[1]), unit)
	b.ReportMetric(times[1].Seconds()*1000/float64(b.N), "baseline-ms")
}

// The aim is at most 2.
func BenchmarkParseAgainstTreeSitter(b *testing.B) {
	for _, shape := range append([]longdecl.Shape{{Name: "specs", Text: manySpecs}}, longdecl.Shapes...) {
		b.Run(shape.Name, func(b *testing.B) {
			text := shape.Text(10_000)
			input := []byte(text)
			ratio(b, "parse/tree-sitter", 1, func() { Parse(text).Decls() }, func() { parseConcrete(input, nil).Close() })
		})
	}
}

// Each round starts from a file that has just been opened. The aim is at most 0.1.
func BenchmarkKeystrokeAgainstOpening(b *testing.B) {
	for _, shape := range longdecl.Shapes {
		for _, percent := range []int{1, 50, 99} {
			b.Run(fmt.Sprintf("%s/at-%d%%", shape.Name, percent), func(b *testing.B) {
				text := shape.Text(10_000)
				keystrokes, f := shape.Keystrokes(text, percent), Parse(text)
				ratio(b, "keystroke/opening", len(keystrokes), func() {
					for _, key := range keystrokes {
						f = f.Edit(key.Span.Start, key.Span.End, key.NewText)
						f.Decls()
					}
				}, func() { f = Parse(text) })
			})
		}
	}
}
