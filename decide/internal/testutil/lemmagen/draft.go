package lemmagen

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"

	"sl-lsp/internal/core/logic"
)

// draft is a lemma that may be changed. It owns its variables and its atoms.
type draft struct {
	random *rand.Rand
	name   string
	params []*logic.Var
	left   *logic.Heap
	right  []*logic.Heap
}

type renaming = map[*logic.Var]*logic.Expr

func draftOf(r *rand.Rand, lemma *logic.Lemma) *draft {
	terms := renaming{}
	d := &draft{random: r, name: lemma.Name, params: renamed(lemma.Left.Params, terms)}
	d.left = instance(lemma.Left.Heap(), terms)
	for _, h := range lemma.Right {
		d.right = append(d.right, instance(h, terms))
	}
	return d
}

// renamed returns new variables like the given ones, and adds them to terms.
func renamed(vars []*logic.Var, terms renaming) (fresh []*logic.Var) {
	for _, v := range vars {
		fresh = append(fresh, &logic.Var{Name: v.Name, Sort: v.Sort})
		terms[v] = logic.Ref(fresh[len(fresh)-1])
	}
	return fresh
}

// instance returns a copy of h with terms for its free variables, and bound variables of its own.
func instance(h *logic.Heap, terms renaming) *logic.Heap {
	terms = maps.Clone(terms)
	result := &logic.Heap{Exists: renamed(h.Exists, terms), Open: h.Open}
	var rewrite func(e *logic.Expr) *logic.Expr
	rewrite = func(e *logic.Expr) *logic.Expr {
		if len(e.Bound) > 0 {
			bound := renamed(e.Bound, terms)
			return logic.Quantify(e.Op, bound, e.Args[0].Rewrite(rewrite))
		}
		return terms[e.Var]
	}
	result.Pure = slices.Clone(h.Pure)
	for _, cell := range h.Cells {
		result.Cells = append(result.Cells, &logic.Cell{Root: cell.Root, Fields: slices.Clone(cell.Fields)})
	}
	for _, call := range h.Calls {
		result.Calls = append(result.Calls, &logic.Call{Pred: call.Pred, Args: slices.Clone(call.Args)})
	}
	for _, slot := range slots(result) {
		*slot = (*slot).Rewrite(rewrite)
	}
	return result
}

// slots returns the places in h that hold a formula or a term.
func slots(h *logic.Heap) (places []**logic.Expr) {
	for i := range h.Pure {
		places = append(places, &h.Pure[i])
	}
	for _, cell := range h.Cells {
		places = append(places, &cell.Root)
		for i := range cell.Fields {
			places = append(places, &cell.Fields[i].Value)
		}
	}
	for _, call := range h.Calls {
		for i := range call.Args {
			places = append(places, &call.Args[i])
		}
	}
	return places
}

// join adds the atoms of other to h.
func join(h, other *logic.Heap) *logic.Heap {
	h.Exists, h.Pure = append(h.Exists, other.Exists...), append(h.Pure, other.Pure...)
	h.Cells, h.Calls = append(h.Cells, other.Cells...), append(h.Calls, other.Calls...)
	h.Open = h.Open || other.Open
	return h
}

func (d *draft) sides() []*logic.Heap { return append([]*logic.Heap{d.left}, d.right...) }

// preds returns the predicates that the lemma reaches.
func (d *draft) preds() (reached []*logic.Pred) {
	for heaps := d.sides(); len(heaps) > 0; heaps = heaps[1:] {
		for _, call := range heaps[0].Calls {
			if !slices.Contains(reached, call.Pred) {
				reached, heaps = append(reached, call.Pred), append(heaps, call.Pred.Cases...)
			}
		}
	}
	return reached
}

func (d *draft) lemma() *logic.Lemma {
	taken := map[string]bool{}
	for _, v := range d.params {
		for base, n := v.Name, 1; taken[v.Name] || v.Name == "_"; n++ {
			v.Name = "v" + strconv.Itoa(n) + base
		}
		taken[v.Name] = true
	}
	left := &logic.Spec{Name: d.name, Params: d.params, Exists: d.left.Exists, Open: d.left.Open}
	for _, formula := range d.left.Pure {
		left.Parts = append(left.Parts, logic.Part{Pure: formula})
	}
	for _, cell := range d.left.Cells {
		left.Parts = append(left.Parts, logic.Part{Cell: cell})
	}
	for _, call := range d.left.Calls {
		left.Parts = append(left.Parts, logic.Part{Call: call})
	}
	return &logic.Lemma{Name: d.name, Left: left, Right: d.right}
}

// termLike returns one of the variables that has the given sort, or a constant.
func (d *draft) termLike(sort logic.Sort, vars []*logic.Var) *logic.Expr {
	terms := logic.Refs(slices.DeleteFunc(slices.Clone(vars), func(v *logic.Var) bool { return v.Sort != sort }))
	switch sort {
	case logic.SortLoc:
		terms = append(terms, logic.Nil)
	case logic.SortInt:
		terms = append(terms, constant(d.random.IntN(4)))
	default:
		terms = append(terms, logic.Empty)
	}
	return pick(d.random, terms)
}

// comparison returns a random atom over the variables.
func (d *draft) comparison(vars []*logic.Var) *logic.Expr {
	if len(vars) == 0 {
		return logic.False
	}
	v, ops := pick(d.random, vars), []logic.Op{logic.OpEq, logic.OpNe, logic.OpNe}
	if v.Sort == logic.SortInt {
		ops = append(ops, logic.OpLt, logic.OpLe, logic.OpGt)
	}
	others := slices.DeleteFunc(slices.Clone(vars), func(other *logic.Var) bool { return other == v })
	return logic.New(pick(d.random, ops), logic.Ref(v), d.termLike(v.Sort, others))
}

// remove returns the items without a random one, and that one.
func remove[T any](r *rand.Rand, items []T) ([]T, T) {
	i := r.IntN(len(items))
	return slices.Concat(items[:i], items[i+1:]), items[i]
}
