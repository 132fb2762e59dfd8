package report

import (
	"regexp"
	"strings"
	"sync"
)

// Entry is the manual's section on one diagnostic code, in Markdown.
type Entry string

var entryMarkup = sync.OnceValue(func() (patterns struct{ link, marker, fence *regexp.Regexp }) {
	patterns.link = regexp.MustCompile(`\[([^]]*)]\([^)]*\)`)
	patterns.marker = regexp.MustCompile(`//~ .*`)
	patterns.fence = regexp.MustCompile("(?m)^(```\\w*) .*")
	return patterns
})

// Markdown returns the entry for readers outside the manual: without the links
// to its other pages, and without the markers and options that its tests read.
func (e Entry) Markdown() string {
	markup := entryMarkup()
	text := markup.link.ReplaceAllString(string(e), "$1")
	text = markup.marker.ReplaceAllString(text, "// reported here")
	return markup.fence.ReplaceAllString(text, "$1")
}

// Text returns the entry with its examples indented, and without the marks of
// headings, fences and emphasis.
func (e Entry) Text() string {
	var text strings.Builder
	inExample := false
	for line := range strings.Lines(strings.TrimPrefix(e.Markdown(), "### ")) {
		switch {
		case strings.HasPrefix(line, "```"):
			inExample = !inExample
		case inExample && line != "\n":
			text.WriteString("    " + line)
		default:
			text.WriteString(strings.ReplaceAll(line, "**", ""))
		}
	}
	return text.String()
}

// descriptions returns the first sentence and the first paragraph of the entry,
// without the severity that it opens with.
func (e Entry) descriptions() (short, full string) {
	_, body, _ := strings.Cut(e.Text(), "\n\n")
	paragraph, _, _ := strings.Cut(body, "\n\n")
	_, full, _ = strings.Cut(strings.Join(strings.Fields(paragraph), " "), ". ")
	// A sentence that ends in a colon introduces an example, which is not included.
	if last := strings.LastIndex(full, ". "); strings.HasSuffix(full, ":") && last >= 0 {
		full = full[:last]
	}
	full = strings.TrimRight(full, ".:")
	short, _, _ = strings.Cut(full, ". ")
	return short + ".", full + "."
}
