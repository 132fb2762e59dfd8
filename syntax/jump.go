package syntax

import (
	"sort"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// reuse is what a reader takes from a baseline, and what it notes for the next one.
type reuse struct {
	baseline *baseline
	runs     []run // that lie ahead
	// passed holds the runs that were not read. The first few, as many as jumped,
	// belong in the tree, and the others follow an error.
	passed []run
	jumped int
	// origin is the address of the start of the text, for the nodes that are new.
	origin int
	pinned []diag.Span
}

func (r *reader) pin(span diag.Span) { r.pinned = append(r.pinned, span) }

// passRun moves past a run if the next token starts one. It forgets those
// whose start a comment or another token has swallowed.
func (r *reader) passRun() (passed run, ok bool) {
	for len(r.runs) > 0 && !ok && r.runs[0].span.Start <= r.look(0).span.Start {
		passed, r.runs = r.runs[0], r.runs[1:]
		ok = passed.span.Start == r.look(0).span.Start
	}
	if !ok {
		return run{}, false
	}
	r.at, r.ahead, r.passed = passed.span.End, r.ahead[:0], append(r.passed, passed)
	old := r.baseline.Comments
	r.comments = r.comments[:firstFrom(r.comments, passed.span.Start)]
	for _, comment := range old[firstFrom(old, passed.span.Start-passed.shift):firstFrom(old, passed.span.End-passed.shift)] {
		r.comments = append(r.comments, comment.Shift(passed.shift))
	}
	return passed, true
}

func firstFrom(spans []diag.Span, offset int) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].Start >= offset })
}

// jump passes over a run in the part of a declaration that gets a tree.
func (r *reader) jump() {
	if passed, ok := r.passRun(); ok {
		if r.jumped++; passed.whole {
			r.ahead = append(r.ahead, token{kind: number, text: "0", span: passed.span})
		}
	}
}

// appendNames adds what skipRest would find in the text of some trees, until there are most.
func appendNames(names, trees []*ast.Node, most int) []*ast.Node {
	for _, n := range trees {
		switch {
		case len(names) >= most:
			return names
		case len(n.Kids) > 0:
			names = appendNames(names, n.Kids, most)
		case ast.IsKeyword(n.Text):
		case n.Kind == ast.Name:
			names = append(names, n)
		case n.Kind == ast.Sort:
			names = append(names, &ast.Node{Kind: ast.Name, Span: n.Span, Text: n.Text})
		}
	}
	return names
}
