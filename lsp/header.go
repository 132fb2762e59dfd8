package lsp

import (
	"cmp"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// typed returns `name: sort`, or only the name if the sort is not known.
func typed(name string, sort logic.Sort) string {
	if sort == logic.SortBool {
		return name
	}
	return name + ": " + sort.String()
}

var keywordOf = map[ast.Kind]string{ast.Struct: "struct", ast.Pred: "pred", ast.Def: "def", ast.Spec: "spec", ast.Lemma: "lemma"}

// nounOf returns what a message calls a declaration.
func nounOf(decl ast.Placed) string {
	if decl.Kind() == ast.Pred || decl.Kind() == ast.Def {
		return "predicate"
	}
	return keywordOf[decl.Kind()]
}

// header returns a declaration up to its body, on one line and without comments.
func header(decl ast.Placed) string {
	text := keywordOf[decl.Kind()] + " " + decl.Name().Text + parameterList(decl)
	if decl.Guarded() {
		text = "guarded " + text
	}
	separator := " using "
	for _, used := range decl.Using() {
		text, separator = text+separator+used.Text, ", "
	}
	if expect := decl.Expect(); expect != nil {
		text += " expect " + expect.Text
	}
	return text
}

func parameterList(decl ast.Placed) string {
	var groups []string
	for _, group := range cmp.Or(decl.Params(), &ast.Node{}).Kids {
		var bindings []string
		for _, binding := range group.Kids {
			if binding.Kind != ast.Binding {
				continue
			}
			var names []string
			for _, name := range binding.Leading() {
				names = append(names, name.Text)
			}
			bindings = append(bindings, strings.Join(names, ", ")+": "+binding.Last().Text)
		}
		groups = append(groups, strings.Join(bindings, ", "))
	}
	return "(" + strings.Join(groups, "; ") + ")"
}
