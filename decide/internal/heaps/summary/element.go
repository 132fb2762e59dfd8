package summary

import (
	"slices"

	"sl-lsp/decide/internal/base/affine"
	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// element is what all the models seen so far have in common.
type element struct {
	pred    *logic.Pred
	covers  []bool // the cases that it has been checked against
	size    *logic.Expr
	ints    []*logic.Expr
	chains  []chain
	classes [3]*class // for no cell, one cell and more; nil until a model has that size
	hull    *affine.Hull
	first   []num.Int // the ints of the first model
	strides []num.Int // the greatest common divisor of each int's distances from first
	cached  *proof.Summary
}

type class struct {
	reached   []int // for each chain, its strongest formula that has always held
	allocated []*logic.Var
}

func newElement(p *logic.Pred, counts bool) *element {
	e := &element{pred: p, covers: make([]bool, len(p.Cases)), size: logic.Ref(p.Params[len(p.Params)-1]), chains: candidates(p, counts)}
	e.ints = logic.Refs(ofSort(p.Params, logic.SortInt))
	return e
}

func ofSort(vars []*logic.Var, sort logic.Sort) []*logic.Var {
	return slices.DeleteFunc(slices.Clone(vars), func(v *logic.Var) bool { return v.Sort != sort })
}

func (e *element) join(c *pure.Context, model pure.Model, cells []proof.Allocation) {
	e.cached = nil
	point := make([]num.Int, len(e.ints))
	for i, term := range e.ints {
		value, _ := c.Value(model, term)
		point[i] = value.Int
	}
	if e.hull == nil {
		e.hull, e.first, e.strides = affine.Through(point), point, make([]num.Int, len(point))
	}
	e.hull.Add(point)
	for i, value := range point {
		e.strides[i] = num.GCD(e.strides[i], value.Sub(e.first[i]).Abs())
	}
	size, _ := num.Min(point[len(point)-1], num.Of(2)).AtMost(2)
	if e.classes[size] == nil {
		e.classes[size] = &class{reached: make([]int, len(e.chains)), allocated: ofSort(e.pred.Params, logic.SortLoc)}
	}
	k := e.classes[size]
	k.allocated = slices.DeleteFunc(k.allocated, func(v *logic.Var) bool { return !c.Holds(model, proof.Among(logic.Ref(v), cells)) })
	for i, chain := range e.chains {
		if slices.ContainsFunc(chain.needs, func(v *logic.Var) bool { return !slices.Contains(k.allocated, v) }) {
			k.reached[i] = len(chain.formulas)
		}
		for k.reached[i] < len(chain.formulas) && !c.Holds(model, chain.formulas[k.reached[i]]) {
			k.reached[i]++
		}
	}
}

func (e *element) summary() *proof.Summary {
	if e.cached != nil {
		return e.cached
	}
	s := &proof.Summary{Pred: e.pred, Invariant: logic.False}
	if e.cached = s; e.hull == nil {
		return s
	}
	equations := logic.And(e.hull.Equations(e.ints)...)
	s.Invariant = logic.And(equations, e.from(0, nil))
	for i, term := range e.ints {
		isSize := i == len(e.ints)-1
		if num.One.Less(e.strides[i]) && (isSize || !equations.Mentions(func(v *logic.Var) bool { return v == term.Var })) {
			s.Congruences = append(s.Congruences, proof.Congruence{Term: term, Modulus: e.strides[i], Remainder: e.first[i].Mod(e.strides[i])})
		}
	}
	for _, v := range e.pred.Params {
		in := func(size int) bool { return e.classes[size] == nil || slices.Contains(e.classes[size].allocated, v) }
		switch {
		case v.Sort != logic.SortLoc:
		case in(1) && in(2) && (e.classes[1] != nil || e.classes[2] != nil):
			s.Allocated = append(s.Allocated, proof.Allocation{When: logic.New(logic.OpGe, e.size, constant(1)), At: logic.Ref(v)})
		case in(2) && e.classes[2] != nil:
			s.Allocated = append(s.Allocated, proof.Allocation{When: logic.New(logic.OpGe, e.size, constant(2)), At: logic.Ref(v)})
		}
	}
	return s
}

// from returns what holds of the classes from a size on, leaving out what is said already.
func (e *element) from(size int, said []*logic.Expr) *logic.Expr {
	classes := slices.DeleteFunc(slices.Clone(e.classes[size:]), func(k *class) bool { return k == nil })
	if len(classes) == 0 {
		return logic.False
	}
	common := e.common(classes, said)
	if size == len(e.classes)-1 {
		return logic.And(common...)
	}
	said = slices.Concat(said, common)
	own, larger := logic.False, e.from(size+1, said)
	if k := e.classes[size]; k != nil {
		own = logic.And(e.common([]*class{k}, said)...)
	}
	if own.Op == logic.OpTrue && larger.Op == logic.OpTrue {
		return logic.And(common...)
	}
	return logic.And(append(common, logic.Or(
		logic.And(logic.New(logic.OpLe, e.size, constant(size)), own),
		logic.And(logic.New(logic.OpGe, e.size, constant(size+1)), larger)))...)
}

func (e *element) common(classes []*class, said []*logic.Expr) (formulas []*logic.Expr) {
	for i, chain := range e.chains {
		weakest := 0
		for _, k := range classes {
			weakest = max(weakest, k.reached[i])
		}
		if weakest < len(chain.formulas) && !slices.Contains(said, chain.formulas[weakest]) {
			formulas = append(formulas, chain.formulas[weakest])
		}
	}
	return formulas
}
