package smtlib

import (
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
	"sl-lsp/internal/text/limits"
)

// predicate is a recursive definition in the logic.
type predicate struct {
	*logic.Pred
	// written is the definition with the script's parameters, if Pred regroups them.
	written *logic.Pred
	span    diag.Span
}

func (h *symbolicHeap) addCall(t *term) {
	f := t.function
	var args []*logic.Expr
	for i, param := range f.params {
		args = append(args, h.argument(t.args[i], param))
	}
	for _, constant := range f.constants {
		args = append(args, h.ref(constant, t.span))
	}
	p := h.predicate(f)
	if p.written != nil {
		call := logic.Call{Pred: p.written, Args: args}
		args = slices.Concat(call.Source(), call.Dest(), call.Static())
	}
	h.Calls = append(h.Calls, &logic.Call{Pred: p.Pred, Args: args})
}

// predicate translates a definition at its first call. The constants that it
// mentions become further parameters.
func (t *translation) predicate(f *function) *predicate {
	if p := t.translated[f]; p != nil {
		return p
	}
	if f.heapless {
		// SMT-LIB allows any solution of such an equation, and not only the least.
		refuse(f.span, "the recursive function `%s`, which is not about a heap", f.name)
	}
	if t.depth++; t.depth > limits.Nesting {
		fail(diag.Limit, f.span, "definitions call each other more than %d deep", limits.Nesting)
	}
	defer func() { t.depth-- }()
	p := &predicate{Pred: &logic.Pred{Name: spell(f.name)}, span: f.span}
	t.translated[f] = p
	s := t.newScope(nil)
	for _, param := range slices.Concat(f.params, f.constants) {
		p.Params = append(p.Params, s.introduce(param, f.span))
	}
	p.Groups = []int{len(p.Params)}
	for _, rule := range t.alternatives(f.body) {
		h := &symbolicHeap{scope: s}
		if open := h.add(rule); open && rule.spatial { // a rule with no heap formula means emp
			h.allowSpareCells(rule.span)
		}
		p.Cases = append(p.Cases, &h.Heap)
	}
	s.nameVariables()
	if p.Segment, _ = dbs.Recognise(p.Pred); p.Segment != nil && t.regroup {
		view := *p.Segment
		view.Fixed = nil
		p.Pred, p.written = view.Define(), p.Pred
	}
	t.predicates = append(t.predicates, p)
	return p
}
