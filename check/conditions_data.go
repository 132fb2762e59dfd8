package check

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// checkConstraint checks C1, C2 and C3. An atom is reported for the first that it breaks.
func (s *step) checkConstraint() {
	for _, p := range s.where(part.isPure) {
		s.checkConjunct(p)
	}
	owners := map[*variable]int{}
	for i, next := range s.next {
		owners[s.source[i]], owners[next] = i, i
	}
	// Equations go first, since a wrong one explains the bounds on the same sets.
	for _, equations := range []bool{true, false} {
		for _, a := range s.constraint {
			if s.next != nil && isEquation(a) == equations {
				s.checkC3(a, owners)
			}
		}
	}
}

// checkConjunct sorts atoms into guards and data constraints. It stops at the
// first that is neither, since a chain like `0 <= min(S) <= 9` is one mistake.
func (s *step) checkConjunct(p part) {
	for _, a := range atomsOf(p) {
		if i, ok := s.positions.pairIn(a.expr, logic.OpNe); ok && s.source[i].Sort == logic.SortLoc {
			s.checkGuard(a, i)
		} else if s.checkC1(s.usesIn(a.nodes...), "constraint") && s.checkC2(a) {
			s.constraint = append(s.constraint, a)
		} else {
			return
		}
	}
}

func isEquation(a atom) bool { return a.expr.Args[0].Sort() == logic.SortSet }

func (s *step) checkGuard(a atom, position int) {
	s.guards = append(s.guards, position)
	if s.decl.Guarded() || s.unguarded {
		return
	}
	s.unguarded = true
	uses := s.usesIn(a.nodes...)
	dest := uses[slices.IndexFunc(uses, isDestination)]
	s.report(diag.New(diag.C1, dest.span, "%s is a destination parameter, which the step may only pass on to the recursive call; to require %s, declare the predicate as `guarded pred`",
		s.quote(dest.span), s.quote(a.span)).
		WithFix("Mark "+s.quote(s.decl.Name().Span)+" as `guarded`", replace(before(s.decl.Root.Span), "guarded ")))
}

func isDestination(u use) bool { return u.Role == symbols.Destination }

func isReported(u use) bool { return u.reported }

// checkC1 reports whether uses are free of destination parameters, and of
// variables that were reported before.
func (s *step) checkC1(uses []use, where string) bool {
	i := slices.IndexFunc(uses, func(u use) bool { return isDestination(u) && !u.reported })
	if i < 0 {
		return !slices.ContainsFunc(uses, isReported)
	}
	u, position := uses[i], s.positions[uses[i].Var]
	u.reported = true
	advice := "to point to a fixed location, make it a static parameter, after a second `;`"
	switch {
	case u.Sort != logic.SortLoc:
		advice = "speak of " + s.quote(s.source[position].Definition) + " and of the " + u.Sort.String() + " that the recursive call gets in its place"
	case where == "constraint":
		advice = "all that a `guarded pred` may say about it is " + diag.Quote(s.pairing(s.signature, position, "!="))
	}
	s.reportf(diag.C1, u.span, "%s is a destination parameter, which the step may only pass on to the recursive call and not use in its %s; %s", s.quote(u.span), where, advice)
	return false
}

func (s *step) checkC2(a atom) bool {
	if dbs.IsAtom(a.expr) && (!a.expr.Mentions(isInt) || s.samplePosition(a, logic.SortInt) >= 0) {
		return true
	}
	allowed := "a predicate without set or int parameters has no constraint"
	i, j := s.samplePosition(a, logic.SortSet), s.samplePosition(a, logic.SortInt)
	if j >= 0 && (i < 0 || !a.expr.Mentions(isSet)) {
		source, next := s.sampleNames(j)
		allowed = fmt.Sprintf("a step may bound the difference of an int parameter and its argument, as in %s, or either of them by a constant",
			diag.Quote(next+" = "+source+" - 1"))
	} else if i >= 0 {
		source, next := s.sampleNames(i)
		allowed = fmt.Sprintf("a step's constraint is a `&&` of set equations like %s and of bounds on two ends like %s",
			s.sampleEquation(i), diag.Quote("min("+next+") <= min("+source+") + 2"))
	}
	if a.expr.Op == logic.OpEq && a.expr.Args[0].Sort() == logic.SortLoc {
		allowed = "give the location one name, and use that in the cell and the call"
		for _, u := range s.usesIn(a.nodes...) {
			u.aliased = true
		}
	}
	for _, u := range s.usesIn(a.nodes...) {
		// Such a variable spoils every atom that it is in, which is one mistake.
		if u.Sort == logic.SortInt && u.Role == symbols.Existential && s.next != nil && !slices.Contains(s.next, u.variable) {
			u.reported = true
		}
	}
	s.reportf(diag.C2, a.span, "%s %s; %s", s.quote(a.span), whyNoAtom(a, j >= 0), allowed)
	return false
}

func isInt(v *logic.Var) bool { return v.Sort == logic.SortInt }
func isSet(v *logic.Var) bool { return v.Sort == logic.SortSet }

// samplePosition returns the position of the parameter of a sort that suits an example best, or -1.
func (s *step) samplePosition(a atom, sort logic.Sort) int {
	for _, u := range s.usesIn(a.nodes...) {
		if u.Role == symbols.Source && u.Sort == sort {
			return s.positions[u.Var]
		}
	}
	return slices.IndexFunc(s.source, func(v *variable) bool { return v.Sort == sort })
}

func (s *step) sampleNames(position int) (source, next string) {
	source = s.written(s.source[position])
	if s.next == nil {
		return source, source + "1"
	}
	return source, s.written(s.next[position])
}

func (s *step) sampleEquation(position int) string {
	source, next := s.sampleNames(position)
	return diag.Quote(source + " = " + next + " union {min(" + source + ")}")
}

// whyNoAtom completes a sentence about a conjunct that breaks C2.
func whyNoAtom(a atom, intParams bool) string {
	e := a.expr
	switch {
	case !e.IsAtom() && a.nodes[0].Kind != ast.False:
		return "uses `" + connectiveNames[a.nodes[0].Kind] + "`"
	case !e.IsAtom():
		return "never holds"
	case e.Args[0].Sort() == logic.SortLoc:
		return "compares locations"
	case e.Op == logic.OpNe:
		return "is a disequality"
	case e.Op == logic.OpIn || e.Op == logic.OpNotIn || e.Op == logic.OpSucc:
		return "tests membership"
	case e.Op > logic.OpNotIn:
		return "is an inclusion"
	case e.Has(logic.OpCard):
		return "counts elements"
	case intParams && !e.Mentions(isSet):
		return "is not a difference bound"
	case intParams && e.Mentions(isInt):
		return "relates an int variable to a set"
	case e.Mentions(isInt):
		return "mentions an int variable"
	case e.Args[0].Sort() == logic.SortSet:
		return "does not make one set from another and their `min` or `max`"
	case len(logic.Linearize(e).Terms) == 1:
		return "ties one term to a constant"
	}
	return "does not bound the difference between the `min` or `max` of two set variables"
}

func (s *step) checkC3(a atom, owners map[*variable]int) {
	uses := s.usesIn(a.nodes...)
	if slices.ContainsFunc(uses, isReported) {
		return
	}
	const rule = "each atom of the constraint is about one source parameter and the argument that the recursive call gets in its place"
	for _, u := range uses {
		position, owned := owners[u.variable]
		switch first := uses[0]; {
		case !owned:
			u.reported = true
			s.reportf(diag.C3, a.span, "%s is neither a source parameter nor passed to the recursive call; %s", s.quote(u.span), rule)
		case position != owners[first.variable]:
			s.reportf(diag.C3, a.span, "this mixes %s with %s, but %s goes with %s and %s with %s; %s", s.quote(first.span), s.quote(u.span),
				s.quote(s.source[owners[first.variable]].Definition), s.quote(s.next[owners[first.variable]].Definition),
				s.quote(s.source[position].Definition), s.quote(s.next[position].Definition), rule)
		default:
			continue
		}
		s.markArguments(a, uses, owners)
		return
	}
}

// markArguments takes a wrong set equation as a sign that the call's arguments
// are mixed up, which would spoil every other atom about them too.
func (s *step) markArguments(a atom, uses []use, owners map[*variable]int) {
	for _, u := range uses {
		if position, owned := owners[u.variable]; owned && isEquation(a) {
			s.next[position].reported = true
		}
	}
}
