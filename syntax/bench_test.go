package syntax

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/longdecl"
)

// texts gives kinds of text by their number of lines.
var texts = []struct {
	name string
	of   func(lines int) string
}{
	{"specs", manySpecs},
	{"one-spec", longdecl.Shapes[0].Text},
	{"errors", func(lines int) string { return strings.Repeat("spec s(A: set) {\n  (min(A) == && /* {\n", lines/2) }},
	{"garbage", func(lines int) string { return strings.Repeat(")} \"a ( $ \xff |-> { ; 12x ∧\n", lines) }},
}

func manySpecs(lines int) string {
	return strings.Repeat(`// A comment.
spec hole(x, y: loc, A, B: set) expect unsat {
  min(B) = min(A) + 3 && min(A) + 1 notin A && plseg(x, A; y, B)
}

`, lines/5)
}

// The time for a line stays level as a text grows.
func BenchmarkParse(b *testing.B) {
	for _, kind := range texts {
		for _, lines := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(kind.name, "/", lines), func(b *testing.B) {
				text := kind.of(lines)
				for b.Loop() {
					Parse(text)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines), "ns/line")
			})
		}
	}
}

func BenchmarkFormat(b *testing.B) {
	f := Parse(manySpecs(10_000))
	for b.Loop() {
		Format(f, AsWritten)
	}
}
