package lemmagen

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// soundChanges strengthen the left side or weaken the right, so a valid lemma stays valid.
var soundChanges = []func(*draft){
	(*draft).unfoldLeft, (*draft).unfoldLeft, (*draft).unfoldLeft,
	(*draft).unfoldRight, (*draft).hideParameter, (*draft).hideParameter,
	(*draft).assume, (*draft).identify, (*draft).frame, (*draft).forgetAtom, (*draft).addCase, (*draft).shuffle,
}

// star joins two lemmas side by side.
func (d *draft) star(other *draft) {
	d.params, d.left = append(d.params, other.params...), join(d.left, other.left)
	var cases []*logic.Heap
	for _, a := range d.right {
		for _, b := range other.right {
			cases = append(cases, join(instance(a, renaming{}), instance(b, renaming{})))
		}
	}
	d.right = cases
}

// body returns one case of a call's predicate, with the call's arguments.
func body(call *logic.Call, h *logic.Heap) *logic.Heap {
	terms := renaming{}
	for i, param := range call.Pred.Params {
		terms[param] = call.Args[i]
	}
	result := instance(h, terms)
	if defined := logic.Defined(call.Args...); defined.Op != logic.OpTrue {
		result.Pure = append(result.Pure, defined.Conjuncts()...)
	}
	return result
}

func (d *draft) unfoldLeft() {
	if len(d.left.Calls) == 0 {
		return
	}
	rest, call := remove(d.random, d.left.Calls)
	if len(call.Pred.Cases) == 0 {
		return
	}
	h := body(call, call.Pred.Cases[max(d.random.IntN(len(call.Pred.Cases)), d.random.IntN(len(call.Pred.Cases)))])
	if d.random.IntN(4) > 0 {
		d.params, h.Exists = append(d.params, h.Exists...), nil
	}
	d.left.Calls = rest
	join(d.left, h)
}

func (d *draft) unfoldRight() {
	if len(d.right) != 1 || len(d.right[0].Calls) == 0 {
		return
	}
	whole := d.right[0]
	i := d.random.IntN(len(whole.Calls))
	d.right = nil
	for _, h := range whole.Calls[i].Pred.Cases {
		rest := instance(whole, renaming{})
		call := rest.Calls[i]
		rest.Calls = slices.Delete(rest.Calls, i, i+1)
		d.right = append(d.right, join(rest, body(call, h)))
	}
}

// hideParameter puts an existential in place of some occurrences of a parameter on the right.
func (d *draft) hideParameter() {
	if len(d.right) == 0 || len(d.params) == 0 {
		return
	}
	h, param := pick(d.random, d.right), pick(d.random, d.params)
	hidden, everywhere := &logic.Var{Name: param.Name + "'", Sort: param.Sort}, d.random.IntN(2) == 0
	h.Exists = append(h.Exists, hidden)
	for _, slot := range slots(h) {
		if everywhere || d.random.IntN(2) == 0 {
			*slot = (*slot).Substitute(renaming{param: logic.Ref(hidden)})
		}
	}
}

func (d *draft) assume() { d.left.Pure = append(d.left.Pure, d.comparison(d.params)) }

// identify puts another parameter or a constant in place of a parameter.
func (d *draft) identify() {
	if len(d.params) < 2 {
		return
	}
	var gone *logic.Var
	d.params, gone = remove(d.random, d.params)
	terms := renaming{gone: d.termLike(gone.Sort, d.params)}
	for _, h := range d.sides() {
		for _, slot := range slots(h) {
			*slot = (*slot).Substitute(terms)
		}
	}
}

// frame adds the same call to both sides. Its first argument is a new parameter.
func (d *draft) frame() {
	preds := slices.DeleteFunc(d.preds(), func(p *logic.Pred) bool { return p.Name == "" })
	if len(preds) == 0 {
		return
	}
	call := &logic.Call{Pred: pick(d.random, preds)}
	for i, param := range call.Pred.Params {
		arg := d.termLike(param.Sort, d.params)
		if i == 0 || d.random.IntN(2) == 0 {
			v := &logic.Var{Name: param.Name, Sort: param.Sort}
			d.params, arg = append(d.params, v), logic.Ref(v)
		}
		call.Args = append(call.Args, arg)
	}
	for _, h := range d.sides() {
		join(h, instance(&logic.Heap{Calls: []*logic.Call{call}}, renaming{}))
	}
}

// forgetAtom drops an atom of the right side, and allows further cells if it had some.
func (d *draft) forgetAtom() {
	if len(d.right) == 0 {
		return
	}
	h := pick(d.random, d.right)
	spatial := len(h.Cells) + len(h.Calls)
	d.dropAtom(h)
	h.Open = h.Open || len(h.Cells)+len(h.Calls) < spatial
}

// addCase adds a mutant of a case as another case.
func (d *draft) addCase() {
	if len(d.right) == 1 {
		h := instance(d.right[0], renaming{})
		d.changeTerm(h, d.params)
		d.right = slices.Insert(d.right, d.random.IntN(2), h)
	}
}

func (d *draft) shuffle() {
	for _, h := range d.sides() {
		d.random.Shuffle(len(h.Calls), func(i, j int) { h.Calls[i], h.Calls[j] = h.Calls[j], h.Calls[i] })
		d.random.Shuffle(len(h.Cells), func(i, j int) { h.Cells[i], h.Cells[j] = h.Cells[j], h.Cells[i] })
	}
}
