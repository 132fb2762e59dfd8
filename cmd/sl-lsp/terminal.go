package main

import (
	"errors"
	"os"
	"strings"

	"golang.org/x/term"

	"sl-lsp/internal/batch"
	"sl-lsp/internal/diag"
	"sl-lsp/internal/report"
	"sl-lsp/internal/source"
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
func showDiagnostics(path, text string, diagnostics ...diag.Diagnostic) {
	textReport(os.Stderr).File(&batch.File{Path: path, Text: text, Diagnostics: diagnostics})
}

func cannotRead(path string, err error) error {
	complain("cannot read %s: %v", report.Name(path), err)
	return exitWrongCall
}

// readText reads an input. One that is too large gets a diagnostic, like any other limit.
func readText(in batch.Input) (string, source.Encoding, error) {
	text, encoding, err := in.Read()
	if errors.Is(err, source.ErrTooLarge) {
		showDiagnostics(in.Path, "", diag.New(diag.Limit, diag.Span{}, "%v", err))
		return "", encoding, exitFault
	}
	if err != nil {
		return "", encoding, cannotRead(in.Path, err)
	}
	return text, encoding, nil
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
