// Package diagtest holds diagnostics to the `//~ CODE` comments in a test's text,
// and prints them for golden files. No product code imports it.
package diagtest

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

const marker = "//~"

// Mismatches describes each line whose marks are not the codes of the
// diagnostics that start on it. Diagnostics for which optional returns true
// need no mark; it may be nil.
func Mismatches(text string, found []diag.Diagnostic, optional func(diag.Diagnostic) bool) []string {
	lines := source.NewLines(text)
	wanted := make([][]string, lines.Count())
	for i := range wanted {
		if _, codes, marked := strings.Cut(lines.Line(i), marker); marked {
			wanted[i] = strings.Fields(codes)
		}
	}
	var mismatches []string
	for _, d := range found {
		line := lines.Position(d.Span.Start, source.Chars).Line
		if i := slices.Index(wanted[line], string(d.Code)); i >= 0 {
			wanted[line] = slices.Delete(wanted[line], i, i+1)
		} else if optional == nil || !optional(d) {
			mismatches = append(mismatches, fmt.Sprintf("line %d: unexpected %s: %s\n\t%s", line+1, d.Code, d.Message, lines.Line(line)))
		}
	}
	for line, codes := range wanted {
		for _, code := range codes {
			mismatches = append(mismatches, fmt.Sprintf("line %d: missing %s\n\t%s", line+1, code, lines.Line(line)))
		}
	}
	return mismatches
}

// Describe prints diagnostics in full: ranges, messages, related places and fixes.
func Describe(text string, found []diag.Diagnostic) string {
	lines := source.NewLines(text)
	at := func(span diag.Span) string {
		start := lines.Position(span.Start, source.Chars)
		return fmt.Sprintf("%d:%d «%s»", start.Line+1, start.Column+1, strings.Join(strings.Fields(span.Of(text)), " "))
	}
	var out strings.Builder
	for _, d := range found {
		fmt.Fprintf(&out, "%s %s %s: %s\n", at(d.Span), d.Severity, d.Code, d.Message)
		for _, related := range d.Related {
			fmt.Fprintf(&out, "\tsee %s: %s\n", at(related.Span), related.Message)
		}
		for _, fix := range d.Fixes {
			fmt.Fprintf(&out, "\tfix %s:", fix.Title)
			for _, edit := range fix.Edits {
				fmt.Fprintf(&out, " %s → %q", at(edit.Span), edit.NewText)
			}
			out.WriteString("\n")
		}
	}
	return out.String()
}
