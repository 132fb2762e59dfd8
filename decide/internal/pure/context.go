// Package pure answers questions about formulas without a heap: does a stack of
// assumptions imply this formula? It simplifies what it can and asks the solver
// the rest. It knows nothing of predicates or proofs.
package pure

import (
	"slices"

	"sl-lsp/internal/core/logic"
)

// Context is a stack of assumptions. Equations are solved for a variable and
// substituted, and literals are propagated, so most questions need no solver.
type Context struct {
	*Engine
	bindings map[*logic.Var]*logic.Expr
	literals map[string]bool     // the truth of atoms that do not compare ints, by key
	ranges   map[string]interval // the bounds on linear sums, by key
	facts    []*fact
	uses     map[*logic.Var][]*fact
	absurd   bool
	pending  []*fact // may simplify further
	trail    []func()
}

// fact is an assumption in normal form, or an allocation.
type fact struct {
	formula *logic.Expr // for an allocation, its condition
	at      *logic.Expr // the location that is allocated, or nil
	owner   *Owner
	costly  func() (formula, implied *logic.Expr) // if set, formula only mentions its variables
	vars    []*logic.Var
	order   int
	retired bool // a simpler fact has replaced it
	woken   bool // it is pending because of a new literal
}

func (f *fact) active() bool { return !f.retired && (f.owner == nil || !f.owner.released) }

// Owner identifies assumptions that can be withdrawn together.
type Owner struct{ released bool }

// NewContext returns a context without assumptions.
func (e *Engine) NewContext() *Context {
	return &Context{
		Engine: e, bindings: map[*logic.Var]*logic.Expr{}, literals: map[string]bool{},
		ranges: map[string]interval{}, uses: map[*logic.Var][]*fact{},
	}
}

// Mark returns a point that Undo can go back to.
func (c *Context) Mark() int { return len(c.trail) }

// Undo withdraws everything that was assumed or released since a mark.
func (c *Context) Undo(mark int) {
	for _, undo := range slices.Backward(c.trail[mark:]) {
		undo()
	}
	clear(c.trail[mark:])
	c.trail = c.trail[:mark]
}

// Assume adds formulas to the assumptions.
func (c *Context) Assume(formulas ...*logic.Expr) {
	for _, f := range formulas {
		c.assume(f)
		c.propagate()
	}
}

// AssumeCostly adds a formula that is only built and used if a question cannot
// be settled without it. Its variables are those of terms, and fresh ones.
// Whenever the formula holds, implied must hold for some values of the fresh ones.
func (c *Context) AssumeCostly(owner *Owner, terms []*logic.Expr, build func() (formula, implied *logic.Expr)) {
	c.add(&fact{formula: c.Resolve(logic.New(logic.OpSetOf, terms...)), owner: owner, costly: build})
}

// Allocate assumes that, when a condition holds, a location is not nil and
// differs from the location of every other allocation whose condition holds.
func (c *Context) Allocate(owner *Owner, when, at *logic.Expr) {
	c.allocate(owner, when, at)
	c.propagate()
}

// Release withdraws an owner's assumptions. What was derived from them stays.
func (c *Context) Release(owner *Owner) {
	if !owner.released {
		c.set(&owner.released)
	}
}

func (c *Context) set(flag *bool) {
	*flag = true
	c.trail = append(c.trail, func() { *flag = false })
}

func put[K comparable, V any](c *Context, table map[K]V, key K, value V) {
	old, had := table[key]
	table[key] = value
	c.trail = append(c.trail, func() {
		if table[key] = old; !had {
			delete(table, key)
		}
	})
}

func (c *Context) add(f *fact) {
	f.order, f.vars = len(c.facts), variablesOf(f.formula, f.at)
	c.facts = append(c.facts, f)
	for _, v := range f.vars {
		c.uses[v] = append(c.uses[v], f)
	}
	c.trail = append(c.trail, func() {
		c.facts = c.facts[:f.order]
		for _, v := range f.vars {
			if c.uses[v] = c.uses[v][:len(c.uses[v])-1]; len(c.uses[v]) == 0 {
				delete(c.uses, v)
			}
		}
	})
}

func (c *Context) assume(f *logic.Expr) {
	c.budget.Check()
	if c.absurd {
		return
	}
	switch f = c.Simplify(f); f.Op {
	case logic.OpTrue:
	case logic.OpFalse:
		c.set(&c.absurd)
	case logic.OpAnd:
		for _, conjunct := range f.Args {
			c.assume(conjunct)
		}
	default:
		if v, term := c.solved(f); v != nil && (c.isGhost(v) || !term.Mentions(c.isGhost)) {
			put(c, c.bindings, v, term)
			c.pending = append(c.pending, c.uses[v]...)
			return
		}
		added := &fact{formula: f}
		c.add(added)
		if isLiteral(f) {
			c.record(f)
			c.wake(added.vars)
		}
	}
}

func isLiteral(f *logic.Expr) bool { return f.IsAtom() || f.Op == logic.OpNot && f.Args[0].IsAtom() }

// wake queues the facts that a new literal over vars may simplify.
func (c *Context) wake(vars []*logic.Var) {
	for _, v := range vars {
		for _, f := range c.uses[v] {
			if !f.woken && f.active() && f.costly == nil && (f.at != nil && f.formula.Op != logic.OpTrue || f.at == nil && !isLiteral(f.formula)) {
				c.pending, f.woken = append(c.pending, f), true
			}
		}
	}
}

func (c *Context) allocate(owner *Owner, when, at *logic.Expr) {
	when, at = c.Simplify(when), c.Term(at)
	if when.Op == logic.OpFalse {
		return
	}
	if at.Op == logic.OpNil || c.isAllocated(at.Var) {
		c.assume(logic.Not(when))
		return
	}
	var rivals []*logic.Expr
	for _, f := range c.uses[at.Var] {
		if when.Op == logic.OpTrue && f.active() && f.at != nil && f.at.Var == at.Var {
			rivals = append(rivals, f.formula)
		}
	}
	c.add(&fact{formula: when, at: at, owner: owner})
	if when.Op == logic.OpTrue {
		c.wake([]*logic.Var{at.Var})
		c.assume(logic.Not(logic.Or(rivals...)))
	}
}

// isAllocated reports whether an allocation without a condition is at v.
func (c *Context) isAllocated(v *logic.Var) bool {
	return slices.ContainsFunc(c.uses[v], func(f *fact) bool {
		return f.active() && f.at != nil && f.at.Var == v && f.formula.Op == logic.OpTrue
	})
}

// propagate brings the facts back to normal form, which is unit propagation.
func (c *Context) propagate() {
	for i := 0; i < len(c.pending) && !c.absurd; i++ {
		f := c.pending[i]
		if f.woken = false; !f.active() {
			continue
		}
		stale := slices.ContainsFunc(f.vars, func(v *logic.Var) bool { return c.bindings[v] != nil })
		if !stale && (f.costly != nil || f.at == nil && isLiteral(f.formula) || logic.Same(c.Simplify(f.formula), f.formula)) {
			continue
		}
		c.set(&f.retired)
		switch {
		case f.costly != nil:
			c.AssumeCostly(f.owner, f.formula.Args, f.costly)
		case f.at != nil:
			c.allocate(f.owner, f.formula, f.at)
		default:
			c.assume(f.formula)
		}
	}
	for _, f := range c.pending {
		f.woken = false
	}
	c.pending = c.pending[:0]
}

// solved returns a variable that an equation in normal form defines, the
// youngest if there is a choice. The definition is never undefined.
func (c *Context) solved(f *logic.Expr) (*logic.Var, *logic.Expr) {
	if f.Op != logic.OpEq || isPartial(f) {
		return nil, nil
	}
	if !f.ComparesInts() {
		for _, side := range []int{1, 0} { // the younger of two variables stands second
			v, term := f.Args[side].Var, f.Args[1-side]
			if v != nil && !term.Mentions(func(w *logic.Var) bool { return w == v }) {
				return v, term
			}
		}
		return nil, nil
	}
	if f.Has(logic.OpCard) { // substituting would copy a count into plain arithmetic
		return nil, nil
	}
	s := c.sumOf(logic.New(logic.OpSub, f.Args...))
	for i, m := range slices.Backward(s.terms) {
		if m.coeff.Abs().Is(1) {
			s.terms = slices.Delete(s.terms, i, i+1)
			return m.term.Var, s.scaled(m.coeff.Neg()).expr()
		}
	}
	return nil, nil
}

// variablesOf returns the free variables of expressions, some of which may be nil.
func variablesOf(exprs ...*logic.Expr) (vars []*logic.Var) {
	var bound []*logic.Var
	var visit func(e *logic.Expr)
	visit = func(e *logic.Expr) {
		bound = append(bound, e.Bound...)
		if e.Var != nil && !slices.Contains(vars, e.Var) && !slices.Contains(bound, e.Var) {
			vars = append(vars, e.Var)
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	for _, e := range exprs {
		if e != nil {
			visit(e)
		}
	}
	return vars
}
