package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

const notUTF8 = "is not UTF-8 text: the file seems to be in a legacy code page, such as Windows-1252; " +
	"save it with the encoding UTF-8"

// fail stops at the next token, which is not what was expected.
func (r *reader) fail(expected string) {
	if !r.stopped {
		r.stop(r.unexpected(expected))
	}
}

// close takes the bracket that matches open.
func (r *reader) close(open token, bracket, expected string) {
	if r.accept(bracket) {
		return
	}
	switch {
	case r.stopped:
	case !r.cutShort():
		r.fail(expected)
	case bracket == ")" && r.onLaterLine(r.last, open):
		r.stop(diag.New(diag.Syntax, open.span, "expected `)` to close this `(`"))
	default:
		end := diag.Span{Start: r.last.span.End, End: r.last.span.End}
		r.stop(r.unexpected("`"+bracket+"`").
			WithRelated(open.span, "to close this `"+open.text+"`").
			WithFix("Insert `"+bracket+"`", diag.Edit{Span: end, NewText: bracket}))
	}
	r.supply(bracket)
}

// cutShort reports whether the next token ends the formula, in any brackets.
func (r *reader) cutShort() bool { return r.sees("}") || r.atBoundary() || r.atStepRule() }

func (r *reader) unexpected(expected string) diag.Diagnostic {
	t := r.look(0)
	if d, ok := r.faultyToken(t); ok {
		return d
	}
	// What is missing at the end of a line is looked for there, and not at
	// whatever comes next.
	span := t.span
	if r.last.kind != endOfText && (t.kind == endOfText || r.onLaterLine(t, r.last) && (r.cutShort() || r.sees("{"))) {
		span = r.last.span
	}
	found := r.describe(t)
	if t.kind == word && r.last.kind != endOfText && r.atBoundary() {
		found = "the next declaration"
	}
	return diag.New(diag.Syntax, span, "expected %s, found %s%s", expected, found, advice(t, r.last))
}

// faultyToken explains a token that is wrong wherever it stands.
func (r *reader) faultyToken(t token) (diag.Diagnostic, bool) {
	first, _ := utf8.DecodeRuneInString(t.text)
	switch {
	case t.kind == unclosedComment:
		return diag.New(diag.Syntax, diag.Span{Start: t.span.Start, End: t.span.Start + len("/*")},
			"expected `*/` to end this comment"), true
	case t.kind == unclosedString:
		return diag.New(diag.Syntax, t.span, "expected `\"` to end this string on its line"), true
	case t.kind == stray && first == utf8.RuneError:
		return diag.New(diag.Syntax, t.span, "this character %s", notUTF8), true
	case t.text == "|-" && !r.inLemma():
		return diag.New(diag.Syntax, t.span,
			"`%s` stands only between the two sides of a `lemma`; points-to is written `|->`", r.written(t)), true
	case ast.IsReserved(t.text) && !r.atBoundary():
		return diag.New(diag.Syntax, t.span, "`%s` is a reserved word and cannot be used here or as a name", t.text), true
	}
	return diag.Diagnostic{}, false
}

// describe names a token without showing a character that cannot be seen.
func (r *reader) describe(t token) string {
	first, _ := utf8.DecodeRuneInString(t.text)
	switch {
	case t.kind == endOfText:
		return "the end of the file"
	case t.kind == quoted:
		return "a string"
	case t.kind == stray && (!unicode.IsGraphic(first) || unicode.IsMark(first)):
		return fmt.Sprintf("the character %U", first)
	case t.kind == stray && first > unicode.MaxASCII:
		return fmt.Sprintf("`%c` (%U)", first, first)
	}
	return diag.Quote(r.written(t))
}

// advice adds what the author of a token may need to know.
func advice(t, before token) string {
	switch {
	case t.text == "#", t.text == "%" && before.kind == endOfText:
		return "; a comment starts with `//`"
	case t.text == "/", t.text == "%":
		return "; there is no division or remainder"
	case t.text == "[":
		return "; sets are written `{1, 2}` and cells `x |-> (next: y)`"
	case t.text == "|-":
		return "; a lemma has one `|-`, outside all brackets, and points-to is written `|->`"
	case t.text == "|":
		return "; the size of a set is `card(S)`"
	case t.text == "in" && before.kind == word:
		return "; a quantifier over a set is written `forall x: int. x in A ==> …`"
	case t.kind == stray && strings.Contains("'′’´`", t.text):
		return "; a prime is written `'`, straight after its name"
	case t.text == "*" && before.text == "-":
		return "; there is no magic wand"
	case before.kind != number || before.span.End != t.span.Start:
		return ""
	case t.text == ".":
		return "; numbers are integers"
	case t.kind == word && !strings.HasPrefix(t.text, "_"):
		return "; a product is written `2 * x`"
	}
	return ""
}

// missingBase explains a predicate that starts with its step rule. The fix
// writes the one base rule that its parameters allow.
func (r *reader) missingBase() diag.Diagnostic {
	step := r.look(0).span
	d := diag.New(diag.Syntax, step, "expected `base` and the base rule before `step`")
	groups := [][]string{nil}
	r.usedAllTokens = true
	text := func(i int) string { return r.textOf(&r.leaves[i], r.text) }
	for i, l := range r.leaves[:len(r.leaves)-1] {
		if next := text(i + 1); text(i) == ";" {
			groups = append(groups, nil)
		} else if next == ":" || next == "," && text(i-1) != ":" {
			groups[len(groups)-1] = append(groups[len(groups)-1], l.span().Of(r.text))
		}
	}
	if len(groups) < 2 || len(groups[0]) != len(groups[1]) {
		return d
	}
	var rule strings.Builder
	for i, source := range groups[0] {
		fmt.Fprintf(&rule, "%s = %s && ", source, groups[1][i])
	}
	gap := " "
	if before := r.text[r.last.span.End:step.Start]; strings.TrimSpace(before) == "" && before != "" {
		gap = before
	}
	insertion := diag.Edit{Span: diag.Span{Start: step.Start, End: step.Start}, NewText: "base " + rule.String() + "emp" + gap}
	return d.WithFix("Write the base rule", insertion)
}
