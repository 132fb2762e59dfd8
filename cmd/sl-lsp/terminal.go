package main

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/term"

	"sl-lsp/decide"
	"sl-lsp/internal/app/batch"
	"sl-lsp/internal/app/report"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// colour is the flag --color, which every command has.
var colour = newChoice("auto", "always", "never")

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// takesEscapes reports whether f is a terminal that understands ANSI escapes.
func takesEscapes(f *os.File) bool { return isTerminal(f) && os.Getenv("TERM") != "dumb" }

func textReport(out *os.File) *report.Text {
	text := report.NewText(out)
	text.Colour = colour.value == "always" || colour.value == "auto" && os.Getenv("NO_COLOR") == "" && takesEscapes(out)
	return text
}

func output(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}

// showDiagnostics writes to standard error why a command has no output.
func showDiagnostics(file *batch.File, diagnostics ...diag.Diagnostic) {
	textReport(os.Stderr).File(&batch.File{Path: file.Path, Text: file.Text, Diagnostics: diagnostics})
}

func showStats(stats *decide.Stats) { fmt.Fprint(os.Stderr, report.Stats(stats)) }

func cannotRead(file *batch.File) error {
	complain("cannot read %s: %v", report.Name(file.Path), file.Err)
	return exitWrongCall
}

// read returns an input with its text, or else reports why it has none.
func read(in batch.Input) (*batch.File, error) {
	file, ok := in.Read()
	switch {
	case ok:
		return file, nil
	case file.Err != nil:
		return nil, cannotRead(file)
	}
	showDiagnostics(file, file.Diagnostics...)
	return nil, exitFault
}

// escapeLines makes a text of several lines safe to show on a terminal.
func escapeLines(text string) string {
	lines := source.NewLines(text)
	escaped := make([]string, lines.Count())
	for i := range escaped {
		escaped[i] = source.Escape(lines.Line(i))
	}
	return strings.Join(escaped, "\n")
}
