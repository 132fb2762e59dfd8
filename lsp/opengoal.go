package lsp

import (
	"fmt"
	"strings"

	"sl-lsp/check"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// withOpenGoalFix adds, to the warning that a lemma is unknown, a fix that writes
// the open goal below it as a lemma of its own and names that in `using`.
func (r *request) withOpenGoalFix(d diag.Diagnostic) diag.Diagnostic {
	c := r.claimAt(d.Span.Start)
	if d.Code != diag.Unknown || c == nil || c.state != unknown || c.outcome.lemma.OpenGoal == "" {
		return d
	}
	name := r.unusedName(strings.TrimRight(c.Name(), "'") + "_goal")
	goal, ok := r.asLemma(c.outcome.lemma.OpenGoal, name)
	if !ok {
		return d
	}
	decl := c.Decl()
	end := decl.Offset + len(strings.TrimRight(decl.Text, "\r\n"))
	return d.WithFix(fmt.Sprintf("Add the open goal as the lemma %s, and use it", name),
		addUsing(decl, name), diag.Edit{Span: diag.Span{Start: end, End: end}, NewText: "\n\n" + goal})
}

// unusedName returns stem, with a number if f has that name already.
func (f *file) unusedName(stem string) string {
	name := stem
	for n := 2; f.Lemma(name) != nil || f.Pred(name) != nil || f.declares(name); n++ {
		name = fmt.Sprint(stem, n)
	}
	return name
}

// asLemma gives the text of a lemma another name, and the notation of r's file.
func (r *request) asLemma(text, name string) (string, bool) {
	lemmas := check.Text(text).Lemmas()
	if len(lemmas) != 1 || lemmas[0].Decl().Broken() {
		return "", false
	}
	notation := syntax.ASCII
	if r.unicode() {
		notation = syntax.Unicode
	}
	old := lemmas[0].NameSpan()
	formatted, _ := syntax.Format(syntax.Parse(text[:old.Start]+name+text[old.End:]), notation)
	return strings.TrimSpace(formatted), true
}

func addUsing(lemma ast.Placed, name string) diag.Edit {
	after, text := lemma.Params(), " using "+name
	if using := lemma.Using(); len(using) > 0 {
		after, text = using[len(using)-1], ", "+name
	}
	at := lemma.Offset + after.Span.End
	return diag.Edit{Span: diag.Span{Start: at, End: at}, NewText: text}
}
