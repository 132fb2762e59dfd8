package diag

import (
	"cmp"
	"slices"

	"sl-lsp/internal/text/limits"
)

// HasError reports whether any of the diagnostics is an error.
func HasError(list []Diagnostic) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}

// Arrange returns a file's diagnostics as they are shown: in the order of the
// text, and no more than the limit. Past it the gravest are kept, and a last
// one counts the rest. That one is an error only if an error was left out, so
// that many hints do not fail a sound file.
func Arrange(list []Diagnostic) []Diagnostic {
	list = slices.Clone(list)
	slices.SortStableFunc(list, byPosition)
	if len(list) <= limits.Diagnostics {
		return list
	}
	slices.SortStableFunc(list, func(a, b Diagnostic) int { return cmp.Compare(a.Severity, b.Severity) })
	kept, rest := list[:limits.Diagnostics-1], list[limits.Diagnostics-1:]
	slices.SortStableFunc(kept, byPosition)
	last := New(Limit, rest[0].Span, "%d more diagnostics are not shown: the limit is %d for a file", len(rest), limits.Diagnostics)
	last.Severity = rest[0].Severity
	return append(slices.Clone(kept), last)
}

func byPosition(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

// Quote returns source text as a message shows it: in backquotes, and cut
// short if it is long.
func Quote(text string) string {
	const most = 80
	count := 0
	for i := range text {
		if count++; count > most {
			return "`" + text[:i] + "…`"
		}
	}
	return "`" + text + "`"
}
