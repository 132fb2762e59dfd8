package syntax

import (
	"sync"

	sitter "github.com/smacker/go-tree-sitter"

	"sl-lsp/internal/text/ast"
)

// kinds gives the kind of each symbol of the grammar. It is Bad for keywords
// and punctuation, which get no node.
var kinds = sync.OnceValue(func() []ast.Kind {
	byName := map[string]ast.Kind{
		"import": ast.Import, "predicate": ast.Pred, "spec": ast.Spec, "string": ast.String,
		"struct": ast.Struct, "definition": ast.Def, "lemma": ast.Lemma, "using": ast.Using,
		"guarded": ast.Guarded, "expectation": ast.Expect, "parameters": ast.Params,
		"parameter_group": ast.Group, "argument_group": ast.Group, "binding": ast.Binding,
		"sort": ast.Sort, "body": ast.Body, "base_rule": ast.Base, "step_rule": ast.Step,
		"field": ast.Field, "identifier": ast.Name, "number": ast.Number, "nil": ast.Nil,
		"emp": ast.Emp, "true": ast.True, "false": ast.False, "set": ast.SetOf,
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
	events []event
	tokens []token
	next   int     // the token of the next leaf
	open   []frame // the nodes that have begun and not ended
	kids   []*ast.Node
	ops    []ast.Operator
	arena  arena
	height int // of the last tree
}

type frame struct {
	kind       ast.Kind
	firstToken int
	firstKid   int
	firstOp    int
	merged     int // open nodes of the same chain that this frame stands for too
}

// convert returns the root of the one declaration in tree, whose leaves are
// the tokens.
func (c *converter) convert(tree *sitter.Tree, tokens []token) *ast.Node {
	c.events = walk(tree, c.events, 4*len(tokens))
	c.tokens, c.next, c.kids, c.height = tokens, 0, c.kids[:0], 0
	kindOf := kinds()
	c.allocate(kindOf)
	for _, e := range c.events {
		switch {
		case e == endOfChildren:
			c.end()
		case e&hasChildren != 0:
			c.begin(kindOf[e&^hasChildren])
		case kindOf[e] == ast.Bad:
			c.punctuation()
		default:
			c.leaf(kindOf[e])
		}
	}
	return c.kids[0]
}

// allocate makes room for a node for each event that begins one, unless it
// continues the chain that has just begun.
func (c *converter) allocate(kindOf []ast.Kind) {
	nodes, ops := 0, 0
	for i, e := range c.events {
		if e == endOfChildren {
			continue
		}
		kind := kindOf[e&^hasChildren]
		if kind.IsChain() || kind == ast.PointsTo || kind == ast.Lemma {
			ops++
		}
		if kind != ast.Bad && (!kind.IsChain() || c.events[i-1] != e) {
			nodes++
		}
	}
	c.arena = newArena(nodes, ops)
}

func (c *converter) top() *frame { return &c.open[len(c.open)-1] }

func (c *converter) punctuation() {
	t := &c.tokens[c.next]
	if c.top().kind.IsChain() || t.text == string(ast.OpPointsTo) || t.text == string(ast.OpEntails) {
		c.ops = append(c.ops, ast.Operator{Op: ast.Op(t.text), Span: t.span})
	}
	c.next++
}

func (c *converter) leaf(kind ast.Kind) {
	t := &c.tokens[c.next]
	c.next, c.height = c.next+1, max(c.height, len(c.open)+1)
	if node := c.newNode(kind, t, t, nil, nil); node != nil {
		c.kids = append(c.kids, node)
	}
}

func (c *converter) begin(kind ast.Kind) {
	if kind.IsChain() && c.top().kind == kind {
		c.top().merged++
		return
	}
	c.open = append(c.open, frame{kind: kind, firstToken: c.next, firstKid: len(c.kids), firstOp: len(c.ops)})
	c.height = max(c.height, len(c.open))
}

func (c *converter) end() {
	f := c.top()
	if f.merged > 0 {
		f.merged--
		return
	}
	node := c.newNode(f.kind, &c.tokens[f.firstToken], &c.tokens[c.next-1], c.kids[f.firstKid:], c.ops[f.firstOp:])
	c.open, c.kids, c.ops = c.open[:len(c.open)-1], c.kids[:f.firstKid], c.ops[:f.firstOp]
	if node != nil {
		c.kids = append(c.kids, node)
	}
}

// newNode returns nil for a node that the text had not begun, unless its parent
// needs a Bad in its place.
func (c *converter) newNode(kind ast.Kind, first, last *token, kids []*ast.Node, ops []ast.Operator) *ast.Node {
	switch {
	case first.kind == supplied && (kind == ast.Name || kind == ast.Sort):
		return &ast.Node{Kind: ast.Bad, Span: first.span}
	case first.kind == supplied, kind == ast.Expect && last.kind == supplied:
		return nil
	}
	node := &carve(&c.arena.nodes, 1)[0]
	node.Kind, node.Span = kind, first.span.To(last.span)
	if len(kids) > 0 {
		node.Kids, node.Ops = carveCopy(&c.arena.kids, kids), carveCopy(&c.arena.ops, ops)
	}
	switch kind {
	case ast.Name, ast.Sort, ast.Number, ast.Call, ast.Field:
		node.Text = first.text
	case ast.Expect:
		node.Text = last.text
	case ast.String:
		node.Text = first.text[1 : len(first.text)-1]
	}
	return node
}
