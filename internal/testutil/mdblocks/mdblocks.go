// Package mdblocks finds the fenced blocks of a Markdown page, for the tests that
// run the manual's examples. No product code imports it.
package mdblocks

import (
	"regexp"
	"slices"
	"strings"

	"sl-lsp/internal/text/diag"
)

// Block is a fenced block. In one of language sl, options may follow the `sl`:
//
//	continued   it goes on from the previous block
//	file=NAME   later blocks and transcripts of the page can read it
//	gives=CODE  it gives that diagnostic, on a line that no comment marks
//	timeout=D   its specs are decided with that timeout
//	elided=N    each 9…9 stands for a number of N digits
type Block struct {
	Language string
	Options  map[string]string
	Text     string
	Span     diag.Span // of Text in the page
	Line     int       // of the opening fence, from 1
}

var fenced = regexp.MustCompile("(?ms)^ *```([^\n]*)\n(.*?)^ *```$")

// Blocks returns the blocks of a page that are in one of the languages.
func Blocks(page string, languages ...string) []Block {
	var blocks []Block
	for _, at := range fenced.FindAllStringSubmatchIndex(page, -1) {
		language, options, _ := strings.Cut(page[at[2]:at[3]], " ")
		if !slices.Contains(languages, language) {
			continue
		}
		block := Block{
			Language: language, Options: map[string]string{}, Text: page[at[4]:at[5]],
			Span: diag.Span{Start: at[4], End: at[5]}, Line: 1 + strings.Count(page[:at[0]], "\n"),
		}
		for option := range strings.FieldsSeq(options) {
			name, value, _ := strings.Cut(option, "=")
			block.Options[name] = value
		}
		blocks = append(blocks, block)
	}
	return blocks
}
