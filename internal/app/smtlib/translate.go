package smtlib

import (
	"cmp"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// Problem is a query in the terms of package logic.
type Problem struct {
	// Spec is the whole query, or else the left side of Lemma.
	Spec *logic.Spec
	// Lemma is set if the query negates a heap formula, or a pure one whose negation
	// no spec can state. It holds just when the query is unsat.
	Lemma *logic.Lemma

	scope *scope // relates the script's constants to the parameters of Spec
}

// Problem translates the query, or says why the logic cannot express it.
func (q Query) Problem() (problem Problem, fault *Fault) {
	defer catch(&fault)
	t := newTranslation(q)
	problem = t.problem(q)
	t.nameDeclarations([]Problem{problem})
	return problem, nil
}

// translation gathers what some queries use. What they do not use may be anything.
type translation struct {
	// entails says that a query negates a heap formula. Without one, the spare
	// cells that a pure formula allows can be left out: taking them out of a
	// model leaves a model.
	entails bool
	// regroup gives each list segment the parameters that a `pred` would have.
	regroup bool

	heapSorts  []heapSort
	addresses  *intAddresses // nil unless integers serve as addresses
	kinds      []*cellKind
	predicates []*predicate // each after those that it calls, where recursion allows
	translated map[*function]*predicate
	anyHeap    *function
	limited    map[*logic.Var]bool // bound by a quantifier that stays in a pure formula
	depth      int                 // of definitions that are being translated
	spent      int
}

func newTranslation(queries ...Query) *translation {
	t := &translation{translated: map[*function]*predicate{}, limited: map[*logic.Var]bool{}}
	var formulas []*term
	for _, q := range queries {
		formulas = append(formulas, q.formulas()...)
	}
	t.entails = slices.ContainsFunc(formulas, func(f *term) bool { return f.negatesHeap })
	if slices.ContainsFunc(queries, func(q Query) bool { return q.intAddresses }) {
		t.addresses = t.inferAddresses(formulas)
	}
	return t
}

// spend bounds the work, which each ite in an atom doubles.
func (t *translation) spend(on *term) {
	if t.spent++; t.spent > 2*maxTerms {
		fail(diag.Limit, on.span, "the translation has more than %d terms", maxTerms)
	}
}

// sides collects the two sides of an entailment from the assertions of a query.
type sides struct {
	left    *symbolicHeap
	right   []*logic.Heap
	negated bool // whether there is a right side, even one without cases
	heaps   conjunction
}

func (t *translation) problem(q Query) Problem {
	t.heapSorts = q.heapSorts
	s := t.newScope(nil)
	both := &sides{left: &symbolicHeap{scope: s}}
	s.left = both.left
	for _, f := range q.formulas() {
		both.assert(f, true)
	}
	// Spare cells on the left change nothing if each case on the right allows them.
	if !both.heaps.closed && slices.ContainsFunc(both.right, func(h *logic.Heap) bool { return !h.Open }) {
		both.left.allowSpareCells(q.Span)
	}
	s.linkAddresses()

	spec := &logic.Spec{}
	slices.SortStableFunc(s.free, func(a, b *variable) int { return cmp.Compare(a.order, b.order) })
	for _, constant := range s.free {
		spec.Params = append(spec.Params, s.meaning[constant])
	}
	// An existential on the left is as good as a parameter, and the right side may mention it.
	spec.Params = append(spec.Params, both.left.Exists...)
	for _, f := range both.left.Pure {
		spec.Parts = append(spec.Parts, logic.Part{Pure: f})
	}
	for _, cell := range both.left.Cells {
		spec.Parts = append(spec.Parts, logic.Part{Cell: cell})
	}
	for _, call := range both.left.Calls {
		spec.Parts = append(spec.Parts, logic.Part{Call: call})
	}
	s.nameVariables()
	if !both.negated {
		return Problem{Spec: spec, scope: s}
	}
	return Problem{Spec: spec, Lemma: &logic.Lemma{Left: spec, Right: both.right}, scope: s}
}

// assert takes apart a formula that is asserted to be true or false, as far as
// it is a conjunction. A heap formula that must be false goes to the right side.
func (s *sides) assert(t *term, truth bool) {
	left := s.left
	left.spend(t)
	switch {
	case t.is(logic.OpNot) && t.quantifies:
		s.assert(t.args[0], !truth)
	case !t.spatial && !truth && left.fitsOnlyRightSide(t):
		s.deny(t)
	case !t.spatial && truth:
		left.addPure(left.formula(t, positive))
	case !t.spatial:
		left.addPure(negate(left.formula(t, negative)))
	case t.is(logic.OpNot):
		s.assert(t.args[0], !truth)
	case t.isConjunction() && truth, t.isDisjunction() && !truth:
		for _, arg := range t.args {
			s.assert(arg, truth)
		}
	case t.is(logic.OpImplies) && !truth:
		s.assert(t.args[0], true)
		s.assert(t.args[1], false)
	case t.is(logic.OpExists) && truth, t.is(logic.OpForall) && !truth:
		left.hoist(t, func() { s.assert(t.args[0], truth) })
	case t.is(logic.OpForall) && t.args[0].is(logic.OpNot):
		s.assert(&term{op: logic.OpExists, bound: t.bound, args: t.args[0].args, span: t.span, spatial: true}, false)
	case truth:
		s.heaps.add(left, t)
	default:
		s.deny(t)
	}
}

// deny adds the cases of a formula that must be false to the right side.
func (s *sides) deny(t *term) {
	s.negated = true
	for _, alternative := range s.left.alternatives(t) {
		h := &symbolicHeap{scope: s.left.scope, denied: true}
		h.Open = h.add(alternative)
		s.right = append(s.right, &h.Heap)
	}
}

// fitsOnlyRightSide reports whether the logic can express a pure formula but not its
// negation, whose quantifiers are past the decidable limit.
func (h *symbolicHeap) fitsOnlyRightSide(t *term) bool {
	translates := func(p polarity) bool {
		var fault *Fault
		func() {
			defer catch(&fault)
			(&symbolicHeap{scope: h.newScope(h.scope), denied: p == positive}).formula(t, p)
		}()
		return fault == nil
	}
	return t.quantifies && !translates(negative) && translates(positive)
}

// nameDeclarations gives the problems, predicates and kinds of cell distinct names that .sl allows.
func (t *translation) nameDeclarations(problems []Problem) {
	var names []*string
	for i, problem := range problems {
		problem.Spec.Name = numbered("query", i, len(problems))
		names = append(names, &problem.Spec.Name)
	}
	for _, p := range t.predicates {
		names = append(names, &p.Name)
	}
	for _, kind := range t.kinds {
		names = append(names, &kind.name)
	}
	rename(names, func(name string) bool { return !ast.IsBuiltin(name) })
	for _, problem := range problems {
		if problem.Lemma != nil {
			problem.Lemma.Name = problem.Spec.Name
		}
	}
	for _, p := range t.predicates {
		if p.Segment != nil {
			p.Segment.Name = p.Name
		}
	}
}
