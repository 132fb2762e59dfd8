package syntax

import (
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/source"
)

// Notation is a way to spell operators.
type Notation uint8

// The notations.
const (
	AsWritten Notation = iota // each symbol as its author spelt it
	ASCII
	Unicode
)

// Format returns the text of f laid out in the standard way. It keeps the
// comments, the kind of line ending and the line breaks within a formula, and
// adds breaks to a line of over 100 columns. If f has a syntax error, it
// returns the text unchanged and false.
func Format(f *File, notation Notation) (string, bool) {
	if len(f.Diagnostics()) > 0 {
		return f.text, false
	}
	p := printer{lineEnding: source.LineEnding(f.text)}
	for i, decl := range f.Decls() {
		l := newLayout(decl.Decl, notation)
		switch {
		case i == 0:
		case decl.Kind() == ast.Blank, isOneLiner(decl.Kind()) && f.drafts[i-1].Kind() == decl.Kind():
			l.items[0].breakLine()
		default:
			l.items[0].setApart()
		}
		l.wrap()
		p.declaration(l.items)
	}
	p.endLine()
	const byteOrderMark = "\ufeff" // which an editor may leave in the text
	if strings.HasPrefix(f.text, byteOrderMark) {
		return byteOrderMark + p.out.String(), true
	}
	return p.out.String(), true
}

// isOneLiner reports whether declarations of a kind need no blank line between them.
func isOneLiner(kind ast.Kind) bool { return kind == ast.Import || kind == ast.Struct }

// printer writes items whose line breaks and indentation are settled.
type printer struct {
	out        strings.Builder
	lineEnding string
}

func (p *printer) declaration(items []item) {
	for _, it := range items {
		for _, c := range it.comments {
			p.separate(c.breaks, it.indent+it.commentIndent, false)
			p.out.WriteString(strings.Join(splitLines(c.text), p.lineEnding))
		}
		if it.text != "" {
			p.separate(it.breaks, it.indent, it.tight && (len(it.comments) == 0 || strings.Contains("),;", it.text)))
			p.out.WriteString(it.text)
		}
	}
}

func (p *printer) separate(breaks, indent int, tight bool) {
	switch {
	case p.out.Len() == 0:
	case breaks > 0:
		for range breaks {
			p.endLine()
		}
		p.out.WriteString(strings.Repeat(" ", indent))
	case !tight:
		p.out.WriteByte(' ')
	}
}

func (p *printer) endLine() {
	if p.out.Len() > 0 {
		p.out.WriteString(p.lineEnding)
	}
}
