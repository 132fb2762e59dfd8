package smtlib

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

// scope relates the variables of one query, definition or nested disjunction to the logic's.
type scope struct {
	*translation
	outer   *scope // around a nested disjunction
	meaning map[*variable]*logic.Var
	vars    []*logic.Var // all that need a name, the free ones first
	free    []*variable  // those met so far that the scope does not bind

	// Only the scope of a query has these.
	left    *symbolicHeap
	aliases []alias
}

func (t *translation) newScope(outer *scope) *scope {
	return &scope{translation: t, outer: outer, meaning: map[*variable]*logic.Var{}}
}

// fresh makes a variable that nothing else is.
func (s *scope) fresh(name string, sort logic.Sort) *logic.Var {
	v := &logic.Var{Name: name, Sort: sort}
	s.vars = append(s.vars, v)
	return v
}

// sortOf returns the sort that a variable or field has in the logic. A Boolean
// becomes an int that is true when it is 1.
func (t *translation) sortOf(v *variable, at diag.Span) logic.Sort {
	switch {
	case v.sort.foreign:
		refuse(at, "`%s` has the sort %s", v.name, v.sort.name)
	case v.sort == sortBool:
		return logic.SortInt
	case v.sort == sortInt && t.addresses.isLocation(v):
		return logic.SortLoc
	}
	return v.sort.as
}

// introduce gives v a new meaning.
func (s *scope) introduce(v *variable, at diag.Span) *logic.Var {
	s.meaning[v] = s.fresh(v.name, s.sortOf(v, at))
	return s.meaning[v]
}

// within calls body with the variables that quantifier binds, fresh for this occurrence.
func (s *scope) within(quantifier *term, body func(bound []*logic.Var)) {
	bound := make([]*logic.Var, len(quantifier.bound))
	for i, v := range quantifier.bound {
		defer func(outer *logic.Var) { s.meaning[v] = outer }(s.meaning[v])
		bound[i] = s.introduce(v, quantifier.span)
	}
	body(bound)
}

// ref returns the meaning of v. The first mention of a free variable gives it one.
func (s *scope) ref(v *variable, at diag.Span) *logic.Expr {
	if s.meaning[v] == nil {
		s.introduce(v, at)
		// A constant keeps its name if a bound variable has the same.
		first, last := len(s.free), len(s.vars)-1
		s.vars[first], s.vars[last] = s.vars[last], s.vars[first]
		s.free = append(s.free, v)
	}
	return logic.Ref(s.meaning[v])
}
