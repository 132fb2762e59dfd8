// Package paircheck checks a proof by base pairs that a spec is unsatisfiable:
// the pairs must be an inductive invariant of the definitions, and contradict the
// spec. It trusts the solver with pure formulas, and must know nothing of how the
// pairs were found.
package paircheck

import (
	"errors"
	"fmt"
	"slices"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Conflict returns parts of a spec that have no model together, or nil if the
// base pairs do not show that. pairs[i] claims that whatever satisfies preds[i]
// satisfies the pure formulas of one of those heaps, and has distinct cells at
// the roots of its cells. The error says that a claim does not follow by induction.
func Conflict(b *budget.Budget, spec *logic.Spec, preds []*logic.Pred, pairs [][]*logic.Heap) ([]int, error) {
	claims := map[*logic.Pred][]*logic.Heap{}
	for i, pred := range preds {
		claims[pred] = pairs[i]
		if slices.ContainsFunc(pairs[i], func(pair *logic.Heap) bool { return !isOver(pair, pred.Params) }) {
			return nil, errors.New("a base pair mentions more than its predicate's parameters")
		}
	}
	conflict := newQuery(b, claims).conflictIn(spec)
	if conflict == nil {
		return nil, nil
	}
	for _, pred := range preds {
		for i, body := range pred.Cases {
			inductive := false
			b.Scratch(func() { inductive = newQuery(b, claims).follows(body, claims[pred]) })
			if !inductive {
				return nil, fmt.Errorf("the base pairs of %s do not cover its case %d", pred.Name, i+1)
			}
		}
	}
	return conflict, nil
}

func isOver(pair *logic.Heap, params []*logic.Var) bool {
	isOther := func(v *logic.Var) bool { return !slices.Contains(params, v) }
	return !logic.And(pair.Pure...).Mentions(isOther) &&
		!slices.ContainsFunc(pair.Cells, func(cell *logic.Cell) bool { return cell.Root.Mentions(isOther) })
}

// query assumes a symbolic heap, with the base pairs in place of its calls.
type query struct {
	solver    *solver.Solver
	claims    map[*logic.Pred][]*logic.Heap
	goals     []*solver.Goal
	allocated []allocation
}

type allocation struct{ when, at *logic.Expr }

func newQuery(b *budget.Budget, claims map[*logic.Pred][]*logic.Heap) *query {
	return &query{solver: solver.New(b, solver.Options{Sizes: true}), claims: claims}
}

func (q *query) assume(formula *logic.Expr, cells ...allocation) {
	goal := q.solver.Goal(formula, logic.True)
	for _, cell := range cells {
		q.solver.Allocate(goal, cell.when, cell.at)
	}
	q.goals, q.allocated = append(q.goals, goal), append(q.allocated, cells...)
}

func (q *query) assumeCell(cell *logic.Cell) { q.assume(logic.True, allocation{logic.True, cell.Root}) }

// assumePure leaves out a formula that is about data alone, which can only weaken the assumptions.
func (q *query) assumePure(formula *logic.Expr) {
	isData := func(v *logic.Var) bool { return v.Sort != logic.SortLoc }
	if formula.Mentions(isData) && !formula.Has(logic.OpNil) && !formula.Mentions(func(v *logic.Var) bool { return !isData(v) }) {
		formula = logic.True
	}
	q.assume(formula)
}

func (q *query) assumeCall(call *logic.Call) {
	pairs, claimed := q.claims[call.Pred]
	if !claimed {
		q.assume(logic.True)
		return
	}
	args := map[*logic.Var]*logic.Expr{}
	for i, param := range call.Pred.Params {
		args[param] = call.Args[i]
	}
	var choices []*logic.Expr
	var cells []allocation
	for _, pair := range pairs {
		chosen := logic.New(logic.OpGe, logic.Ref(&logic.Var{Name: "chosen", Sort: logic.SortInt}), logic.Const(num.One))
		choices = append(choices, logic.And(chosen, logic.And(pair.Pure...).Substitute(args)))
		for _, cell := range pair.Cells {
			cells = append(cells, allocation{chosen, cell.Root.Substitute(args)})
		}
	}
	q.assume(logic.Or(choices...), cells...)
}

func (q *query) conflictIn(spec *logic.Spec) []int {
	for _, part := range spec.Parts {
		switch {
		case part.Cell != nil:
			q.assumeCell(part.Cell)
		case part.Call != nil:
			q.assumeCall(part.Call)
		default:
			q.assumePure(part.Pure)
		}
	}
	solution, core := q.solver.Solve(q.goals)
	if solution != nil {
		return nil
	}
	conflict := []int{}
	for i, goal := range q.goals {
		if slices.Contains(core, goal) {
			conflict = append(conflict, i)
		}
	}
	return conflict
}

// follows reports whether a case always satisfies one of the pairs.
func (q *query) follows(body *logic.Heap, pairs []*logic.Heap) bool {
	for _, formula := range body.Pure {
		q.assumePure(formula)
	}
	for _, cell := range body.Cells {
		q.assumeCell(cell)
	}
	for _, call := range body.Calls {
		q.assumeCall(call)
	}
	for _, pair := range pairs {
		satisfied := slices.Clone(pair.Pure)
		for i, cell := range pair.Cells {
			satisfied = append(satisfied, q.isAllocated(cell.Root))
			for _, earlier := range pair.Cells[:i] {
				satisfied = append(satisfied, logic.New(logic.OpNe, cell.Root, earlier.Root))
			}
		}
		q.assume(logic.Not(logic.And(satisfied...)))
	}
	solution, _ := q.solver.Solve(q.goals)
	return solution == nil
}

func (q *query) isAllocated(at *logic.Expr) *logic.Expr {
	ways := make([]*logic.Expr, len(q.allocated))
	for i, cell := range q.allocated {
		ways[i] = logic.And(cell.when, logic.New(logic.OpEq, at, cell.at))
	}
	return logic.Or(ways...)
}
