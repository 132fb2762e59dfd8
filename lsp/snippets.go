package lsp

import (
	"fmt"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// templates are whole declarations. In each, $1 is the name.
var templates = []struct{ label, detail, body string }{
	{"pred singly linked", "a singly linked list segment", `pred ${1:lseg}(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc.
    E |-> (next: X) * ${1:lseg}(X; F)
}
`},
	{"pred doubly linked", "a doubly linked list segment", `pred ${1:dllseg}(E, P: loc; F, L: loc) {
  base E = F && P = L && emp
  step exists X: loc.
    E |-> (next: X, prev: P) * ${1:dllseg}(X, E; F, L)
}
`},
	{"pred sorted", "a sorted list segment with its set of values", `pred ${1:slseg}(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, data: min(S)) * ${1:slseg}(X, T; F, S')
}
`},
	{"def tree", "a binary tree with its size", `def ${1:tree}(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, a, b: int.
    n = a + b + 1 && x |-> (left: l, right: r) * ${1:tree}(l, a) * ${1:tree}(r, b))
}
`},
	{"def list", "a list that ends in nil, with its set of values", `def ${1:list}(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists y: loc, v: int, T: set.
    S = T union {v} && x |-> (next: y, data: v) * ${1:list}(y, T))
}
`},
	{"struct with fields", "a kind of cell", `struct ${1:Node}(${2:next: loc, data: int})
`},
	{"lemma with a body", "a question of entailment", `lemma ${1:name}(${2:x, y: loc}) {
  ${3:x |-> (next: y)} |- ${4:x != nil}
}
`},
	{"spec with a body", "a question of satisfiability", `spec ${1:name}(${2:x, y: loc}) {
  ${3:x != y}
}
`},
}

var (
	placeholder = regexp.MustCompile(`\$\{\d+:([^}]*)\}`)
	toUnicode   = strings.NewReplacer("&&", "∧", "||", "∨", "|->", "↦", "|-", "⊢", "{}", "∅", " * ", " ∗ ", "union", "∪", "exists", "∃", "!=", "≠", "'", "′")
)

func (c *completer) declarations() {
	unicode := c.unicode()
	for _, template := range templates {
		body := template.body
		if unicode {
			body = toUnicode.Replace(body)
		}
		// Clients without snippets often cannot insert a line break: Vim writes NUL for it.
		oneLine := strings.Join(strings.Fields(placeholder.ReplaceAllString(body, "$1")), " ")
		c.snippet(protocol.CompletionItemKindSnippet, template.label, template.detail, body, oneLine)
	}
}

// call offers the arguments too, unless they are there already.
func (c *completer) call(callee callable) {
	stop := 0
	body := callee.spell(func(v *logic.Var) string {
		stop++
		return fmt.Sprintf("${%d:%s}", stop, v.Name)
	})
	rest := c.text()[c.word.Start:]
	if strings.HasPrefix(rest[ast.WordLength(rest):], "(") {
		body = callee.name
	}
	item := c.snippet(protocol.CompletionItemKindFunction, callee.name, callee.label(), body, callee.name)
	item.Documentation = documentation(c.supports.markdownCompletion, callee.doc)
}

func (c *completer) snippet(kind protocol.CompletionItemKind, label, detail, body, plain string) *protocol.CompletionItem {
	if !c.supports.snippets {
		return c.add(kind, label, detail, plain)
	}
	item := c.add(kind, label, detail, body)
	item.InsertTextFormat = protocol.InsertTextFormatSnippet
	return item
}
