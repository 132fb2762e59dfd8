package smtlib

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// writer writes declarations as .sl text, and remembers where each came from.
type writer struct {
	strings.Builder
	origins []origin
}

type origin struct {
	offset int       // in the text
	span   diag.Span // in the script
	what   string
}

func (w *writer) begin(span diag.Span, what string) {
	if w.Len() > 0 {
		w.WriteString("\n")
	}
	w.origins = append(w.origins, origin{w.Len(), span, what})
}

// refuseErrors turns the checker's first error into a reason about the script.
func (w *writer) refuseErrors(diagnostics []diag.Diagnostic) {
	i := slices.IndexFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })
	if i < 0 {
		return
	}
	d := diagnostics[i]
	culprit := diag.Quote(d.Span.Of(w.String()))
	for _, from := range slices.Backward(w.origins) {
		switch {
		case from.offset > d.Span.Start:
		case d.Code == diag.Limit:
			fail(diag.Limit, from.span, "in %s as .sl: %s", from.what, d.Message)
		case strings.Contains(d.Message, culprit):
			refuse(from.span, "in %s, %s (%s)", from.what, d.Message, d.Code)
		default:
			refuse(from.span, "in %s, at %s: %s (%s)", from.what, culprit, d.Message, d.Code)
		}
	}
}

func (w *writer) pred(p *logic.Segment) {
	var base, step []string
	for i, source := range p.Source {
		base = append(base, source.Name+" = "+p.Dest[i].Name)
	}
	for _, i := range p.Guards {
		step = append(step, p.Source[i].Name+" != "+p.Dest[i].Name)
	}
	for _, f := range p.Constraint {
		step = append(step, conjunct(f))
	}
	heap := cell(&logic.Cell{Root: logic.Ref(p.Source[0]), Fields: p.Fields}) + " * " +
		call(p.Define().Cases[1].Calls[0])

	if len(p.Guards) > 0 {
		w.WriteString("guarded ")
	}
	fmt.Fprintf(&w.Builder, "pred %s(%s) {\n", p.Name, groups(params(p.Source), params(p.Dest), params(p.Static)))
	fmt.Fprintf(&w.Builder, "  base %s && emp\n  step", strings.Join(base, " && "))
	if len(p.Exists) > 0 {
		fmt.Fprintf(&w.Builder, " exists %s.", params(p.Exists))
	}
	fmt.Fprintf(&w.Builder, "\n    %s\n}\n", strings.Join(append(step, heap), " &&\n    "))
}

func (w *writer) spec(s *logic.Spec, expect string) {
	var conjuncts, heap []string
	for _, part := range s.Parts {
		switch {
		case part.Cell != nil:
			heap = append(heap, cell(part.Cell))
		case part.Call != nil:
			heap = append(heap, call(part.Call))
		default:
			conjuncts = append(conjuncts, conjunct(part.Pure))
		}
	}
	if len(heap) > 0 {
		conjuncts = append(conjuncts, strings.Join(heap, " *\n  "))
	}
	if len(conjuncts) == 0 {
		conjuncts = []string{"true"}
	}
	fmt.Fprintf(&w.Builder, "spec %s(%s) ", s.Name, params(s.Params))
	if expect != "" {
		fmt.Fprintf(&w.Builder, "expect %s ", expect)
	}
	fmt.Fprintf(&w.Builder, "{\n  %s\n}\n", strings.Join(conjuncts, " &&\n  "))
}

func conjunct(f *logic.Expr) string {
	if f.IsAtom() || f.Op == logic.OpFalse || f.Op == logic.OpNot && f.Args[0].IsAtom() {
		return f.String()
	}
	return "(" + f.String() + ")"
}

func cell(c *logic.Cell) string {
	fields := make([]string, len(c.Fields))
	for i, field := range c.Fields {
		fields[i] = field.Name + ": " + field.Value.String()
	}
	return c.Root.String() + " |-> (" + strings.Join(fields, ", ") + ")"
}

func call(c *logic.Call) string {
	return c.Pred.Name + "(" + groups(terms(c.Source()), terms(c.Dest()), terms(c.Static())) + ")"
}

func groups(source, dest, static string) string {
	return strings.TrimSuffix(source+"; "+dest+"; "+static, "; ")
}

func terms(list []*logic.Expr) string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = e.String()
	}
	return strings.Join(texts, ", ")
}

func refs(vars []*logic.Var) []*logic.Expr {
	list := make([]*logic.Expr, len(vars))
	for i, v := range vars {
		list[i] = logic.Ref(v)
	}
	return list
}

// params declares variables, naming a sort once for neighbours that share it.
func params(vars []*logic.Var) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		if texts[i] = v.Name; i+1 == len(vars) || vars[i+1].Sort != v.Sort {
			texts[i] += ": " + v.Sort.String()
		}
	}
	return strings.Join(texts, ", ")
}
