package lsp

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"sl-lsp/internal/testutil/longdecl"
	"sl-lsp/internal/text/diag"
)

// longFile has 10,000 lines, and no two specs of one meaning.
func longFile() string {
	var text strings.Builder
	for i := range 10_000 / 25 {
		fmt.Fprintf(&text, `// Values that rise in steps.
pred seg%[1]d(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * seg%[1]d(X, T; F, S')
}

spec reaches%[1]d(x, y: loc, A, B: set) expect sat {
  min(A) = %[1]d &&
  min(B) = min(A) + 3 &&
  seg%[1]d(x, A; y, B)
}

spec hole%[1]d(x, y: loc, A, B: set) expect unsat {
  min(B) = min(A) + 3 &&
  min(A) + 1 notin A &&
  min(A) > %[1]d &&
  seg%[1]d(x, A; y, B)
}

spec data%[1]d(n, m: int) {
  n + m = %[1]d && n > m
}

`, i)
	}
	return text.String()
}

// BenchmarkKeystroke times a key in the middle of a long file whose verdicts are
// in, from the message to its diagnostics. It reports that as a share of the
// time from opening to the first diagnostics, and what a save then decides.
func BenchmarkKeystroke(b *testing.B) {
	text := longFile()
	const openings = 5
	var opening time.Duration
	for range openings {
		e := start(b, setup{settings: object{"decide": "onDemand"}})
		began := time.Now()
		e.open("a.sl", text)
		e.next(publish)
		opening += time.Since(began) / openings
		e.notify("exit", nil)
	}

	e, engine := startSpied(b, setup{})
	file := e.open("a.sl", text)
	file.settle()
	expect(b, "the diagnostics", file.findings(), "")
	engine.takeDecided()

	at := file.position(file.find("min(A) = 200") + len("min(A) = 200"))
	key := func(width int, text string) {
		file.sendChanges(object{"range": extent{at, position{at.Line, at.Character + width}}, "text": text})
		expect(b, "the version", *parse[publication](b, e.next(publish)).Version, file.version)
	}
	key(0, "0")
	for b.Loop() {
		key(1, fmt.Sprint(file.version%10))
	}
	keystroke := b.Elapsed() / time.Duration(b.N)

	file.save()
	file.settle()
	b.ReportMetric(opening.Seconds()*1000, "ms/open")
	b.ReportMetric(keystroke.Seconds()/opening.Seconds(), "keystroke/open")
	b.ReportMetric(float64(len(strings.Fields(engine.takeDecided()))), "decided/save")
}

// BenchmarkKeystrokeInOneDeclaration is like BenchmarkKeystroke, for keys near the
// start, in the middle and near the end of a declaration of 10,000 lines. Each
// round opens the file in a new server.
func BenchmarkKeystrokeInOneDeclaration(b *testing.B) {
	for _, style := range longdecl.Styles {
		for _, shape := range longdecl.Shapes {
			b.Run(string(style)+"/"+shape.Name, func(b *testing.B) {
				text := shape.Text(10_000)
				var opening, keystroke time.Duration
				for b.Loop() {
					e := start(b, setup{settings: object{"decide": "onDemand"}})
					began := time.Now()
					file := e.open("a.sl", text)
					found := parse[publication](b, e.next(publish)).Diagnostics
					opening += time.Since(began)
					expect(b, "the number of diagnostics", len(found), 0)
					places := []int{1, 50, 99}
					for _, percent := range places {
						keystroke += meanKeystroke(e, file, shape.Keystrokes(text, percent, style)) / time.Duration(len(places))
					}
					e.notify("exit", nil)
				}
				b.ReportMetric(opening.Seconds()*1000/float64(b.N), "ms/open")
				b.ReportMetric(keystroke.Seconds()/opening.Seconds(), "keystroke/open")
			})
		}
	}
}

// meanKeystroke sends edits of ASCII within one line, and waits for the diagnostics of each.
func meanKeystroke(e *editor, file *buffer, keys []diag.Edit) time.Duration {
	origin := file.position(keys[0].Span.Start)
	place := func(offset int) position {
		return position{origin.Line, origin.Character + offset - keys[0].Span.Start}
	}
	began := time.Now()
	for _, key := range keys {
		file.sendChanges(object{"range": extent{place(key.Span.Start), place(key.Span.End)}, "text": key.NewText})
		expect(e, "the version", *parse[publication](e, e.next(publish)).Version, file.version)
	}
	return time.Since(began) / time.Duration(len(keys))
}
