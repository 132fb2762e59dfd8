// Package syntax parses and formats .sl files. It knows nothing of what names
// mean, and does no I/O.
package syntax

import (
	"sync"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

// File is a parsed text. It is immutable, and safe for concurrent use.
type File struct {
	text   string
	drafts []ast.PlacedDraft
	pieces []piece // one for each of drafts
	// refusal is the only diagnostic of a text that is too large, or is no
	// spec file. Such a file has no declarations.
	refusal *diag.Diagnostic

	settle sync.Once
	decls  []ast.Placed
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
	g := &File{text: text, drafts: make([]ast.PlacedDraft, 0, len(f.drafts)+1), pieces: make([]piece, 0, len(f.drafts)+1)}
	old := survivors{file: f, start: start, end: end, newEnd: start + len(newText)}
	r := readers.Get().(*reader)
	defer r.release()
	r.fileSize = len(text)
	for offset := 0; offset < len(text); {
		p, intact := old.at(offset)
		if !intact {
			p = r.parsePiece(text[offset:], p, len(text)-len(f.text))
		}
		if len(g.drafts) == limits.Declarations && p.Kind() != ast.Blank {
			return refused(text, diag.New(diag.Limit, p.Locate(p.Root.Span).Shift(offset),
				"the file has more than %d declarations, which is the limit", limits.Declarations))
		}
		g.drafts, g.pieces = append(g.drafts, ast.PlacedDraft{Offset: offset, Draft: p.Draft}), append(g.pieces, p)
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
	index              int // where the last search ended
}

// at returns the old declaration that starts at an offset of the new text, if
// any, and whether the edit cannot have changed it.
func (s *survivors) at(offset int) (p piece, intact bool) {
	if offset >= s.newEnd {
		if p, found := s.find(offset + s.end - s.newEnd); found {
			return p, true
		}
	}
	if offset > s.start {
		return piece{}, false
	}
	p, found := s.find(offset)
	return p, found && offset+p.reach <= s.start
}

func (s *survivors) find(offset int) (piece, bool) {
	drafts := s.file.drafts
	for s.index > 0 && drafts[s.index-1].Offset >= offset {
		s.index--
	}
	for s.index < len(drafts) && drafts[s.index].Offset < offset {
		s.index++
	}
	if s.index == len(drafts) || drafts[s.index].Offset != offset {
		return piece{}, false
	}
	return s.file.pieces[s.index], true
}

// Text returns the text that was parsed.
func (f *File) Text() string { return f.text }

// Decls returns the declarations in order. The caller must not change them.
// After an edit inside a large declaration, the first call copies the nodes that the edit has moved.
func (f *File) Decls() []ast.Placed {
	f.settle.Do(func() {
		f.decls = make([]ast.Placed, len(f.drafts))
		for i, draft := range f.drafts {
			f.decls[i] = draft.Placed()
		}
	})
	return f.decls
}

// Drafts is like Decls but copies nothing, so its spans need translating. It is
// for the checker, which runs after every keystroke.
func (f *File) Drafts() []ast.PlacedDraft { return f.drafts }

// Diagnostics returns the file's syntax and limit errors, with spans that
// count from the start of the file.
func (f *File) Diagnostics() []diag.Diagnostic {
	if f.refusal != nil {
		return []diag.Diagnostic{*f.refusal}
	}
	var all []diag.Diagnostic
	for _, decl := range f.drafts {
		for _, d := range decl.Errors {
			all = append(all, d.Shift(decl.Offset))
		}
	}
	return all
}
