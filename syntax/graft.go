package syntax

import (
	"slices"
	"strings"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// graft puts the runs that the reader jumped over into the tree of p, and gives
// the other nodes addresses of their own. It reports whether the result is what
// parsing all the text would have given.
func (r *reader) graft(p *piece) bool {
	old := r.baseline
	if r.jumped > 0 && (r.usedAllTokens || p.Kind() != old.Kind()) {
		return false
	}
	g := grafter{runs: r.passed[:r.jumped], origin: r.origin}
	p.Root, p.Segments = g.copy(p.Root, 0), r.segments(len(p.Text))
	if r.jumped > 0 {
		p.size = treeSize{p.size.tokens + old.size.tokens, max(p.size.nesting, old.size.nesting+g.deeper)}
		return len(g.runs) == 0 && p.size.tokens <= limits.Tokens && p.size.nesting <= limits.Nesting
	}
	return true
}

type grafter struct {
	runs   []run // that have no place yet
	origin int
	deeper int // the most levels by which a run has sunk
}

// copy allocates each node and text by itself. A later version may share a few
// of them, and must not keep the rest of this one alive.
func (g *grafter) copy(n *ast.Node, depth int) *ast.Node {
	depth = depthBelow(n, depth)
	var kids [][]*ast.Node
	var ops [][]ast.Operator
	for i, kid := range n.Kids {
		r, placed := g.take(n, i, depth)
		if placed {
			kids = append(kids, r.nodes())
			if n.Kind.IsChain() {
				ops = append(ops, r.parent.Ops[r.first:r.end])
			}
		}
		if !r.whole {
			kids = append(kids, []*ast.Node{g.copy(kid, depth)})
		}
		if i < len(n.Ops) {
			ops = append(ops, []ast.Operator{{Op: ast.Op(strings.Clone(string(n.Ops[i].Op))), Span: n.Ops[i].Span.Shift(g.origin)}})
		}
	}
	return &ast.Node{Kind: n.Kind, Span: n.Span.Shift(g.origin), Text: strings.Clone(n.Text), Kids: slices.Concat(kids...), Ops: slices.Concat(ops...)}
}

// take returns the next run if it belongs just before a child of n, or in its place.
func (g *grafter) take(n *ast.Node, child, depth int) (run, bool) {
	if len(g.runs) == 0 || !g.runs[0].fits(n, child) {
		return run{}, false
	}
	r := g.runs[0]
	g.runs, g.deeper = g.runs[1:], max(g.deeper, depth-r.depth)
	return r, true
}

// fits holds if the run's stand-in is still between delimiters, or else if its
// neighbours are still siblings in the same kind of list.
func (r run) fits(n *ast.Node, child int) bool {
	kid := n.Kids[child]
	if r.whole {
		return kid.Kind == ast.Number && kid.Span == r.span && delimits(n.Kind)
	}
	// The elements of a set become arguments while a call is being typed among them.
	alike := n.Kind == r.parent.Kind || n.Kind == ast.Group && r.parent.Kind == ast.SetOf || n.Kind == ast.SetOf && r.parent.Kind == ast.Group
	return alike && child > 0 && n.Kids[child-1].Span.End == r.after && kid.Span.Start == r.span.End && kid.Kind == r.parent.Kids[r.end].Kind
}

// segments says where the addresses are in a text of a length: those of the
// baseline in the runs that were passed, and new ones between them.
func (r *reader) segments(length int) (segments []ast.Segment) {
	old := r.baseline.Segments
	if old == nil {
		old = []ast.Segment{{Addresses: diag.Span{End: len(r.baseline.Text)}}}
	}
	for _, s := range old {
		text := s.Addresses.Shift(s.Shift)
		first, _ := slices.BinarySearchFunc(r.passed, text.Start, func(r run, start int) int { return r.span.End - r.shift - start })
		for _, passed := range r.passed[first:] {
			was := passed.span.Shift(-passed.shift)
			if was.Start >= text.End {
				break
			}
			if kept := (diag.Span{Start: max(was.Start, text.Start), End: min(was.End, text.End)}); kept.Start < kept.End {
				segments = append(segments, ast.Segment{Addresses: kept.Shift(-s.Shift), Shift: s.Shift + passed.shift})
			}
		}
	}
	start := 0
	addNew := func(end int) {
		segments = append(segments, ast.Segment{Addresses: diag.Span{Start: start, End: end}.Shift(r.origin), Shift: -r.origin})
	}
	for _, passed := range r.passed {
		addNew(passed.span.Start)
		start = passed.span.End
	}
	addNew(length)
	return segments
}
