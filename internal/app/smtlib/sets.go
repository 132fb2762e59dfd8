package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// cvc5Spellings gives the name under which each set operator of cvc5, or of
// CVC4 before it, is read. Where ComSPEN has the operator, that is ComSPEN's.
var cvc5Spellings = map[string]string{
	"set.empty": "emptyset", "set.minus": "setminus", "set.subset": "subset",
	"set.union": "setunion", "union": "setunion",
	"set.inter": "setintersect", "intersection": "setintersect",
	"set.member": "belongsto", "member": "belongsto",
	"set.singleton": "singleton", "set.insert": "insert", "set.card": "card",
	"singleton": "singleton", "insert": "insert", "card": "card",
	"set.is_empty": "set.is_empty", "set.is_singleton": "set.is_singleton",
}

var (
	setOperators = map[string]logic.Op{"setunion": logic.OpUnion, "setintersect": logic.OpInter, "setminus": logic.OpDiff}
	// SMT-LIB's subset allows equality; the subset of .sl is its psubset.
	setRelations = map[string]logic.Op{"subset": logic.OpSubseteq, "psubset": logic.OpSubset}
	setMeasures  = map[string]logic.Op{"min": logic.OpMin, "max": logic.OpMax, "card": logic.OpCard}
)

func (r *reader) sets(a application) *term {
	name := a.name
	if spelling, ok := cvc5Spellings[name]; ok {
		if i := slices.IndexFunc(a.args, func(arg *term) bool { return arg.kind == kindForeign }); i >= 0 {
			return r.foreign(sortAny, a.args[i].construct)
		}
		// These operators also take sets of other things.
		if slices.ContainsFunc(a.args, func(arg *term) bool { return arg.sort != sortInt && arg.sort != sortSet }) {
			return r.foreign(sortAny, "`"+name+"` on a set whose elements are not integers")
		}
		name = spelling
	}
	if op, ok := setOperators[name]; ok {
		a.all(sortSet, 1, many)
		return foldLeft(a.args, func(x, y *term) *term { return r.pure(op, sortSet, x, y) })
	}
	if op, ok := setRelations[name]; ok {
		a.all(sortSet, 2, many)
		return r.chain(op, a.args)
	}
	if op, ok := setMeasures[name]; ok {
		a.all(sortSet, 1, 1)
		return r.pure(op, sortInt, a.args...)
	}
	switch name {
	case "emptyset":
		a.count(0, 0)
		return r.pure(logic.OpSetOf, sortSet)
	case "set":
		a.all(sortInt, 0, many)
		return r.pure(logic.OpSetOf, sortSet, a.args...)
	case "singleton":
		a.all(sortInt, 1, 1)
		return r.pure(logic.OpSetOf, sortSet, a.args...)
	case "insert":
		a.count(2, many)
		last := len(a.args) - 1
		for i := range last {
			a.want(i, sortInt)
		}
		a.want(last, sortSet)
		return r.pure(logic.OpUnion, sortSet, r.pure(logic.OpSetOf, sortSet, a.args[:last]...), a.args[last])
	case "belongsto":
		a.count(2, 2)
		a.want(0, sortInt)
		a.want(1, sortSet)
		return r.formula(logic.OpIn, a.args...)
	case "set.is_empty":
		a.all(sortSet, 1, 1)
		return r.formula(logic.OpEq, a.args[0], r.pure(logic.OpSetOf, sortSet))
	case "set.is_singleton":
		a.all(sortSet, 1, 1)
		return r.formula(logic.OpEq, r.pure(logic.OpCard, sortInt, a.args...), r.constant(num.One))
	}
	return nil
}
