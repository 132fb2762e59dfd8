package picture

import (
	"encoding/xml"
	"strings"

	"golang.org/x/text/width"
)

// columns returns the width of text in a monospaced font.
func columns(text string) int {
	total := 0
	for _, r := range text {
		total++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			total++
		}
	}
	return total
}

// clip shortens text to limit characters. It drops the middle, because names
// and numbers that are alike tend to differ at the end.
func clip(text string, limit int) string {
	runes := []rune(text)
	if len(runes) <= limit {
		return text
	}
	tail := (limit - 1) / 2
	return string(runes[:limit-1-tail]) + "…" + string(runes[len(runes)-tail:])
}

// wrap joins words into lines that are no wider than limit, or hold one word.
func wrap(words []string, limit int) []string {
	var lines []string
	for _, word := range words {
		if last := len(lines) - 1; last >= 0 && columns(lines[last])+1+columns(word) <= limit {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// listed returns the items with a comma after each but the last.
func listed(items []string) []string {
	words := make([]string, len(items))
	for i, item := range items {
		if words[i] = item; i < len(items)-1 {
			words[i] += ","
		}
	}
	return words
}

func equations(variables []variable) []string {
	items := make([]string, len(variables))
	for i, v := range variables {
		items[i] = v.String()
	}
	return listed(items)
}

// escape makes text safe in XML, as content or as the value of an attribute.
func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}
