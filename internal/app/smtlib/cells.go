package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// heapSort is one pair of a declare-heap.
type heapSort struct{ address, content *sort }

// cellKind is the cells with one sort of address and one constructor.
//
// The logic has a single sort of locations. Merging the script's sorts keeps
// every verdict, because no formula compares locations of different sorts, and
// a cell's kind says which sort its address has. So no two kinds share a field name.
type cellKind struct {
	heapSort
	constructor *function // nil if the content is not a record
	name        string
	slots       []*variable // the fields, as the script has them
	fields      []*logic.Var
}

// contents returns the fields of a cell. What is not a record is its only field.
func contents(cell *term) []*term {
	if content := cell.args[1]; content.kind == kindRecord {
		return content.args
	}
	return cell.args[1:]
}

func (t *translation) kindOf(cell *term) *cellKind {
	var constructor *function
	if content := cell.args[1]; content.kind == kindRecord {
		constructor = content.function
	}
	for _, kind := range t.kinds {
		if kind.address == cell.heap.address && kind.constructor == constructor && (constructor != nil || kind.content == cell.heap.content) {
			return kind
		}
	}
	kind := &cellKind{heapSort: *cell.heap, constructor: constructor, name: "Cell"}
	switch {
	case constructor != nil:
		kind.name = constructor.name
		for i, param := range constructor.params {
			if param.sort.unchecked() { // such as the parameter of a datatype
				param = &variable{name: param.name, sort: contents(cell)[i].sort}
			}
			kind.slots = append(kind.slots, param)
		}
	case kind.content.isLocation():
		kind.slots = []*variable{{name: "next", sort: kind.content}}
	default:
		kind.slots = []*variable{{name: "data", sort: kind.content}}
	}
	t.kinds = append(t.kinds, kind)
	return kind
}

// layOut gives a kind its fields in the logic. A record without fields gets one that is always 0.
func (t *translation) layOut(kind *cellKind, at diag.Span) {
	taken := map[string]bool{}
	for _, other := range t.kinds {
		for _, field := range other.fields {
			taken[field.Name] = true
		}
	}
	for _, slot := range kind.slots {
		if slot.sort == sortSet {
			refuse(at, "a set in a field of a cell")
		}
		kind.fields = append(kind.fields, &logic.Var{Name: slot.name, Sort: t.sortOf(slot, at)})
	}
	if len(kind.slots) == 0 {
		kind.fields = []*logic.Var{{Name: kind.name, Sort: logic.SortInt}}
	}
	rename(namesOf(kind.fields), func(name string) bool { return !taken[name] })
}

func (h *symbolicHeap) addCell(t *term) {
	address, content := t.heap.address, t.args[1]
	switch {
	case !address.isLocation() && address != sortInt:
		refuse(t.span, "addresses of the sort %s", address.name)
	case content.kind != kindRecord && content.sort.datatype:
		refuse(content.span, "a content of the sort %s that is not written with its constructor", content.sort.name)
	}
	kind := h.kindOf(t)
	if kind.fields == nil {
		h.layOut(kind, t.span)
	}
	cell := &logic.Cell{Root: h.argument(t.args[0], &variable{sort: sortNil})}
	for i, field := range kind.fields {
		value := zero
		if i < len(kind.slots) {
			written := contents(t)[i]
			if !written.sort.fits(kind.slots[i].sort) {
				refuse(written.span, "values of several sorts in the field `%s`", kind.slots[i].name)
			}
			value = h.argument(written, kind.slots[i])
		}
		cell.Fields = append(cell.Fields, logic.Field{Name: field.Name, Value: value})
	}
	h.Cells = append(h.Cells, cell)
}

// defineAnyHeap returns the predicate that every heap satisfies: it is empty,
// or one cell of any kind and any further heap.
func (t *translation) defineAnyHeap(at diag.Span) *function {
	if len(t.heapSorts) == 0 {
		refuse(at, "a formula that allows any cells, in a script without `declare-heap`")
	}
	b := builder{at: at}
	f := &function{kind: recursive, name: "any_heap", span: at, result: sortBool}
	rules := []*term{b.make(term{kind: kindEmp, sort: sortBool})}
	for _, heap := range t.heapSorts {
		constructors := heap.content.constructors
		if len(constructors) == 0 {
			constructors = []*function{nil}
		}
		for _, constructor := range constructors {
			bound := []*variable{{name: "at", sort: heap.address}}
			content := &term{kind: kindRecord, sort: heap.content, function: constructor}
			if constructor == nil {
				bound = append(bound, &variable{name: "content", sort: heap.content})
				content = b.ref(bound[1])
			} else {
				for _, field := range constructor.params {
					bound = append(bound, &variable{name: field.name, sort: field.sort})
					content.args = append(content.args, b.ref(bound[len(bound)-1]))
				}
			}
			cell := b.make(term{kind: kindCell, sort: sortBool, heap: &heap, args: []*term{b.ref(bound[0]), content}})
			if t.addresses != nil {
				t.addresses.visit(cell)
			}
			rest := b.make(term{kind: kindCall, sort: sortBool, function: f})
			step := b.make(term{kind: kindSep, sort: sortBool, args: []*term{cell, rest}})
			rules = append(rules, b.make(term{op: logic.OpExists, sort: sortBool, bound: bound, args: []*term{step}}))
		}
	}
	f.body = b.formula(logic.OpOr, rules...)
	return f
}

// heapSortOf returns the pair of sorts that a points-to atom belongs to. In a
// script without declare-heap, each pair that is used counts as declared.
func (r *reader) heapSortOf(a application) *heapSort {
	used := heapSort{a.args[0].sort, a.args[1].sort}
	fits := func(pair heapSort) bool { return used.address.fits(pair.address) && used.content.fits(pair.content) }
	if i := slices.IndexFunc(r.heapSorts, fits); i >= 0 && !used.address.unchecked() {
		return &r.heapSorts[i]
	} else if i >= 0 {
		return &used
	}
	if r.heapDeclared {
		fail(diag.Sort, a.span, "`declare-heap` has no pair (%s %s)", used.address.name, used.content.name)
	}
	if used.content == sortNil {
		used.content = used.address
	}
	if used.address != sortNil {
		r.addHeapSort(used)
	}
	return &used
}

func (r *reader) addHeapSort(pair heapSort) {
	before := r.heapSorts
	r.heapSorts = append(slices.Clip(before), pair)
	r.undo = append(r.undo, func() { r.heapSorts, r.heapDeclared = before, r.heapDeclared && len(before) > 0 })
	switch {
	case pair.address == sortInt:
		r.intAddresses = true
	case pair.address.isLocation() && pair.address != sortNil:
		pair.address.addresses = true
	}
}
