package check

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// checkCall checks that the recursive call passes on what it must, then C6 and C4.
func (s *step) checkCall() {
	if !s.call.sound {
		return
	}
	args, failures := arguments(s.call.node), s.failures
	sources, kept := args[:len(s.source)], args[len(s.source):]
	if !s.checkKept(kept) {
		return
	}
	next, passed := make([]*variable, len(sources)), map[*variable]diag.Span{}
	for i, arg := range sources {
		v := s.variableAt(arg)
		first, repeated := passed[v]
		switch {
		case v == nil || v.Role != symbols.Existential && (i == 0 || v != s.source[0]):
			s.reportC6(i, arg)
		case repeated:
			s.report(diag.New(diag.C4, arg.Span, "%s is passed twice in the recursive call; each argument needs a variable of its own", s.quote(arg.Span)).
				WithRelated(first, "first passed here"))
		default:
			next[i], passed[v] = v, arg.Span
		}
		if s.failures > failures && i == 0 {
			return // the rest are likely to be shifted or swapped with it
		}
	}
	if s.failures == failures {
		s.next = next
	}
}

// checkKept checks the destination and static arguments.
func (s *step) checkKept(args []*ast.Node) bool {
	var d diag.Diagnostic
	var edits []diag.Edit
	for i, param := range slices.Concat(s.dest, s.static) {
		if s.variableAt(args[i]) == param {
			continue
		}
		if edits == nil {
			d = diag.New(diag.StepRule, args[i].Span, "the recursive call must pass on the %s %s unchanged, not %s", param.Role, s.quote(param.Definition), s.quote(args[i].Span))
		}
		edits = append(edits, replace(args[i].Span, s.written(param)))
	}
	if edits != nil {
		s.report(d.WithFix("Pass on the destination and static parameters", edits...))
	}
	return edits == nil
}

func (s *step) reportC6(i int, arg *ast.Node) {
	passed, source := s.quote(arg.Span), s.quote(s.source[i].Definition)
	switch {
	case i == 0:
		s.reportf(diag.C6, arg.Span, "the recursive call starts at %s, but it must start at the next cell: a loc that the step's `exists` introduces and a field of %s points to", passed, source)
	case s.source[i].Sort == logic.SortLoc:
		s.reportf(diag.C6, arg.Span, "the recursive call passes %s for %s, but it may pass only the root %s or a loc that the step's `exists` introduces; a location that never changes is a static parameter",
			passed, source, s.quote(s.source[0].Definition))
	default:
		s.reportf(diag.C6, arg.Span, "the recursive call passes %s for %s, but it must pass %s that the step's `exists` introduces; declare one, and tie it to %[2]s with an equation",
			passed, source, only(s.source[i].Sort))
	}
}

// checkCell checks C1 and C4 in the fields, their form, and then C5.
func (s *step) checkCell() {
	if !s.cell.sound {
		return
	}
	complete, stored := true, map[*variable]diag.Span{}
	for i, field := range fieldsOf(s.cell.node) {
		value := s.checkField(field, s.cell.Cell.Fields[i].Value, stored)
		s.fields = append(s.fields, logic.Field{Name: field.Text, Value: value})
		complete = complete && value != nil
	}
	if complete {
		s.checkStored(stored)
	}
}

// checkField returns the value in its normal form, or nil.
func (s *step) checkField(field *ast.Node, value *logic.Expr, stored map[*variable]diag.Span) *logic.Expr {
	uses := s.usesIn(field.Last())
	if !s.checkC1(uses, "cell") {
		return nil
	}
	if value = s.normalField(value, uses); value == nil {
		s.reportf(diag.StepRule, field.Last().Span, "a data field of a step holds a constant, an int from its `exists`, or a constant added to an int parameter, to its argument, or to the `min` or `max` of a set variable, and %s is none of these",
			s.quote(field.Last().Span))
		return nil
	}
	for _, u := range uses {
		if first, repeated := stored[u.variable]; repeated {
			u.reported = true
			s.report(diag.New(diag.C4, u.span, "%s occurs twice in the cell's fields; each variable may be used by one field only", s.quote(u.span)).
				WithRelated(first, "first used here"))
			return nil
		}
		stored[u.variable] = u.span
	}
	return value
}

// normalField returns a field's value as a variable, nil, a number, or a number added
// to an end of a set or to an int that the steps pass on.
// It counts the uses of variables to see a term that cancels out, which might be undefined.
func (s *step) normalField(value *logic.Expr, uses []use) *logic.Expr {
	if value.Op == logic.OpVar || value.Op == logic.OpNil {
		return value
	}
	if n, ok := constant(value); ok {
		return logic.Const(n)
	}
	if len(uses) != 1 {
		return nil
	}
	ends := 0
	value.Walk(func(sub *logic.Expr) bool {
		if sub.Sort() == logic.SortSet {
			ends++
		}
		return true
	})
	sum := logic.Linearize(value)
	if len(sum.Terms) != 1 || !sum.Terms[0].Coeff.Is(1) {
		return nil
	}
	if v := uses[0].variable; ends == 0 && (v.Role == symbols.Source || s.next == nil || slices.Contains(s.next, v)) {
		return logic.Shift(sum.Terms[0].Term, sum.Const)
	}
	if end := sum.Terms[0].Term; ends == 1 && (end.Op == logic.OpMin || end.Op == logic.OpMax) && end.Args[0].Op == logic.OpVar {
		return logic.Shift(end, sum.Const)
	}
	return nil
}

// checkStored is the second half of C5.
func (s *step) checkStored(stored map[*variable]diag.Span) {
	candidates := slices.Concat(s.source[1:], s.static)
	if s.next != nil { // else the call is at fault, and may have been meant to use others
		candidates = append(candidates, s.exists...)
	}
	taken := map[string]bool{}
	for _, field := range s.fields {
		taken[field.Name] = true
	}
	for _, v := range candidates {
		if _, isStored := stored[v]; isStored || v.Sort != logic.SortLoc || v.reported || v.aliased {
			continue
		}
		field := s.freshField(v, taken) + ": " + s.written(v)
		s.report(diag.New(diag.C5, v.Definition, "the %s %s is a location that no field of the cell at %s holds; add a field such as %s, or remove it",
			v.Role, s.quote(v.Definition), s.quote(s.source[0].Definition), diag.Quote(field)).
			WithRelated(s.cell.node.Span, "the cell").
			WithFix("Add the field "+diag.Quote(field), replace(after(s.cell.node.Last().Span), ", "+field)))
	}
}

// freshField names a field after the part that v plays in the usual lists.
func (s *step) freshField(v *variable, taken map[string]bool) string {
	stem := "link"
	switch {
	case v.Role == symbols.Source:
		stem = "prev"
	case v.Role == symbols.Static:
		stem = "tail"
	case v == s.next[0]:
		stem = "next"
	}
	name := stem
	for n := len(taken); taken[name]; n++ {
		name = fmt.Sprint(stem, n)
	}
	taken[name] = true
	return name
}
