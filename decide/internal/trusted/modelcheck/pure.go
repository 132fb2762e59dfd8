package modelcheck

import (
	"errors"
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

func (it *item) unknown(v *logic.Var) bool {
	_, known := it.known[v]
	return !known
}

func (it *item) ground(e *logic.Expr) bool {
	if e.Sort() != logic.SortBool || e.IsAtom() {
		return !e.Mentions(it.unknown)
	}
	return !slices.ContainsFunc(e.FreeVars(), it.unknown)
}

func (it *item) require(formula *logic.Expr) { it.pure = append(slices.Clip(it.pure), formula) }

// equate demands that a term has a value, and returns false if it is known not to.
func (c *checker) equate(it *item, term *logic.Expr, value state.Value) bool {
	switch {
	case it.ground(term):
		actual, defined := replay.Value(c.budget, term, it.known)
		if term.Sort() == logic.SortSet {
			return defined && actual.Set.Equal(value.Set)
		}
		return defined && actual.Int.Equal(value.Int)
	case term.Op == logic.OpVar:
		it.known[term.Var] = value
	default:
		constant := &logic.Var{Sort: term.Sort()}
		it.known[constant] = value
		it.require(logic.New(logic.OpEq, term, logic.Ref(constant)))
	}
	return true
}

// propagate gives a value to each variable that an equation forces, and drops the
// formulas that are true. It returns false if one of them is false.
func (c *checker) propagate(it *item) bool {
	for progress := true; progress; {
		progress = false
		var open []*logic.Expr
		for _, formula := range it.pure {
			for _, f := range formula.Conjuncts() {
				c.budget.Check()
				if v, term := it.forced(f); v != nil {
					value, defined := replay.Value(c.budget, term, it.known)
					if !defined {
						return false
					}
					it.known[v], progress = value, true
				}
				if !it.ground(f) {
					open = append(open, f)
				} else if holds, err := replay.Holds(c.budget, f, it.known); err != nil {
					open = append(open, f)
				} else if !holds {
					return false
				}
			}
		}
		it.pure = open
	}
	return true
}

// forced returns an unknown variable and a ground term that f makes equal, or nil.
func (it *item) forced(f *logic.Expr) (*logic.Var, *logic.Expr) {
	if f.Op != logic.OpEq || it.ground(f) {
		return nil, nil
	}
	for i, side := range f.Args {
		if side.Op == logic.OpVar && it.ground(f.Args[1-i]) {
			return side.Var, f.Args[1-i]
		}
	}
	if !f.ComparesInts() {
		return nil, nil
	}
	sum := logic.Linearize(f)
	var open []logic.Multiple
	rest := logic.Const(sum.Const)
	for _, m := range sum.Terms {
		if it.ground(m.Term) {
			rest = logic.New(logic.OpAdd, rest, logic.Scale(m.Coeff, m.Term))
		} else {
			open = append(open, m)
		}
	}
	if len(open) != 1 || open[0].Term.Op != logic.OpVar || !open[0].Coeff.Abs().Is(1) {
		return nil, nil
	}
	return open[0].Term.Var, logic.Scale(open[0].Coeff.Neg(), rest)
}

// satisfiable reports whether an item's unknown variables have values that meet
// its pure formulas. The solver's witnesses are evaluated before they are believed.
func (c *checker) satisfiable(it item) (found bool) {
	if len(it.pure) == 0 {
		return true
	}
	c.budget.Scratch(func() {
		formula := c.withValues(logic.And(it.pure...), it.known)
		s := solver.New(c.budget, solver.Options{Sizes: formula.Has(logic.OpCard)})
		defer s.Release()
		solution, _ := s.Solve([]*solver.Goal{s.Goal(formula, logic.True)})
		if found = solution != nil; !found {
			return
		}
		for _, v := range formula.FreeVars() {
			if _, given := solution[v]; !given {
				solution[v] = state.Value{}
			}
		}
		if holds, err := replay.Holds(c.budget, formula, solution); !holds {
			c.budget.GiveUp(errors.Join(errors.New("the solver's witnesses were not confirmed"), err))
		}
	})
	return found
}

// withValues writes the known values into a formula. Locations have no
// constants, so each address becomes a variable that differs from all the others.
func (c *checker) withValues(formula *logic.Expr, known Values) *logic.Expr {
	terms, addresses := map[*logic.Var]*logic.Expr{}, map[string]*logic.Expr{"0": logic.Nil}
	locations, distinct := []*logic.Expr{logic.Nil}, []*logic.Expr{}
	for _, v := range formula.FreeVars() {
		switch value, ok := known[v]; {
		case !ok:
		case v.Sort == logic.SortInt:
			terms[v] = logic.Const(value.Int)
		case v.Sort == logic.SortSet:
			terms[v] = logic.New(logic.OpSetOf)
			for element := range value.Set.All() {
				c.budget.Charge(128)
				terms[v].Args = append(terms[v].Args, logic.Const(element))
			}
		default:
			address := value.Int.String()
			if addresses[address] == nil {
				addresses[address] = logic.Ref(v)
				for _, other := range locations {
					c.budget.Charge(128)
					distinct = append(distinct, logic.New(logic.OpNe, logic.Ref(v), other))
				}
				locations = append(locations, logic.Ref(v))
			}
			terms[v] = addresses[address]
		}
	}
	return logic.And(append(distinct, formula.Substitute(terms))...)
}
