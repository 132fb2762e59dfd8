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
	// reach bounds the text that the declaration depends on, counting from
	// its start. An edit from there on cannot change it.
	reach int
	// concrete is nil until the first edit. Most declarations are never edited,
	// and tree-sitter's tree takes several times the memory of ours.
	concrete *concrete
	size     treeSize
	// baseline is nil unless the declaration is large and has been sound. It has
	// since become longer by growth bytes.
	baseline *baseline
	growth   int
}

// parsePiece parses the declaration that starts text. old is the declaration
// that stood there before an edit, if its Decl is not nil, and growth is how
// much longer the edit made the file.
func (r *reader) parsePiece(text string, old piece, growth int) piece {
	growth += old.growth
	var runs []run
	if old.baseline != nil {
		runs = old.baseline.unchangedRuns(text, growth)
	}
	p, complete := r.parseAround(runs, text, old)
	if !complete {
		p, _ = r.parseAround(nil, text, old)
	}
	switch {
	case p.Broken():
		p.baseline, p.growth = old.baseline, growth
	case len(p.Text) >= largeDeclaration && r.unclosedSet.kind != symbol && p.Decl != old.Decl:
		p.baseline = &baseline{p.Decl, p.size}
	}
	return p
}

// parseAround parses a declaration without reading the runs, which it takes
// from the baseline of old. It reports whether they fit.
func (r *reader) parseAround(runs []run, text string, old piece) (p piece, complete bool) {
	r.restart(text, runs)
	r.declaration()
	r.runs = nil
	p = piece{Decl: &ast.Decl{HasSignature: r.hasSignature}}
	firstOffset := r.startOfDeclaration()
	if r.stopped {
		p.Unread = r.skipRest()
	}
	var length int
	length, p.reach = r.finish()
	if old.Decl != nil && !old.Broken() && len(r.errors) == 0 && old.Text == text[:length] {
		old.reach = p.reach
		return old, true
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
		r.buildTree(&p, old)
	}
	return p, len(r.jumped) == 0 || !r.usedAllTokens && old.baseline.restore(&p, r.jumped)
}

func (r *reader) startOfDeclaration() int {
	if len(r.tokens) > 0 {
		return r.tokens[0].span.Start
	}
	return r.ahead[0].span.Start
}

// buildTree gives p the tree of the tokens that were read.
func (r *reader) buildTree(p *piece, old piece) {
	end := r.last.span.End
	for i := range r.tokens {
		switch t := &r.tokens[i]; {
		case t.kind == supplied:
			t.span = diag.Span{Start: end, End: end}
		case old.baseline != nil:
			t.text = strings.Clone(t.text) // later versions may share the node, and must not keep this one's text alive
		case t.text == t.span.Of(p.Text):
			t.text = t.span.Of(p.Text) // the same bytes, but the piece's own
		}
	}
	input := sentence(p.Text, r.tokens)
	tree := parseConcrete(input, old.concrete)
	p.Root = r.converter.convert(tree, r.tokens)
	p.size = treeSize{len(r.tokens), r.converter.height}
	if old.Decl != nil {
		p.concrete = &concrete{input, tree}
	} else {
		tree.Close()
	}
}
