package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// Text is the report for people.
type Text struct {
	Colour bool
	Quiet  bool // leave out verdicts and totals

	out   *bufio.Writer
	name  string // of the file at hand
	text  string
	lines *source.Lines // of text, which solve reports on again and again
	first diag.Code     // of the first error, which the totals offer to explain
}

// NewText returns a report without colour.
func NewText(out io.Writer) *Text { return &Text{out: bufio.NewWriter(out)} }

// style is the parameters of an ANSI escape.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "1;36"
)

var severityStyles = map[diag.Severity]style{diag.Error: red, diag.Warning: yellow, diag.Hint: cyan}

func (t *Text) paint(s style, text string) string {
	if !t.Colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// line writes to a buffer that keeps its first error for Close.
func (t *Text) line(format string, args ...any) { _, _ = fmt.Fprintf(t.out, format+"\n", args...) }

// File writes diagnostics and verdicts in the order of the text.
func (t *Text) File(file *batch.File) {
	if t.name = Name(file.Path); t.lines == nil || t.text != file.Text {
		t.text, t.lines = file.Text, source.NewLines(file.Text)
	}
	claims := file.Claims
	if t.Quiet {
		claims = nil
	}
	for _, d := range file.Diagnostics {
		for ; len(claims) > 0 && claims[0].Span().End <= d.Span.Start; claims = claims[1:] {
			t.verdict(claims[0])
		}
		if len(claims) > 0 && claims[0].HasConflict() && (d.Code == diag.Unsat || d.Code == diag.Expect || d.Code == diag.Vacuous) {
			d.Related = nil // the verdict follows, with the conflict
		}
		t.diagnostic(d)
	}
	for _, claim := range claims {
		t.verdict(claim)
	}
	_ = t.out.Flush() // Close reports it
}

func (t *Text) heading(span diag.Span, s style, label, message string) {
	at := regionOf(t.lines, span)
	t.line("%s %s %s", t.paint(bold, fmt.Sprintf("%s:%d:%d:", t.name, at.Line, at.Column)), t.paint(s, label+":"), message)
}

func (t *Text) diagnostic(d diag.Diagnostic) {
	if t.first == "" && d.Severity == diag.Error {
		t.first = d.Code
	}
	s := severityStyles[d.Severity]
	t.heading(d.Span, s, d.Severity.String(), source.Escape(d.Message)+" "+t.paint(faint, "["+string(d.Code)+"]"))
	t.excerpt(d.Span, s)
	for _, related := range d.Related {
		t.heading(related.Span, cyan, "note", source.Escape(related.Message))
		t.excerpt(related.Span, cyan)
	}
	for _, fix := range d.Fixes {
		t.line("      %s %s", t.paint(faint, "= fix:"), source.Escape(fix.Title))
	}
}

func (t *Text) excerpt(span diag.Span, s style) {
	line, carets := excerpt(t.lines, span)
	if line == "" {
		return
	}
	number := fmt.Sprintf("%5d", t.lines.Position(span.Start, source.UTF8).Line+1)
	t.line("%s %s", t.paint(faint, number+" |"), line)
	t.line("%s %s", t.paint(faint, strings.Repeat(" ", len(number))+" |"), t.paint(s, carets))
}

// Close writes the totals.
func (t *Text) Close(totals Totals) error {
	if !t.Quiet && totals.Files > 0 {
		t.line("%s", t.paint(bold, summary(totals)))
		if t.first != "" {
			t.line("Run `sl-lsp explain %s` for an example and the reason.", t.first)
		}
	}
	return t.out.Flush()
}

// describe counts the declarations of one kind, and then each of their verdicts.
func (v Verdicts) describe(kind string) string {
	var verdicts []string
	total := 0
	for _, verdict := range []decide.Verdict{decide.Sat, decide.Unsat, decide.Holds, decide.Fails, decide.Unknown, decide.Invalid} {
		n, word := v[verdict], string(verdict)
		if n > 1 {
			word = strings.TrimSuffix(word, "s") // two lemmas hold, or fail
		}
		if total += n; n > 0 {
			verdicts = append(verdicts, strconv.Itoa(n)+" "+word)
		}
	}
	if total == 0 {
		return count(0, kind)
	}
	return count(total, kind) + " (" + strings.Join(verdicts, ", ") + ")"
}

func summary(totals Totals) string {
	text := count(totals.Files, "file")
	if len(totals.Specs) > 0 || len(totals.Lemmas) == 0 {
		text += ", " + totals.Specs.describe("spec")
	}
	if len(totals.Lemmas) > 0 {
		text += ", " + totals.Lemmas.describe("lemma")
	}
	text += ", " + count(totals.Errors, "error")
	if totals.Warnings > 0 {
		text += ", " + count(totals.Warnings, "warning")
	}
	if totals.Hints > 0 {
		text += ", " + count(totals.Hints, "hint")
	}
	if totals.Unreadable > 0 {
		text += ", " + count(totals.Unreadable, "unreadable file")
	}
	return text
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
