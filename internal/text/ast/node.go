// Package ast is the syntax tree of a .sl file, as plain immutable Go values.
// It knows nothing of tree-sitter, nor of what names mean.
package ast

import "sl-lsp/internal/text/diag"

// Kind says what a node is.
type Kind uint8

// The kinds, with the Kids and Text of each.
const (
	// Bad stands for a name, sort or expression that a broken declaration
	// lacks. As a root it is text that is no declaration at all.
	Bad   Kind = iota
	Blank      // a root: the comments and space after the last declaration

	Import // a root: String
	Pred   // a root: [Guarded] Name Params Body
	Spec   // a root: Name Params [Expect] Body
	Struct // a root: Name Params
	Def    // a root: Name Params Body
	Lemma  // a root: Name Params [Using] [Expect] Body

	String  // Text is what stands between the quotes
	Guarded // the keyword
	Expect  // both words; Text is "sat", "unsat", "holds" or "fails"
	Using   // with its keyword: Names
	Params  // with its parentheses: Groups; only a Pred or a Def has more than one
	Group   // what semicolons separate: Bindings in Params, expressions in a Call
	Binding // `x, y: loc`: Names, then a Sort
	Sort    // Text is any name
	Body    // with its braces: Base and Step in a Pred, two expressions in a Lemma (Ops holds the turnstile), else one
	Base    // with its keyword: one expression
	Step    // likewise
	Field   // `f: t`: Name and an expression; Text is the name's

	Name   // Text is as NormalName gives it
	Number // Text is decimal digits
	Nil
	Emp
	True
	False
	SetOf    // `{…}` or `∅`: any number of expressions
	Paren    // one expression
	Neg      // one expression
	Not      // one expression
	Call     // of a predicate or a built-in: Name, then any number of Groups; Text is the name's
	PointsTo // an expression, then one or more Fields; Ops holds the arrow
	Exists   // one or more Bindings, then an expression
	Forall   // likewise

	// Chains, loosest first. Each has two or more Kids, and Ops[i] stands
	// between Kids[i] and Kids[i+1]. Only a Paren nests one in its own kind.
	Iff     // groups to the left
	Implies // groups to the right
	Or
	And
	Compare // `a <= b < c` compares each pair of neighbours
	Sum     // + - union \, grouping to the left
	Product // * inter, grouping to the left
)

// Node is a part of a declaration. Its spans count from the start of Decl.Text.
type Node struct {
	Kind Kind
	Span diag.Span
	Text string
	Kids []*Node
	Ops  []Operator
}

// Operator is one occurrence of a binary operator.
type Operator struct {
	Op   Op
	Span diag.Span
}

// Op is a binary operator. Its value is its ASCII spelling.
type Op string

// The binary operators.
const (
	OpIff      Op = "<==>"
	OpImplies  Op = "==>"
	OpOr       Op = "||"
	OpAnd      Op = "&&"
	OpEq       Op = "="
	OpNe       Op = "!="
	OpLt       Op = "<"
	OpLe       Op = "<="
	OpGt       Op = ">"
	OpGe       Op = ">="
	OpIn       Op = "in"
	OpNotIn    Op = "notin"
	OpSubseteq Op = "subseteq"
	OpSubset   Op = "subset"
	OpSupseteq Op = "supseteq"
	OpSupset   Op = "supset"
	OpAdd      Op = "+"
	OpSub      Op = "-"
	OpUnion    Op = "union"
	OpDiff     Op = `\`
	OpStar     Op = "*"
	OpInter    Op = "inter"
	OpPointsTo Op = "|->"
	OpEntails  Op = "|-"
)

// IsChain reports whether k is operands joined by binary operators.
func (k Kind) IsChain() bool { return k >= Iff }

// Last returns the last child of n: the sort of a Binding, the body of a
// quantifier, the value of a Field.
func (n *Node) Last() *Node { return n.Kids[len(n.Kids)-1] }

// Leading returns all children of n but the last: the names of a Binding, the
// bindings of a quantifier.
func (n *Node) Leading() []*Node { return n.Kids[: len(n.Kids)-1 : len(n.Kids)-1] }

// Child returns the first child of a kind, or nil. n may be nil.
func (n *Node) Child(kind Kind) *Node {
	if n != nil {
		for _, kid := range n.Kids {
			if kid.Kind == kind {
				return kid
			}
		}
	}
	return nil
}

// Unparen returns n without the parentheses around it.
func (n *Node) Unparen() *Node {
	for n.Kind == Paren {
		n = n.Kids[0]
	}
	return n
}

// Walk calls visit on n and, where visit returns true, on what is below it.
func (n *Node) Walk(visit func(*Node) bool) {
	if visit(n) {
		for _, kid := range n.Kids {
			kid.Walk(visit)
		}
	}
}

// Path returns the nodes that a cursor at offset touches, from n inwards.
// Between two neighbours it takes the later.
func (n *Node) Path(offset int) []*Node {
	var path []*Node
	for n != nil && n.Span.Touches(offset) {
		path = append(path, n)
		kids := n.Kids
		n = nil
		for _, kid := range kids {
			if kid.Span.Touches(offset) && (n == nil || kid.Kind != Bad) {
				n = kid
			}
		}
	}
	return path
}
