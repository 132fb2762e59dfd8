package prove

import (
	"slices"

	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// trustingLevel is the first level at which no goal is given up for being implausible.
const trustingLevel = 5

// isPlausible tests a goal on one small instance before an induction is spent on
// it: with every call on the left empty, some values must meet the summaries on the right.
func (s *search) isPlausible(g goal) bool {
	if s.level >= trustingLevel || !g.chosen || g.leftOpen {
		return true
	}
	var empty, terms []*logic.Expr
	for _, have := range g.left {
		if terms = append(terms, have.Terms()...); have.Call != nil {
			empty = append(empty, equal(have.Size(), constant(0)))
		}
	}
	needs := with(g.obligations, s.balance(g))
	for _, want := range g.right {
		facts := s.summaries.Describe(want.Atom)
		needs, terms = append(needs, facts.Formula), append(terms, want.Terms()...)
		for _, cell := range facts.Allocated {
			roots := []*logic.Expr{logic.Not(cell.When)}
			for _, have := range g.left {
				if have.Cell != nil {
					roots = append(roots, equal(cell.At, have.Cell.Root))
				}
			}
			needs = append(needs, logic.Or(roots...))
		}
	}
	vars := slices.DeleteFunc(s.Resolve(logic.New(logic.OpSetOf, append(terms, g.obligations...)...)).FreeVars(), s.isUnknown)
	model := s.Example(logic.And(empty...), pure.Thorough, logic.Refs(vars)...)
	if model == nil {
		return true
	}
	c := s.engine.NewContext()
	c.Assume(diagram(model, vars)...)
	return c.Example(s.Resolve(logic.And(needs...)), pure.Quick) != nil
}

// maxListed is the size of the largest set that a diagram spells out.
const maxListed = 8

// diagram returns formulas that fix some variables to their values in a model, up to a renaming of locations.
func diagram(model pure.Model, vars []*logic.Var) (formulas []*logic.Expr) {
	distinct := []*logic.Expr{logic.Nil}
	for _, v := range vars {
		value, term := model[v], logic.Ref(v)
		switch v.Sort {
		case logic.SortInt:
			formulas = append(formulas, equal(term, logic.Const(value.Int)))
		case logic.SortSet:
			if _, few := value.Set.Card().AtMost(maxListed); few {
				listed := logic.New(logic.OpSetOf)
				for element := range value.Set.All() {
					listed.Args = append(listed.Args, logic.Const(element))
				}
				formulas = append(formulas, equal(term, listed))
			}
		default:
			if i := slices.IndexFunc(distinct, func(other *logic.Expr) bool { return model[other.Var].Int.Equal(value.Int) }); i >= 0 {
				formulas = append(formulas, equal(term, distinct[i]))
				continue
			}
			for _, other := range distinct {
				formulas = append(formulas, logic.New(logic.OpNe, term, other))
			}
			distinct = append(distinct, term)
		}
	}
	return formulas
}
