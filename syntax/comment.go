package syntax

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/diag"
)

// docComment returns the words of the comments that stand just above offset,
// with no blank line between.
func docComment(text string, comments []diag.Span, offset int) string {
	var blocks []string
	for _, comment := range slices.Backward(comments) {
		if comment.End > offset {
			continue
		}
		if lineBreaks(text[comment.End:offset]) > 1 {
			break
		}
		blocks, offset = append(blocks, commentWords(comment.Of(text))), comment.Start
	}
	slices.Reverse(blocks)
	return strings.ToValidUTF8(strings.TrimSpace(strings.Join(blocks, "\n")), "\ufffd")
}

func commentWords(comment string) string {
	if strings.HasPrefix(comment, "//") {
		return strings.TrimRight(strings.TrimPrefix(strings.TrimLeft(comment, "/"), " "), " \t")
	}
	lines := splitLines(strings.Trim(comment[2:len(comment)-2], "*"))
	for i, line := range lines {
		if line = strings.TrimSpace(line); line == "*" {
			line = ""
		}
		lines[i] = strings.TrimPrefix(line, "* ")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func splitLines(text string) []string {
	return strings.Split(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), "\n")
}
