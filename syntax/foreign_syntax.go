package syntax

import (
	"strings"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// Foreign syntax is another tool's way to write something of ours. It is an error
// with a fix, and reading goes on as if the fix had been made.

// foreignSymbols gives our spelling of other tools' symbols.
var foreignSymbols = map[string]string{
	"==": "=", "===": "=", ":=": "=", "≡": "=",
	"<>": "!=", "/=": "!=", "=/=": "!=", "~=": "!=", "!==": "!=", "=<": "<=",
	`/\`: "&&", "&": "&&", `\/`: "||", "|": "||", "~": "!",
	"=>": "==>", "->": "==>", "-->": "==>", "<=>": "<==>", "<->": "<==>",
	"|-->": "|->", "|=>": "|->", ":->": "|->", "~>": "|->", "|=": "|-", "⊨": "|-",
	"**": "*", "&*&": "*", "×": "*", "·": "*", "⋅": "*", "⋆": "*", "—": "-", "‐": "-", "‑": "-",
	"⊊": "subset", "⊋": "supset", "::": ".", "•": ".",
	// TeX strikes a symbol out with a second one, and a PDF gives them in either order.
	"/∈": "notin", "∈/": "notin", "\u0338∈": "notin", "\u0338=": "!=",
}

// foreignWords gives our spelling of words, in lower case, and of LaTeX commands.
var foreignWords = map[string]string{
	"and": "&&", "land": "&&", "wedge": "&&", "or": "||", "lor": "||", "vee": "||",
	"not": "!", "neg": "!", "lnot": "!", "implies": "==>", "iff": "<==>",
	"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=",
	"cup": "union", "cap": "inter", "intersect": "inter", "intersection": "inter", "setminus": `\`,
	"mapsto": "|->", "ast": "*", "emptyset": "{}", "exist": "exists", "ex": "exists", "all": "forall",
	"entails": "|-", "vdash": "|-", "models": "|-",
}

// texSymbols gives the symbols whose first half a PDF made by TeX shows as a digit.
var texSymbols = map[string]string{"7→": "|->", "6=": "!=", "6∈": "notin"}

// meaning returns our spelling of t, which is t's own if it is not foreign.
func meaning(t token) string {
	table, text := foreignSymbols, t.text
	switch {
	case t.kind == number, len(text) == 1 && text != "&" && text != "|" && text != "~":
		return text // most tokens, and worth sparing the search
	case t.kind == word:
		table, text = foreignWords, strings.ToLower(text)
	}
	if ours, ok := table[text]; ok {
		return ours
	}
	return text
}

// correct reports the next count tokens as foreign syntax, and puts ours in their place.
func (r *reader) correct(count int, ours string) {
	span := r.look(0).span.To(r.look(count - 1).span)
	theirs := diag.Quote(span.Of(r.text))
	r.report(diag.New(diag.Syntax, span, "expected `%s` in place of %s", ours, theirs).
		WithFix("Replace "+theirs+" with `"+ours+"`", diag.Edit{Span: span, NewText: r.spaced(ours, span)}))
	r.ahead = append(r.ahead[:1], r.ahead[count:]...)
	r.ahead[0] = token{kind: symbol, text: ours, span: span}
}

// spaced returns a replacement for span that cannot fuse with its neighbours.
func (r *reader) spaced(text string, span diag.Span) string {
	if !ast.IsKeyword(text) {
		return text
	}
	if before := r.text[:span.Start]; strings.TrimRight(before, " \t\r\n(") == before {
		text = " " + text
	}
	if spaceLength(r.text[span.End:]) == 0 {
		text += " "
	}
	return text
}

// drop reports the next token as one too many, and passes over it.
func (r *reader) drop(reason string) {
	t := r.skip()
	r.report(diag.New(diag.Syntax, t.span, "%s: remove it", reason).
		WithFix("Remove `"+t.text+"`", diag.Edit{Span: t.span}))
}

func (r *reader) dropTerminator() {
	if r.sees(";") && (r.look(1).text == "}" || strings.EqualFold(r.look(1).text, "step")) {
		r.drop("a formula does not end in `;`")
	}
}

func (r *reader) correctCase(keyword string) {
	if t := r.look(0); t.text != keyword && strings.EqualFold(t.text, keyword) {
		r.correct(1, keyword)
	}
}

// correctDeclarationKeyword also guesses at a typo such as `perd`, so that the
// predicate's users do not each get an error of their own.
func (r *reader) correctDeclarationKeyword() {
	t := r.look(0)
	if t.kind != word || opensDeclaration(t.text) {
		return
	}
	lower := strings.ToLower(t.text)
	switch heading := r.look(1).kind == word && r.look(2).text == "("; {
	case opensDeclaration(lower):
		r.correct(1, lower)
	case heading && (lower == "predicate" || lower == "inductive" || resembles(lower, "pred")):
		r.correct(1, "pred")
	case heading && (lower == "specification" || resembles(lower, "spec")):
		r.correct(1, "spec")
	case heading && (lower == "theorem" || resembles(lower, "lemma")):
		r.correct(1, "lemma")
	case heading && resembles(lower, "struct"):
		r.correct(1, "struct")
	case r.look(1).text == "pred" && resembles(lower, "guarded"):
		r.correct(1, "guarded")
	case (lower == "include" || lower == "use") && r.look(1).kind == quoted:
		r.correct(1, "import")
	}
}

// resembles reports whether word has all the letters of keyword but one.
func resembles(word, keyword string) bool {
	shared := 0
	for _, letter := range keyword {
		if strings.ContainsRune(word, letter) {
			shared++
		}
	}
	return shared >= len(keyword)-1 && len(word) <= len(keyword)+1
}

// correctQuotes corrects a path in single or typographic quotes.
func (r *reader) correctQuotes() {
	const quotes = `'‘’“”„"`
	open := r.look(0)
	if open.kind != stray || !strings.Contains(quotes, open.text) || !utf8.ValidString(open.text) {
		return
	}
	r.sawEnd = true // cheaper than tracking how far the search below goes
	rest := r.text[open.span.End:]
	path := rest[:lengthUpTo(rest, quotes+"\r\n")]
	closing, size := utf8.DecodeRuneInString(rest[len(path):])
	if strings.ContainsRune(quotes, closing) {
		r.at = open.span.End + len(path) + size
		r.ahead = r.ahead[:1]
		r.ahead[0].span.End = r.at
		r.correct(1, `"`+path+`"`)
		r.ahead[0].kind = quoted
	}
}

// latexCommand returns our spelling of a LaTeX command at the next token.
func (r *reader) latexCommand() (string, bool) {
	if !r.sees(`\`) || r.look(1).kind != word || r.look(0).span.End != r.look(1).span.Start {
		return "", false
	}
	return meaning(r.look(1)), true
}

// correctPrefix corrects what starts an operand. A word is foreign there only if
// what follows it could not follow a name.
func (r *reader) correctPrefix() {
	if t := r.peek(); t.kind == number || t.kind == word && !mayBeForeignPrefix(t.text) {
		return // most operands, and worth sparing the search
	}
	if ours, ok := r.latexCommand(); ok && (ours == "!" || ours == "{}" || ours == "exists" || ours == "forall") {
		r.correct(2, ours)
		return
	}
	t := r.look(0)
	switch ours := meaning(t); {
	case ours == t.text:
	case t.kind == symbol && (ours == "!" || ours == "-"),
		(ours == "!" || ours == "exists" || ours == "forall") && r.look(1).beginsOperand():
		r.correct(1, ours)
	}
}

// mayBeForeignPrefix holds for each word whose meaning is `!` or a quantifier.
func mayBeForeignPrefix(word string) bool {
	return len(word) > 1 && (word[0] >= utf8.RuneSelf || strings.IndexByte("aefln", word[0]|' ') >= 0)
}

// atNativeSymbol reports whether the next token is a common one of our own, so
// that after most operands nothing needs to be looked up.
func (r *reader) atNativeSymbol() bool {
	switch r.peek().text {
	case ")", "}", ",", ";", "&&", "||", "*", "+", "-", "=", "!=", "<", "<=", ">", ">=", "|->", "in", "notin", "union":
		return true
	}
	return false
}

// correctFont corrects a symbol that starts with a digit, after an operand.
func (r *reader) correctFont() {
	if t := r.look(0); t.kind == number {
		if ours, ok := texSymbols[t.span.To(r.look(1).span).Of(r.text)]; ok {
			r.correct(2, ours)
		}
	}
}

// correctArrow corrects an arrow that is followed by fields.
func (r *reader) correctArrow() {
	if ours, ok := r.latexCommand(); ok && ours == "|->" && r.fieldsAt(2) {
		r.correct(2, ours)
		return
	}
	switch t := r.look(0); {
	case t.text == "|->":
	case meaning(t) == "|->", meaning(t) == "==>" && r.fieldsAt(1) && (t.text != "==>" || r.afterLoneName()):
		r.correct(1, "|->")
	case t.text == "->" && r.afterLoneName():
		r.stop(diag.New(diag.Syntax, t.span, "expected `|->` and the cell's fields, as in `x |-> (next: y)`, in place of `->`").
			WithFix("Replace `->` with `|->`", diag.Edit{Span: t.span, NewText: "|->"}))
	}
}

// afterLoneName reports whether the last operand is a name that starts a
// formula or a heap atom. No name is a formula, so no implication can follow.
func (r *reader) afterLoneName() bool {
	before := r.textOf(&r.leaves[len(r.leaves)-2], r.text)
	return ast.IsName(r.last.text) && (!isBinary(before) || isConnective(before) || before == "*")
}

func (r *reader) fieldsAt(n int) bool {
	return r.look(n).text == "(" && r.look(n+1).kind == word && r.look(n+2).text == ":"
}

// correctOperator corrects what follows an operand.
func (r *reader) correctOperator() {
	if ours, ok := r.latexCommand(); ok && r.isInfix(ours) && (r.look(2).beginsOperand() || ast.IsKeyword(r.look(1).text)) {
		r.correct(2, ours)
		return
	}
	t := r.look(0)
	switch ours := meaning(t); {
	case ours == "!" && r.look(1).text == "in":
		r.correct(2, "notin")
	case ours != t.text && r.isInfix(ours):
		r.correct(1, ours)
	}
}

// isInfix reports whether text can stand between two operands in this declaration.
func (r *reader) isInfix(text string) bool {
	return isBinary(text) || text == "|-" && r.inLemma()
}

func (r *reader) correctFieldColon() {
	if r.sees("=") || r.sees(":=") {
		r.correct(1, ":")
	}
}

func (r *reader) correctQuantifierDot() {
	if r.sees("::") || r.sees("•") || r.sees("·") || r.sees(":") {
		r.correct(1, ".")
	}
}
