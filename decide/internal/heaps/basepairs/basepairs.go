// Package basepairs computes, for each definition, the ways in which its
// location parameters can be equal, distinct and allocated: the base pairs of
// Brotherston, Fuhs, Gorogiannis and Navarro Pérez (CSL-LICS 2014). They ignore
// ints and sets, and decide satisfiability where there are none. The package
// only proposes them, and must not know their checker.
package basepairs

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/logic"
)

type table struct {
	budget  *budget.Budget
	preds   []*logic.Pred // callees first, as far as recursion allows
	pairs   map[*logic.Pred][]pair
	callers map[*logic.Pred][]*logic.Pred
}

// Of returns the base pairs of every predicate that a spec can reach. Each is a
// heap over the predicate's parameters, with a cell without fields for each
// allocated one. Whatever satisfies a predicate satisfies one of its base pairs,
// once fields and other cells are forgotten.
func Of(b *budget.Budget, spec *logic.Spec) (preds []*logic.Pred, pairs [][]*logic.Heap) {
	t := &table{budget: b, pairs: map[*logic.Pred][]pair{}, callers: map[*logic.Pred][]*logic.Pred{}}
	for _, part := range spec.Parts {
		if part.Call != nil {
			t.add(part.Call.Pred)
		}
	}
	for queue := slices.Clone(t.preds); len(queue) > 0; queue = queue[1:] {
		if !t.grow(queue[0]) {
			continue
		}
		for _, caller := range t.callers[queue[0]] {
			if !slices.Contains(queue[1:], caller) {
				queue = append(queue, caller)
			}
		}
	}
	pairs = make([][]*logic.Heap, len(t.preds))
	for i, pred := range t.preds {
		for _, p := range t.pairs[pred] {
			pairs[i] = append(pairs[i], p.heap(append([]*logic.Expr{logic.Nil}, logic.Refs(pred.Params)...)))
		}
	}
	return t.preds, pairs
}

func (t *table) add(pred *logic.Pred) {
	if _, known := t.pairs[pred]; known {
		return
	}
	t.budget.Charge(128)
	t.pairs[pred] = nil
	for _, body := range pred.Cases {
		for _, call := range body.Calls {
			t.add(call.Pred)
			t.callers[call.Pred] = append(t.callers[call.Pred], pred)
		}
	}
	t.preds = append(t.preds, pred)
}

// grow applies each case to the base pairs that are known, and reports whether that gave a new one.
func (t *table) grow(pred *logic.Pred) (grown bool) {
	for _, body := range pred.Cases {
		c := &application{table: t, index: map[*logic.Var]int{nil: 0}}
		for i, v := range slices.Concat(pred.Params, body.Exists) {
			c.index[v] = i + 1
		}
		start := newPair(len(c.index))
		for _, cell := range body.Cells {
			start.allocated = append(start.allocated, c.index[cell.Root.Var])
		}
		c.assume(start, logic.And(body.Pure...), true, func(p pair) {
			c.combine(p, body.Calls, func(p pair) { grown = t.record(pred, p.project(len(pred.Params))) || grown })
		})
	}
	return grown
}

// record keeps only the weakest base pairs, since the others add no model.
func (t *table) record(pred *logic.Pred, p pair) (isNew bool) {
	var kept []pair // a new list, because combine may be going through the old one
	for _, known := range t.pairs[pred] {
		t.budget.Check()
		if p.implies(known) {
			return false
		}
		if !known.implies(p) {
			kept = append(kept, known)
		}
	}
	t.budget.Charge(128 + 8*len(p.class) + 16*len(p.distinct))
	t.pairs[pred] = append(kept, p)
	return true
}

// application goes through the consistent ways to satisfy one case.
type application struct {
	*table
	index map[*logic.Var]int
}

func isLocation(v *logic.Var) bool { return v.Sort == logic.SortLoc }

// assume calls then for each way to make a formula true, or false. What it says of data is ignored.
func (c *application) assume(p pair, f *logic.Expr, holds bool, then func(pair)) {
	c.budget.Check()
	switch {
	case f.Op == logic.OpTrue || f.Op == logic.OpFalse:
		if holds == (f.Op == logic.OpTrue) && p.consistent() {
			then(p)
		}
	case !f.Mentions(isLocation) && !f.Has(logic.OpNil) || len(f.Bound) > 0:
		c.assume(p, logic.True, true, then)
	case f.IsAtom():
		p = p.clone()
		if a, b := c.index[f.Args[0].Var], c.index[f.Args[1].Var]; holds == (f.Op == logic.OpEq) {
			p.merge(a, b)
		} else {
			p.distinct = append(p.distinct, [2]int{a, b})
		}
		c.assume(p, logic.True, true, then)
	case f.Op == logic.OpNot:
		c.assume(p, f.Args[0], !holds, then)
	case f.Op == logic.OpImplies:
		c.assume(p, logic.Or(logic.Not(f.Args[0]), f.Args[1]), holds, then)
	case f.Op == logic.OpIff:
		for _, left := range []bool{true, false} {
			c.assume(p, f.Args[0], left, func(p pair) { c.assume(p, f.Args[1], left == holds, then) })
		}
	case holds == (f.Op == logic.OpOr):
		for _, arg := range f.Args {
			c.assume(p, arg, holds, then)
		}
	default:
		c.assumeAll(p, f.Args, holds, then)
	}
}

func (c *application) assumeAll(p pair, formulas []*logic.Expr, holds bool, then func(pair)) {
	if len(formulas) == 0 {
		then(p)
		return
	}
	c.assume(p, formulas[0], holds, func(p pair) { c.assumeAll(p, formulas[1:], holds, then) })
}

// combine calls then for each consistent choice of a base pair for every call.
func (c *application) combine(p pair, calls []*logic.Call, then func(pair)) {
	if len(calls) == 0 {
		then(p)
		return
	}
	args := make([]int, 1, 1+len(calls[0].Args))
	for _, arg := range calls[0].Args {
		args = append(args, c.index[arg.Var]) // no base pair mentions an argument that is no location
	}
	for _, choice := range c.pairs[calls[0].Pred] {
		c.budget.Check()
		if both := p.with(choice, args); both.consistent() {
			c.combine(both, calls[1:], then)
		}
	}
}
