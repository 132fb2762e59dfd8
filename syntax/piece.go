package syntax

import (
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// piece is a declaration with what an edit needs to know of it.
type piece struct {
	*ast.Decl
	// reach bounds the text that had a say in the declaration, counting from
	// its start. An edit from there on cannot change it.
	reach int
	// concrete is nil until the first edit. Most declarations are never edited,
	// and tree-sitter's tree takes several times the memory of ours.
	concrete *concrete
}

// parsePiece parses the declaration that starts text. old is the declaration
// that stood there before an edit, if its Decl is not nil.
func (r *reader) parsePiece(text string, old piece) piece {
	r.restart(text)
	r.declaration()
	p := piece{Decl: &ast.Decl{HasSignature: r.hasSignature}}
	firstOffset := r.startOfDeclaration()
	if r.stopped {
		p.Unread = r.skipRest()
	}
	var length int
	length, p.reach = r.finish()
	if old.Decl != nil && !old.Broken() && len(r.errors) == 0 && old.Text == text[:length] {
		return piece{old.Decl, p.reach, old.concrete}
	}
	// A piece outlives many versions of the file, and must not keep one alive.
	p.Text, p.Comments, p.Errors = strings.Clone(text[:length]), append(p.Comments, r.comments...), r.errors
	switch {
	case r.last.kind == endOfText:
		p.Root = &ast.Node{Kind: ast.Blank, Span: diag.Span{Start: length, End: length}}
	case len(r.tokens) == 0 || len(r.tokens) > limits.Tokens:
		p.Root = &ast.Node{Kind: ast.Bad, Span: diag.Span{Start: firstOffset, End: r.last.span.End}}
		p.HasSignature = false
	default:
		p.Doc = docComment(p.Text, p.Comments, firstOffset)
		p.buildTree(r.tokens, r.last.span.End, old)
	}
	return p
}

func (r *reader) startOfDeclaration() int {
	if len(r.tokens) > 0 {
		return r.tokens[0].span.Start
	}
	return r.ahead[0].span.Start
}

// buildTree parses the tokens, of which the last in the text ends at end.
func (p *piece) buildTree(tokens []token, end int, old piece) {
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.kind == supplied:
			t.span = diag.Span{Start: end, End: end}
		case t.text == t.span.Of(p.Text):
			t.text = t.span.Of(p.Text) // the same bytes, but the piece's own
		}
	}
	input := sentence(p.Text, tokens)
	tree := parseConcrete(input, old.concrete)
	defer tree.Close()
	p.Root = convert(tree, tokens)
	if old.Decl != nil {
		p.concrete = &concrete{input, tree.Copy()} // a copy has no cache of nodes
	}
}
