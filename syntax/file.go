// Package syntax parses and formats .sl files. It knows nothing of what names
// mean, and does no I/O.
package syntax

import (
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

// File is a parsed text. It is immutable, and safe for concurrent use.
type File struct {
	text   string
	decls  []ast.Placed
	pieces []piece // one for each of decls
	// refusal is the only diagnostic of a text that is too large, or is no
	// spec file. Such a file has no declarations.
	refusal *diag.Diagnostic
}

// Parse parses any text. What is wrong with it is in the File's Diagnostics.
func Parse(text string) *File { return new(File).Edit(0, 0, text) }

// Edit returns the file in which newText replaces the bytes from start up to
// end, which are clamped to the text. The result is what Parse would give, but
// declarations that the edit leaves alone are shared with f.
func (f *File) Edit(start, end int, newText string) *File {
	start = min(max(start, 0), len(f.text))
	end = min(max(end, start), len(f.text))
	text := f.text[:start] + newText + f.text[end:]
	if len(text) > limits.FileSize {
		return refused(text, diag.New(diag.Limit, diag.Span{}, "%v", source.ErrTooLarge))
	}
	g := &File{text: text, decls: make([]ast.Placed, 0, len(f.decls)+1), pieces: make([]piece, 0, len(f.decls)+1)}
	old := survivors{file: f, start: start, end: end, newEnd: start + len(newText)}
	r := readers.Get().(*reader)
	defer r.release()
	for offset := 0; offset < len(text); {
		p, intact := old.at(offset)
		if !intact {
			p = r.parsePiece(text[offset:], p, len(text)-len(f.text))
		}
		if len(g.decls) == limits.Declarations && p.Kind() != ast.Blank {
			return refused(text, diag.New(diag.Limit, p.Root.Span.Shift(offset),
				"the file has more than %d declarations, which is the limit", limits.Declarations))
		}
		g.decls, g.pieces = append(g.decls, ast.Placed{Offset: offset, Decl: p.Decl}), append(g.pieces, p)
		offset += len(p.Text)
	}
	if d, ok := g.foreign(); ok {
		return refused(text, d)
	}
	return g
}

func refused(text string, d diag.Diagnostic) *File { return &File{text: text, refusal: &d} }

// survivors finds the declarations of a file again after an edit.
type survivors struct {
	file               *File
	start, end, newEnd int
	index              int
}

// at returns the old declaration that starts at an offset of the new text, if
// any, and whether the edit cannot have changed it. Offsets must not decrease.
func (s *survivors) at(offset int) (p piece, intact bool) {
	after := offset >= s.newEnd
	if after {
		offset += s.end - s.newEnd
	} else if offset > s.start {
		return piece{}, false
	}
	decls := s.file.decls
	for s.index < len(decls) && decls[s.index].Offset < offset {
		s.index++
	}
	if s.index == len(decls) || decls[s.index].Offset != offset {
		return piece{}, false
	}
	p = s.file.pieces[s.index]
	return p, after || offset+p.reach <= s.start
}

// Text returns the text that was parsed.
func (f *File) Text() string { return f.text }

// Decls returns the declarations in order. The caller must not change them.
func (f *File) Decls() []ast.Placed { return f.decls }

// Diagnostics returns the file's syntax and limit errors, with spans that
// count from the start of the file.
func (f *File) Diagnostics() []diag.Diagnostic {
	if f.refusal != nil {
		return []diag.Diagnostic{*f.refusal}
	}
	var all []diag.Diagnostic
	for _, decl := range f.decls {
		for _, d := range decl.Errors {
			all = append(all, d.Shift(decl.Offset))
		}
	}
	return all
}
