package smtlib

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// symbolicHeap is exists variables. pure && atom * … * atom.
//
// In SMT-LIB a pure formula holds of any heap, so under sep, or as a base rule
// without emp, it admits spare cells. We drop them. That keeps the verdict,
// because no heap formula is negated or joined to another by and: take the
// spare cells out of a model and it is still a model.
type symbolicHeap struct {
	*scope
	exists []*logic.Var
	pure   []*logic.Expr
	atoms  []heapAtom
}

// heapAtom is a cell, with its address and fields, or a call with its arguments.
type heapAtom struct {
	*term
	values []*logic.Expr
}

func (h *symbolicHeap) add(t *term) {
	h.spend(t)
	switch {
	case t.is(logic.OpAnd), t.is(logic.OpOr) && len(t.args) == 1:
		h.conjoin(t.args)
	case t.kind == kindSep:
		for _, arg := range t.args {
			h.add(arg)
		}
	case t.is(logic.OpExists):
		h.within(t, func(bound []*logic.Var) {
			h.exists = append(h.exists, bound...)
			h.add(t.args[0])
		})
	case t.is(logic.OpNot) && t.args[0].is(logic.OpNot):
		h.add(t.args[0].args[0])
	case !t.spatial:
		h.addPure(h.formula(t))
	case t.kind == kindCell:
		h.addAtom(t, append([]*term{t.args[0]}, contents(t)...))
	case t.kind == kindCall:
		h.addAtom(t, t.args)
	case t.kind != kindEmp:
		refuse(t.span, "%s", heapPosition(t))
	}
}

func heapPosition(t *term) string {
	switch {
	case t.is(logic.OpNot):
		return "a heap formula under `not`, as in an entailment"
	case t.is(logic.OpImplies):
		return "a heap formula under `=>`, as in an entailment"
	case t.is(logic.OpOr):
		return "a disjunction of heap formulas (`or` or `ite`)"
	case t.is(logic.OpForall):
		return "a heap formula under `forall`"
	}
	return "a heap formula under `=`, `distinct`, `xor` or `ite`"
}

func (h *symbolicHeap) addPure(f *logic.Expr) {
	if f.Op != logic.OpTrue {
		h.pure = append(h.pure, f.Conjuncts()...)
	}
}

// conjoin adds formulas that hold of one heap. Several may speak of it only if all say emp.
func (h *symbolicHeap) conjoin(formulas []*term) {
	before := len(h.atoms)
	var heaps []diag.Span
	for _, f := range formulas {
		h.add(f)
		if f.spatial {
			heaps = append(heaps, f.span)
		}
	}
	if len(heaps) > 1 && len(h.atoms) > before {
		refuse(heaps[1], "two heap formulas joined by `and` or by two assertions, not by `sep`")
	}
}

func (h *symbolicHeap) addAtom(t *term, args []*term) {
	atom := heapAtom{term: t}
	for _, arg := range args {
		atom.values = append(atom.values, h.argument(arg))
	}
	h.atoms = append(h.atoms, atom)
}

// argument translates a term of a heap atom. One with an ite gets a variable of its own.
func (h *symbolicHeap) argument(t *term) *logic.Expr {
	if t.sort == sortBool {
		refuse(t.span, "a Boolean field or argument")
	}
	if h.openIte(t, nil) == nil {
		return h.value(t, nil)
	}
	if t.sort.foreign {
		refuse(t.span, "an `ite` of the sort %s", t.sort.name)
	}
	name := &term{op: logic.OpVar, variable: &variable{name: "chosen", sort: t.sort}}
	v := h.introduce(name.variable, t.span)
	h.exists = append(h.exists, v)
	h.addPure(h.formula(&term{op: logic.OpEq, args: []*term{name, t}, span: t.span}))
	return logic.Ref(v)
}

// contents returns the fields of a cell. What is not a record is its only field.
func contents(cell *term) []*term {
	if content := cell.args[1]; content.kind == kindRecord {
		return content.args
	}
	return cell.args[1:]
}

// cell returns a points-to atom with its fields named.
func (a heapAtom) cell() *logic.Cell {
	if address := a.args[0].sort; !address.isLocation() {
		refuse(a.span, "addresses of the sort %s", address.name)
	}
	values := a.values[1:]
	if len(values) == 0 {
		refuse(a.span, "a cell without fields")
	}
	names := make([]*string, len(values))
	cell := &logic.Cell{Root: a.values[0], Fields: make([]logic.Field, len(values))}
	for i, value := range values {
		if value.Sort() == logic.SortSet {
			refuse(a.span, "a set in a field of a cell")
		}
		cell.Fields[i] = logic.Field{Name: a.fieldName(i), Value: value}
		names[i] = &cell.Fields[i].Name
	}
	rename(names, anyName)
	return cell
}

func (a heapAtom) fieldName(i int) string {
	switch content := a.args[1]; {
	case content.kind == kindRecord:
		return content.function.params[i].name
	case content.sort.isLocation():
		return "next"
	}
	return "data"
}

// sameKind reports whether two points-to atoms are cells of one heap with one layout.
func sameKind(a, b *term) bool {
	return a.args[0].sort.fits(b.args[0].sort) && a.args[1].sort.fits(b.args[1].sort) &&
		a.args[1].function == b.args[1].function
}
