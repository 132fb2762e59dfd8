package check

import (
	"slices"
	"sort"
	"strings"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/diag"
)

// step checks the step rule of a predicate whose signature is sound.
type step struct {
	*checker
	signature
	*formula
	positions positions

	cell, call part
	next       []*variable // the source arguments of the call; nil unless all are as C4 and C6 ask
	guards     []int
	constraint []atom
	fields     []logic.Field

	unguarded bool // a guard without `guarded` was reported
}

func (c *checker) checkStep(sig signature) *step {
	failures := c.failures
	s := &step{checker: c, signature: sig, formula: c.takeApart(c.decl.Step(), 0, "step")}
	settleWildcards([]*checker{c})
	if c.muted || slices.ContainsFunc(s.exists, func(v *variable) bool { return v.faulty }) {
		return s
	}
	s.positions = sig.positions()
	if !s.checkShape(c.failures == failures) {
		return s
	}
	c.reportJoins(s.formula)
	s.checkCall()
	s.checkConstraint()
	s.checkCell()
	return s
}

// checkShape finds the one cell and the one call. If the rule was not all
// understood, one that is missing may be hiding in the rest.
func (s *step) checkShape(understood bool) bool {
	cells, calls := s.where(part.isCell), s.where(part.isCall)
	name, root := s.decl.Name(), s.source[0]
	if i := slices.IndexFunc(calls, func(p part) bool { return p.sound && p.node.Text != name.Text }); i >= 0 {
		s.reportf(diag.StepRule, calls[i].node.Kids[0].Span, "the step of %s may call only %[1]s itself, not %s; a `def` may call other predicates",
			s.quote(name.Span), s.quote(calls[i].node.Kids[0].Span))
		return false
	}
	switch {
	case len(cells) > 1:
		extra := cells[1]
		if s.variableAt(cells[0].node.Kids[0]) != root && s.variableAt(extra.node.Kids[0]) == root {
			extra = cells[0]
		}
		s.reportf(diag.StepRule, extra.node.Span, "a step allocates just one cell, at %s; leave the other cells to the recursive call", s.quote(root.Definition))
	case len(calls) > 1:
		s.reportf(diag.StepRule, calls[1].node.Span, "a step calls %s just once, since a `pred` describes a list; a tree needs a `def`", s.quote(name.Span))
	case len(cells) == 1 && len(calls) == 1:
		s.cell, s.call = cells[0], calls[0]
		return s.checkRoot()
	case understood:
		s.reportMissing(cells, calls)
	}
	return false
}

func (s *step) reportMissing(cells, calls []part) {
	span := s.decl.Step().Last().Span
	if present := slices.Concat(cells, calls); len(present) > 0 {
		span = present[0].node.Span
	}
	var missing []string
	if len(cells) == 0 {
		missing = append(missing, "no cell "+diag.Quote(s.written(s.source[0])+" |-> (…)"))
	}
	if len(calls) == 0 {
		missing = append(missing, "no call of "+s.quote(s.decl.Name().Span))
	}
	s.reportf(diag.StepRule, span, "the step has %s; it needs the first cell of the segment and a call for the rest, joined by `*`", strings.Join(missing, " and "))
}

func (s *step) checkRoot() bool {
	at, root := s.cell.node.Kids[0], s.source[0]
	if s.cell.Cell.Root == nil || s.variableAt(at) == root {
		return true
	}
	s.reportf(diag.StepRule, at.Span, "the step's cell must be at %s, the first source parameter, not at %s", s.quote(root.Definition), s.quote(at.Span))
	return false
}

// variableAt returns the variable that n is, or nil.
func (s *step) variableAt(n *ast.Node) *variable { return s.resolved[n.Unparen()] }

// use is one occurrence of a variable.
type use struct {
	*variable
	span diag.Span
}

func (s *step) usesIn(nodes ...*ast.Node) (uses []use) {
	for _, n := range nodes {
		n.Walk(func(sub *ast.Node) bool {
			if v := s.resolved[sub]; v != nil {
				uses = append(uses, use{v, sub.Span})
			}
			return true
		})
	}
	return uses
}

// logic returns the predicate, once all of it is known to be sound.
func (s *step) logic() *logic.Segment {
	pred := &logic.Segment{
		Name: s.decl.Name().Text, Source: varsOf(s.source), Dest: varsOf(s.dest), Static: varsOf(s.static),
		Exists: varsOf(s.exists), Fields: s.fields, Next: varsOf(s.next),
	}
	slices.Sort(s.guards)
	pred.Guards = slices.Compact(s.guards)
	pred.Constraint = exprsOf(s.constraint)
	return pred
}

func exprsOf(atoms []atom) []*logic.Expr {
	exprs := make([]*logic.Expr, len(atoms))
	for i, a := range atoms {
		exprs[i] = a.expr
	}
	return exprs
}

// warn points out what is legal but hardly meant.
func (s *step) warn() {
	relation := dbs.Saturate(s.pred.Segment)
	if relation.Dead {
		span := s.deadAtoms()
		s.reportf(diag.DeadStep, span, "%s can never hold, so %s has no step and is always empty; check the direction of its bounds", s.quote(span), s.quote(s.decl.Name().Span))
		return
	}
	for _, param := range relation.Params {
		if source, next := s.source[param.Position], s.next[param.Position]; !param.Linked {
			s.reportf(diag.UnlinkedSet, source.Definition, "no set equation ties %s to %s, which the step passes in its place, so their elements are unrelated; add one such as %s",
				s.quote(source.Definition), s.quote(next.Definition), s.sampleEquation(param.Position))
		}
	}
}

// deadAtoms returns a stretch of the constraint that cannot hold, and that can
// lose neither its first nor its last atom.
func (s *step) deadAtoms() diag.Span {
	isDead := func(atoms []atom) bool {
		trial := *s.pred.Segment
		trial.Constraint = exprsOf(atoms)
		return dbs.Saturate(&trial).Dead
	}
	atoms := s.constraint
	atoms = atoms[:1+sort.Search(len(atoms)-1, func(i int) bool { return isDead(atoms[:i+1]) })]
	atoms = atoms[sort.Search(len(atoms)-1, func(i int) bool { return !isDead(atoms[i+1:]) }):]
	return atoms[0].span.To(atoms[len(atoms)-1].span)
}
