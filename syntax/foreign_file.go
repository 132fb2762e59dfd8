package syntax

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// foreign returns the one diagnostic of a text in another language: one that
// starts with an error and has nothing of ours in it.
func (f *File) foreign() (diag.Diagnostic, bool) {
	ours := func(p piece) bool { return p.HasSignature || p.Path() != nil }
	// Within a line, such words may be in another language's comment.
	surelyOurs := func(p piece) bool { return ours(p) && hasLineBreak(p.Text[:p.Locate(p.Root.Span).Start]) }
	if len(f.pieces) == 0 || !f.pieces[0].Broken() || slices.ContainsFunc(f.pieces, surelyOurs) {
		return diag.Diagnostic{}, false
	}
	s := scanner{text: f.text}
	first, second := s.next(), s.next()
	var reason string
	switch {
	case first.text == "(" || first.text == ";":
		reason = "it looks like SyGuS, which also uses `.sl`, or SMT-LIB"
	case startsSLang(first.text, second.text):
		reason = "it looks like S-Lang, which also uses `.sl`"
	case slices.ContainsFunc(f.pieces, ours):
		return diag.Diagnostic{}, false
	case strings.ContainsRune(f.text, 0):
		reason = "it is binary data, or UTF-16 that was read in another encoding"
	case f.pieces[0].Kind() == ast.Bad && first.kind != unclosedComment &&
		lineBreaks(strings.TrimSpace(f.text[first.span.Start:])) > 0:
		reason = "expected " + anyDeclaration + ", and it has none"
	default:
		return diag.Diagnostic{}, false
	}
	return diag.New(diag.Syntax, first.span, "this is not a spec file: %s", reason), true
}

func startsSLang(first, second string) bool {
	switch first {
	case "%", "define", "variable", "private", "public", "static", "typedef":
		return true
	case "import", "require", "provide", "autoload", "implements":
		return second == "("
	case "#":
		return second == "!" || strings.HasPrefix(second, "if")
	}
	return false
}
