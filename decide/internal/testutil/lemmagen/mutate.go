package lemmagen

import (
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

func constant(n int) *logic.Expr { return logic.Const(num.Of(n)) }

// mutate tries to make one change, and reports whether it did.
func (d *draft) mutate() bool {
	if preds := d.preds(); len(preds) > 0 && d.random.IntN(4) == 0 {
		return d.mutateDefinition(preds)
	}
	h := pick(d.random, d.sides())
	switch d.random.IntN(12) {
	case 0:
		if h.Open {
			h.Open = false
			return true
		}
	case 1:
		if len(d.right) > 1 {
			d.right, _ = remove(d.random, d.right)
			return true
		}
	case 2:
		if h != d.left {
			h.Pure = append(h.Pure, d.comparison(slices.Concat(d.params, h.Exists)))
			return true
		}
	}
	return d.mutateHeap(h, d.params)
}

func (d *draft) mutateHeap(h *logic.Heap, params []*logic.Var) bool {
	switch d.random.IntN(8) {
	case 0, 1:
		return d.dropAtom(h)
	case 2:
		return d.changePredicate(h)
	case 3:
		return d.changeComparison(h)
	}
	return d.changeTerm(h, params)
}

// mutateDefinition changes one case in a copy of the predicates.
func (d *draft) mutateDefinition(preds []*logic.Pred) bool {
	copies, heaps := map[*logic.Pred]*logic.Pred{}, d.sides()
	for _, pred := range preds {
		terms := renaming{}
		copies[pred] = &logic.Pred{Name: pred.Name, Params: renamed(pred.Params, terms), Groups: pred.Groups}
		for _, h := range pred.Cases {
			copies[pred].Cases = append(copies[pred].Cases, instance(h, terms))
		}
		heaps = append(heaps, copies[pred].Cases...)
	}
	for _, h := range heaps {
		for _, call := range h.Calls {
			call.Pred = copies[call.Pred]
		}
	}
	target := copies[pick(d.random, preds)]
	changed := len(target.Cases) > 0 && d.mutateHeap(pick(d.random, target.Cases), target.Params)
	for _, pred := range copies {
		pred.Segment, _ = dbs.Recognise(pred)
	}
	return changed
}

func (d *draft) dropAtom(h *logic.Heap) bool {
	atoms := len(h.Pure) + len(h.Cells) + len(h.Calls)
	if atoms == 0 {
		return false
	}
	switch i := d.random.IntN(atoms); {
	case i < len(h.Pure):
		h.Pure, _ = remove(d.random, h.Pure)
	case i < len(h.Pure)+len(h.Cells):
		h.Cells, _ = remove(d.random, h.Cells)
	default:
		h.Calls, _ = remove(d.random, h.Calls)
	}
	return true
}

// changePredicate makes a call use another predicate with parameters of the same sorts.
func (d *draft) changePredicate(h *logic.Heap) bool {
	if len(h.Calls) == 0 {
		return false
	}
	call := pick(d.random, h.Calls)
	others := slices.DeleteFunc(d.preds(), func(p *logic.Pred) bool {
		return p == call.Pred || p.Name == "" || !slices.EqualFunc(p.Params, call.Pred.Params, func(a, b *logic.Var) bool { return a.Sort == b.Sort })
	})
	if len(others) > 0 {
		call.Pred = pick(d.random, others)
	}
	return len(others) > 0
}

var nearbyComparison = map[logic.Op]logic.Op{
	logic.OpEq: logic.OpNe, logic.OpNe: logic.OpEq, logic.OpIn: logic.OpNotIn, logic.OpNotIn: logic.OpIn,
	logic.OpLt: logic.OpLe, logic.OpLe: logic.OpLt, logic.OpGt: logic.OpGe, logic.OpGe: logic.OpGt,
	logic.OpSubset: logic.OpSubseteq, logic.OpSubseteq: logic.OpSubset, logic.OpMin: logic.OpMax, logic.OpMax: logic.OpMin,
}

func (d *draft) changeComparison(h *logic.Heap) bool {
	return d.changeOne(h, func(e *logic.Expr) *logic.Expr {
		if op, ok := nearbyComparison[e.Op]; ok {
			return logic.New(op, e.Args...)
		}
		return nil
	})
}

// changeTerm puts another variable or constant in place of one, or moves a number by 1.
func (d *draft) changeTerm(h *logic.Heap, params []*logic.Var) bool {
	return d.changeOne(h, func(e *logic.Expr) *logic.Expr {
		switch {
		case len(e.Args) > 0 || e.Sort() == logic.SortBool:
			return nil
		case e.Op == logic.OpConst || e.Sort() == logic.SortInt && d.random.IntN(2) == 0:
			return logic.Shift(e, num.Of(2*d.random.IntN(2)-1))
		}
		if other := d.termLike(e.Sort(), slices.Concat(params, h.Exists)); !logic.Same(e, other) {
			return other
		}
		return nil
	})
}

// changeOne replaces a random one of the subexpressions for which change has a
// replacement. Quantified formulas are left alone, so that they stay decidable.
func (d *draft) changeOne(h *logic.Heap, change func(*logic.Expr) *logic.Expr) bool {
	var edits []func()
	var collect func(e *logic.Expr, put func(*logic.Expr))
	collect = func(e *logic.Expr, put func(*logic.Expr)) {
		if len(e.Bound) > 0 {
			return
		}
		if replacement := change(e); replacement != nil {
			edits = append(edits, func() { put(replacement) })
		}
		for i, arg := range e.Args {
			collect(arg, func(replacement *logic.Expr) {
				clone := *e
				clone.Args = slices.Clone(e.Args)
				clone.Args[i] = replacement
				put(&clone)
			})
		}
	}
	for _, slot := range slots(h) {
		collect(*slot, func(replacement *logic.Expr) { *slot = replacement })
	}
	if len(edits) > 0 {
		pick(d.random, edits)()
	}
	return len(edits) > 0
}
