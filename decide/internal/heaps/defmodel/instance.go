package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/heaps/abstraction"
	"sl-lsp/decide/internal/heaps/listmodel"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// rule is one way to establish a call: a case of its predicate, or a shortcut
// that stands for many applications of cases.
type rule struct {
	body *logic.Heap // over the predicate's parameters
	// cells is the number of cells outside the calls, if that is not len(body.Cells).
	cells  *logic.Expr
	derive func(vars values, premises []*state.Derivation) *state.Derivation
}

func caseRules(pred *logic.Pred) []rule {
	rules := make([]rule, len(pred.Cases))
	for i, body := range pred.Cases {
		rules[i] = rule{body: body, derive: func(vars values, premises []*state.Derivation) *state.Derivation {
			return &state.Derivation{Pred: pred, Case: i, Values: vars, Premises: premises}
		}}
	}
	return rules
}

// instance is one call in the tree of unfoldings.
type instance struct {
	pred   *logic.Pred
	args   []*logic.Expr // simple terms
	active *logic.Expr   // the flag that says that the derivation uses this call
	cells  *logic.Expr   // a variable

	segment  *abstraction.Abstraction // exact, so a segment is never unfolded
	branches []branch                 // once it is unfolded
	unused   *solver.Goal             // until then, the goal that it is not active
	summary  *solver.Goal             // and the goal that it meets its summary, once that is needed
	answer   *state.Derivation        // for an open instance, one that a descent has found
}

// branch is a rule, applied to an instance.
type branch struct {
	rule
	chosen   *logic.Expr // a flag
	terms    substitution
	premises []*instance
}

// constraints are formulas and allocations that are on their way to one goal.
type constraints struct {
	formulas, implied []*logic.Expr
	allocated         []abstraction.Allocation
}

func (c *constraints) add(when *logic.Expr, then ...*logic.Expr) {
	c.formulas = append(c.formulas, logic.Implies(when, logic.And(then...)))
}

func (c *constraints) addCell(when *logic.Expr, cell *logic.Cell, terms substitution) {
	for _, field := range cell.Fields {
		c.add(when, logic.Defined(field.Value.Substitute(terms)))
	}
	c.allocated = append(c.allocated, abstraction.Allocation{When: when, At: cell.Root.Substitute(terms)})
}

func (c *constraints) goal(s *solver.Solver) *solver.Goal {
	goal := s.Goal(logic.And(c.formulas...), logic.And(c.implied...))
	for _, cell := range c.allocated {
		s.Allocate(goal, cell.When, cell.At)
	}
	return goal
}

// use is a call in a branch, with its arguments in the solver's variables.
type use struct {
	when *logic.Expr
	args []*logic.Expr
}

// instantiate returns one instance that serves several calls of a predicate,
// which belong to alternative branches. Without this sharing the tree would
// grow with the number of cases, and not only with the number of calls in each.
func (u *Unfolding) instantiate(pred *logic.Pred, uses []use, c *constraints) *instance {
	u.budget.Charge(512 + 128*len(pred.Params))
	in := &instance{pred: pred, active: newFlag(), cells: fresh("cells", logic.SortInt)}
	for i, param := range pred.Params {
		arg := simple(uses[0].args[i])
		differs := func(other use) bool { return !logic.Same(other.args[i], uses[0].args[i]) }
		if arg == nil || slices.ContainsFunc(uses, differs) || pred.Segment != nil && arg.Op != logic.OpVar {
			arg = fresh(param.Name, param.Sort)
			for _, each := range uses {
				c.add(each.when, equal(arg, each.args[i]))
			}
		}
		in.args = append(in.args, arg)
	}
	for _, each := range uses {
		c.add(each.when, in.active)
	}
	c.add(logic.True, atLeast(in.cells, 0))
	if pred.Segment != nil {
		u.abstract(in, c)
	} else {
		in.unused = u.Solver.Goal(logic.Not(in.active), logic.True)
		u.open = append(u.open, in)
	}
	return in
}

func (u *Unfolding) abstract(in *instance, c *constraints) {
	call := &logic.Call{Pred: in.pred, Args: in.args}
	alone := &logic.Spec{Parts: []logic.Part{{Call: call}}}
	for _, arg := range in.args {
		alone.Params = append(alone.Params, arg.Var)
	}
	part := u.ofSegment(call, in.cells)
	in.segment = &abstraction.Abstraction{Spec: alone, Parts: []abstraction.Part{part}}
	c.add(in.active, part.Formula)
	c.implied = append(c.implied, logic.Implies(in.active, part.Implied))
	c.allocated = append(c.allocated, part.Allocated...) // an inactive segment can have no cells
}

// slot names what the branches of an instance share: their nth call of a
// predicate, or their nth existential variable of a sort.
type slot struct {
	pred *logic.Pred
	sort logic.Sort
	nth  int
}

// unfold says that an active instance follows one of its rules.
func (u *Unfolding) unfold(in *instance, c *constraints) {
	rules := u.rulesOf(in.pred)
	in.branches = make([]branch, len(rules))
	var choices []*logic.Expr
	var order []slot
	variables, uses, slots := map[slot]*logic.Expr{}, map[slot][]use{}, make([][]slot, len(rules))
	for i, r := range rules {
		b, taken := branch{rule: r, chosen: in.active, terms: substitution{}}, map[slot]int{}
		next := func(kind slot) slot {
			taken[kind]++
			return slot{kind.pred, kind.sort, taken[kind]}
		}
		if len(rules) > 1 {
			b.chosen = newFlag()
		}
		for j, param := range in.pred.Params {
			b.terms[param] = in.args[j]
		}
		for _, v := range r.body.Exists {
			at := next(slot{sort: v.Sort})
			if variables[at] == nil {
				variables[at] = fresh(v.Name, v.Sort)
			}
			b.terms[v] = variables[at]
		}
		c.add(b.chosen, substituteAll(r.body.Pure, b.terms)...)
		for _, cell := range r.body.Cells {
			c.addCell(b.chosen, cell, b.terms)
		}
		for _, call := range r.body.Calls {
			at := next(slot{pred: call.Pred})
			if uses[at] == nil {
				order = append(order, at)
			}
			uses[at], slots[i] = append(uses[at], use{b.chosen, substituteAll(call.Args, b.terms)}), append(slots[i], at)
		}
		in.branches[i], choices = b, append(choices, b.chosen)
	}
	c.add(in.active, logic.Or(choices...))
	instances := map[slot]*instance{}
	for _, at := range order {
		instances[at] = u.instantiate(at.pred, uses[at], c)
	}
	for i := range in.branches {
		b := &in.branches[i]
		cells := constant(len(b.body.Cells))
		if b.cells != nil {
			cells = b.cells.Substitute(b.terms)
		}
		for _, at := range slots[i] {
			b.premises, cells = append(b.premises, instances[at]), plus(cells, instances[at].cells)
		}
		c.add(b.chosen, equal(in.cells, cells))
	}
}

// chosenIn returns the branch that an active, unfolded instance takes in a solution.
func (in *instance) chosenIn(solution solver.Solution) *branch {
	return &in.branches[slices.IndexFunc(in.branches, func(b branch) bool { return isSet(b.chosen, solution) })]
}

// derive returns the derivation that a solution gives an active instance.
func (u *Unfolding) derive(in *instance, solution solver.Solution) *state.Derivation {
	u.budget.Charge(512 + 128*len(in.args))
	if in.segment != nil {
		list, vars := listmodel.Build(u.budget, in.segment, solution), values{}
		for i, param := range in.pred.Params {
			vars[param] = list.Vars[in.args[i].Var]
		}
		return &state.Derivation{Pred: in.pred, Rule: state.BySegment, Values: vars, Stretches: list.Chunks[0].Stretches}
	}
	if in.branches == nil {
		return in.answer
	}
	b := in.chosenIn(solution)
	premises := make([]*state.Derivation, len(b.premises))
	for i, premise := range b.premises {
		premises[i] = u.derive(premise, solution)
	}
	return b.derive(valuesOf(b.terms, solution), premises)
}
