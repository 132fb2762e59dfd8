package check

import (
	"fmt"
	"slices"
	"strings"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// cell checks a points-to atom. A field with an error has no value.
func (c *checker) cell(n *ast.Node) *logic.Cell {
	cell := &logic.Cell{Root: c.require(c.evaluate(n.Kids[0], aLoc), demand{want: aLoc, by: n.Ops[0].Span})}
	cell.Fields = make([]logic.Field, 0, len(fieldsOf(n)))
	seen := map[string]diag.Span{}
	for _, field := range fieldsOf(n) {
		name, want := field.Kids[0], aLoc|anInt
		value := c.require(c.evaluateSlot(field.Last(), want), demand{want: want, by: name.Span, format: "the field %s"})
		symbol := symbolKey{kind: symbols.Field, name: field.Text}
		if value != nil && !c.isWildcard(field.Last()) {
			symbol.sort = value.Sort()
		}
		if name.Kind == ast.Name {
			c.mentionOther(symbol, name.Span, c.kind == ast.Pred || c.kind == ast.Def)
		}
		if first, repeated := seen[field.Text]; repeated {
			c.report(diag.New(diag.Fields, name.Span, "this cell already has a field %s; rename or remove one of the two",
				c.quote(name.Span)).WithRelated(first, "first given here"))
		} else {
			seen[field.Text] = name.Span
		}
		cell.Fields = append(cell.Fields, logic.Field{Name: field.Text, Value: value})
	}
	return cell
}

func fieldsOf(cell *ast.Node) []*ast.Node { return cell.Kids[1:] }

func groupsOf(call *ast.Node) []*ast.Node { return call.Kids[1:] }

func hasSemicolon(call *ast.Node) bool { return len(groupsOf(call)) > 1 }

// arguments returns the arguments of a call, without regard to semicolons.
func arguments(call *ast.Node) []*ast.Node {
	if groups := groupsOf(call); len(groups) == 1 {
		return groups[0].Kids
	}
	var args []*ast.Node
	for _, group := range groupsOf(call) {
		args = append(args, group.Kids...)
	}
	return args
}

// resolve looks up a predicate.
func (c *checker) resolve(name string, span diag.Span) meaning {
	return c.lookUp(reference{predicateName, name}, span)
}

// dependOnFaulty notes a call of a predicate that has an error, which is
// reported elsewhere. callee is nil if it is not known which one is meant.
func (c *checker) dependOnFaulty(callee *unit) {
	if c.failures++; callee != nil && c.cause == nil {
		c.cause = callee.cause
	}
}

// call checks a predicate atom. It returns nil unless the arguments are sound,
// and a Call without a Pred unless that is known to be sound too.
func (c *checker) call(n *ast.Node) *logic.Call {
	name := n.Kids[0]
	c.mentionOther(symbolKey{kind: symbols.Predicate, name: n.Text}, name.Span, false)
	m := c.resolve(n.Text, name.Span)
	if c.kind == ast.Pred && n.Text == c.decl.Name().Text {
		m.unit = c.unit
	}
	switch {
	case m.unit != nil && m.unit.callable:
		return c.callOf(n, m.unit)
	case m.declared && m.unit == nil && c.kind == ast.Pred:
		// The step rule's shape is at fault, and will say so.
	case m.declared || m.uncertain && (hasSemicolon(n) || meantBuiltin(n.Text) == ""):
		c.dependOnFaulty(m.unit)
	default:
		c.noteUnknownCall(n)
	}
	c.checkNames(arguments(n))
	return nil
}

func (c *checker) callOf(n *ast.Node, callee *unit) *logic.Call {
	args := arguments(n)
	if !slices.EqualFunc(groupsOf(n), callee.params, func(g *ast.Node, p []*logic.Var) bool { return len(g.Kids) == len(p) }) {
		c.report(c.wrongArity(n, callee.params))
		c.checkNames(args)
		return nil
	}
	params := slices.Concat(callee.params...)
	values := c.requireAll(args, func(i int) demand {
		return demand{want: only(params[i].Sort), by: n.Kids[0].Span, callee: callee, param: params[i]}
	})
	if c.inGroup(callee) {
		c.unrepeatable++ // the next version is another predicate
	}
	if callee != c.unit && callee.pred == nil {
		c.dependOnFaulty(callee)
	}
	if values == nil {
		return nil
	}
	call := &logic.Call{Pred: callee.pred, Args: values}
	c.calls = push(c.calls, callSite{n.Span, call})
	return call
}

func (c *checker) wrongArity(n *ast.Node, params [][]*logic.Var) diag.Diagnostic {
	const enough = 40 // a message has no room for more
	var groups, wanted, given []string
	total := 0
	for _, group := range params {
		var names []string
		for _, v := range group[:min(len(group), enough)] {
			names = append(names, v.Name)
		}
		total += len(group)
		groups, wanted = append(groups, strings.Join(names, ", ")), append(wanted, fmt.Sprint(len(group)))
	}
	for _, group := range groupsOf(n)[:min(len(groupsOf(n)), enough)] {
		given = append(given, fmt.Sprint(len(group.Kids)))
	}
	if len(given) == 0 {
		given = []string{"none"}
	}
	takes := strings.Join(wanted, " + ") + " arguments"
	switch {
	case len(params) > 1:
		takes += ", with `;` between the groups"
	case total == 0:
		takes = "no arguments"
	case total == 1:
		takes = "1 argument"
	case hasSemicolon(n):
		takes += " and no `;`"
	}
	d := diag.New(diag.Arity, n.Span, "%s takes %s, but this call has %s",
		diag.Quote(n.Text+"("+strings.Join(groups, "; ")+")"), takes, strings.Join(given, " + "))
	args := arguments(n)
	if len(args) != total {
		return d
	}
	for i, group := range params {
		texts := make([]string, len(group))
		for j := range group {
			texts[j], args = c.decl.Source(args[0]), args[1:]
		}
		groups[i] = strings.Join(texts, ", ")
	}
	return d.WithFix("Put the semicolons in place", replace(after(n.Kids[0].Span).To(n.Span), "("+strings.Join(groups, "; ")+")"))
}
