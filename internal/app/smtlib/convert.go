package smtlib

import (
	"strings"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

const lineWidth = 100

// Convert returns the script as a formatted .sl file with one spec or lemma for
// each query. A script without one is taken to ask at its end.
func (s *Script) Convert() (text string, fault *Fault) {
	defer catch(&fault)
	queries := s.Queries
	if len(queries) == 0 {
		queries = []Query{s.final}
	}
	t := newTranslation(queries...)
	t.regroup = true
	problems := make([]Problem, len(queries))
	for i, query := range queries {
		problems[i] = t.problem(query)
	}
	t.nameDeclarations(problems)

	var w writer
	printer := logic.Printer{Width: lineWidth, Itemise: true}
	if len(t.kinds) > 1 {
		for _, kind := range t.kinds {
			w.write(printer.Struct(kind.name, kind.fields), queries[0].Span, "the cells")
		}
	}
	for _, p := range t.predicates {
		w.write(printer.Pred(p.Pred), p.span, "the predicate `"+p.Name+"`")
	}
	for i, problem := range problems {
		w.write(problem.text(printer, queries[i].status), queries[i].Span, "the assertions")
	}
	file := syntax.Parse(w.String())
	w.refuseErrors(check.Check(file, check.Options{}).Diagnostics())
	text, _ = syntax.Format(file, syntax.AsWritten) // there is no syntax error
	return text, nil
}

// text returns the problem as a declaration that expects what status says.
func (p Problem) text(printer logic.Printer, status string) string {
	switch {
	case p.Lemma == nil && status == "":
		return printer.Spec(p.Spec)
	case p.Lemma == nil:
		return printer.Spec(p.Spec, "expect", status)
	case status == "sat":
		return printer.Lemma(p.Lemma, "expect fails")
	case status == "unsat":
		return printer.Lemma(p.Lemma, "expect holds")
	}
	return printer.Lemma(p.Lemma)
}

// writer joins declarations, and remembers where in the script each came from.
type writer struct {
	strings.Builder
	origins []origin
}

type origin struct {
	end  int       // in the text
	span diag.Span // in the script
	what string
}

func (w *writer) write(declaration string, span diag.Span, what string) {
	w.WriteString(declaration + "\n\n")
	w.origins = append(w.origins, origin{w.Len(), span, what})
}

// refuseErrors reports the checker's first error at its place in the script.
// Only the limits of .sl files should give one.
func (w *writer) refuseErrors(diagnostics []diag.Diagnostic) {
	for _, d := range diagnostics {
		for _, from := range w.origins {
			switch {
			case d.Severity != diag.Error, from.end <= d.Span.Start && from.end < w.Len():
			case d.Code == diag.Limit:
				fail(diag.Limit, from.span, "in %s as .sl: %s", from.what, d.Message)
			default:
				refuse(from.span, "in %s as .sl, at %s: %s (%s)", from.what, diag.Quote(d.Span.Of(w.String())), d.Message, d.Code)
			}
		}
	}
}
