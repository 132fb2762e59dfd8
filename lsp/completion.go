package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/app/workspace"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// completer collects the items for one cursor, best first.
type completer struct {
	*request
	*cursor
	replaced protocol.Range
	items    []protocol.CompletionItem
}

func (r *request) completion(offset int) any {
	c := &completer{request: r, cursor: r.cursorAt(offset), items: []protocol.CompletionItem{}}
	c.replaced = r.rangeOf(c.word)
	switch before := r.text()[:c.word.Start]; {
	case c.inComment || strings.HasSuffix(before, "/") && c.quote == 0:
	case c.quote > 0:
		c.paths()
	case strings.HasSuffix(before, `\`):
		c.escapes()
	case len(c.brackets) == 0:
		c.topLevel()
	case c.back(1) == ":" && c.keyword() == "struct":
		c.keywords("loc", "int")
	case c.back(1) == ":" && (c.binding || !c.inBody()):
		c.keywords("loc", "set", "int")
	case c.binding || !c.inBody(): // a new name
	case c.back(1) == "|->":
		c.cell()
	case c.innermost().isCell() && (c.back(1) == "(" || c.back(1) == ","):
		c.fields()
	default:
		c.expression()
	}
	return &protocol.CompletionList{Items: c.items}
}

// add appends an item, and returns it so that the caller can set more fields.
func (c *completer) add(kind protocol.CompletionItemKind, label, detail, text string) *protocol.CompletionItem {
	item := protocol.CompletionItem{
		Label:    label,
		Kind:     kind,
		SortText: protocol.NewOptional(fmt.Sprintf("%06d", len(c.items))),
		TextEdit: &protocol.TextEdit{Range: c.replaced, NewText: text},
	}
	if detail != "" {
		item.Detail.Set(detail)
	}
	c.items = append(c.items, item)
	return &c.items[len(c.items)-1]
}

func (c *completer) keywords(words ...string) {
	for _, word := range words {
		c.add(protocol.CompletionItemKindKeyword, word, "", word)
	}
}

func (c *completer) topLevel() {
	switch {
	case len(c.tokens) == 0:
		c.keywords("pred", "def", "spec", "lemma", "struct", "guarded", "import")
		c.declarations()
	case c.back(1) == "guarded":
		c.keywords("pred")
	case c.keyword() == "lemma":
		c.lemmaHeader()
	case c.back(1) == "expect":
		c.keywords("sat", "unsat")
	case c.back(1) == ")" && c.decl.Kind() == ast.Spec:
		c.keywords("expect")
	}
}

// lemmaHeader completes what may stand between a lemma's parameters and its body.
func (c *completer) lemmaHeader() {
	end := slices.Index(c.tokens, ")")
	switch last := c.back(1); {
	case end < 0:
	case last == ")":
		c.keywords("using", "expect")
	case last == "expect":
		c.keywords("holds", "fails")
	case last == "using" || last == ",":
		for _, lemma := range c.VisibleLemmas() {
			if name := lemma.Name(); name != c.tokens[1] && !slices.Contains(c.tokens[end:], name) {
				item := c.add(protocol.CompletionItemKindClass, name, header(lemma.Decl()), name)
				item.Documentation = documentation(c.supports.markdownCompletion, lemma.Doc())
			}
		}
	case c.back(2) != "expect":
		c.keywords("expect")
	}
}

func (c *completer) expression() {
	inRules := c.decl.Kind() == ast.Pred && len(c.brackets) == 1
	if inRules && c.back(1) == "{" {
		c.keywords("base")
		return
	}
	if c.afterOperand() {
		if inRules && !slices.Contains(c.tokens, "step") {
			c.keywords("step")
		}
		c.keywords("in", "notin", "union", "inter", "subseteq", "subset", "supseteq", "supset")
		return
	}
	scope := c.Symbols().Scope(min(c.word.Start, rootSpan(c.decl).End))
	wanted, known := c.wantedSort(scope)
	fits := func(sort logic.Sort) bool { return !known || sort == wanted }
	for _, v := range scope {
		if fits(v.Sort) || v.Sort == logic.SortBool {
			c.add(protocol.CompletionItemKindVariable, v.Name, typed(v.Name, v.Sort)+", "+v.Role.String(), v.Name)
		}
	}
	if fits(logic.SortLoc) {
		c.keywords("nil")
	}
	for _, callee := range append(c.predicates(), builtins...) {
		if fits(callee.result) {
			c.call(callee)
		}
	}
	if fits(logic.SortBool) {
		c.keywords("emp", "exists", "forall", "true", "false")
	}
}

// predicates returns those that can be called here. A pred can call only itself.
func (c *completer) predicates() (callees []callable) {
	for _, pred := range c.Visible() {
		if c.decl.Kind() != ast.Pred || pred.Decl().Decl == c.decl.Decl {
			callees = append(callees, predCallable(pred))
		}
	}
	return callees
}

func (c *cursor) afterOperand() bool {
	last := c.back(1)
	if last == "base" || last == "step" {
		return c.decl.Kind() != ast.Pred
	}
	return ast.IsName(last) || isDigit(last) || slices.Contains([]string{")", "}", "{}", "nil", "emp", "true", "false"}, last)
}

func isDigit(token string) bool { return len(token) == 1 && '0' <= token[0] && token[0] <= '9' }

// wantedSort returns the sort of the term that starts at the cursor, if the
// text before it leaves no doubt.
func (c *completer) wantedSort(scope []symbols.Symbol) (logic.Sort, bool) {
	inner := *c.innermost()
	switch c.back(1) {
	case "in", "notin", "union", "inter", `\`, "subseteq", "subset", "supseteq", "supset":
		return logic.SortSet, true
	case "+", "-", "<", "<=", ">", ">=":
		return logic.SortInt, true
	case "=", "!=":
		return c.leftSort(scope)
	case ":":
		fields := c.knownFields()
		if i := slices.IndexFunc(fields, func(f symbols.Symbol) bool { return f.Name == c.back(2) }); i >= 0 {
			return fields[i].Sort, fields[i].Sort != logic.SortBool
		}
	case "(", "{", ",", ";":
		if callee, found := c.callee(inner); found && callee.parameter(inner) != nil {
			sort := callee.parameter(inner).Sort
			return sort, sort != logic.SortBool
		}
		return logic.SortInt, inner.open == "{" && len(c.brackets) > 1
	}
	return 0, false
}

// leftSort returns the sort of the term before the last operator, if it is plain.
func (c *completer) leftSort(scope []symbols.Symbol) (logic.Sort, bool) {
	switch left := c.back(2); {
	case left == "nil":
		return logic.SortLoc, true
	case left == "}" || left == "{}":
		return logic.SortSet, true
	case isDigit(left) || left == ")" && ast.IsBuiltin(c.closed.after):
		return logic.SortInt, true
	}
	if i := slices.IndexFunc(scope, func(v symbols.Symbol) bool { return v.Name == c.back(2) }); i >= 0 {
		return scope[i].Sort, scope[i].Sort != logic.SortBool
	}
	return 0, false
}

// paths offers the folders and .sl files in the folder that an import's path names so far.
func (c *completer) paths() {
	typed := c.text()[c.quote:c.offset]
	folder := typed[:strings.LastIndexByte(typed, '/')+1]
	c.replaced = c.rangeOf(diag.Span{Start: c.quote + len(folder), End: c.offset})
	path, err := workspace.Resolve(c.Path(), folder+".")
	if err != nil {
		return
	}
	entries, _ := os.ReadDir(path) // a folder that is not there has nothing to offer
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, ".") || filepath.Join(path, name) == c.Path():
		case entry.IsDir():
			c.add(protocol.CompletionItemKindFolder, name+"/", "", name+"/")
		case filepath.Ext(name) == extension:
			c.add(protocol.CompletionItemKindFile, name, "", name)
		}
	}
}
