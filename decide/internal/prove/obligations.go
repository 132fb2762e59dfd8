package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// unify simplifies the obligations, and gives each existential that an equation
// determines its witness. It reports whether no obligation is plainly false.
func (s *search) unify(g *goal) bool {
	for {
		s.budget.Check()
		g.obligations = s.simplifyAll(g.obligations)
		if slices.Contains(g.obligations, logic.False) {
			return false
		}
		witnesses := s.solveAll(g.obligations)
		if len(witnesses) == 0 {
			g.equations = slices.DeleteFunc(s.simplifyAll(g.equations), s.ground)
			witnesses = s.solveAll(g.equations)
		}
		if len(witnesses) == 0 {
			witnesses = s.solveBalance(g)
		}
		if len(witnesses) == 0 {
			return true
		}
		s.witness(g, witnesses...)
	}
}

// solveBalance returns the witness for the last size on the right that is unknown.
func (s *search) solveBalance(g *goal) []proof.Witness {
	var sizes []*logic.Expr
	for _, want := range g.right {
		if want.Call != nil && !g.balanced {
			sizes = append(sizes, want.Size())
		}
	}
	if len(s.unknownsOf(sizes...)) != 1 {
		return nil
	}
	witnesses := s.solveAll([]*logic.Expr{s.Simplify(s.balance(*g))})
	g.balanced = len(witnesses) > 0
	return witnesses
}

// balance says that the two sides have equally many cells, if they must and that is not ensured yet.
func (s *search) balance(g goal) *logic.Expr {
	if g.balanced || g.leftOpen || g.rightOpen || !g.chosen {
		return logic.True
	}
	return s.defs.SameCells(g.leftAtoms(), g.rightAtoms())
}

// enoughCells says that the left side has as many cells as the right is known to need.
func (s *search) enoughCells(g goal) *logic.Expr {
	known := slices.DeleteFunc(g.rightAtoms(), func(atom proof.Atom) bool { return atom.Call != nil && !s.ground(atom.Size()) })
	if len(known) == 0 || g.balanced && len(g.right) == 1 {
		return logic.True
	}
	if have, need := s.defs.Cells(g.leftAtoms()), s.defs.Cells(known); have != nil && need != nil && !g.leftOpen {
		return atLeast(have, need)
	}
	return logic.True
}

func (s *search) simplifyAll(formulas []*logic.Expr) (conjuncts []*logic.Expr) {
	for _, f := range formulas {
		if f = s.Simplify(f); f.Op != logic.OpTrue {
			conjuncts = append(conjuncts, f.Conjuncts()...)
		}
	}
	return conjuncts
}

// solveAll returns witnesses that some of the formulas force, and that do not depend on each other.
func (s *search) solveAll(formulas []*logic.Expr) (witnesses []proof.Witness) {
	for _, f := range formulas {
		v, term := s.solve(f, formulas)
		if v != nil && !slices.ContainsFunc(witnesses, func(w proof.Witness) bool { return w.Var == v || mentions(term, w.Var) || mentions(w.Term, v) }) {
			witnesses = append(witnesses, proof.Witness{Var: v, Term: term})
		}
	}
	return witnesses
}

// solve returns the youngest existential that an equation defines, and its definition.
func (s *search) solve(f *logic.Expr, others []*logic.Expr) (*logic.Var, *logic.Expr) {
	if f.Op != logic.OpEq || s.ground(f) {
		return nil, nil
	}
	if f.ComparesInts() {
		for _, m := range slices.Backward(logic.Linearize(f).Terms) {
			if v := m.Term.Var; s.isUnknown(v) && m.Coeff.Abs().Is(1) {
				if _, term := s.isolate(f, m.Term); !mentions(term, v) {
					return v, term
				}
			}
		}
		return nil, nil
	}
	for _, side := range []int{1, 0} {
		if v := f.Args[side].Var; s.isUnknown(v) {
			if term := s.withoutEnds(f.Args[1-side], v, others); !mentions(term, v) {
				return v, term
			}
		}
	}
	return nil, nil
}

// isolate returns k > 0 and t such that a comparison of ints compares k times one of its terms with t.
func (s *search) isolate(comparison, term *logic.Expr) (k num.Int, t *logic.Expr) {
	sum := logic.Linearize(comparison)
	t = logic.Const(sum.Const)
	for _, m := range sum.Terms {
		if logic.Same(m.Term, term) {
			k = m.Coeff
		} else {
			t = plus(t, logic.Scale(m.Coeff, m.Term))
		}
	}
	return k.Abs(), s.Term(logic.Scale(num.Of(-k.Sign()), t))
}

// withoutEnds replaces min(v) and max(v) by what some formulas equate them with,
// so that S = T ∪ {min(S)} and min(S) = k define S.
func (s *search) withoutEnds(term *logic.Expr, v *logic.Var, formulas []*logic.Expr) *logic.Expr {
	return term.Rewrite(func(end *logic.Expr) *logic.Expr {
		if end.Op != logic.OpMin && end.Op != logic.OpMax || end.Args[0].Var != v {
			return nil
		}
		for _, f := range formulas {
			if f.Op == logic.OpEq && f.ComparesInts() && mentions(f, v) {
				if k, value := s.isolate(f, end); k.Is(1) && !mentions(value, v) {
					return value
				}
			}
		}
		return nil
	})
}

// settle unifies, and discharges the obligations without existentials. It
// reports whether they all hold; those that do not stay in the goal.
func (s *search) settle(g *goal) bool {
	if !s.unify(g) {
		return false
	}
	// What plain arithmetic refutes is refuted soonest.
	settled, open := true, slices.Clone(g.obligations)
	for _, aboutSets := range []bool{false, true} {
		open = slices.DeleteFunc(open, func(f *logic.Expr) bool {
			if !settled || !s.ground(f) || hasSets(f) != aboutSets {
				return false
			}
			if settled = s.Implies(f, pure.Depth(aboutSets || s.level > 0)); !settled {
				s.hints = append(s.hints, f)
			}
			return settled
		})
	}
	if balance := s.balance(*g); settled && balance != logic.True && s.ground(balance) {
		if g.balanced = true; !s.Implies(balance, pure.Thorough) {
			settled, s.hints, open = false, append(s.hints, balance), append(open, s.Simplify(balance))
		}
	}
	g.obligations = open
	s.witness(g)
	return settled
}

func hasSets(f *logic.Expr) bool {
	return f.Mentions(func(v *logic.Var) bool { return v.Sort == logic.SortSet })
}

// sizeEquations returns how the int arguments of a call depend on its size.
func (s *search) sizeEquations(call *logic.Call) []*logic.Expr {
	return proof.Bind(call.Pred.Params, call.Args).Exprs(s.shapeOf(call.Pred).equations)
}

// necessary returns conditions that any heap of a call meets, other than congruences.
func (s *search) necessary(atom proof.Atom) []*logic.Expr {
	pred := atom.Call.Pred
	conditions := append(s.sizeEquations(atom.Call), atLeast(atom.Size(), constant(0)))
	if s.defs.Original(pred).Segment == nil {
		conditions = append(conditions, proof.Bind(pred.Params, atom.Call.Args).Expr(s.summaries.Of(pred).Invariant).Conjuncts()...)
	}
	return conditions
}
