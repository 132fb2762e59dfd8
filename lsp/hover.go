package lsp

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

func (r *request) hover(offset int) any {
	p := &page{markdown: r.supports.markdownHover}
	span, found := r.describeAt(p, offset)
	for _, d := range r.diagnostics() {
		if d.Span.Touches(offset) {
			p.text(fmt.Sprintf("For more on this %s, take the code action “%s” or run: %s explain %s", d.Severity, explainTitle(d.Code), serverName, d.Code))
			if !found {
				span = d.Span
			}
			break
		}
	}
	if len(p.blocks) == 0 {
		return nil
	}
	return &protocol.Hover{Contents: p.content(), Range: new(r.rangeOf(span))}
}

// describeAt returns the span of what it has described, if anything.
func (r *request) describeAt(p *page, offset int) (diag.Span, bool) {
	at, found := r.Symbols().At(offset)
	if !found {
		return r.describeKeyword(p, offset)
	}
	return at.Span, r.describeSymbol(p, at)
}

func (r *request) describeSymbol(p *page, at symbols.Occurrence) bool {
	switch at.Kind {
	case symbols.Variable:
		r.describeVariable(p, at)
	case symbols.Field:
		p.code(typed(at.Name, at.Sort))
		p.text("A field of a cell.")
	case symbols.Spec, symbols.Lemma, symbols.Struct:
		return r.describeDeclaration(p, at)
	case symbols.Predicate:
		pred := r.predOf(at)
		if pred == nil {
			return false
		}
		r.describePred(p, pred, r.callNamedAt(at))
	}
	return true
}

// describeKeyword explains a built-in, and takes the keyword of a declaration
// or the punctuation of a call for its name.
func (r *request) describeKeyword(p *page, offset int) (diag.Span, bool) {
	decl, found := r.declAt(offset)
	if !found {
		return diag.Span{}, false
	}
	path := decl.Root.Path(offset - decl.Offset)
	if name := decl.Name(); name != nil && len(path) > 0 && offset-decl.Offset < name.Span.Start {
		return decl.Root.Span.To(name.Span).Shift(decl.Offset), r.describeName(p, decl.Offset+name.Span.Start)
	}
	for _, n := range slices.Backward(path) {
		if n.Kind == ast.Call {
			return n.Span.Shift(decl.Offset), r.describeCallee(p, n.Text, decl.Offset+n.Span.Start)
		}
		if n.Kind != ast.Group && (n.Kind != ast.Name || !ast.IsBuiltin(n.Text)) {
			break
		}
	}
	return diag.Span{}, false
}

func (r *request) describeCallee(p *page, name string, offset int) bool {
	if b, known := builtin(name); known {
		p.code(b.label())
		p.text(b.doc)
		return true
	}
	return r.describeName(p, offset)
}

func (r *request) describeName(p *page, offset int) bool {
	at, found := r.Symbols().At(offset)
	return found && r.describeSymbol(p, at)
}

// callNamedAt returns the call that an occurrence of a predicate starts, or nil.
func (f *file) callNamedAt(at symbols.Occurrence) *logic.Call {
	if at.Defines {
		return nil
	}
	return f.CallAt(at.Span.Start + 1) // clear of a call that ends just before
}

func (r *request) describeVariable(p *page, at symbols.Occurrence) {
	decl, _ := r.declAt(at.Span.Start)
	p.code(typed(at.Name, at.Sort))
	role := at.Role.String()
	if name := decl.Name(); name != nil {
		role += " of " + name.Text
	}
	p.text(role)
	c := r.claimAt(at.Span.Start)
	if c == nil || !c.hasModel() || at.Role != symbols.Parameter {
		return
	}
	if value, found := valueOf(c.outcome.Model, at.Name); found {
		p.text("In the " + evidence(*c) + ":")
		p.code(at.Name + " = " + value)
	}
}

func (r *request) describePred(p *page, pred *check.Pred, call *logic.Call) {
	p.code(header(pred.Decl()))
	p.text(pred.Doc())
	if pred.IsDef() && pred.Logic() != nil {
		if facts := decide.FactsOf(r.ctx, pred); len(facts) > 0 {
			p.headline("Known", ": true of every heap that satisfies it")
			p.list(facts)
		}
	}
	closure, why := r.closureOf(pred)
	switch {
	case closure == nil:
		p.prose(why)
	case !slices.ContainsFunc(pred.Logic().Source, func(v *logic.Var) bool { return v.Sort != logic.SortLoc }):
		p.text(closure.Meaning)
		p.headline("φ_P and TC[φ_P]", ": one step, and any number of steps")
		p.code(r.printer().Print(closure.Formula))
	case call != nil:
		p.text("With the arguments of this call:")
		r.describeClosure(p, closure.At(call))
	default:
		r.describeClosure(p, closure)
	}
}

// describeClosure puts the closure first, since editors show only a few lines unasked.
func (r *request) describeClosure(p *page, closure *decide.Closure) {
	printer := r.printer()
	p.text(closure.Meaning)
	p.headline("TC[φ_P]", ": any number of steps")
	p.code(printer.Print(closure.Formula))
	if !closure.Exact {
		p.text("This formula allows more than the steps do, since a set parameter has no set equation.")
	}
	step, saturated := printer.Print(closure.Step), printer.Print(closure.Saturated)
	p.headline("φ_P", ": one step")
	p.code(step)
	if saturated == step {
		p.headline("Saturated", ": the same, as no more bounds follow")
		return
	}
	p.headline("Saturated", ": with all the bounds that follow")
	p.code(saturated)
}

// describeDeclaration describes a spec, lemma or struct. A verdict is known only
// for those of the open files.
func (r *request) describeDeclaration(p *page, at symbols.Occurrence) bool {
	d := r.declarationOf(at)
	if c := r.claimAt(at.Span.Start); c != nil && at.Defines {
		d = c
	}
	if d == nil {
		return false
	}
	p.code(header(d.Decl()))
	p.text(d.Doc())
	if !at.Defines && isLemma(d) && !d.Decl().Broken() {
		body := d.Decl().Body().Span
		p.code(unindent(d.Decl().Text[body.Start+1 : body.End-1]))
	}
	if home := r.viewOf(d); home != nil {
		if c := home.claimAt(d.NameSpan().Start); c != nil {
			r.linkToPanel(p, home, *c) // first, or a long model would push it out of sight
			describeVerdict(p, *c)
		}
	}
	return true
}

func unindent(text string) string {
	lines := safeLines(strings.TrimSpace(text))
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, "\n")
}

func (r *request) linkToPanel(p *page, home *view, c questionState) {
	if !r.hasPanelFor(c) || !c.state.decided() {
		return
	}
	title := "Show the " + evidence(c)
	if c.state == sat {
		title = "Show the heap"
	}
	arguments := url.QueryEscape(string(encode([]target{home.targetOf(c.Name())})))
	p.link(title, "command:"+url.PathEscape(r.supports.panelCommand)+"?"+strings.ReplaceAll(arguments, "+", "%20"))
}
