package syntax

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// piece is a declaration with what an edit needs to know of it.
type piece struct {
	*ast.Draft
	// reach bounds the text that the declaration depends on, counting from
	// its start. An edit from there on cannot change it.
	reach int
	// concrete is nil until the first edit. Most declarations are never edited,
	// and tree-sitter's tree takes several times the memory of ours.
	concrete *concrete
	size     treeSize
	// baseline is nil unless the declaration is or was large. It has since
	// become longer by growth bytes.
	baseline *baseline
	growth   int
}

// parsePiece parses the declaration that starts text. old is the declaration
// that stood there before an edit, if its Draft is not nil, and growth is how
// much longer the edit made the file.
func (r *reader) parsePiece(text string, old piece, growth int) piece {
	growth += old.growth
	var from reuse
	if b := old.baseline; b != nil {
		if runs := b.unchangedRuns(text, growth); runs != nil {
			from = reuse{baseline: b, runs: runs, origin: b.unused}
		}
	}
	p, complete := r.parseAround(from, text, old)
	if !complete {
		p, _ = r.parseAround(reuse{}, text, old)
	}
	switch {
	case p.Draft == old.Draft:
	// While a mistake cuts the tree short, the earlier one is of more use, unless
	// it has already left much to be read.
	case old.baseline != nil && r.read+largeDeclaration < old.baseline.read+growth && len(r.input) < largeDeclaration:
		p.baseline, p.growth = old.baseline, growth
	case r.read >= largeDeclaration && p.Kind() != ast.Bad:
		slices.SortFunc(r.pinned, func(a, b diag.Span) int { return a.Start - b.Start })
		p.baseline = &baseline{p.Draft, p.size, r.pinned, r.read, r.origin + len(p.Text) + 1}
	}
	return p
}

// parseAround parses a declaration without reading the runs that it can reuse.
// It reports whether they fit.
func (r *reader) parseAround(from reuse, text string, old piece) (p piece, complete bool) {
	r.restart(text, from)
	r.declaration()
	r.read = r.last.span.End
	p = piece{Draft: &ast.Draft{Decl: ast.Decl{HasSignature: r.hasSignature}}}
	firstOffset := r.startOfDeclaration()
	if r.stopped {
		p.Unread = r.skipRest()
	}
	var length int
	length, p.reach = r.finish()
	if old.Draft != nil && !old.Broken() && len(r.errors) == 0 && old.Text == text[:length] {
		old.reach = p.reach
		return old, true
	}
	p.Text, p.Comments, p.Errors = text[:length], append(p.Comments, r.comments...), r.errors
	if length < r.fileSize/2 { // a piece outlives many versions of the file, and must not keep one alive for little
		p.Text = strings.Clone(p.Text)
	}
	switch {
	case r.last.kind == endOfText:
		p.Root = &ast.Node{Kind: ast.Blank, Span: diag.Span{Start: length, End: length}}
	case len(r.leaves) == 0 || len(r.leaves) > limits.Tokens:
		p.Root = &ast.Node{Kind: ast.Bad, Span: diag.Span{Start: firstOffset, End: r.last.span.End}}
		p.HasSignature = false
	default:
		p.Doc = docComment(p.Text, p.Comments, firstOffset)
		r.buildTree(&p, old)
	}
	return p, r.baseline == nil || r.graft(&p)
}

func (r *reader) startOfDeclaration() int {
	if len(r.leaves) > 0 {
		return int(r.leaves[0].start)
	}
	return r.ahead[0].span.Start
}

// buildTree gives p the tree of the tokens that were read.
func (r *reader) buildTree(p *piece, old piece) {
	if p.Broken() {
		for i := range r.leaves {
			if l := &r.leaves[i]; l.kind == supplied {
				l.start, l.end = int32(r.last.span.End), int32(r.last.span.End)
			}
		}
	}
	tree := parseConcrete(r.input, old.concrete)
	p.Root = r.converter.convert(tree, &r.sentence, p.Text)
	p.size = treeSize{len(r.leaves), r.deepest}
	if old.Draft != nil {
		p.concrete = &concrete{slices.Clone(r.input), tree}
	} else {
		tree.Close()
	}
}
