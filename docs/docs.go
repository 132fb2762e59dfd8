// Package docs carries the manual of diagnostics in the binary, so that a code
// can be explained anywhere. It knows nothing of how diagnostics are found.
package docs

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed diagnostics.md
var manual string

type section struct{ code, text string }

// sections are the parts of the manual under third-level headings.
var sections = sync.OnceValue(func() []section {
	var all []section
	for _, text := range strings.Split(strings.ReplaceAll(manual, "\r\n", "\n"), "\n### ")[1:] {
		text, _, _ = strings.Cut(text, "\n## ")
		code, _, _ := strings.Cut(text, "\n")
		all = append(all, section{code, "### " + strings.TrimSpace(text) + "\n"})
	}
	return all
})

// Codes returns the codes of all diagnostics, in the order of the manual.
func Codes() []string {
	var codes []string
	for _, s := range sections() {
		codes = append(codes, s.code)
	}
	return codes
}

// Explain returns the manual's section on a code, in Markdown. Case does not matter.
func Explain(code string) (markdown string, ok bool) {
	for _, s := range sections() {
		if strings.EqualFold(s.code, code) {
			return s.text, true
		}
	}
	return "", false
}
