package syntax

import (
	"slices"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// sentence is the tokens that the reader hands on. They match the leaves of
// tree-sitter's tree one to one.
type sentence struct {
	// input is what tree-sitter parses. All names in it are alike, and so are all
	// numbers and strings, since they make no difference to the shape of the tree.
	input  []byte
	leaves []leaf
	nodes  int      // how many of the leaves get a node
	texts  []string // of the leaves whose text is not as it is written
}

// leaf is a token without pointers, so that the garbage collector passes over a long list of them.
type leaf struct {
	start, end int32
	text       int32 // an index in texts, or asWritten
	kind       tokenKind
	node       ast.Kind // Bad for keywords and punctuation, which get none
}

const asWritten = -1

func (l *leaf) span() diag.Span { return diag.Span{Start: int(l.start), End: int(l.end)} }

func leafKind(t *token) ast.Kind {
	switch {
	case t.kind == identifier, t.kind == supplied && t.text == "_":
		return ast.Name
	case t.kind == number:
		return ast.Number
	case t.kind == quoted:
		return ast.String
	}
	switch t.text {
	case "nil":
		return ast.Nil
	case "emp":
		return ast.Emp
	case "true":
		return ast.True
	case "false":
		return ast.False
	case "guarded":
		return ast.Guarded
	}
	return ast.Bad
}

// emptied returns a sentence that reuses the memory of s.
func (s *sentence) emptied() sentence {
	clear(s.texts)
	return sentence{s.input[:0], s.leaves[:0], 0, s.texts[:0]}
}

// add appends a token of source.
func (s *sentence) add(t *token, source string) {
	l := leaf{int32(t.span.Start), int32(t.span.End), asWritten, t.kind, leafKind(t)}
	if t.text != t.span.Of(source) {
		l.text, s.texts = int32(len(s.texts)), append(s.texts, t.text)
	}
	if len(s.leaves) == cap(s.leaves) {
		s.leaves = slices.Grow(s.leaves, len(s.leaves)) // append would grow by only a quarter
	}
	if s.leaves = append(s.leaves, l); l.node != ast.Bad {
		s.nodes++
	}
	text := t.text
	switch {
	case t.kind == identifier:
		text = "_"
	case t.kind == number:
		text = "0"
	case t.kind == quoted:
		text = `""`
	case text == "{}":
		text = "∅"
	}
	if n := len(s.input); n > 0 && fusing[s.input[n-1]]&fusing[text[0]] != 0 {
		s.input = append(s.input, ' ')
	}
	if s.input = append(s.input, text[0]); len(text) > 1 {
		s.input = append(s.input, text[1:]...)
	}
}

// fusing gives the same bit to bytes that could be read as one token, and so need a space between them.
var fusing = func() (bits [256]uint8) {
	for i, class := range []string{"_0abcdefghijklmnopqrstuvwxyz", `<=>|&!-`} {
		for _, b := range []byte(class) {
			bits[b] = 1 << i
		}
	}
	return bits
}()

// textOf returns the text of the token that a leaf stands for.
func (s *sentence) textOf(l *leaf, source string) string {
	if l.text == asWritten {
		return source[l.start:l.end]
	}
	return s.texts[l.text]
}
