package syntax

import (
	"strings"

	"sl-lsp/internal/text/ast"
)

// atBoundary reports whether the text ends or a declaration starts at the next
// token. It never holds inside a sound declaration, where `spec` may be a name.
func (r *reader) atBoundary() bool {
	if t := r.peek(); t.kind != word || len(t.text) < len("def") {
		return t.kind == endOfText
	}
	switch t := r.look(0); {
	case strings.EqualFold(t.text, "import"):
		return r.look(1).kind == quoted
	case strings.EqualFold(t.text, "guarded"):
		return strings.EqualFold(r.look(1).text, "pred")
	case strings.EqualFold(t.text, "pred"), strings.EqualFold(t.text, "spec"), ast.IsReserved(t.text):
		name := r.look(1)
		return name.kind == word && name.beginsOperand() && (r.atMargin(t) || r.look(2).text == "(")
	}
	return false
}

// atStepRule tells the keyword `step` from a name where an operand should be.
func (r *reader) atStepRule() bool { return r.sees("step") && r.look(1).beginsOperand() }

// mostUnread bounds the names kept from the rest of a broken declaration.
const mostUnread = 10_000

// skipRest passes over what is left of a broken declaration, and returns the
// names in it.
func (r *reader) skipRest() (names []*ast.Node) {
	r.stopped = false
	most := mostUnread
	if len(r.leaves) == 0 {
		most = 0
	}
	for r.last.kind == endOfText || !r.atBoundary() && !r.likelyAtDeclaration() {
		if passed, ok := r.passRun(); ok {
			names, r.last = appendNames(names, passed.nodes(), most), token{kind: symbol, span: passed.span}
		} else if t := r.skip(); t.kind == word && len(names) < most && !ast.IsKeyword(t.text) {
			names = append(names, &ast.Node{Kind: ast.Name, Span: t.span.Shift(r.origin), Text: strings.Clone(t.text)})
		}
	}
	return names
}

// likelyAtDeclaration goes by layout, to find a declaration that is broken too.
func (r *reader) likelyAtDeclaration() bool {
	t := r.look(0)
	if t.kind != word || !r.atMargin(t) {
		return false
	}
	return opensDeclaration(t.text) ||
		r.last.text == "}" && t.text != "step" && !ast.IsKeyword(t.text) && r.look(1).kind == word && r.look(1).beginsOperand()
}

// finish returns the length of the declaration that was read, with the
// comments on its last line, and forgets the comments after that.
func (r *reader) finish() (length, reach int) {
	reach = r.reach()
	if r.last.kind == endOfText {
		return len(r.text), reach
	}
	r.at = r.last.span.End
	r.comments = r.comments[:firstFrom(r.comments, r.at)]
	r.skipTrailingComments()
	return r.at, max(reach, r.reach())
}
