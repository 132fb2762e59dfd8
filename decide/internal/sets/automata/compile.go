package automata

import (
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
)

// Compile returns the minimal automaton of a formula, in which track i belongs
// to formula.FreeVars()[i]. It gives up with ErrFragment on an atom that is not
// invariant under translation or that holds a card.
func Compile(b *budget.Budget, formula *logic.Expr) (a *DFA) {
	b.Scratch(func() {
		c, ints := newCompiler(b, formula)
		a = c.formula(formula)
		if len(ints) <= maxRestricted {
			for _, track := range ints {
				a = c.combine(a, c.once(track), both)
			}
		}
	})
	b.Charge(a.bytes())
	return a
}

// Indicator returns the function that is 1 at the letters whose position is in
// a set term, and else 0. Tracks are as in Compile. Between braces the term may
// have only variables.
func Indicator(b *budget.Budget, set *logic.Expr) (*bdd.Table, bdd.Node) {
	c, _ := newCompiler(b, set)
	a := &atomCompiler{compiler: c, source: set}
	in := a.set(set)
	if len(a.named) > 0 {
		a.refuse()
	}
	return c.letters.Table, in
}

// maxRestricted is the number of free ints up to which an automaton rejects the
// words that mark one twice or never. Then every state that cannot accept is the dead
// state, at the price of remembering which ints have gone by.
const maxRestricted = 3

// compiler turns formulas into automata. Its methods consume the automata they are given.
type compiler struct {
	basics
	tracks     map[*logic.Var]int
	trackCount int
}

// newCompiler gives the first tracks to the free variables of e, and returns those of its ints.
func newCompiler(b *budget.Budget, e *logic.Expr) (c *compiler, ints []int) {
	c = &compiler{basics: basics{b, bdd.NewAlgebra(b)}, tracks: map[*logic.Var]int{}}
	for _, v := range e.FreeVars() {
		if track := c.track(v); v.Sort == logic.SortInt {
			ints = append(ints, track)
		}
	}
	return c, ints
}

func (c *compiler) track(v *logic.Var) int {
	if _, known := c.tracks[v]; !known {
		c.tracks[v] = c.freshTrack()
	}
	return c.tracks[v]
}

func (c *compiler) freshTrack() int {
	c.trackCount++
	return c.trackCount - 1
}

func (c *compiler) combine(left, right *DFA, accept connective) *DFA {
	defer c.budget.Release(left.bytes() + right.bytes())
	return product(c.budget, left, right, accept)
}

func (c *compiler) formula(f *logic.Expr) *DFA {
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return constant(c.budget, f.Op == logic.OpTrue)
	case logic.OpNot:
		return c.formula(f.Args[0]).complement()
	case logic.OpAnd:
		return c.join(c.formulas(f.Args), both)
	case logic.OpOr:
		return c.join(c.formulas(f.Args), either)
	case logic.OpImplies:
		return c.combine(c.formula(f.Args[0]).complement(), c.formula(f.Args[1]), either)
	case logic.OpIff:
		return c.join(c.formulas(f.Args), alike)
	case logic.OpExists:
		return c.exists(f.Bound, f.Args[0])
	case logic.OpForall:
		return c.exists(f.Bound, logic.Not(f.Args[0])).complement()
	}
	return c.atom(f)
}

func (c *compiler) formulas(fs []*logic.Expr) []*DFA {
	parts := make([]*DFA, len(fs))
	for i, f := range fs {
		parts[i] = c.formula(f)
	}
	return parts
}

// join combines one or more automata by an associative connective.
func (c *compiler) join(parts []*DFA, accept connective) *DFA {
	result := parts[0]
	for _, part := range parts[1:] {
		result = c.combine(result, part, accept)
	}
	return result
}

// exists does miniscoping: it moves the quantifier into disjuncts, and past
// conjuncts that do not need it.
func (c *compiler) exists(variables []*logic.Var, body *logic.Expr) *DFA {
	if cases := conjuncts(logic.Not(body)); len(cases) > 1 {
		parts := make([]*DFA, len(cases))
		for i, negated := range cases {
			parts[i] = c.exists(variables, logic.Not(negated))
		}
		return c.join(parts, either)
	}
	bound := make([]binding, len(variables))
	for i, v := range variables {
		bound[i] = binding{c.track(v), v.Sort}
	}
	return c.eliminate(bound, c.formulas(conjuncts(body)))
}

// conjuncts returns one or more formulas whose conjunction is f.
func conjuncts(f *logic.Expr) (parts []*logic.Expr) {
	switch {
	case f.Op == logic.OpAnd:
		for _, arg := range f.Args {
			parts = append(parts, conjuncts(arg)...)
		}
	case f.Op == logic.OpNot && f.Args[0].Op == logic.OpOr:
		for _, arg := range f.Args[0].Args {
			parts = append(parts, conjuncts(logic.Not(arg))...)
		}
	case f.Op == logic.OpNot && f.Args[0].Op == logic.OpImplies:
		parts = append(conjuncts(f.Args[0].Args[0]), conjuncts(logic.Not(f.Args[0].Args[1]))...)
	default:
		parts = []*logic.Expr{f}
	}
	return parts
}

// binding is a track under an existential quantifier.
type binding struct {
	track int
	sort  logic.Sort
}

// eliminate returns the conjunction of the parts with the bound tracks
// projected away, each from only the parts that read it.
func (c *compiler) eliminate(bound []binding, parts []*DFA) *DFA {
	for _, v := range slices.Backward(bound) {
		var readers, others []*DFA
		for _, part := range parts {
			if part.Table.Reads(v.track) {
				readers = append(readers, part)
			} else {
				others = append(others, part)
			}
		}
		if len(readers) == 0 {
			continue
		}
		if v.sort == logic.SortInt {
			readers = append(readers, c.once(v.track))
		}
		body := c.join(readers, both)
		parts = append(others, project(c.budget, body, v.track))
		c.budget.Release(body.bytes())
	}
	return c.join(parts, both)
}
