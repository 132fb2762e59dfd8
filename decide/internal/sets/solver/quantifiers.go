package solver

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

func (s *Solver) quantifier(q *logic.Expr, holds bool) *node {
	body := q.Args[0]
	if holds == (q.Op == logic.OpExists) {
		return s.encode(s.skolemize(q), holds)
	}
	if !holds {
		body = logic.Not(body)
	}
	return s.universal(q.Bound, guardAtoms(body, scopeOf(q)))
}

// skolemize returns the body of q, whose variables are constants from now on.
// They keep their identity where they can, so that a solution names the witness.
func (s *Solver) skolemize(q *logic.Expr) *logic.Expr {
	renaming := map[*logic.Var]*logic.Expr{}
	for _, v := range q.Bound {
		if owner := s.skolems[v]; owner != nil && owner != q {
			renaming[v] = logic.Ref(&logic.Var{Name: v.Name, Sort: v.Sort})
			continue
		}
		s.skolems[v] = q
	}
	return q.Args[0].Substitute(renaming)
}

// scope is the variables that a formula binds, at any depth.
type scope []*logic.Var

func scopeOf(e *logic.Expr) (bound scope) {
	e.Walk(func(sub *logic.Expr) bool {
		if bound == nil {
			bound = slices.Clip(sub.Bound)
		} else {
			bound = append(bound, sub.Bound...)
		}
		return !sub.IsAtom()
	})
	return bound
}

func quantifiesSets(e *logic.Expr) bool {
	return slices.ContainsFunc(scopeOf(e), func(v *logic.Var) bool { return v.Sort == logic.SortSet })
}

func (sc scope) has(v *logic.Var) bool { return slices.Contains(sc, v) }

// ground reports whether no variable of the scope is free in e.
func (sc scope) ground(e *logic.Expr) bool {
	if e.Sort() != logic.SortBool || e.IsAtom() {
		return !e.Mentions(sc.has)
	}
	if len(e.Bound) > 0 {
		return !slices.ContainsFunc(e.FreeVars(), sc.has)
	}
	return !slices.ContainsFunc(e.Args, func(arg *logic.Expr) bool { return !sc.ground(arg) })
}

// mayCancelIn reports whether a variable of the scope occurs twice in an atom, or something is multiplied by 0.
func (sc scope) mayCancelIn(atom *logic.Expr) (may bool) {
	seen := make(scope, 0, 4)
	atom.Walk(func(e *logic.Expr) bool {
		if e.Op == logic.OpVar && sc.has(e.Var) {
			may, seen = may || seen.has(e.Var), append(seen, e.Var)
		}
		may = may || e.Op == logic.OpScale && e.Num.Sign() == 0
		return !may
	})
	return may
}

// guardAtoms states next to each atom with a bound variable that its ground
// terms are defined. After that they can be replaced by points.
func guardAtoms(body *logic.Expr, bound scope) *logic.Expr {
	return mapAtoms(body, func(atom *logic.Expr) *logic.Expr {
		if !atom.IsAtom() {
			return nil
		}
		if bound.ground(atom) {
			return atom
		}
		if atom.ComparesInts() && bound.mayCancelIn(atom) {
			// If the bound variables cancel out, only their definedness is left of them.
			if open, ground := splitLinear(atom, bound); len(open) == 0 {
				rest := logic.Const(ground.Const)
				for _, m := range ground.Terms {
					rest = logic.New(logic.OpAdd, rest, logic.Scale(m.Coeff, m.Term))
				}
				return logic.And(logic.Defined(atom), logic.New(atom.Op, rest, logic.Const(num.Zero)))
			}
		}
		guards := make([]*logic.Expr, 0, 4)
		atom.EachEnd(func(set *logic.Expr) {
			if bound.ground(set) {
				guards = append(guards, logic.New(logic.OpNe, set, logic.Empty))
			}
		})
		return logic.And(append(guards, atom)...)
	})
}

// mapAtoms rewrites the outermost subformulas for which replace returns a
// formula, and folds the constants that come of it.
func mapAtoms(f *logic.Expr, replace func(*logic.Expr) *logic.Expr) *logic.Expr {
	if replacement := replace(f); replacement != nil {
		return replacement
	}
	if f.IsAtom() || len(f.Args) == 0 {
		return f
	}
	args := make([]*logic.Expr, 0, 8) // on the stack, as a rule
	for _, arg := range f.Args {
		args = append(args, mapAtoms(arg, replace))
	}
	switch f.Op {
	case logic.OpNot:
		return logic.Not(args[0])
	case logic.OpAnd:
		return logic.And(args...)
	case logic.OpOr:
		return logic.Or(args...)
	case logic.OpImplies:
		return logic.Implies(args[0], args[1])
	case logic.OpIff:
		return logic.Iff(args[0], args[1])
	}
	return logic.Quantify(f.Op, f.Bound, args[0])
}

// universal encodes forall bound. body. What does not depend on the bound
// variables is the core's business, so it is split off case by case.
func (s *Solver) universal(bound scope, body *logic.Expr) *node {
	s.budget.Check()
	for body.Op == logic.OpForall {
		bound, body = slices.Concat(bound, body.Bound), body.Args[0]
	}
	if unused := func(v *logic.Var) bool { return !body.Mentions(func(w *logic.Var) bool { return w == v }) }; slices.ContainsFunc(bound, unused) {
		bound = slices.DeleteFunc(slices.Clone(bound), unused)
	}
	if len(bound) == 0 {
		return s.encode(body, true)
	}
	if body.Op == logic.OpAnd {
		kids := make([]*node, len(body.Args))
		for i, conjunct := range body.Args {
			kids[i] = s.universal(bound, conjunct)
		}
		return s.allOf(kids...)
	}
	whole := s.expr(logic.OpForall, body)
	whole.Bound = bound
	all := scopeOf(whole)
	if condition := groundPart(body, all); condition != nil {
		given := func(truth *logic.Expr) *node {
			return s.allOf(s.encodeOnce(condition, truth == logic.True), s.universal(bound, mapAtoms(body, func(e *logic.Expr) *logic.Expr {
				if logic.Same(e, condition) {
					return truth
				}
				return nil
			})))
		}
		return s.anyOf(given(logic.True), given(logic.False))
	}
	p := purifier{Solver: s, scope: all, renamed: s.argSlab.Make(len(all))}
	formula := p.formula(whole)
	if gaps := s.wideGaps(formula); gaps != nil {
		return s.allOf(append(p.uses.definitions, gaps)...)
	}
	return s.allOf(append(p.uses.definitions, s.factLeaf(s.core.NewBool(), formula))...)
}

// groundPart returns an outermost subformula that is ground, if there is one.
func groundPart(body *logic.Expr, bound scope) (part *logic.Expr) {
	body.Walk(func(e *logic.Expr) bool {
		if part == nil && bound.ground(e) {
			part = e
		}
		return part == nil && !e.IsAtom()
	})
	return part
}
