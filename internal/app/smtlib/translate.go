package smtlib

import (
	"cmp"
	"slices"
	"strconv"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
	"sl-lsp/syntax"
)

// Spec returns the query as a spec that has passed the checker.
func (q Query) Spec() (spec *check.Spec, fault *Fault) {
	defer catch(&fault)
	_, specs := translate([]Query{q})
	return specs[0], nil
}

// Convert returns the script as a formatted .sl file with one spec for each
// query. A script without one is taken to ask at its end.
func (s *Script) Convert() (text string, fault *Fault) {
	defer catch(&fault)
	queries := s.Queries
	if len(queries) == 0 {
		queries = []Query{s.final}
	}
	file, _ := translate(queries)
	text, _ = syntax.Format(file, syntax.AsWritten) // translate has refused any syntax error
	return text, nil
}

// translation gathers what some queries use. What they do not use may be anything.
type translation struct {
	predicates []*predicate
	recognised map[*function]*predicate
	spent      int
}

// spend bounds the work, which each ite in an atom doubles.
func (t *translation) spend(on *term) {
	if t.spent++; t.spent > 2*maxTerms {
		fail(diag.Limit, on.span, "the translation has more than %d terms", maxTerms)
	}
}

func translate(queries []Query) (*syntax.File, []*check.Spec) {
	t := &translation{recognised: map[*function]*predicate{}}
	specs := make([]*logic.Spec, len(queries))
	var names []*string
	for i, query := range queries {
		specs[i] = t.spec(query)
		if specs[i].Name = "query"; len(queries) > 1 {
			specs[i].Name += strconv.Itoa(i + 1)
		}
		names = append(names, &specs[i].Name)
	}
	for _, p := range t.predicates {
		names = append(names, &p.Name)
	}
	rename(names, func(name string) bool { return !ast.IsBuiltin(name) })

	var w writer
	for _, p := range t.predicates {
		if p.defined != nil {
			p.defined.Name = p.Name
		}
		w.begin(p.definition.span, "the predicate `"+p.definition.name+"`")
		w.pred(&p.Segment)
	}
	for i, query := range queries {
		w.begin(query.Span, "the assertions")
		w.spec(specs[i], query.status)
	}
	file := syntax.Parse(w.String())
	checked := check.Check(file, check.Options{})
	w.refuseErrors(checked.Diagnostics())
	return file, checked.Specs()
}

func (t *translation) spec(q Query) *logic.Spec {
	var assertions []*term
	for a := q.assertions; a != nil; a = a.below {
		assertions = append(assertions, a.formula)
	}
	slices.Reverse(assertions)
	h := &symbolicHeap{scope: t.newScope()}
	h.conjoin(assertions)

	spec := &logic.Spec{}
	slices.SortFunc(h.free, func(a, b *variable) int { return cmp.Compare(a.order, b.order) })
	for _, constant := range h.free {
		spec.Params = append(spec.Params, h.meaning[constant])
	}
	spec.Params = append(spec.Params, h.exists...)
	for _, f := range h.pure {
		spec.Parts = append(spec.Parts, logic.Part{Pure: f})
	}
	spec.Parts = append(spec.Parts, t.heapParts(h.atoms)...)
	h.nameVariables()
	return spec
}

func (t *translation) heapParts(atoms []heapAtom) (parts []logic.Part) {
	var first *term
	for _, atom := range atoms {
		cell := atom.term
		if isCell(atom) {
			parts = append(parts, logic.Part{Cell: atom.cell()})
		} else {
			p := t.predicate(atom.function)
			parts, cell = append(parts, logic.Part{Call: p.call(atom.values)}), p.cell
		}
		if first = cmp.Or(first, cell); !sameKind(first, cell) {
			refuse(atom.span, "cells of several heap sorts or constructors in one formula")
		}
	}
	return parts
}

func (t *translation) predicate(f *function) *predicate {
	if t.recognised[f] == nil {
		t.recognised[f] = t.recognise(f)
		t.predicates = append(t.predicates, t.recognised[f])
	}
	return t.recognised[f]
}
