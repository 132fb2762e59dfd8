package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/diag"
)

const maxPredicateVars = 200

// predicate is a recursive definition in the shape of a .sl predicate. Whether
// it meets C1 to C6 is for the checker to say.
type predicate struct {
	logic.Segment
	defined    *logic.Pred
	definition *function
	params     []*logic.Var // in the script's order
	// fixed has the value of each destination that the script does not pass,
	// because its base rule ends at nil or at the empty set.
	fixed map[*logic.Var]*logic.Expr
	cell  *term
}

func (p *predicate) refuse(format string, args ...any) {
	refuse(p.definition.span, "the predicate `%s` "+format, append([]any{p.definition.name}, args...)...)
}

// call returns the atom that passes args, given in the script's order.
func (p *predicate) call(args []*logic.Expr) *logic.Call {
	values := p.bind(args)
	group := func(params []*logic.Var) (group []*logic.Expr) {
		for _, param := range params {
			group = append(group, values[param])
		}
		return group
	}
	if p.defined == nil {
		p.defined = p.Define()
	}
	return &logic.Call{Pred: p.defined, Args: group(p.defined.Params)}
}

func (p *predicate) bind(args []*logic.Expr) map[*logic.Var]*logic.Expr {
	values := map[*logic.Var]*logic.Expr{}
	for i, param := range p.params {
		values[param] = args[i]
	}
	for dest, value := range p.fixed {
		values[dest] = value
	}
	return values
}

// recognise finds the rules of f and the role of each parameter.
func (t *translation) recognise(f *function) *predicate {
	p := &predicate{Segment: logic.Segment{Name: f.name}, definition: f, fixed: map[*logic.Var]*logic.Expr{}}
	s := t.newScope()
	for _, param := range f.params {
		if param.sort == sortInt || param.sort == sortBool {
			p.refuse("has the %s parameter `%s`", param.sort.name, param.name)
		}
		p.params = append(p.params, s.introduce(param, f.span))
	}
	base, step := p.rules(s)
	cell, call := p.stepAtoms(step)
	if len(s.free) > 0 {
		p.refuse("mentions the constant `%s`, which is not among its parameters", s.free[0].name)
	}
	if len(s.vars) > maxPredicateVars {
		fail(diag.Limit, f.span, "the predicate `%s` has more than %d variables", f.name, maxPredicateVars)
	}
	p.cell, p.Fields = cell.term, cell.cell().Fields
	passed := p.bind(call.values)
	p.assignRoles(p.equations(base), passed, cell.values[0].Var, step)
	p.setStep(step, passed)
	s.nameVariables()
	return p
}

// rules returns the rule without heap atoms, and the one with them.
func (p *predicate) rules(s *scope) (base, step *symbolicHeap) {
	var bases, steps []*symbolicHeap
	for _, alternative := range s.alternatives(p.definition.body) {
		rule := &symbolicHeap{scope: s}
		if rule.add(alternative); len(rule.atoms) == 0 {
			bases = append(bases, rule)
		} else {
			steps = append(steps, rule)
		}
	}
	for _, step := range steps {
		if n := len(slices.DeleteFunc(slices.Clone(step.atoms), isCell)); n > 1 {
			p.refuse("has %d calls in one rule, as trees and nested lists do", n)
		}
	}
	if len(bases) != 1 || len(steps) != 1 {
		p.refuse("has %d rule(s) with an empty heap and %d with cells or calls, not one of each", len(bases), len(steps))
	}
	return bases[0], steps[0]
}

func isCell(a heapAtom) bool { return a.kind == kindCell }

// alternatives splits a body at its outermost disjunctions.
func (s *scope) alternatives(t *term) (rules []*term) {
	s.spend(t)
	switch {
	case t.spatial && (t.is(logic.OpOr) || t.is(logic.OpAnd) && len(t.args) == 1):
		for _, arg := range t.args {
			rules = append(rules, s.alternatives(arg)...)
		}
	case t.spatial && t.is(logic.OpExists):
		for _, rule := range s.alternatives(t.args[0]) {
			s.spend(rule)
			rules = append(rules, &term{op: t.op, bound: t.bound, args: []*term{rule}, span: t.span})
		}
	default:
		rules = append(rules, t)
	}
	return rules
}

func (p *predicate) stepAtoms(step *symbolicHeap) (cell, call heapAtom) {
	cells := slices.DeleteFunc(slices.Clone(step.atoms), func(a heapAtom) bool { return !isCell(a) })
	if len(cells) != 1 {
		p.refuse("has %d cells in its recursive rule, not one", len(cells))
	}
	i := slices.IndexFunc(step.atoms, func(a heapAtom) bool { return !isCell(a) })
	if i < 0 {
		p.refuse("has a rule with a cell and no recursive call")
	}
	if callee := step.atoms[i].function; callee != p.definition {
		p.refuse("calls `%s` instead of itself (nested or mutual recursion)", callee.name)
	}
	return cells[0], step.atoms[i]
}

// equations returns what the base rule equates each parameter with: another
// parameter, nil or the empty set.
func (p *predicate) equations(base *symbolicHeap) map[*logic.Var]*logic.Expr {
	isEnd := func(e *logic.Expr) bool {
		return slices.Contains(p.params, e.Var) || e.Op == logic.OpNil || logic.Same(e, logic.Empty)
	}
	partner := map[*logic.Var]*logic.Expr{}
	for _, f := range base.pure {
		if f.Op != logic.OpEq || !isEnd(f.Args[0]) || !isEnd(f.Args[1]) {
			p.refuse("has `%s` in its base rule, which may only equate parameters in pairs", f)
		}
		if logic.Same(f.Args[0], f.Args[1]) {
			continue
		}
		for i, side := range f.Args {
			other := f.Args[1-i]
			if known := partner[side.Var]; known != nil && !logic.Same(known, other) {
				p.refuse("equates `%s` with two things in its base rule", side)
			}
			if side.Op == logic.OpVar {
				partner[side.Var] = other
			}
		}
	}
	return partner
}

// assignRoles sorts the parameters into groups. Of two that the base rule
// equates, the destination is the one that the step only passes on.
func (p *predicate) assignRoles(partner, passed map[*logic.Var]*logic.Expr, root *logic.Var, step *symbolicHeap) {
	if partner[root] == nil {
		p.refuse("has a cell whose address is not a parameter that its base rule equates with another")
	}
	kept := func(v *logic.Var) bool { return passed[v].Var == v }
	mentioned := func(v *logic.Var) bool { return p.inField(v) || mentions(v, step.pure...) }
	assigned := map[*logic.Var]bool{}
	for _, source := range append([]*logic.Var{root}, p.params...) {
		switch other := partner[source]; {
		case assigned[source]:
		case other == nil && kept(source):
			p.Static = append(p.Static, source)
		case other == nil:
			p.refuse("changes `%s` in its recursive call, but its base rule equates it with nothing", source.Name)
		case other.Op != logic.OpVar:
			dest := step.fresh(source.Name+"_end", source.Sort)
			p.fixed[dest] = other
			p.Source, p.Dest = append(p.Source, source), append(p.Dest, dest)
		default:
			dest := other.Var
			if source != root && kept(source) && (!kept(dest) || mentioned(dest)) {
				source, dest = dest, source
			}
			if !kept(dest) {
				p.refuse("does not pass `%s` on unchanged in its recursive call", dest.Name)
			}
			p.Source, p.Dest = append(p.Source, source), append(p.Dest, dest)
			assigned[dest] = true
		}
		assigned[source] = true
	}
}

func mentions(v *logic.Var, terms ...*logic.Expr) bool {
	return slices.ContainsFunc(terms, func(e *logic.Expr) bool {
		return e.Mentions(func(w *logic.Var) bool { return w == v })
	})
}

func (p *predicate) inField(v *logic.Var) bool {
	return slices.ContainsFunc(p.Fields, func(f logic.Field) bool { return mentions(v, f.Value) })
}
