package syntax

import (
	"slices"
	"sort"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// An edit inside a large declaration does not parse all of it again. The
// scanner jumps over long runs of siblings (conjuncts, heap atoms, parameters)
// whose text is as it was in the last sound version, what is left is parsed as
// usual, and the old nodes are put back between their neighbours. If the edit
// has parted those neighbours, the declaration is parsed in full.

const (
	// largeDeclaration is the least number of bytes for which this pays.
	largeDeclaration = 2000
	// margin is how many siblings are parsed again on either side of a run. The
	// reader looks no further ahead than that.
	margin = 3
)

// baseline is the last version of a declaration that had no error.
type baseline struct {
	*ast.Decl
	size treeSize
}

// treeSize bounds from above what the limits on tokens and on nesting count.
type treeSize struct{ tokens, height int }

// run is the children of an old node from first up to end.
type run struct {
	parent     *ast.Node
	first, end int
	depth      int // of parent
	shift      int // from old offsets to new ones
}

// span returns the new text from the start of the run to the start of the next child.
func (r run) span() diag.Span {
	return diag.Span{Start: r.parent.Kids[r.first].Span.Start, End: r.parent.Kids[r.end].Span.Start}.Shift(r.shift)
}

// runFinder lists the runs that lie in the old text before prefix, or from suffix on.
type runFinder struct {
	prefix, suffix, shift int
	runs                  []run
}

// unchangedRuns returns, in order, the runs of b that text still has. growth is
// a guess at how much longer the declaration has become.
func (b *baseline) unchangedRuns(text string, growth int) []run {
	f := runFinder{prefix: commonPrefix(b.Text, text), suffix: len(b.Text), shift: growth}
	if end := len(b.Text) + growth; f.prefix <= end && end <= len(text) {
		f.suffix -= commonSuffix(b.Text[f.prefix:], text[f.prefix:end])
	}
	f.visit(b.Root, 0)
	return f.runs
}

func (f *runFinder) visit(n *ast.Node, depth int) {
	kids, next := n.Kids, 0
	visitUpTo := func(end int) {
		for _, kid := range kids[next:end] {
			f.visit(kid, depth+1)
		}
	}
	if len(kids) > 2*margin {
		changed := sort.Search(len(kids), func(i int) bool { return kids[i].Span.End >= f.prefix })
		unchanged := sort.Search(len(kids), func(i int) bool { return kids[i].Span.Start > f.suffix })
		for _, r := range []run{{n, margin, changed - margin, depth, 0}, {n, unchanged + margin, len(kids) - margin, depth, f.shift}} {
			if r.first < r.end {
				visitUpTo(r.first)
				f.runs, next = append(f.runs, r), r.end
			}
		}
	}
	visitUpTo(len(kids))
}

const comparedAtOnce = 256

func commonPrefix(a, b string) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && a[length:length+step] == b[length:length+step] {
			length += step
		}
	}
	return length
}

func commonSuffix(a, b string) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && a[len(a)-length-step:len(a)-length] == b[len(b)-length-step:len(b)-length] {
			length += step
		}
	}
	return length
}

// restore puts the runs that the scanner jumped over back into p. It reports
// whether the result is what parsing them would have given.
func (b *baseline) restore(p *piece, runs []run) bool {
	if p.Kind() != b.Kind() {
		return false
	}
	p.size.tokens += b.size.tokens
	for _, r := range runs {
		parent, index, depth := r.place(p.Root)
		if parent == nil {
			return false
		}
		parent.Kids = slices.Concat(parent.Kids[:index], r.nodes(), parent.Kids[index:])
		if parent.Kind.IsChain() {
			ops := append(make([]ast.Operator, 0, len(parent.Kids)-1), parent.Ops[:index]...)
			parent.Ops = append(appendShifted(ops, r.parent.Ops[r.first:r.end], r.shift), parent.Ops[index:]...)
		}
		p.size.height = max(p.size.height, b.size.height+depth-r.depth)
		p.Comments = append(p.Comments, b.commentsIn(r)...)
	}
	slices.SortFunc(p.Comments, func(a, b diag.Span) int { return a.Start - b.Start })
	return p.size.tokens <= limits.Tokens && p.size.height <= limits.Nesting
}

// place finds, in the new tree, the node in which the neighbours of the run are
// still siblings, and the index of the later one.
func (r run) place(n *ast.Node) (parent *ast.Node, index, depth int) {
	earlierEnd, laterStart := r.parent.Kids[r.first-1].Span.End+r.shift, r.span().End
	for ; ; depth++ {
		i := sort.Search(len(n.Kids), func(i int) bool { return n.Kids[i].Span.End > earlierEnd })
		switch {
		case i == len(n.Kids):
			return nil, 0, 0
		case n.Kids[i].Span.Start < earlierEnd:
			n = n.Kids[i]
		case n.Kind == r.parent.Kind && i > 0 && n.Kids[i-1].Span.End == earlierEnd && n.Kids[i].Span.Start == laterStart:
			return n, i, depth
		default:
			return nil, 0, 0
		}
	}
}

// nodes returns the run's trees at their new offsets. They are copied a few at
// a time, so that those which a later version shares keep few others alive.
func (r run) nodes() []*ast.Node {
	const few = 64
	old := r.parent.Kids[r.first:r.end]
	if r.shift == 0 {
		return old
	}
	nodes := make([]*ast.Node, 0, len(old))
	for some := range slices.Chunk(old, few) {
		nodes = append(nodes, shifted(some, r.shift)...)
	}
	return nodes
}

func (b *baseline) commentsIn(r run) (comments []diag.Span) {
	span := r.span()
	first := sort.Search(len(b.Comments), func(i int) bool { return b.Comments[i].Start+r.shift >= span.Start })
	for _, comment := range b.Comments[first:] {
		if comment.Start+r.shift >= span.End {
			break
		}
		comments = append(comments, comment.Shift(r.shift))
	}
	return comments
}
