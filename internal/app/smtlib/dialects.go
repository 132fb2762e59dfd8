package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// rejectDialect ends the reading if an undeclared name shows that the script is
// in another dialect. Going on would give an error for nearly every command.
func rejectDialect(name string, at diag.Span) {
	var advice string
	switch name {
	case "Field", "Space", "SetLoc", "tobool", "tospace", "ssep", "sref":
		advice = "the dialect of SL-COMP 2014, which is not read; use the problem's version for SL-COMP 2018 or later, " +
			"or rewrite it with `declare-datatypes`, `declare-heap`, `sep` and predicates of the sort Bool"
	case "dls", "nls", "LS_t", "DLS_t", "NLS_t", "c_ls", "c_dls", "c_nls":
		advice = "Astral's dialect, of which only `ls` over (declare-heap (Loc Loc)) is read; " +
			"declare the sorts and the heap, and define the predicates with `define-fun-rec`"
	default:
		return
	}
	panic(&Fault{diag.New(diag.Undefined, at, "`%s` is not declared: it belongs to %s", name, advice), true})
}

// builtinList applies the acyclic list segment that Astral's dialect has built in.
func (r *reader) builtinList(a application) *term {
	a.count(2, 2)
	location := a.common(0)
	if location == sortNil && len(r.heapSorts) == 1 {
		location = r.heapSorts[0].address
	}
	if r.heapDeclared && !slices.Contains(r.heapSorts, heapSort{location, location}) || location == sortNil {
		fail(diag.Undefined, a.span, "`ls` is not declared: Astral's dialect has it built in, but only for a heap "+
			"of plain locations, as in (declare-heap (Loc Loc)); define it with `define-fun-rec`")
	}
	if r.lists[location] == nil {
		r.lists[location] = r.defineList(location, a.span)
		r.undo = append(r.undo, func() { delete(r.lists, location) })
	}
	return r.call(r.lists[location], a)
}

func (r *reader) defineList(location *sort, at diag.Span) *function {
	named := func(name string) *variable { return &variable{name: name, sort: location} }
	f := &function{kind: recursive, name: "ls", span: at, params: []*variable{named("from"), named("to")}, result: sortBool}
	from, to, next := r.ref(f.params[0]), r.ref(f.params[1]), r.ref(named("next"))
	cell := r.separation(application{name: "pto", span: at, args: []*term{from, next}})
	rest := r.make(term{kind: kindCall, sort: sortBool, function: f, args: []*term{next, to}})
	step := r.formula(logic.OpAnd, r.differ(from, to), r.make(term{kind: kindSep, sort: sortBool, args: []*term{cell, rest}}))
	f.body = r.formula(logic.OpOr,
		r.formula(logic.OpEq, from, to),
		r.make(term{op: logic.OpExists, sort: sortBool, bound: []*variable{next.variable}, args: []*term{step}}))
	return f
}
