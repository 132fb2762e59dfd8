package smtlib

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// setStep fills in the step rule, rewritten where that keeps its meaning and
// brings it into the form that the checker expects.
func (p *predicate) setStep(step *symbolicHeap, passed map[*logic.Var]*logic.Expr) {
	for _, f := range step.pure {
		switch i := p.guard(f); {
		case differs(f, logic.Ref(p.Source[0]), logic.Nil): // the root's cell says so already
		case i < 0:
			p.Constraint = append(p.Constraint, f)
		case !slices.Contains(p.Guards, i):
			p.Guards = append(p.Guards, i)
		}
	}
	for _, source := range p.Source {
		p.Next = append(p.Next, p.successor(step, source, passed[source]))
	}
	for _, v := range step.exists {
		if v.Sort == logic.SortInt {
			p.inline(v)
		}
		if p.inField(v) || slices.Contains(p.Next, v) || mentions(v, p.Constraint...) {
			p.Exists = append(p.Exists, v)
		}
	}
}

// guard returns i if f says that the ith source location is not its destination, or else -1.
func (p *predicate) guard(f *logic.Expr) int {
	for i, source := range p.Source {
		dest := p.fixed[p.Dest[i]]
		if dest == nil {
			dest = logic.Ref(p.Dest[i])
		}
		if source.Sort == logic.SortLoc && differs(f, logic.Ref(source), dest) {
			return i
		}
	}
	return -1
}

func differs(f, x, y *logic.Expr) bool {
	return logic.Same(f, logic.New(logic.OpNe, x, y)) || logic.Same(f, logic.New(logic.OpNe, y, x))
}

// successor returns the variable that the recursive call passes for source. A
// set that is not existential gets a variable that is equal to it.
func (p *predicate) successor(step *symbolicHeap, source *logic.Var, arg *logic.Expr) *logic.Var {
	if source.Sort == logic.SortLoc && arg.Op != logic.OpVar {
		p.refuse("passes `%s` for `%s` in its recursive call", arg, source.Name)
	}
	if source.Sort == logic.SortLoc || slices.Contains(step.exists, arg.Var) {
		return arg.Var
	}
	next := step.fresh(source.Name+"_next", source.Sort)
	step.exists = append(step.exists, next)
	p.Constraint = append(p.Constraint, logic.New(logic.OpEq, arg, logic.Ref(next)))
	return next
}

// inline replaces an int variable by the term that the constraint equates it
// with. The equation also demands that the term is defined, so it goes only if
// a field or another atom will hold the term.
func (p *predicate) inline(v *logic.Var) {
	i := slices.IndexFunc(p.Constraint, func(f *logic.Expr) bool { return definition(f, v) != nil })
	if i < 0 {
		return
	}
	others := slices.Delete(slices.Clone(p.Constraint), i, i+1)
	if !p.inField(v) && !slices.ContainsFunc(others, func(f *logic.Expr) bool { return f.IsAtom() && mentions(v, f) }) {
		return
	}
	values := map[*logic.Var]*logic.Expr{v: definition(p.Constraint[i], v)}
	for j, other := range others {
		others[j] = other.Substitute(values)
	}
	for j, field := range p.Fields {
		p.Fields[j].Value = field.Value.Substitute(values)
	}
	p.Constraint = others
}

// definition returns t if f is v = t, and t is what a field may hold: a
// constant, or a min or max of a variable plus a constant.
func definition(f *logic.Expr, v *logic.Var) *logic.Expr {
	for i, side := range f.Args {
		if f.Op == logic.OpEq && side.Var == v && isFieldTerm(f.Args[1-i]) {
			return f.Args[1-i]
		}
	}
	return nil
}

func isFieldTerm(e *logic.Expr) bool {
	switch {
	case (e.Op == logic.OpAdd || e.Op == logic.OpSub) && e.Args[1].Op == logic.OpConst:
		e = e.Args[0]
	case e.Op == logic.OpAdd && e.Args[0].Op == logic.OpConst:
		e = e.Args[1]
	}
	return e.Op == logic.OpConst || (e.Op == logic.OpMin || e.Op == logic.OpMax) && e.Args[0].Op == logic.OpVar
}
