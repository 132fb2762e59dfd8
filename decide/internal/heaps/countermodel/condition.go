package countermodel

import (
	"encoding/binary"
	"maps"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
)

// origin says where a fact of a match comes from: a formula of a rule, a data
// field of a points-to atom, or else an argument of the call that uses the rule.
type origin struct {
	use     *use
	terms   scope // of that use
	formula *logic.Expr
	taking  *taking
	field   int
}

// demands returns what the current match asks of the data. Its variables are existential.
func (m *matcher) demands() (c constraints, origins []origin) {
	from := func(o origin) {
		for len(origins) < len(c.facts) {
			origins = append(origins, o)
		}
	}
	scopes := make([]scope, len(m.uses))
	c.vars = slices.Clone(m.uses[0].rule.exists)
	for i, u := range m.uses[1:] {
		m.budget.Check()
		scopes[i+1] = c.enter(u.call, scopes[u.parent.index], u.rule)
		from(origin{use: u})
	}
	for i, t := range m.taken {
		for k, f := range t.atom.fields {
			if f.data != nil {
				c.facts = append(c.facts, logic.New(logic.OpEq, f.data.Substitute(scopes[t.use.index]), m.cells[t.cell].fields[k].data))
				from(origin{use: t.use, terms: scopes[t.use.index], taking: &m.taken[i], field: k})
			}
		}
	}
	// The lemma's own formulas come last, so that they are judged by what the heap gives.
	for i := range m.uses {
		u := m.uses[(i+1)%len(m.uses)]
		for _, fact := range u.rule.facts {
			c.facts = append(c.facts, fact.Substitute(scopes[u.index]))
			from(origin{use: u, terms: scopes[u.index], formula: fact})
		}
	}
	return c, origins
}

// signature returns a text that two matches share only if they ask the same of the data.
func (m *matcher) signature() string {
	var text []byte
	for _, u := range m.uses {
		text = binary.AppendUvarint(text, uint64(u.rule.id+1))
		if u.parent != nil {
			text = binary.AppendUvarint(binary.AppendUvarint(text, uint64(u.parent.index)), uint64(u.call.position(u.parent.rule)))
		}
	}
	for _, t := range m.taken {
		text = binary.AppendUvarint(binary.AppendUvarint(append(text, 0), uint64(t.use.index)), uint64(t.cell))
	}
	return string(text)
}

func (c *call) position(r *rule) int {
	i := 0
	for &r.calls[i] != c {
		i++
	}
	return i
}

// eliminate returns the same constraints without the variables that equations define.
func (c constraints) eliminate(b *budget.Budget) constraints {
	open, solved := make(map[*logic.Var]bool, len(c.vars)), scope{}
	for _, v := range c.vars {
		open[v] = true
	}
	var resolve func(e *logic.Expr) *logic.Expr
	resolve = func(e *logic.Expr) *logic.Expr {
		b.Check()
		term := solved[e.Var]
		if term == nil {
			return nil
		}
		if newer := term.Rewrite(resolve); newer != term {
			term = tidy(newer)
			solved[e.Var] = term
		}
		return term
	}
	var kept []*logic.Expr
	for _, fact := range c.facts {
		fact = fact.Rewrite(resolve)
		if v, term := definedBy(fact, open); v != nil {
			solved[v], fact = term, logic.Defined(fact)
		}
		if fact.Op != logic.OpTrue {
			kept = append(kept, fact)
		}
	}
	var result constraints
	for _, fact := range kept {
		fact = fact.Rewrite(resolve)
		if fact.Op == logic.OpEq && logic.Same(fact.Args[0], fact.Args[1]) {
			fact = logic.Defined(fact.Args[0])
		}
		if fact.Op != logic.OpTrue {
			result.facts = append(result.facts, fact)
		}
	}
	result.vars = slices.DeleteFunc(logic.And(result.facts...).FreeVars(), func(v *logic.Var) bool { return !open[v] })
	return result
}

// definedBy returns an open variable, and a term without it, that an equation makes equal.
func definedBy(fact *logic.Expr, open map[*logic.Var]bool) (*logic.Var, *logic.Expr) {
	if fact.Op != logic.OpEq {
		return nil, nil
	}
	for i, side := range fact.Args {
		if open[side.Var] && !mentions(fact.Args[1-i], side.Var) {
			return side.Var, fact.Args[1-i]
		}
	}
	if fact.ComparesInts() && fact.Mentions(func(v *logic.Var) bool { return open[v] }) {
		sum := logic.Linearize(fact)
		for _, m := range sum.Terms {
			if open[m.Term.Var] {
				if term, _ := isolate(sum, m.Term.Var); term != nil {
					return m.Term.Var, term
				}
			}
		}
	}
	return nil, nil
}

func mentions(e *logic.Expr, v *logic.Var) bool {
	return e.Mentions(func(other *logic.Var) bool { return other == v })
}

// isolate writes sum as sign · (v − term), where term is without v. It returns nil if it cannot.
func isolate(sum logic.Linear, v *logic.Var) (term *logic.Expr, sign int) {
	i := slices.IndexFunc(sum.Terms, func(m logic.Multiple) bool { return m.Term.Var == v })
	if i < 0 || !sum.Terms[i].Coeff.Abs().Is(1) {
		return nil, 0
	}
	factor := sum.Terms[i].Coeff.Neg()
	rest := logic.Linear{Const: factor.Mul(sum.Const)}
	for _, m := range slices.Concat(sum.Terms[:i], sum.Terms[i+1:]) {
		if mentions(m.Term, v) {
			return nil, 0
		}
		rest.Terms = append(rest.Terms, logic.Multiple{Coeff: factor.Mul(m.Coeff), Term: m.Term})
	}
	return termOf(rest), -factor.Sign()
}

func termOf(sum logic.Linear) *logic.Expr {
	if len(sum.Terms) == 0 {
		return logic.Const(sum.Const)
	}
	term := logic.Scale(sum.Terms[0].Coeff, sum.Terms[0].Term)
	for _, m := range sum.Terms[1:] {
		term = logic.New(logic.OpAdd, term, logic.Scale(m.Coeff, m.Term))
	}
	return logic.Shift(term, sum.Const)
}

// tidy collects like terms, so that repeated substitution keeps sums short.
func tidy(term *logic.Expr) *logic.Expr {
	if term.Sort() != logic.SortInt || len(term.Args) == 0 {
		return term
	}
	return termOf(logic.Linearize(term))
}

// witnessed returns v with values for the constraints' own variables that make
// them true, and whether there are such values.
func (c constraints) witnessed(v valuation) (valuation, bool) {
	var open []*logic.Expr
	for _, fact := range c.facts {
		if fact.Mentions(func(x *logic.Var) bool { return slices.Contains(c.vars, x) }) {
			open = append(open, fact)
		} else if !v.holds(fact) {
			return v, false
		}
	}
	if len(open) == 0 {
		return v, true
	}
	witnesses := solve(v.budget, []*logic.Expr{v.ground(logic.And(open...), c.vars)})
	if witnesses == nil {
		return v, false
	}
	both := make(solver.Solution, len(v.values)+len(c.vars))
	maps.Copy(both, v.values)
	for _, x := range c.vars {
		both[x] = witnesses[x]
	}
	return valuation{v.budget, both}, true
}
