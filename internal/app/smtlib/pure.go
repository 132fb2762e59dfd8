package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// polarity says whether a formula stands under an even or an odd number of negations.
type polarity int8

const (
	positive polarity = 1
	negative polarity = -1
	// mixed is both at once, as under an equivalence. No quantifier can be hoisted
	// from there, and so it also serves below a quantifier that stays.
	mixed polarity = 0
)

// formula translates a formula that does not speak of the heap. The variables
// of a quantifier that is existential by its polarity join those of h.
func (h *symbolicHeap) formula(t *term, p polarity) (f *logic.Expr) {
	h.spend(t)
	switch {
	case t.spatial:
		refuse(t.span, "a heap formula in the condition of an `ite`, or as an argument")
	case t.kind == kindSep || t.is(logic.OpAnd):
		return logic.And(h.formulas(t.args, p)...)
	case t.is(logic.OpOr):
		return logic.Or(h.formulas(t.args, p)...)
	case t.is(logic.OpNot):
		return negate(h.formula(t.args[0], -p))
	case t.is(logic.OpImplies):
		return logic.New(t.op, h.formula(t.args[0], -p), h.formula(t.args[1], p))
	case t.is(logic.OpIff):
		return logic.New(t.op, h.formulas(t.args, mixed)...)
	case t.is(logic.OpExists) && p == positive, t.is(logic.OpForall) && p == negative:
		h.hoist(t, func() { f = h.formula(t.args[0], p) })
		return f
	case t.is(logic.OpExists), t.is(logic.OpForall):
		return h.quantified(t)
	}
	return h.atom(t, choices{}, p)
}

func (h *symbolicHeap) formulas(terms []*term, p polarity) []*logic.Expr {
	formulas := make([]*logic.Expr, len(terms))
	for i, t := range terms {
		formulas[i] = h.formula(t, p)
	}
	return formulas
}

// negate turns = into != and back only where no term can be undefined.
func negate(f *logic.Expr) *logic.Expr {
	switch {
	case f.Op == logic.OpEq && alwaysDefined(f):
		return logic.New(logic.OpNe, f.Args...)
	case f.Op == logic.OpNe && alwaysDefined(f):
		return logic.New(logic.OpEq, f.Args...)
	}
	return logic.Not(f)
}

func alwaysDefined(e *logic.Expr) bool { return !e.Has(logic.OpMin, logic.OpMax) }

// quantified translates a quantifier that stays where it is.
func (h *symbolicHeap) quantified(t *term) (f *logic.Expr) {
	h.within(t, func(bound []*logic.Var) {
		for _, v := range bound {
			if v.Sort == logic.SortLoc {
				refuse(t.span, "a universal quantifier over the location `%s`", v.Name)
			}
			h.limited[v] = true
		}
		f = logic.Quantify(t.op, bound, h.formula(t.args[0], mixed))
	})
	return f
}

func (t *translation) isLimited(v *logic.Var) bool { return t.limited[v] }

// choices has the branch that each ite of an atom is taken to yield.
type choices map[*term]*term

// atom splits into cases on each ite, since .sl has none. A branch that is not
// taken may be undefined without making the atom false.
func (h *symbolicHeap) atom(t *term, chosen choices, p polarity) *logic.Expr {
	ite := h.openIte(t, chosen)
	if ite == nil {
		atom := h.value(t, chosen)
		if len(h.limited) > 0 && logic.Excess(atom, h.isLimited) != logic.WithinLimit {
			refuse(t.span, "%s asks more of a quantified variable than set comparisons, membership and bounds on a difference (undecidable)", diag.Quote(atom.String()))
		}
		return atom
	}
	defer delete(chosen, ite)
	chosen[ite] = ite.args[1]
	then := logic.And(h.formula(ite.args[0], p), h.atom(t, chosen, p))
	chosen[ite] = ite.args[2]
	return logic.Or(then, logic.And(negate(h.formula(ite.args[0], -p)), h.atom(t, chosen, p)))
}

// openIte returns the first ite in t for which no branch is chosen yet.
func (h *symbolicHeap) openIte(t *term, chosen choices) *term {
	h.spend(t)
	switch {
	case chosen[t] != nil:
		return h.openIte(chosen[t], chosen)
	case t.kind == kindIte:
		return t
	}
	for _, arg := range t.args {
		if ite := h.openIte(arg, chosen); ite != nil {
			return ite
		}
	}
	return nil
}

func isLocation(e *logic.Expr) bool { return e.Sort() == logic.SortLoc }

// value translates a term or atom whose ites are all chosen.
func (h *symbolicHeap) value(t *term, chosen choices) *logic.Expr {
	switch {
	case chosen[t] != nil:
		return h.value(chosen[t], chosen)
	case t.kind == kindForeign:
		refuse(t.span, "%s", t.construct)
	case t.kind == kindRecord:
		refuse(t.span, "the constructor `%s` anywhere but as the content of a `pto`", t.function.name)
	case t.kind != kindPure && t.kind != kindQuotient, len(t.bound) > 0:
		refuse(t.span, "a formula as an argument")
	case t.is(logic.OpVar) && t.variable.sort == sortBool:
		return logic.New(logic.OpEq, h.ref(t.variable, t.span), one)
	case t.is(logic.OpVar):
		return h.ref(t.variable, t.span)
	}
	e := &logic.Expr{Op: t.op, Num: t.number}
	for _, arg := range t.args {
		e.Args = append(e.Args, h.value(arg, chosen))
	}
	switch {
	case !slices.ContainsFunc(e.Args, isLocation):
	case t.is(logic.OpEq), t.is(logic.OpNe):
		return logic.New(t.op, h.location(t.args[0], chosen), h.location(t.args[1], chosen))
	default:
		refuse(t.span, "arithmetic on nil, on an address in a definition, or on a quantified one")
	}
	if t.kind == kindQuotient {
		return h.divide(t, e.Args[0], e.Args[1])
	}
	return h.arithmetic(t, e)
}
