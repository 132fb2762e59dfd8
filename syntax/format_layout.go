package syntax

import (
	"slices"
	"sort"

	"sl-lsp/internal/text/ast"
)

const indentStep = 2

// layout decides from a declaration's tree how its tokens are spelt and spaced,
// and where a line may break.
type layout struct {
	items    []item
	notation Notation
}

func newLayout(decl *ast.Decl, notation Notation) *layout {
	l := &layout{itemsOf(decl), notation}
	for i := 1; i < len(l.items); i++ {
		it := &l.items[i]
		it.deeper = 2 * indentStep // for a break that only a comment causes
		it.tight = l.items[i-1].text == "(" || slices.Contains([]string{")", ",", ";", ":", "."}, it.text)
	}
	l.items[0].allowed = true
	l.node(decl.Root, hang{0, indentStep}, 1)
	for i := range l.items {
		if it := &l.items[i]; !it.allowed && len(it.comments) == 0 {
			it.breaks = 0
		}
	}
	return l
}

// index returns the item that starts at an offset.
func (l *layout) index(offset int) int {
	return sort.Search(len(l.items), func(i int) bool { return l.items[i].start >= offset })
}

func (l *layout) first(n *ast.Node) int { return l.index(n.Span.Start) }

func (l *layout) last(n *ast.Node) int { return l.index(n.Span.End) - 1 }

func (l *layout) respell(i int) { l.items[i].text = l.notation.spell(l.items[i].text) }

// node lays out n. If n is a chain of formulas, its lines are placed by h.
// Its own joints have the given rank, and those further in have higher ones.
func (l *layout) node(n *ast.Node, h hang, rank int) {
	first := l.first(n)
	switch n.Kind {
	case ast.Name, ast.Sort:
		l.items[first].text = l.notation.spellName(l.items[first].text, n.Text)
	case ast.Params:
		l.parameters(n, rank)
	case ast.Using:
		l.list(n.Kids, hang{0, 2 * indentStep}, rank)
	case ast.Body:
		l.body(n, rank)
	case ast.Base, ast.Step:
		l.items[first+1].joint = joint{allowed: true, hang: hang{first, indentStep}}
		l.node(n.Last(), hang{first, indentStep}, rank)
	case ast.Exists, ast.Forall:
		l.quantifier(n, rank)
	case ast.Neg, ast.Not:
		l.respell(first)
		l.items[first+1].tight = true
		l.node(n.Last(), hang{first, indentStep}, rank)
	case ast.Paren:
		l.brackets(first, l.last(n), n.Kids, rank)
	case ast.SetOf:
		l.set(n, rank)
	case ast.Call:
		l.node(n.Kids[0], h, rank)
		l.items[first+1].tight = true
		l.brackets(first+1, l.last(n), n.Kids[1:], rank)
	case ast.PointsTo:
		arrow := l.index(n.Ops[0].Span.Start)
		l.node(n.Kids[0], h, rank)
		l.respell(arrow)
		l.brackets(arrow+1, l.last(n), n.Kids[1:], rank)
	case ast.Group:
		l.list(n.Kids, h, rank)
	case ast.Binding:
		l.list(n.Leading(), h, rank)
		l.node(n.Last(), h, rank)
	case ast.Iff, ast.Implies, ast.Or, ast.And, ast.Compare, ast.Sum, ast.Product:
		l.chain(n, h, rank)
	default:
		for _, kid := range n.Kids {
			l.node(kid, h, rank)
		}
	}
}

// list lays out nodes that commas or semicolons separate.
func (l *layout) list(nodes []*ast.Node, h hang, rank int) {
	for i, n := range nodes {
		if i > 0 {
			l.breakAfter(l.first(n)-1, joint{true, rank, true, h})
		}
		l.node(n, h, rank+1)
	}
}

// breakAfter allows a break after a separator or an operator, and moves one
// that stands before it there.
func (l *layout) breakAfter(i int, j joint) {
	before, after := &l.items[i], &l.items[i+1]
	before.hang, after.joint = j.hang, j
	if before.startsLine() && len(after.comments) == 0 {
		after.comments, after.breaks = before.comments, max(before.breaks, after.breaks)
		before.comments, before.breaks = nil, 0
	}
}

func (l *layout) brackets(open, closing int, content []*ast.Node, rank int) {
	inside := hang{open, indentStep}
	l.items[open+1].joint = joint{allowed: true, hang: inside}
	l.list(content, inside, rank)
	l.closing(open, closing)
}

// closing lets a bracket have its own line if the content starts on one.
func (l *layout) closing(open, closing int) {
	it := &l.items[closing]
	it.joint = joint{allowed: closing > open+1 && l.items[open+1].startsLine(), hang: hang{open, 0}}
	it.breaks, it.commentIndent = min(it.breaks, 1), indentStep
}

func (l *layout) parameters(n *ast.Node, rank int) {
	open := l.first(n)
	inside := hang{0, 2 * indentStep} // to stand out from the body
	if l.items[open+1].startsLine() {
		inside.deeper = indentStep
	}
	l.items[open].tight = true
	l.items[open+1].joint = joint{allowed: true, hang: inside}
	l.list(n.Kids, inside, rank)
	l.closing(open, l.last(n))
}

func (l *layout) body(n *ast.Node, rank int) {
	inside := hang{0, indentStep}
	for i, kid := range n.Kids {
		if i > 0 && len(n.Ops) > 0 {
			l.rightSide(kid, inside, rank)
			continue
		}
		it := &l.items[l.first(kid)]
		it.joint = joint{allowed: true, hang: inside}
		it.breakLine()
		l.node(kid, inside, rank+1)
	}
	l.items[l.first(n)].hang = hang{}
	*l.items[l.first(n)+1].firstBreak() = 1
	closing := &l.items[l.last(n)]
	closing.joint, closing.breaks, closing.commentIndent = joint{allowed: true}, 1, indentStep
}

// rightSide lays out a turnstile and what follows it. Unlike an operator, the
// turnstile starts its line, where it shows which lines belong to which side.
func (l *layout) rightSide(n *ast.Node, inside hang, rank int) {
	at := l.first(n) - 1
	turnstile, next := &l.items[at], &l.items[at+1]
	l.respell(at)
	turnstile.joint, next.hang = joint{allowed: true, rank: rank, hang: inside}, hang{at, indentStep}
	if next.startsLine() && len(turnstile.comments) == 0 {
		turnstile.comments, turnstile.breaks = next.comments, max(turnstile.breaks, next.breaks)
		next.comments, next.breaks = nil, 0
	}
	l.node(n, next.hang, rank+1)
}

func (l *layout) quantifier(n *ast.Node, rank int) {
	keyword := l.first(n)
	l.respell(keyword)
	l.list(n.Leading(), hang{keyword, 2 * indentStep}, rank+1)
	inside := hang{keyword, indentStep}
	l.breakAfter(l.first(n.Last())-1, joint{allowed: true, rank: rank, hang: inside})
	l.node(n.Last(), inside, rank+1)
}

func (l *layout) set(n *ast.Node, rank int) {
	open, closing := l.first(n), l.last(n)
	if open == closing {
		l.respell(open)
		return
	}
	l.items[open+1].tight, l.items[closing].tight = true, true
	l.brackets(open, closing, n.Kids, rank)
	if l.notation == Unicode && len(n.Kids) == 0 && len(l.items[closing].comments) == 0 {
		l.items[open].text, l.items[closing].text = l.notation.spell("{}"), ""
	}
}

func (l *layout) chain(n *ast.Node, h hang, rank int) {
	formulas := n.Kind < ast.Compare || isHeap(n)
	if !formulas {
		h = hang{l.first(n), indentStep}
	}
	for i, op := range n.Ops {
		at := l.index(op.Span.Start)
		j := joint{true, rank, !formulas, h}
		if n.Kids[i+1].Kind == ast.SetOf && n.Kind == ast.Compare {
			j.rank = 0 // a long set starts on this line, and breaks within
		}
		l.breakAfter(at, j)
		if op.Op == ast.OpStar && !formulas && l.notation == Unicode {
			l.items[at].text = string(op.Op) // ∗ is kept for heaps
		} else {
			l.respell(at)
		}
	}
	for _, kid := range n.Kids {
		if n.Kind == ast.And && isHeap(kid) {
			l.node(kid, h, rank+1) // a heap's atoms line up with the conjuncts
		} else {
			l.node(kid, hang{l.first(kid), indentStep}, rank+1)
		}
	}
}

// isHeap tells a separating conjunction from a product of numbers.
func isHeap(n *ast.Node) bool {
	switch n = n.Unparen(); n.Kind {
	case ast.Product:
		return slices.ContainsFunc(n.Kids, isHeap)
	case ast.Call:
		return !ast.IsBuiltin(n.Text)
	}
	return n.Kind == ast.Emp || n.Kind == ast.PointsTo
}
