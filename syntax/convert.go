package syntax

import (
	"strings"
	"sync"

	sitter "github.com/smacker/go-tree-sitter"

	"sl-lsp/internal/text/ast"
)

// kinds gives the kind of each symbol of the grammar that has children.
var kinds = sync.OnceValue(func() []ast.Kind {
	byName := map[string]ast.Kind{
		"import": ast.Import, "predicate": ast.Pred, "spec": ast.Spec,
		"struct": ast.Struct, "definition": ast.Def, "lemma": ast.Lemma, "using": ast.Using,
		"expectation": ast.Expect, "parameters": ast.Params,
		"parameter_group": ast.Group, "argument_group": ast.Group, "binding": ast.Binding,
		"body": ast.Body, "base_rule": ast.Base, "step_rule": ast.Step, "field": ast.Field, "set": ast.SetOf,
		"parenthesized": ast.Paren, "minus": ast.Neg, "negation": ast.Not, "call": ast.Call,
		"points_to": ast.PointsTo, "exists": ast.Exists, "forall": ast.Forall,
		"equivalence": ast.Iff, "implication": ast.Implies, "disjunction": ast.Or,
		"conjunction": ast.And, "comparison": ast.Compare, "sum": ast.Sum, "product": ast.Product,
	}
	table := make([]ast.Kind, language().SymbolCount())
	for i := range table {
		if s := sitter.Symbol(i); language().SymbolType(s) == sitter.SymbolTypeRegular {
			table[i] = byName[language().SymbolName(s)]
		}
	}
	return table
})

// converter builds the plain tree of a declaration. It does not recurse, since
// a chain of operators is as deep in tree-sitter's tree as it is long. Its
// buffers serve one declaration after another.
type converter struct {
	*sentence
	source   string
	branches []branch
	next     int     // the index of the next leaf
	open     []frame // the nodes that have begun and not ended
	kids     []*ast.Node
	ops      []ast.Operator
	arena    ast.Arena
}

type frame struct {
	kind      ast.Kind
	end       int // as in branch
	firstLeaf int
	firstKid  int
	firstOp   int
}

// convert returns the root of the one declaration in tree, whose leaves are
// those of a sentence from source.
func (c *converter) convert(tree *sitter.Tree, s *sentence, source string) *ast.Node {
	c.branches = walk(tree, len(s.leaves), c.branches)
	c.sentence, c.source, c.next = s, source, 0
	kindOf := kinds()
	c.allocate(kindOf)
	rest := c.branches[1:] // the first is the file
	for number := 1; len(rest) > 0 || len(c.open) > 0; number++ {
		if len(rest) > 0 && int(rest[0].first) == number {
			c.begin(kindOf[rest[0].symbol], int(rest[0].end))
			rest = rest[1:]
			continue
		}
		c.leaf(number)
		for len(c.open) > 0 && c.top().end == number+1 {
			c.end()
		}
	}
	root := c.kids[0]
	// What is left in the buffers would keep the tree and the text alive.
	clear(c.kids[:min(cap(c.kids), len(s.leaves))])
	clear(c.ops[:min(cap(c.ops), len(s.leaves))])
	c.kids, c.source, c.arena = c.kids[:0], "", ast.Arena{}
	return root
}

// allocate makes room for the leaves, and for each branch that does not
// continue its parent's chain.
func (c *converter) allocate(kindOf []ast.Kind) {
	nodes, ops := c.nodes, 0
	for _, b := range c.branches[1:] {
		kind := kindOf[b.symbol]
		if kind.IsChain() || kind == ast.PointsTo || kind == ast.Lemma {
			ops++
		}
		if !kind.IsChain() || c.branches[b.parent].symbol != b.symbol {
			nodes++
		}
	}
	c.arena = ast.NewArena(nodes, ops)
}

func (c *converter) text(l *leaf) string { return c.textOf(l, c.source) }

func (c *converter) top() *frame { return &c.open[len(c.open)-1] }

func (c *converter) leaf(number int) {
	l, parent := &c.leaves[c.next], c.top()
	c.next++
	switch {
	case l.node == ast.Name && parent.kind == ast.Binding && parent.end == number+1:
		c.addNode(ast.Sort, l, l, nil, nil)
	case l.node != ast.Bad:
		c.addNode(l.node, l, l, nil, nil)
	case parent.kind.IsChain(), parent.kind == ast.PointsTo && c.text(l) == string(ast.OpPointsTo), parent.kind == ast.Body && c.text(l) == string(ast.OpEntails):
		c.ops = append(c.ops, ast.Operator{Op: ast.Op(c.text(l)), Span: l.span()})
	}
}

func (c *converter) begin(kind ast.Kind, end int) {
	if !kind.IsChain() || c.top().kind != kind {
		c.open = append(c.open, frame{kind, end, c.next, len(c.kids), len(c.ops)})
	}
}

func (c *converter) end() {
	f := c.top()
	kids, ops := c.kids[f.firstKid:], c.ops[f.firstOp:]
	c.open, c.kids, c.ops = c.open[:len(c.open)-1], c.kids[:f.firstKid], c.ops[:f.firstOp]
	c.addNode(f.kind, &c.leaves[f.firstLeaf], &c.leaves[c.next-1], kids, ops)
}

// addNode leaves out a node that the text had not begun, unless its parent
// needs a Bad in its place.
func (c *converter) addNode(kind ast.Kind, first, last *leaf, kids []*ast.Node, ops []ast.Operator) {
	switch {
	case first.kind == supplied && (kind == ast.Name || kind == ast.Sort):
		kind = ast.Bad
	case first.kind == supplied, kind == ast.Expect && last.kind == supplied:
		return
	}
	node := c.arena.Node()
	node.Kind, node.Span = kind, first.span().To(last.span())
	if len(kids) > 0 {
		node.Kids = c.arena.Kids(len(kids))
		copy(node.Kids, kids)
	}
	if len(ops) > 0 {
		node.Ops = c.arena.Ops(len(ops))
		copy(node.Ops, ops)
	}
	switch kind {
	case ast.Name, ast.Sort, ast.Number, ast.Call, ast.Field:
		node.Text = c.text(first)
	case ast.Expect:
		node.Text = c.text(last)
	case ast.String:
		node.Text = strings.Trim(c.text(first), `"`)
	}
	c.kids = append(c.kids, node)
}
