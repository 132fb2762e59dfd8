package lsp

import (
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/internal/text/diag"
)

// escapes are the symbols that a backslash and a name stand for.
var escapes = []struct{ symbol, ascii, names string }{
	{"↦", "|->", "mapsto"}, {"∗", "*", "ast star"}, {"⊢", "|-", "vdash entails"},
	{"∪", "union", "cup union"}, {"∩", "inter", "cap inter"}, {"∖", `\`, "setminus"}, {"∅", "{}", "emptyset varnothing"},
	{"∈", "in", "in"}, {"∉", "notin", "notin"},
	{"⊆", "subseteq", "subseteq"}, {"⊂", "subset", "subset"}, {"⊇", "supseteq", "supseteq"}, {"⊃", "supset", "supset"},
	{"≠", "!=", "ne neq"}, {"≤", "<=", "le leq"}, {"≥", ">=", "ge geq"}, {"−", "-", "minus"},
	{"∧", "&&", "land wedge and"}, {"∨", "||", "lor vee or"}, {"¬", "!", "lnot neg not"},
	{"⇒", "==>", "Rightarrow implies"}, {"→", "==>", "rightarrow to"},
	{"⇔", "<==>", "Leftrightarrow iff"}, {"↔", "<==>", "leftrightarrow"},
	{"∃", "exists", "exists"}, {"∀", "forall", "forall"}, {"′", "'", "prime"},
}

// asciiOf gives the ASCII spelling of each symbol.
var asciiOf = func() map[string]string {
	spellings := map[string]string{}
	for _, escape := range escapes {
		spellings[escape.symbol] = escape.ascii
	}
	return spellings
}()

func (c *completer) escapes() {
	c.replaced = c.rangeOf(diag.Span{Start: c.word.Start - len(`\`), End: c.word.End})
	for _, escape := range escapes {
		for name := range strings.FieldsSeq(escape.names) {
			item := c.add(protocol.CompletionItemKindOperator, `\`+name, escape.symbol+"  "+escape.ascii, escape.symbol)
			item.FilterText.Set(item.Label)
		}
	}
}
