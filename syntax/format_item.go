package syntax

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/ast"
)

// item is a token to be printed, with the gap before it. A declaration's last
// item has no text, and holds the comments after its last token.
type item struct {
	text     string
	start    int // in the declaration's text
	comments []comment
	breaks   int  // line endings just before the text: 0, 1, or 2 for a blank line
	tight    bool // no space before it, on one line
	joint

	indent        int // of the line that it is on
	commentIndent int // how much deeper the comments above it stand
}

// joint says how a line may break before an item.
type joint struct {
	allowed bool // a break of the author's is kept
	// rank orders the places where a long line is broken, lowest first. A
	// joint of rank 0 is never chosen.
	rank int
	// fills says that a line is broken here only if the next part does not
	// fit. Otherwise it is broken at all joints of this rank.
	fills bool
	hang
}

// hang places a line: deeper than the line of an earlier item.
type hang struct{ anchor, deeper int }

type comment struct {
	text   string
	breaks int // as in item
}

// itemsOf returns the tokens of a sound declaration as they are written.
func itemsOf(decl *ast.Decl) []item {
	var items []item
	for s := (scanner{text: decl.Text}); ; s.comments = s.comments[:0] {
		at := s.at
		t := s.next()
		it := item{text: t.span.Of(decl.Text), start: t.span.Start}
		for _, c := range s.comments {
			text := strings.TrimRight(c.Of(decl.Text), " \t")
			it.comments = append(it.comments, comment{text, min(lineBreaks(decl.Text[at:c.Start]), 2)})
			at = c.End
		}
		it.breaks = min(lineBreaks(decl.Text[at:t.span.Start]), 2)
		if items = append(items, it); t.kind == endOfText {
			return items
		}
	}
}

// startsLine reports whether the gap before it holds a line break.
func (it *item) startsLine() bool {
	return it.breaks > 0 || slices.ContainsFunc(it.comments, func(c comment) bool { return c.breaks > 0 })
}

func (it *item) breakLine() {
	if !it.startsLine() {
		it.breaks = 1
	}
}

// firstBreak returns the number of line endings where the gap first breaks.
func (it *item) firstBreak() *int {
	for i, c := range it.comments {
		if c.breaks > 0 {
			return &it.comments[i].breaks
		}
	}
	return &it.breaks
}

// setApart puts a blank line above it and its comments.
func (it *item) setApart() { *it.firstBreak() = 2 }

// spell returns a symbol or an operator's word in a notation.
func (n Notation) spell(written string) string {
	ascii, ok := symbols[written]
	if !ok {
		ascii = ast.NormalName(written)
	}
	switch {
	case n == AsWritten:
		return written
	case n == Unicode && spellings[ascii] != nil:
		return spellings[ascii][0]
	}
	return ascii
}

// spellName returns a name with the primes of a notation.
func (n Notation) spellName(written, normal string) string {
	switch n {
	case ASCII:
		return normal
	case Unicode:
		return strings.ReplaceAll(normal, "'", "′")
	}
	return written
}
