package countermodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// projector removes existentials from a formula by choosing a term for each, so
// that the formula stays true under one valuation. This is model-based projection
// (Komuravelli, Gurfinkel and Chaki, CAV 2014). Where it has no exact rule, as
// for sets, it takes the term over the left side's variables that is nearest in value.
type projector struct {
	valuation
	sets    []*logic.Var
	numbers []*logic.Expr
}

func newProjector(v valuation, universal []*logic.Var) *projector {
	p := &projector{valuation: v}
	var ends []*logic.Expr
	for _, x := range universal {
		if x.Sort == logic.SortInt {
			p.numbers = append(p.numbers, logic.Ref(x))
			continue
		}
		p.sets = append(p.sets, x)
		if !v.values[x].Set.IsEmpty() {
			ends = append(ends, logic.New(logic.OpMin, logic.Ref(x)), logic.New(logic.OpMax, logic.Ref(x)))
		}
	}
	p.numbers = append(ends, p.numbers...)
	return p
}

// instance returns a formula that implies that the constraints can be met.
func (p *projector) instance(c constraints) *logic.Expr {
	formula := logic.And(c.facts...)
	replace := func(x *logic.Var, term *logic.Expr) {
		formula = logic.And(formula.Substitute(scope{x: term}), logic.Defined(term))
	}
	for _, x := range c.vars {
		if x.Sort == logic.SortSet {
			p.budget.Check()
			replace(x, p.nearestSet(p.values[x].Set, formula))
		}
	}
	for _, x := range c.vars {
		if x.Sort == logic.SortInt {
			term := p.tightestBound(x, formula)
			if term == nil {
				term = p.nearestNumber(p.values[x].Int)
			}
			replace(x, term)
		}
	}
	return formula
}

func (p *projector) nearestNumber(value num.Int) *logic.Expr {
	best, offset := logic.Const(value), num.Zero
	for i, term := range p.numbers {
		if gap := value.Sub(p.number(term)); i == 0 || gap.Abs().Less(offset.Abs()) {
			best, offset = term, gap
		}
	}
	return logic.Shift(best, offset)
}

// nearestSet writes a set as a variable with a few elements added and removed.
// Of equally near variables it prefers one that the formula already speaks of.
func (p *projector) nearestSet(value state.Set, formula *logic.Expr) *logic.Expr {
	term, base, least := logic.Empty, state.Set{}, value.Card().Mul(num.Of(2)).Plus(2)
	for _, x := range p.sets {
		p.budget.Check()
		set := p.values[x].Set
		distance := set.Diff(value).Card().Add(value.Diff(set).Card()).Mul(num.Of(2))
		if !mentions(formula, x) {
			distance = distance.Plus(1)
		}
		if distance.Less(least) {
			term, base, least = logic.Ref(x), set, distance
		}
	}
	adjust := func(op logic.Op, elements state.Set) {
		var terms []*logic.Expr
		for element := range elements.All() {
			p.budget.Check()
			terms = append(terms, p.nearestNumber(element))
		}
		if len(terms) > 0 {
			term = logic.New(op, term, logic.New(logic.OpSetOf, terms...))
		}
	}
	adjust(logic.OpDiff, base.Diff(value))
	adjust(logic.OpUnion, value.Diff(base))
	return term
}

// tightestBound returns the greatest lower bound of x, or else the least upper
// bound. It returns nil if an atom that mentions x is not a bound on it.
func (p *projector) tightestBound(x *logic.Var, formula *logic.Expr) *logic.Expr {
	var lower, upper []*logic.Expr
	for _, atom := range p.deciding(nil, formula, x) {
		if !atom.ComparesInts() {
			return nil
		}
		if !p.holds(logic.Defined(atom)) {
			continue
		}
		term, sign := isolate(logic.Linearize(atom), x)
		if term == nil {
			return nil
		}
		op := atom.Op
		if sign < 0 {
			op = op.Converse()
		}
		// The atom now reads "x op term". It must keep its truth value, true or false.
		side, atBound := p.values[x].Int.Cmp(p.number(term)), op == logic.OpLe || op == logic.OpGe
		switch isEquation := op == logic.OpEq || op == logic.OpNe; {
		case isEquation && side == 0:
			return term
		case isEquation:
			atBound = false
		default:
			holds := p.holds(atom)
			if side, atBound = 1, atBound == holds; holds == (op == logic.OpLe || op == logic.OpLt) {
				side = -1
			}
		}
		if !atBound {
			term = logic.Shift(term, num.Of(side))
		}
		if side > 0 {
			lower = append(lower, term)
		} else {
			upper = append(upper, term)
		}
	}
	byValue := func(a, b *logic.Expr) int { return p.number(a).Cmp(p.number(b)) }
	switch {
	case len(lower) > 0:
		return tidy(slices.MaxFunc(lower, byValue))
	case len(upper) > 0:
		return tidy(slices.MinFunc(upper, byValue))
	}
	return nil
}

// deciding appends the atoms and quantified formulas that mention x and give f its truth value.
func (p *projector) deciding(atoms []*logic.Expr, f *logic.Expr, x *logic.Var) []*logic.Expr {
	p.budget.Check()
	switch {
	case !mentions(f, x):
		return atoms
	case f.IsAtom() || len(f.Bound) > 0:
		return append(atoms, f)
	case f.Op == logic.OpOr:
		if i := slices.IndexFunc(f.Args, p.holds); i >= 0 {
			return p.deciding(atoms, f.Args[i], x)
		}
	}
	for _, arg := range f.Args {
		atoms = p.deciding(atoms, arg, x)
	}
	return atoms
}
