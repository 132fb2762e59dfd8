package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// symbolicHeap is a logic.Heap that is being built from terms.
type symbolicHeap struct {
	*scope
	logic.Heap
	quotients []quotient
	denied    bool // it is a case of the right side
}

// add joins a formula to h with a separating conjunction. It reports whether
// the formula allows spare cells, as a pure one does in SMT-LIB.
func (h *symbolicHeap) add(t *term) (open bool) {
	h.spend(t)
	switch {
	case !t.spatial:
		h.addPure(h.formula(t, positive))
		return true
	case t.isConjunction():
		var heaps conjunction
		for _, arg := range t.args {
			heaps.add(h, arg)
		}
		return !heaps.closed
	case t.kind == kindSep:
		for _, arg := range t.args {
			open = h.add(arg) || open
		}
	case t.is(logic.OpExists):
		h.hoist(t, func() { open = h.add(t.args[0]) })
	case t.is(logic.OpNot) && t.args[0].is(logic.OpNot):
		return h.add(t.args[0].args[0])
	case disjuncts(t) != nil:
		return h.addDisjunction(t)
	case t.kind == kindCell:
		h.addCell(t)
	case t.kind == kindCall:
		h.addCall(t)
	case t.kind != kindEmp:
		refuse(t.span, "%s", heapPosition(t))
	}
	return open
}

func heapPosition(t *term) string {
	switch {
	case t.is(logic.OpNot), t.is(logic.OpImplies):
		return "a negated heap formula that is not the right side of an entailment"
	case t.is(logic.OpForall):
		return "a heap formula under `forall`"
	case t.kind == kindRecord:
		return "a heap formula in a field"
	}
	return "a heap formula under `=`, `distinct`, `xor` or `ite`"
}

func (h *symbolicHeap) addPure(f *logic.Expr) {
	if f.Op != logic.OpTrue {
		h.Pure = append(h.Pure, f.Conjuncts()...)
	}
}

// hoist calls body with the variables of a quantifier among the existentials of h.
func (h *symbolicHeap) hoist(quantifier *term, body func()) {
	for _, v := range quantifier.bound {
		// The logic has infinitely many locations. A sort that is not one of
		// addresses may be finite, which matters once the quantifier is negated.
		if (h.denied || h.entails && h != h.left) && v.sort.isLocation() && !v.sort.addresses {
			refuse(quantifier.span, "a quantifier over the sort %s, which may be finite, in an entailment", v.sort.name)
		}
	}
	h.within(quantifier, func(bound []*logic.Var) {
		h.Exists = append(h.Exists, bound...)
		body()
	})
}

// conjunction follows formulas that hold of one and the same heap. Several may
// speak of that heap only if none has a cell or a call.
type conjunction struct {
	spatial, atoms int
	closed         bool // whether one of them rules out spare cells
}

func (c *conjunction) add(h *symbolicHeap, t *term) {
	before := len(h.Cells) + len(h.Calls)
	if open := h.add(t); !t.spatial {
		return
	} else if !open {
		c.closed = true
	}
	c.atoms += len(h.Cells) + len(h.Calls) - before
	if c.spatial++; c.spatial > 1 && c.atoms > 0 {
		refuse(t.span, "two heap formulas joined by `and` or by two assertions, not by `sep`")
	}
}

// disjuncts returns the operands of a disjunction, which may be written as an
// implication with a pure premise. For any other formula it returns nil.
func disjuncts(t *term) []*term {
	switch {
	case t.is(logic.OpOr):
		return t.args
	case t.is(logic.OpImplies) && !t.args[0].spatial:
		return []*term{{op: logic.OpNot, args: t.args[:1], span: t.args[0].span}, t.args[1]}
	}
	return nil
}

// alternatives splits a heap formula into cases, at each disjunction that is not under a sep.
func (t *translation) alternatives(f *term) (cases []*term) {
	t.spend(f)
	if !f.spatial {
		return []*term{f}
	}
	if operands := disjuncts(f); operands != nil {
		for _, operand := range operands {
			cases = append(cases, t.alternatives(operand)...)
		}
		return cases
	}
	isSpatial := func(arg *term) bool { return arg.spatial }
	i := slices.IndexFunc(f.args, isSpatial)
	if !f.is(logic.OpExists) && (!f.is(logic.OpAnd) || slices.ContainsFunc(f.args[i+1:], isSpatial)) {
		return []*term{f}
	}
	for _, alternative := range t.alternatives(f.args[i]) {
		t.spent += len(f.args)
		t.spend(alternative)
		clone := *f
		clone.args = slices.Clone(f.args)
		clone.args[i], clone.spatial = alternative, alternative.spatial
		cases = append(cases, &clone)
	}
	return cases
}

// addDisjunction adds a call of a predicate without a name, whose parameters
// are the free variables of the disjunction. The result is that of add.
func (h *symbolicHeap) addDisjunction(t *term) (open bool) {
	inner, call := h.newScope(h.scope), &logic.Call{Pred: &logic.Pred{}}
	var withSpareCells []*symbolicHeap
	for _, alternative := range h.alternatives(t) {
		c := &symbolicHeap{scope: inner}
		if c.add(alternative) {
			withSpareCells = append(withSpareCells, c)
		}
		call.Pred.Cases = append(call.Pred.Cases, &c.Heap)
	}
	if open = len(withSpareCells) == len(call.Pred.Cases); !open {
		for _, c := range withSpareCells {
			c.allowSpareCells(t.span)
		}
	}
	for _, v := range inner.free {
		call.Pred.Params = append(call.Pred.Params, inner.meaning[v])
		call.Args = append(call.Args, h.ref(v, t.span))
	}
	call.Pred.Groups = []int{len(call.Args)}
	inner.nameVariables()
	h.Calls = append(h.Calls, call)
	return open
}

// allowSpareCells adds a call of the predicate that every heap satisfies. That
// says `* true` where the logic has no such thing: in a definition, in a nested
// disjunction, and on the left side of a lemma.
func (h *symbolicHeap) allowSpareCells(at diag.Span) {
	if !h.entails {
		return
	}
	if h.anyHeap == nil {
		h.anyHeap = h.defineAnyHeap(at)
	}
	h.addCall(&term{kind: kindCall, function: h.anyHeap, span: at})
}

// argument translates a term that is passed for a parameter or stored in a field.
func (h *symbolicHeap) argument(t *term, slot *variable) *logic.Expr {
	want := h.sortOf(slot, t.span)
	if t.sort != sortBool && h.openIte(t, nil) == nil {
		if want == logic.SortLoc {
			return h.location(t, nil)
		}
		return h.value(t, nil)
	}
	if t.sort == sortBool { // always 0 or 1, so that equal fields are equal ints
		t = &term{kind: kindIte, sort: sortInt, args: []*term{t, numeralTerm(1), numeralTerm(0)}, span: t.span}
	}
	name := &term{op: logic.OpVar, sort: t.sort, variable: &variable{sort: t.sort}}
	v := h.fresh("chosen", want)
	h.meaning[name.variable], h.Exists = v, append(h.Exists, v)
	h.addPure(h.formula(&term{op: logic.OpEq, args: []*term{name, t}, span: t.span}, positive))
	return logic.Ref(v)
}
