package check_test

import (
	"maps"
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
)

// This file states on the logic alone what the engine takes for granted. Each
// function returns what is amiss, or "".

func argumentSorts(e *logic.Expr) []logic.Sort {
	const formula, number, set = logic.SortBool, logic.SortInt, logic.SortSet
	switch op := e.Op; {
	case op == logic.OpAdd, op == logic.OpSub, logic.OpLt <= op && op <= logic.OpGe:
		return []logic.Sort{number, number}
	case op == logic.OpNeg, op == logic.OpScale:
		return []logic.Sort{number}
	case logic.OpMin <= op && op <= logic.OpCard:
		return []logic.Sort{set}
	case op == logic.OpSetOf:
		return slices.Repeat([]logic.Sort{number}, len(e.Args))
	case logic.OpUnion <= op && op <= logic.OpDiff, logic.OpSubseteq <= op && op <= logic.OpSupset:
		return []logic.Sort{set, set}
	case op == logic.OpEq, op == logic.OpNe:
		return slices.Repeat([]logic.Sort{max(e.Args[0].Sort(), logic.SortLoc)}, 2)
	case op == logic.OpIn, op == logic.OpNotIn:
		return []logic.Sort{number, set}
	case op == logic.OpSucc:
		return []logic.Sort{set, number, number}
	case op == logic.OpNot, op == logic.OpExists, op == logic.OpForall:
		return []logic.Sort{formula}
	case op == logic.OpImplies, op == logic.OpIff:
		return []logic.Sort{formula, formula}
	case op == logic.OpAnd, op == logic.OpOr:
		return slices.Repeat([]logic.Sort{formula}, max(len(e.Args), 2))
	}
	return nil
}

func isLoc(v *logic.Var) bool { return v.Sort == logic.SortLoc }

func wellSorted(e *logic.Expr, sort logic.Sort, scope []*logic.Var) bool {
	if e == nil || e.Sort() != sort || e.Op == logic.OpVar && !slices.Contains(scope, e.Var) || slices.ContainsFunc(e.Bound, isLoc) {
		return false
	}
	scope = slices.Concat(scope, e.Bound)
	return slices.EqualFunc(e.Args, argumentSorts(e), func(arg *logic.Expr, sort logic.Sort) bool { return wellSorted(arg, sort, scope) })
}

// fieldSorts returns nil unless the fields are distinct and well sorted.
func fieldSorts(fields []logic.Field, scope []*logic.Var) map[string]logic.Sort {
	sorts := map[string]logic.Sort{}
	for _, f := range fields {
		if sorts[f.Name] != 0 || !wellSorted(f.Value, logic.SortLoc, scope) && !wellSorted(f.Value, logic.SortInt, scope) {
			return nil
		}
		sorts[f.Name] = f.Value.Sort()
	}
	return sorts
}

func specFault(spec *logic.Spec) string {
	var first map[string]logic.Sort
	for _, part := range spec.Parts {
		var fields map[string]logic.Sort
		switch {
		case part.Pure != nil:
			if !wellSorted(part.Pure, logic.SortBool, spec.Params) {
				return "a pure part is ill-sorted"
			}
			continue
		case part.Cell != nil && wellSorted(part.Cell.Root, logic.SortLoc, spec.Params):
			fields = fieldSorts(part.Cell.Fields, spec.Params)
		case part.Call != nil && part.Call.Pred != nil:
			call, p := part.Call, part.Call.Pred.Segment
			fits := func(arg *logic.Expr, param *logic.Var) bool { return wellSorted(arg, param.Sort, spec.Params) }
			if slices.EqualFunc(call.Source(), p.Source, fits) && slices.EqualFunc(call.Dest(), p.Dest, fits) && slices.EqualFunc(call.Static(), p.Static, fits) {
				fields = fieldSorts(p.Fields, slices.Concat(p.Source, p.Static, p.Exists))
			}
		}
		if first == nil {
			first = fields
		}
		if len(fields) == 0 || !maps.Equal(first, fields) {
			return "a heap atom is ill-sorted, or has other fields"
		}
	}
	return ""
}

func predFault(p *logic.Segment) string {
	sameSort := func(a, b *logic.Var) bool { return a.Sort == b.Sort && a.Sort != logic.SortInt }
	if !isLoc(p.Source[0]) || !slices.EqualFunc(p.Source, p.Dest, sameSort) || !slices.EqualFunc(p.Source, p.Next, sameSort) {
		return "signature"
	}
	scope := slices.Concat(p.Source, p.Static, p.Exists)
	if fieldSorts(p.Fields, scope) == nil {
		return "C1, or a sort"
	}
	for _, atom := range p.Constraint {
		if !wellSorted(atom, logic.SortBool, scope) || !dbs.IsAtom(atom) {
			return "C1 or C2"
		}
		if !slices.ContainsFunc(p.Source, func(source *logic.Var) bool {
			next := p.Next[slices.Index(p.Source, source)]
			return !atom.Mentions(func(v *logic.Var) bool { return v != source && v != next })
		}) {
			return "C3"
		}
	}
	stored := map[*logic.Var]int{}
	for _, field := range p.Fields {
		field.Value.Walk(func(e *logic.Expr) bool { stored[e.Var]++; return true })
	}
	for _, v := range scope {
		if stored[v] > 1 {
			return "C4"
		}
		if isLoc(v) && v != p.Source[0] && stored[v] == 0 || !isLoc(v) && slices.Contains(p.Static, v) {
			return "C5"
		}
	}
	for i, v := range p.Next {
		if slices.Index(p.Next, v) != i || !slices.Contains(p.Exists, v) && (i == 0 || v != p.Source[0]) {
			return "C4 or C6"
		}
	}
	if slices.ContainsFunc(p.Guards, func(i int) bool { return !isLoc(p.Source[i]) }) {
		return "a guard on sets"
	}
	return ""
}
