package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// A forall over integers that has no shape is evaluated in the completed sets,
// and instantiated where it fails. This is model-based quantifier instantiation
// (Ge and de Moura, "Complete Instantiation for Quantified Formulas in
// Satisfiability Modulo Theories", 2009). The automata decide it in the end, but
// their size grows with its constants.

// maxInstances bounds the instances of one fact that are made before any counterexample.
const maxInstances = 256

// firstFailure returns a fact without a shape that is not known to hold in some sets.
func (c *completion) firstFailure(sets map[*logic.Var]state.Set) (*fact, seteval.Result) {
	for _, f := range c.facts {
		if f.shape != nil || f.isEndOfVariable {
			continue
		}
		if quantifiesSets(f.Formula) {
			return f, seteval.Result{}
		}
		values := map[*logic.Var]state.Value{}
		for _, v := range f.sets {
			values[v] = state.Value{Set: sets[v]}
		}
		for _, p := range f.points {
			values[p.expr.Var] = state.Value{Int: c.core.Value(p.sum)}
		}
		if result := seteval.Evaluate(c.budget, f.Formula, values); !result.Holds {
			return f, result
		}
	}
	return nil, seteval.Result{}
}

// learnInstances adds instances of a fact that the completed sets do not satisfy.
func (c *completion) learnInstances(f *fact, counterexample []num.Int) {
	if f.Formula.Op != logic.OpForall || quantifiesSets(f.Formula) {
		return
	}
	if c.isNew(instance{rule: quantifierRule, fact: f}) {
		c.addInstances(f, slices.Repeat([][]*point{c.initialTerms(f)}, len(f.Formula.Bound)))
		return
	}
	if c.roundsLeft == 0 || !c.hasLongDistance() || counterexample == nil {
		return
	}
	terms := make([][]*point, len(counterexample))
	for i, number := range counterexample {
		terms[i] = c.termsFor(f, number)
	}
	c.addInstances(f, terms)
}

// initialTerms returns where a fact most often fails first: at its own points and
// at the ends of its sets.
func (c *completion) initialTerms(f *fact) []*point {
	points := slices.Clone(f.points)
	for _, v := range f.sets {
		m := c.variables[v].measures
		points = append(points, c.point(m.min), c.point(m.max))
	}
	return points
}

// termsFor returns terms for one number of a counterexample. See naming.go.
func (c *completion) termsFor(f *fact, number num.Int) []*point {
	var members []*point
	for _, v := range f.sets {
		for _, p := range c.variables[v].probed {
			if c.built[v].Contains(c.core.Value(p.sum)) {
				members = append(members, p)
			}
		}
	}
	candidates := slices.Concat(members, f.points, c.known)
	if p := c.pointWithValue(number, f.offsets[:1], candidates); p != nil {
		return []*point{p}
	}
	if c.pointsLeft--; c.pointsLeft < 0 {
		return nil
	}
	for _, v := range f.sets {
		if c.built[v].Contains(number) {
			if p := c.unnamedElement(v, number, members); p != nil {
				return []*point{p}
			}
		}
	}
	offsets := slices.Clone(f.offsets)
	for _, offset := range f.offsets {
		offsets = append(offsets, offset.Neg(), offset.Plus(1), offset.Plus(-1), offset.Neg().Plus(1), offset.Neg().Plus(-1))
	}
	if p := c.pointWithValue(number, offsets, candidates); p != nil {
		return []*point{p}
	}
	return nil
}

// unnamedElement names an element that only a count has put into a set.
func (c *completion) unnamedElement(v *logic.Var, number num.Int, candidates []*point) *point {
	set := c.variables[v]
	if set.anyGaps == nil {
		set.anyGaps = &fact{shape: &setmodel.Shape{Gaps: &setmodel.Gaps{Set: v, Least: num.One}}}
		set.anyGaps.Lit = smt.True
	}
	p := c.element(set.anyGaps, number, candidates)
	if c.Sizes {
		c.rankEnds(set)
	}
	return p
}

// addInstances substitutes for each bound variable each of its terms, unless that makes too many.
func (c *completion) addInstances(f *fact, terms [][]*point) {
	instances := f.Formula.Args
	for i, v := range f.Formula.Bound {
		if len(instances)*len(terms[i]) > maxInstances {
			return
		}
		var filled []*logic.Expr
		for _, body := range instances {
			for _, p := range terms[i] {
				filled = append(filled, body.Substitute(map[*logic.Var]*logic.Expr{v: p.expr}))
			}
		}
		instances = filled
	}
	for _, formula := range instances {
		if c.isNew(instance{rule: quantifierRule, fact: f, text: formula.String()}) {
			c.lemma(quantifierRule, f.Lit.Not(), c.litOf(c.encode(formula, true)))
		}
	}
}
