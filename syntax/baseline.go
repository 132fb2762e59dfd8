package syntax

import (
	"math"
	"slices"
	"sort"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
	"sl-lsp/internal/text/source"
)

// An edit inside a large declaration does not parse all of it again. This file
// finds the runs of nodes whose text is as it was in an earlier version. The
// reader jumps over them (jump.go), tree-sitter parses what is left, and the old
// nodes are grafted into that tree as they are (graft.go). If the edit has left
// no place for one of them, the declaration is parsed in full.

const (
	// largeDeclaration is the least number of bytes for which this pays.
	largeDeclaration = 2000
	// largeNode is the least number of bytes in which to look for runs.
	largeNode = 24
	// margin is how many siblings are parsed again on either side of a run. From
	// inside the run, the reader looks no further than that.
	margin = 2
)

// baseline is an earlier version of a declaration.
type baseline struct {
	*ast.Draft
	size treeSize
	// pinned is the text that must be read again even if it has not changed, in
	// order: errors, and tokens that bear on errors elsewhere.
	pinned []diag.Span
	// read is the offset at which the tree stops following the text.
	read int
	// unused is an address beyond all of those in the tree.
	unused int
}

// treeSize bounds from above what the limits on tokens and on nesting count.
type treeSize struct{ tokens, nesting int }

// run is the children of an old node from first up to end.
type run struct {
	parent     *ast.Node
	first, end int
	depth      int // of its nodes, as depthBelow counts
	shift      int // from old offsets to new ones
	// span is its new text. Unless it is whole, that takes in the separator after
	// it, and the child before it ends at the offset after.
	span  diag.Span
	after int
	// whole says that it is one expression between delimiters, with no siblings to
	// mark its place. A number stands in for it.
	whole bool
}

func (r run) nodes() []*ast.Node { return r.parent.Kids[r.first:r.end] }

// stretch is a part of the baseline's text that the new text has too, at other offsets by shift.
type stretch struct {
	diag.Span
	shift int
}

// unchangedRuns returns, in order, the runs of b that text still has. growth is
// a guess at how much longer the declaration has become.
func (b *baseline) unchangedRuns(text string, growth int) []run {
	if b.unused > math.MaxInt-2*limits.FileSize {
		return nil // a full parse starts the addresses anew
	}
	f := runFinder{baseline: b}
	prefix := source.CommonPrefix(b.Text, text)
	f.addUnpinned(0, prefix, 0)
	if end := len(b.Text) + growth; prefix <= end && end <= len(text) {
		f.addUnpinned(len(b.Text)-source.CommonSuffix(b.Text[prefix:], text[prefix:end]), len(b.Text), growth)
	}
	f.visit(b.Root, 0, len(b.Text))
	return f.runs
}

type runFinder struct {
	*baseline
	stretches []stretch
	runs      []run
}

func (f *runFinder) addUnpinned(start, end, shift int) {
	end = min(end, f.read)
	add := func(until int) {
		if start < until {
			f.stretches = append(f.stretches, stretch{diag.Span{Start: start, End: until}, shift})
		}
	}
	for _, pin := range f.pinned {
		add(min(pin.Start, end))
		start = max(start, pin.End)
	}
	add(end)
}

func (f *runFinder) spanOf(n *ast.Node) diag.Span { return f.Locate(n.Span) }

// overlapping returns the stretches that share some text with span.
func (f *runFinder) overlapping(span diag.Span) []stretch {
	rest := f.stretches[sort.Search(len(f.stretches), func(i int) bool { return f.stretches[i].End > span.Start }):]
	return rest[:sort.Search(len(rest), func(i int) bool { return rest[i].Start >= span.End })]
}

// visit lists the runs below n. The token that follows n ends by the offset limit.
func (f *runFinder) visit(n *ast.Node, depth, limit int) {
	span, kids, next, depth := f.spanOf(n), n.Kids, 0, depthBelow(n, depth)
	stretches := f.overlapping(span)
	if len(stretches) == 0 || span.End-span.Start < largeNode {
		return
	}
	for _, s := range stretches {
		first := sort.Search(len(kids), func(i int) bool { return f.spanOf(kids[i]).Start > s.Start }) + margin
		end := sort.Search(len(kids), func(i int) bool { return f.spanOf(kids[i]).End >= s.End }) - margin
		if first < end {
			f.visitKids(n, next, first, depth, limit)
			text := diag.Span{Start: f.spanOf(kids[first]).Start, End: f.spanOf(kids[end]).Start}
			f.runs, next = append(f.runs, run{n, first, end, depth, s.shift, text.Shift(s.shift), f.spanOf(kids[first-1]).End + s.shift, false}), end
		}
	}
	f.visitKids(n, next, len(kids), depth, limit)
}

func (f *runFinder) visitKids(n *ast.Node, first, end, depth, limit int) {
	outer := f.spanOf(n)
	for i := first; i < end; i++ {
		kid, span := n.Kids[i], f.spanOf(n.Kids[i])
		// delimited is the text from some token before the child to some token after it.
		delimited := diag.Span{Start: outer.Start, End: limit}
		if i+1 < len(n.Kids) {
			delimited.End = f.spanOf(n.Kids[i+1]).End
		} else if span.End < outer.End {
			delimited.End = outer.End
		}
		if s := f.overlapping(span); delimits(n.Kind) && kid.Kind >= ast.SetOf && span.End-span.Start >= largeNode &&
			outer.Start < span.Start && len(s) == 1 && s[0].Start < delimited.Start && delimited.End <= s[0].End &&
			(delimited.End < f.read || !f.Broken()) { // else the token after it may be one that was supplied
			f.runs = append(f.runs, run{parent: n, first: i, end: i + 1, depth: depth, shift: s[0].shift, span: span.Shift(s[0].shift), whole: true})
		} else {
			f.visit(kid, depth, delimited.End)
		}
	}
}

// depthBelow returns the nesting of the children of n, given its own.
func depthBelow(n *ast.Node, depth int) int {
	switch n.Kind {
	case ast.Paren, ast.SetOf, ast.Call, ast.Field, ast.Neg, ast.Not, ast.Exists, ast.Forall:
		return depth + 1
	}
	return depth
}

// delimits reports whether any expression may be a child of a kind of node, whatever its operators.
func delimits(kind ast.Kind) bool {
	return slices.Contains([]ast.Kind{ast.Paren, ast.Exists, ast.Forall, ast.SetOf, ast.Group, ast.Field, ast.Body, ast.Base, ast.Step}, kind)
}
