package dbs

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
)

// maxCaseSize bounds the variables and conjuncts of a case, since simplifying it takes quadratic time.
const maxCaseSize = 1000

// Recognise returns the view of a definition as a list segment that meets C1 to
// C6, guards allowed. The view is equivalent to the definition's cases. If there
// is none it returns the reason, as a clause such as "it has 3 cases".
func Recognise(pred *logic.Pred) (segment *logic.Segment, reason string) {
	if pred == nil {
		return nil, "it has an error"
	}
	base, step, reason := baseAndStep(pred)
	if reason != "" {
		return nil, reason
	}
	ends, reason := readBase(pred, newCase(base))
	if reason != "" {
		return nil, reason
	}
	// The rule is first read as it stands, since merging two equal variables may
	// put one variable into two fields, which breaks C4.
	if segment, reason = readStep(pred, ends, newCase(step)); segment == nil {
		merged := newCase(step)
		merged.eliminate(func(_ *logic.Var, value *logic.Expr) bool { return value.Op == logic.OpVar || value.Op == logic.OpNil })
		segment, reason = readStep(pred, ends, merged)
	}
	return segment, reason
}

// baseAndStep returns the case without a heap, and the one with a cell and a recursive call.
func baseAndStep(pred *logic.Pred) (base, step *logic.Heap, reason string) {
	cases := casesOf(pred)
	for _, c := range cases {
		other := slices.IndexFunc(c.Calls, func(call *logic.Call) bool { return call.Pred != pred })
		switch {
		case len(pred.Params)+len(c.Exists)+len(c.Pure) > maxCaseSize:
			return nil, nil, fmt.Sprintf("a case has more than %d variables and conjuncts", maxCaseSize)
		case c.Open:
			return nil, nil, "a case allows further cells"
		case other >= 0 && c.Calls[other].Pred.Name == "":
			return nil, nil, "a case holds a further disjunction of heaps"
		case other >= 0:
			return nil, nil, fmt.Sprintf("it calls `%s`, and a segment calls only itself", c.Calls[other].Pred.Name)
		case len(c.Calls) > 1:
			return nil, nil, fmt.Sprintf("a case has %d recursive calls, and a segment has one", len(c.Calls))
		case len(c.Calls) == 1:
			step = c
		default:
			base = c
		}
	}
	switch {
	case step == nil:
		reason = "it is not recursive"
	case base == nil:
		reason = "it has no base case"
	case len(cases) != 2:
		reason = fmt.Sprintf("it has %d cases, and a segment has one base case and one step", len(cases))
	case len(base.Cells) > 0:
		reason = "its base case has a cell, and that of a segment is `emp`"
	case len(step.Cells) != 1:
		reason = fmt.Sprintf("its recursive case has %d cells, and that of a segment has one", len(step.Cells))
	}
	return base, step, reason
}

// casesOf returns the cases of pred, also where one `exists` is written around them all.
func casesOf(pred *logic.Pred) []*logic.Heap {
	if len(pred.Cases) != 1 || len(pred.Cases[0].Cells) > 0 || len(pred.Cases[0].Calls) != 1 {
		return pred.Cases
	}
	outer, call := pred.Cases[0], pred.Cases[0].Calls[0]
	if call.Pred.Name != "" || call.Pred == pred || outer.Open {
		return pred.Cases
	}
	terms := map[*logic.Var]*logic.Expr{}
	for i, param := range call.Pred.Params {
		terms[param] = call.Args[i]
	}
	var cases []*logic.Heap
	for _, inner := range call.Pred.Cases {
		c := newCase(inner)
		c.substitute(terms)
		c.Exists = slices.Concat(outer.Exists, c.Exists)
		c.Pure = slices.Concat(outer.Pure, logic.Defined(call.Args...).Conjuncts(), c.Pure)
		cases = append(cases, &c.Heap)
	}
	return cases
}

// readBase returns what the base case equates each parameter with: a constant
// term, or another parameter, which is then equated with this one alone.
func readBase(pred *logic.Pred, base *ruleCase) (ends map[*logic.Var]*logic.Expr, reason string) {
	base.eliminate(func(*logic.Var, *logic.Expr) bool { return true })
	ends = map[*logic.Var]*logic.Expr{}
	for progress := true; progress; {
		progress = false
		for _, param := range pred.Params {
			if value := base.solve(param, isConstant); value != nil {
				ends[param], progress = value, true
			}
		}
	}
	isParam := func(value *logic.Expr) bool { return slices.Contains(pred.Params, value.Var) }
	for _, param := range pred.Params {
		if other := base.solve(param, isParam); other != nil {
			ends[param], ends[other.Var] = other, logic.Ref(param)
			if mentions(other.Var, base.Pure...) {
				return nil, fmt.Sprintf("its base case says more about `%s` than that it equals `%s`", param.Name, other)
			}
		}
	}
	if len(base.Pure) > 0 {
		return nil, fmt.Sprintf("its base case has `%s`, and may only equate a parameter with another or with a constant", base.Pure[0])
	}
	return ends, ""
}

// isConstant reports whether a term has no variable, and is defined.
func isConstant(term *logic.Expr) bool {
	return !term.Has(logic.OpVar, logic.OpMin, logic.OpMax, logic.OpCard)
}

func mentions(v *logic.Var, terms ...*logic.Expr) bool {
	return slices.ContainsFunc(terms, func(term *logic.Expr) bool {
		return term.Mentions(func(other *logic.Var) bool { return other == v })
	})
}
