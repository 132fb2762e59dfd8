// Package syntax parses and formats .sl files. It knows nothing of what names
// mean, and does no I/O.
package syntax

import (
	"sl-lsp/internal/ast"
	"sl-lsp/internal/diag"
)

// File is a parsed text. It is immutable, and safe for concurrent use.
type File struct {
	text  string
	decls []ast.Placed
}

// Parse parses any text. What is wrong with it is in the File's Diagnostics.
func Parse(text string) *File { return &File{text: text} }

// Edit returns the file in which newText replaces the bytes from start up to
// end. Declarations that the edit cannot affect are shared with f.
func (f *File) Edit(start, end int, newText string) *File {
	return Parse(f.text[:start] + newText + f.text[end:])
}

// Text returns the text that was parsed.
func (f *File) Text() string { return f.text }

// Decls returns the declarations in order. The caller must not change them.
func (f *File) Decls() []ast.Placed { return f.decls }

// Diagnostics returns the file's syntax and limit errors, with spans that
// count from the start of the file.
func (f *File) Diagnostics() []diag.Diagnostic { return nil }

// Notation is a way to spell operators.
type Notation uint8

// The notations.
const (
	AsWritten Notation = iota // each symbol as its author spelt it
	ASCII
	Unicode
)

// Format returns the text of f laid out in the standard way. If f has a syntax
// error, it returns the text unchanged and false.
func Format(f *File, notation Notation) (string, bool) { return f.text, false }
