package check_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/syntax"
)

// tenLines is a predicate and a spec that calls it.
const tenLines = `pred seg%d(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * seg%d(X, T; F, S')
}
spec use%d(x, y: loc, A, B: set) {
  min(B) = min(A) + 3 && seg%d(x, A; y, B) * y |-> (next: nil, data: 0)
}

`

// shapes make files of about the given number of lines.
var shapes = []struct {
	name string
	text func(lines int) string
}{
	{"ordinary", func(lines int) string { return numbered(tenLines, lines/10) }},
	{"misspelt-predicates", func(lines int) string { return numbered(strings.Replace(tenLines, "&& seg", "&& sge", 1), lines/10) }},
	{"one-spec", func(lines int) string { return hugeSpec("node%d != nil &&\n", lines) }},
	{"misspelt-variables", func(lines int) string { return hugeSpec("ndoe%d != nil &&\n", lines) }},
}

func hugeSpec(conjunct string, lines int) string {
	return segment + "spec s(\n" + numbered("node%d,\n", lines/3) + "x: loc) {\n" +
		numbered(conjunct, lines/3) + numbered("ls(node%d; x) *\n", lines/3) + "emp }\n"
}

// BenchmarkCheck leaves parsing out. Growth is linear if ns/line stays level.
func BenchmarkCheck(b *testing.B) {
	for _, shape := range shapes {
		for _, lines := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(shape.name, "/", lines), func(b *testing.B) {
				parsed := syntax.Parse(shape.text(lines))
				for b.Loop() {
					check.Check(parsed, check.Options{}).Diagnostics()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines), "ns/line")
			})
		}
	}
}

// BenchmarkKeystroke rechecks 10,000 lines after one was changed, and asks for
// every key as a server would. Compare it with BenchmarkCheck/ordinary/10000.
func BenchmarkKeystroke(b *testing.B) {
	text := numbered(tenLines, 1000)
	for name, before := range map[string]string{"in-a-spec": " && seg500(x", "in-a-predicate": ")) * seg500(X", "in-a-name": "(E: loc"} {
		b.Run(name, func(b *testing.B) {
			previous, at := check.Text(text), strings.Index(text, before)
			edited := previous.Syntax().Edit(at, at, "0")
			for b.Loop() {
				file := check.Check(edited, check.Options{Previous: previous})
				file.Diagnostics()
				for _, spec := range file.Specs() {
					spec.Key()
				}
			}
		})
	}
}
