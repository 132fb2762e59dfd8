package check_test

import (
	"maps"
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
)

// This file states on the logic alone what the engine takes for granted. Each
// function returns what is wrong, or "".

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

// logicCheck walks all that can be reached from a declaration.
type logicCheck struct {
	fault   string
	visited map[*logic.Pred]bool
	bound   map[*logic.Var]bool
	kinds   map[string]map[string]logic.Sort // the sorts of the fields of each kind of cell
}

func newLogicCheck() *logicCheck {
	return &logicCheck{visited: map[*logic.Pred]bool{}, bound: map[*logic.Var]bool{}, kinds: map[string]map[string]logic.Sort{}}
}

func (c *logicCheck) require(ok bool, fault string) {
	if !ok && c.fault == "" {
		c.fault = fault
	}
}

func (c *logicCheck) bind(scope, vars []*logic.Var) []*logic.Var {
	for _, v := range vars {
		c.require(!c.bound[v], "a variable has two binders")
		c.bound[v] = true
	}
	return slices.Concat(scope, vars)
}

func (c *logicCheck) part(part logic.Part, scope []*logic.Var) {
	switch {
	case part.Pure != nil:
		c.require(wellSorted(part.Pure, logic.SortBool, scope), "a pure part is ill-sorted")
	case part.Cell != nil:
		fields, kind := fieldSorts(part.Cell.Fields, scope), part.Cell.Kind()
		c.require(wellSorted(part.Cell.Root, logic.SortLoc, scope) && len(fields) > 0, "a cell is ill-sorted")
		c.require(c.kinds[kind] == nil || maps.Equal(c.kinds[kind], fields), "a field has two sorts")
		c.kinds[kind] = fields
	case part.Call != nil && part.Call.Pred != nil:
		fits := func(arg *logic.Expr, param *logic.Var) bool { return wellSorted(arg, param.Sort, scope) }
		c.require(slices.EqualFunc(part.Call.Args, part.Call.Pred.Params, fits), "a call is ill-sorted")
		c.pred(part.Call.Pred)
	default:
		c.require(false, "a part is empty")
	}
}

func hasPositiveExists(e *logic.Expr) bool {
	switch e.Op {
	case logic.OpAnd, logic.OpOr:
		return slices.ContainsFunc(e.Args, hasPositiveExists)
	case logic.OpImplies:
		return hasPositiveExists(e.Args[1])
	}
	return e.Op == logic.OpExists
}

func (c *logicCheck) heap(heap *logic.Heap, scope []*logic.Var) {
	scope = c.bind(scope, heap.Exists)
	for _, pure := range heap.Pure {
		c.require(!hasPositiveExists(pure), "an existential was not hoisted")
		c.part(logic.Part{Pure: pure}, scope)
	}
	for _, cell := range heap.Cells {
		c.part(logic.Part{Cell: cell}, scope)
	}
	for _, call := range heap.Calls {
		c.part(logic.Part{Call: call}, scope)
	}
}

func (c *logicCheck) pred(p *logic.Pred) *logicCheck {
	if !c.visited[p] {
		c.visited[p] = true
		scope := c.bind(nil, p.Params)
		for _, heap := range p.Cases {
			c.require(!heap.Open, "a case of a predicate is open")
			c.heap(heap, scope)
		}
	}
	return c
}

func (c *logicCheck) spec(spec *logic.Spec) *logicCheck {
	scope := c.bind(c.bind(nil, spec.Params), spec.Exists)
	for _, part := range spec.Parts {
		c.part(part, scope)
	}
	return c
}

func (c *logicCheck) lemma(lemma *logic.Lemma) *logicCheck {
	c.spec(lemma.Left)
	for _, heap := range lemma.Right {
		c.heap(heap, lemma.Left.Params)
	}
	for below, depth := lemma.Using, 0; len(below) > 0 && c.fault == ""; depth++ {
		c.require(depth < 20, "the lemmas form a cycle")
		var next []*logic.Lemma
		for _, used := range below {
			next = append(next, used.Using...)
		}
		below = next
	}
	return c
}

func predFault(p *logic.Segment) string {
	sameSort := func(a, b *logic.Var) bool { return a.Sort == b.Sort }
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
