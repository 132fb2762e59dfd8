package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// intAddresses tells which variables and fields of the sort Int hold addresses.
// It is a union-find structure: whatever is compared with an address, or passed
// or stored in the place of one, is an address too.
//
// Addresses that are only compared behave as locations, and become locations.
// If some are also used as numbers, the constants stay ints and get aliases.
type intAddresses struct {
	*translation
	parent  map[*variable]*variable
	address *variable   // stands for the class of addresses
	numbers []*variable // used in arithmetic, or standing for its result
	numeric bool        // whether one of those is an address
	classes map[*term]*variable
}

// alias is a location that stands for an int term over the script's constants.
// Two aliases are equal just when their terms are.
type alias struct {
	number   *logic.Expr
	location *variable
}

func (t *translation) inferAddresses(formulas []*term) *intAddresses {
	a := &intAddresses{translation: t, parent: map[*variable]*variable{}, address: &variable{}, classes: map[*term]*variable{}}
	for _, f := range formulas {
		a.visit(f)
	}
	a.numeric = slices.ContainsFunc(a.numbers, func(v *variable) bool { return a.find(v) == a.address })
	return a
}

// isLocation reports whether a variable or field of the sort Int becomes a location.
func (a *intAddresses) isLocation(v *variable) bool {
	return a != nil && a.find(v) == a.address && (!a.numeric || !v.isConstant())
}

func (a *intAddresses) find(v *variable) *variable {
	root := v
	for a.parent[root] != nil {
		root = a.parent[root]
	}
	for v != root {
		v, a.parent[v] = a.parent[v], root
	}
	return root
}

// join merges two classes. It ignores nil, the class of every term that is not an Int.
func (a *intAddresses) join(v, w *variable) {
	if v == nil || w == nil {
		return
	}
	if v, w = a.find(v), a.find(w); v == a.address {
		v, w = w, v
	}
	if v != w {
		a.parent[v] = w
	}
}

// visit notes what t says about addresses, and returns its class.
func (a *intAddresses) visit(t *term) (class *variable) {
	if known, seen := a.classes[t]; seen {
		return known
	}
	a.classes[t] = nil
	args := make([]*variable, len(t.args))
	for i, arg := range t.args {
		args[i] = a.visit(arg)
	}
	switch {
	case t.kind == kindCell:
		a.join(args[0], a.address)
		for i, slot := range a.kindOf(t).slots {
			a.join(a.visit(contents(t)[i]), slot)
		}
	case t.kind == kindCall:
		for i, param := range t.function.params {
			a.join(args[i], param)
		}
		a.visit(t.function.body)
	case t.kind == kindIte:
		a.join(args[1], args[2])
		class = args[1]
	case t.is(logic.OpEq), t.is(logic.OpNe):
		a.join(args[0], args[1])
	case t.is(logic.OpNil):
		class = a.address
	case t.is(logic.OpVar):
		class = t.variable
	case t.kind != kindRecord:
		class = &variable{}
		a.numbers = append(a.numbers, class)
		a.numbers = append(a.numbers, slices.DeleteFunc(args, func(v *variable) bool { return v == nil })...)
	}
	if t.sort != sortInt {
		class = nil
	}
	a.classes[t] = class
	return class
}

// location translates a term that must be a location.
func (h *symbolicHeap) location(t *term, chosen choices) *logic.Expr {
	if e := h.value(t, chosen); e.Sort() == logic.SortLoc {
		return e
	}
	query := h.scope
	for query.outer != nil {
		query = query.outer
	}
	if query.left == nil || t.mentions(func(v *variable) bool { return !v.isConstant() }) {
		refuse(t.span, "arithmetic on an address in a definition or on a quantified one")
	}
	number := query.left.value(t, chosen)
	if number.Has(logic.OpMin, logic.OpMax, logic.OpCard) {
		refuse(t.span, "a `min`, `max` or `card` in an address")
	}
	i := slices.IndexFunc(query.aliases, func(known alias) bool { return logic.Same(known.number, number) })
	if i < 0 {
		i = len(query.aliases)
		query.aliases = append(query.aliases, alias{number, &variable{name: "at_" + number.String(), sort: sortNil}})
		h.spent += 8 * i // for linkAddresses
		h.spend(t)
	}
	return h.ref(query.aliases[i].location, t.span)
}

func (s *scope) linkAddresses() {
	for i, a := range s.aliases {
		for _, b := range s.aliases[:i] {
			same := logic.New(logic.OpEq, logic.Ref(s.meaning[b.location]), logic.Ref(s.meaning[a.location]))
			if a.number.Op == logic.OpConst && b.number.Op == logic.OpConst {
				s.left.addPure(negate(same))
			} else {
				s.left.addPure(logic.Iff(same, logic.New(logic.OpEq, b.number, a.number)))
			}
		}
	}
}
