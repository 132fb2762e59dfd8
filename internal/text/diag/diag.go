// Package diag describes what is wrong with a text, where, and how to fix it.
// It speaks in byte offsets and knows nothing of lines, files or LSP.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Shift returns s moved by offset bytes.
func (s Span) Shift(offset int) Span { return Span{s.Start + offset, s.End + offset} }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Touches reports whether a cursor at offset is in s or at either end of it.
func (s Span) Touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// Of returns the part of text that s covers.
func (s Span) Of(text string) string { return text[s.Start:s.End] }

// Diagnostic is one finding about a text.
type Diagnostic struct {
	Code     Code
	Severity Severity
	Span     Span
	Message  string
	Related  []Related
	Fixes    []Fix
}

// Related is another place in the same text that explains a diagnostic.
type Related struct {
	Span    Span
	Message string
}

// Fix is one way to fix a diagnostic. Its edits do not overlap.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces a span with new text.
type Edit struct {
	Span    Span
	NewText string
}

// New returns a diagnostic with the severity of its code.
func New(code Code, span Span, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Severity: code.Severity(), Span: span, Message: fmt.Sprintf(format, args...)}
}

// WithFix returns d with one more fix.
func (d Diagnostic) WithFix(title string, edits ...Edit) Diagnostic {
	d.Fixes = append(slices.Clip(d.Fixes), Fix{title, edits})
	return d
}

// WithRelated returns d with one more related place.
func (d Diagnostic) WithRelated(span Span, message string) Diagnostic {
	d.Related = append(slices.Clip(d.Related), Related{span, message})
	return d
}

// Shift returns a copy of d with all its spans moved by offset bytes.
func (d Diagnostic) Shift(offset int) Diagnostic {
	return d.Map(func(s Span) Span { return s.Shift(offset) })
}

// Map returns a copy of d with all its spans replaced.
func (d Diagnostic) Map(replace func(Span) Span) Diagnostic {
	d.Span = replace(d.Span)
	d.Related = slices.Clone(d.Related)
	for i, related := range d.Related {
		d.Related[i].Span = replace(related.Span)
	}
	d.Fixes = slices.Clone(d.Fixes)
	for i, fix := range d.Fixes {
		edits := make([]Edit, len(fix.Edits))
		for j, edit := range fix.Edits {
			edits[j] = Edit{replace(edit.Span), edit.NewText}
		}
		d.Fixes[i].Edits = edits
	}
	return d
}

// Apply returns text with the edits of f made.
func (f Fix) Apply(text string) string {
	edits := slices.Clone(f.Edits)
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	var out strings.Builder
	done := 0
	for _, edit := range edits {
		out.WriteString(text[done:edit.Span.Start])
		out.WriteString(edit.NewText)
		done = edit.Span.End
	}
	out.WriteString(text[done:])
	return out.String()
}
