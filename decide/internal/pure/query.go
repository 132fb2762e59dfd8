package pure

import (
	"cmp"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Engine remembers the solver's answers, up to a renaming of variables, for all
// of its contexts.
type Engine struct {
	budget  *budget.Budget
	ages    map[*logic.Var]int
	answers map[string][]state.Value // nil where there is no solution
	recent  []Model
	kept    int // bytes in answers
}

// maxKept is the size at which the remembered answers are dropped.
const maxKept = 16 << 20

// NewEngine returns an engine that works within a budget.
func NewEngine(b *budget.Budget) *Engine {
	return &Engine{budget: b, ages: map[*logic.Var]int{}, answers: map[string][]state.Value{}}
}

// Declare makes variables younger than all that were declared before. An
// equation is solved for its youngest variable. One that is never declared is a
// ghost: it is the youngest of all, and no declared variable is defined by it.
func (e *Engine) Declare(vars ...*logic.Var) {
	for _, v := range vars {
		if _, known := e.ages[v]; !known {
			e.ages[v] = len(e.ages)
		}
	}
}

const ghostAge = 1 << 30

func (e *Engine) age(v *logic.Var) int {
	age, known := e.ages[v]
	if !known {
		age = ghostAge + len(e.ages)
		e.ages[v] = age
	}
	return age
}

func (e *Engine) isGhost(v *logic.Var) bool { return e.age(v) >= ghostAge }

// Depth says whether a question may use the costly assumptions.
type Depth bool

// The depths.
const (
	Quick    Depth = false
	Thorough Depth = true
)

// Implies reports whether the assumptions that share variables with f, directly
// or through each other, imply it.
func (c *Context) Implies(f *logic.Expr, depth Depth) bool {
	if c.absurd {
		return true
	}
	for _, conjunct := range c.Simplify(f).Conjuncts() {
		if c.Example(logic.Not(conjunct), depth) != nil {
			return false
		}
	}
	return true
}

// ImpliesSome reports whether f follows for some values of vars. It is false
// where that question is beyond what the solver decides.
func (c *Context) ImpliesSome(vars []*logic.Var, f *logic.Expr) bool {
	limited, decidable := slices.Clone(vars), true
	f.Walk(func(e *logic.Expr) bool {
		if limited = append(limited, e.Bound...); e.IsAtom() {
			decidable = decidable && logic.Excess(e, func(v *logic.Var) bool { return slices.Contains(limited, v) }) == logic.WithinLimit
		}
		return !e.IsAtom()
	})
	if !decidable || slices.ContainsFunc(vars, func(v *logic.Var) bool { return v.Sort == logic.SortLoc }) {
		return false
	}
	own, renaming := make([]*logic.Var, len(vars)), map[*logic.Var]*logic.Expr{}
	for i, v := range vars {
		own[i] = &logic.Var{Name: v.Name, Sort: v.Sort}
		renaming[v] = logic.Ref(own[i])
	}
	return c.Implies(logic.Quantify(logic.OpExists, own, f.Substitute(renaming)), Thorough)
}

// PlainlyAbsurd reports whether simplification alone has found a contradiction.
func (c *Context) PlainlyAbsurd() bool { return c.absurd }

// Absurd reports whether the assumptions are unsatisfiable.
func (c *Context) Absurd(depth Depth) bool {
	if c.absurd || depth == Thorough && c.Absurd(Quick) {
		return true
	}
	seen := map[*fact]bool{}
	for _, f := range slices.Backward(c.facts) {
		if seen[f] || !f.active() || f.costly != nil && depth == Quick {
			continue
		}
		component := c.cone(f.vars, depth)
		if len(component) == 0 {
			component = []*fact{f}
		}
		for _, member := range component {
			seen[member] = true
		}
		if c.solve(component, logic.True, nil) == nil {
			return true
		}
	}
	return false
}

// Example returns values that satisfy f and the assumptions that are connected
// to it or to the given terms. It returns nil if there are none.
func (c *Context) Example(f *logic.Expr, depth Depth, terms ...*logic.Expr) Model {
	if f = c.Simplify(f); c.absurd || f.Op == logic.OpFalse {
		return nil
	}
	vars := variablesOf(f, c.Resolve(logic.New(logic.OpSetOf, terms...)))
	model := c.solve(c.cone(vars, Quick), f, vars)
	if model == nil || depth == Quick {
		return model
	}
	if facts := c.cone(vars, Thorough); slices.ContainsFunc(facts, func(f *fact) bool { return f.costly != nil }) {
		return c.solve(facts, f, vars)
	}
	return model
}

// cone returns the facts that are connected to some variables, oldest first.
func (c *Context) cone(vars []*logic.Var, depth Depth) (facts []*fact) {
	seen, taken := make(map[*logic.Var]bool, 16), make([]bool, len(c.facts))
	for queue := slices.Clone(vars); len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		for _, f := range c.uses[queue[0]] {
			if !taken[f.order] && f.active() && (f.costly == nil || depth == Thorough) {
				taken[f.order], facts, queue = true, append(facts, f), append(queue, f.vars...)
			}
		}
	}
	slices.SortFunc(facts, func(a, b *fact) int { return cmp.Compare(a.order, b.order) })
	return facts
}

// problem is one question for the solver.
type problem struct {
	formulas, implied []*logic.Expr
	allocations       []*fact
}

func (c *Context) problemOf(facts []*fact, f *logic.Expr) (p problem) {
	for _, known := range facts {
		switch {
		case known.at != nil:
			p.allocations = append(p.allocations, known)
		case known.costly != nil:
			formula, implied := known.costly()
			p.formulas, p.implied = append(p.formulas, c.Simplify(formula)), append(p.implied, c.Simplify(implied))
		default:
			p.formulas = append(p.formulas, known.formula)
		}
	}
	p.formulas = append(p.formulas, f)
	return p
}

// solve returns a model of facts and f that has a value for each of wanted.
func (c *Context) solve(facts []*fact, f *logic.Expr, wanted []*logic.Var) Model {
	c.budget.Check()
	p := c.problemOf(facts, f)
	if model := c.reuse(p, wanted); model != nil {
		return model
	}
	var vars []*logic.Var
	numbers := make(map[*logic.Var]int, 16)
	number := func(v *logic.Var) int {
		n, known := numbers[v]
		if !known {
			n, numbers[v], vars = len(vars), len(vars), append(vars, v)
		}
		return n
	}
	code := encode(make([]byte, 0, 512), logic.New(logic.OpAnd, p.formulas...), number)
	code = encode(code, logic.New(logic.OpAnd, p.implied...), number)
	for _, cell := range p.allocations {
		code = encode(encode(code, cell.formula, number), cell.at, number)
	}
	values, known := c.answers[string(code)]
	if !known {
		values = c.ask(p, vars)
		if c.kept += len(code) + 64*len(values); c.kept > maxKept {
			c.answers, c.kept = map[string][]state.Value{}, 0
		}
		c.answers[string(code)] = values
	}
	if values == nil {
		return nil
	}
	model := make(Model, len(vars))
	for i, v := range vars {
		model[v] = values[i]
	}
	for i, v := range wanted {
		if _, constrained := model[v]; !constrained {
			model[v] = state.Value{Int: num.Of(-1 - i)}
		}
	}
	c.recent = append(c.recent[max(0, len(c.recent)-maxRecent):], model)
	return model
}

// maxRecent is how many earlier models are tried before the solver is asked.
const maxRecent = 6

// reuse returns a recent model that solves p, as the counterexample cache of KLEE does.
func (c *Context) reuse(p problem, wanted []*logic.Var) Model {
	for _, model := range slices.Backward(c.recent) {
		if model.covers(wanted) && model.solves(p) {
			return model
		}
	}
	return nil
}

// ask returns a value for each of vars, or nil if p has no solution.
func (e *Engine) ask(p problem, vars []*logic.Var) (values []state.Value) {
	e.budget.Scratch(func() {
		formula := logic.And(p.formulas...)
		implied := logic.And(p.implied...)
		counts := formula.Has(logic.OpCard) || implied.Has(logic.OpCard) ||
			slices.ContainsFunc(p.allocations, func(cell *fact) bool { return cell.formula.Has(logic.OpCard) })
		s := solver.New(e.budget, solver.Options{Sizes: counts})
		defer s.Release()
		// The solver takes only an inequality of plain ints as the condition of an allocation.
		conditions := make([]*logic.Expr, len(p.allocations))
		for i, cell := range p.allocations {
			conditions[i] = cell.formula
			if op := cell.formula.Op; op != logic.OpTrue && (op != logic.OpGe && op != logic.OpLe || cell.formula.Has(logic.OpMin, logic.OpMax, logic.OpCard)) {
				conditions[i] = logic.New(logic.OpGe, logic.Ref(&logic.Var{Name: "when", Sort: logic.SortInt}), logic.Const(num.One))
				formula = logic.And(formula, logic.Implies(cell.formula, conditions[i]))
			}
		}
		goal := s.Goal(formula, implied)
		for i, cell := range p.allocations {
			s.Allocate(goal, conditions[i], cell.at)
		}
		if solution, _ := s.Solve([]*solver.Goal{goal}); solution != nil {
			values = make([]state.Value, len(vars))
			for i, v := range vars {
				values[i] = solution[v]
			}
		}
	})
	return values
}
