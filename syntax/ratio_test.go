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
	against := func(text string) func(*testing.B) {
		return func(b *testing.B) {
			input := []byte(text)
			ratio(b, "parse/tree-sitter", 1, func() { Parse(text).Decls() }, func() { parseConcrete(input, nil).Close() })
		}
	}
	b.Run("specs", against(manySpecs(10_000)))
	for _, shape := range longdecl.Shapes {
		b.Run("long/"+shape.Name, against(shape.Text(10_000)))
	}
}

// Each round starts from a file that has just been opened. The aim is at most 0.1.
func BenchmarkKeystrokeAgainstOpening(b *testing.B) {
	for _, shape := range longdecl.Shapes {
		for _, style := range longdecl.Styles {
			for _, percent := range []int{1, 50, 99} {
				b.Run(fmt.Sprintf("%s/%s/at-%d%%", shape.Name, style, percent), func(b *testing.B) {
					typeAgainstOpening(b, shape, style, percent, func(f *File) { f.Diagnostics() })
				})
			}
		}
	}
}

// The checker does without Decls, but a request such as hover calls it, once for each version of the text.
func BenchmarkDeclsAgainstOpening(b *testing.B) {
	typeAgainstOpening(b, longdecl.Shapes[0], longdecl.ByPhrase, 1, func(f *File) { f.Decls() })
}

func typeAgainstOpening(b *testing.B, shape longdecl.Shape, style longdecl.Style, percent int, use func(*File)) {
	text := shape.Text(10_000)
	keystrokes, f := shape.Keystrokes(text, percent, style), Parse(text)
	ratio(b, "keystroke/opening", len(keystrokes), func() {
		for _, key := range keystrokes {
			f = f.Edit(key.Span.Start, key.Span.End, key.NewText)
			use(f)
		}
	}, func() { f = Parse(text) })
}
