// Package report shows the results of a batch as text, JSON or SARIF. It
// decides nothing, and knows nothing of flags or of what a terminal is.
package report

import (
	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// Reporter is given each file in order, and is then closed with the totals.
type Reporter interface {
	File(*batch.File)
	// Close ends the report, and returns the first error of any write.
	Close(Totals) error
}

// Totals sums up a run.
type Totals struct {
	Files, Unreadable       int
	Errors, Warnings, Hints int
	Specs, Lemmas           Verdicts
	Stats                   *decide.Stats // nil unless the decisions recorded them
	Interrupted             bool
}

// Verdicts counts the declarations that have each verdict.
type Verdicts map[decide.Verdict]int

// Add counts a file.
func (t *Totals) Add(file *batch.File) {
	if file.Err != nil {
		t.Unreadable++
		return
	}
	t.Files++
	for _, d := range file.Diagnostics {
		switch d.Severity {
		case diag.Error:
			t.Errors++
		case diag.Warning:
			t.Warnings++
		case diag.Hint:
			t.Hints++
		}
	}
	if t.Specs == nil {
		t.Specs, t.Lemmas = Verdicts{}, Verdicts{}
	}
	for _, claim := range file.Claims {
		if t.Stats = t.Stats.Add(claim.Stats); claim.IsLemma() {
			t.Lemmas[claim.Verdict]++
		} else {
			t.Specs[claim.Verdict]++
		}
	}
}

// region is a span as people count: from 1, in characters.
type region struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

func regionOf(lines *source.Lines, span diag.Span) region {
	start, end := lines.Position(span.Start, source.Chars), lines.Position(span.End, source.Chars)
	return region{start.Line + 1, start.Column + 1, end.Line + 1, end.Column + 1}
}

// Name returns a path as a message shows it.
func Name(path string) string {
	if path == batch.Stdin {
		return "<stdin>"
	}
	return source.Escape(path)
}
