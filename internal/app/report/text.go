package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/picture"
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
	specs := file.Specs
	if t.Quiet {
		specs = nil
	}
	for _, d := range file.Diagnostics {
		for ; len(specs) > 0 && specs[0].Span().End <= d.Span.Start; specs = specs[1:] {
			t.verdict(specs[0])
		}
		if len(specs) > 0 && (d.Code == diag.Unsat || d.Code == diag.Expect) {
			d.Related = nil // the verdict follows, with the conflict
		}
		t.diagnostic(d)
	}
	for _, spec := range specs {
		t.verdict(spec)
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

// verdict shows a sat or an unsat. The others have been explained by a diagnostic.
func (t *Text) verdict(spec batch.Spec) {
	if spec.Verdict != decide.Sat && spec.Verdict != decide.Unsat {
		return
	}
	title, s := source.Escape(spec.Name()), green
	switch expected, _ := spec.Expect(); {
	case expected == string(spec.Verdict):
		title += ", as expected"
	case expected != "" || spec.Verdict == decide.Unsat:
		s = red
	}
	t.heading(spec.NameSpan(), s, string(spec.Verdict), title)
	if spec.Verdict == decide.Unsat {
		t.conflict(spec)
	} else {
		for line := range strings.Lines(picture.OfModel(spec.Name(), spec.Model).Text()) {
			t.line("%s", strings.TrimRight("  "+line, " \n"))
		}
	}
	t.line("")
}

func (t *Text) conflict(spec batch.Spec) {
	switch {
	case !spec.ConflictMinimal:
		t.line("  These cannot hold together (time ran out, so fewer may do):")
	case len(spec.Conflict) == 1:
		t.line("  This cannot hold:")
	default:
		t.line("  These cannot hold together:")
	}
	for _, i := range spec.Conflict {
		part := spec.Part(i)
		number := fmt.Sprintf("%5d |", t.lines.Position(part.Span.Start, source.UTF8).Line+1)
		t.line("%s %s", t.paint(faint, number), source.Escape(head(strings.Join(strings.Fields(part.Text), " "), 2*mostShown)))
	}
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

func summary(totals Totals) string {
	var verdicts []string
	specs := 0
	for _, verdict := range []decide.Verdict{decide.Sat, decide.Unsat, decide.Unknown, decide.Invalid} {
		if n := totals.Verdicts[verdict]; n > 0 {
			specs += n
			verdicts = append(verdicts, strconv.Itoa(n)+" "+string(verdict))
		}
	}
	text := count(totals.Files, "file") + ", " + count(specs, "spec")
	if specs > 0 {
		text += " (" + strings.Join(verdicts, ", ") + ")"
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
