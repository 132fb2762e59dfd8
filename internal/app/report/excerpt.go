package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/source"
)

// The most characters of a line that are shown before a span, in it, and in all.
const (
	mostBefore = 70
	mostMarked = 80
	mostShown  = 120
)

// excerpt returns the line on which span starts, cut short if it is long, and
// the carets that go under it.
func excerpt(lines *source.Lines, span diag.Span) (line, carets string) {
	number := lines.Position(span.Start, source.UTF8).Line
	whole, offset := lines.Line(number), lines.Start(number)
	start, end := min(span.Start-offset, len(whole)), min(span.End-offset, len(whole))
	before, marked, after := whole[:start], whole[start:end], whole[end:]
	if head(whole, mostShown) != whole {
		before, marked = tail(before, mostBefore), head(marked, mostMarked)
		if len(marked) < end-start {
			after = ""
		}
		after = head(after, max(0, mostShown-utf8.RuneCountInString(before+marked)))
	}
	before, marked = visible(before), visible(marked)
	return before + marked + visible(after), strings.Repeat(" ", columns(before)) + strings.Repeat("^", max(1, columns(marked)))
}

// head returns the first n characters of text, and an ellipsis for any others.
func head(text string, n int) string {
	for i := range text {
		if n--; n < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// tail returns the last n characters of text, and an ellipsis for any others.
func tail(text string, n int) string {
	start := len(text)
	for ; n > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start > 0 {
		return "…" + text[start:]
	}
	return text
}

// visible spells tabs out, since the margin would shift the terminal's stops.
func visible(text string) string { return strings.ReplaceAll(source.Escape(text), "\t", "    ") }

// columns returns how wide a terminal draws text.
func columns(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
