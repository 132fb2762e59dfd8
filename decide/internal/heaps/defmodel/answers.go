package defmodel

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// maxElements bounds the sets that a descent passes on, since it lists their elements.
const maxElements = 1 << 11

// problem is a call with concrete arguments, whose locations are numbered in their order.
type problem struct {
	pred *logic.Pred
	args string
}

type answer struct {
	derivation *state.Derivation // nil if none was found, or while it is looked for
	allocated  []bool            // for each parameter
}

// answerOpenCalls solves the open calls that the Solution uses, and returns the first that it cannot.
func (d *descent) answerOpenCalls(u *Unfolding) (failed *instance) {
	var open []*instance
	taken := map[num.Int]bool{} // the solver's locations are small, so == compares them
	take := func(term *logic.Expr) { taken[valueOf(term, u.Solution).Int] = true }
	for _, cell := range u.spec.Heap().Cells {
		take(cell.Root)
	}
	u.eachUsed(u.Solution, func(in *instance, b *branch) {
		switch {
		case b != nil:
			for _, cell := range b.body.Cells {
				take(cell.Root.Substitute(b.terms))
			}
		case in.segment == nil:
			open = append(open, in)
		case u.Solution[in.cells.Var].Int.Sign() > 0:
			for _, cell := range in.segment.Parts[0].Allocated {
				take(cell.At)
			}
		}
	})
	for _, in := range open {
		found := d.answer(in.pred, valuesOfTerms(in.args, u.Solution), taken)
		if in.answer = found.derivation; in.answer == nil {
			return in
		}
		for i, isCell := range found.allocated {
			if isCell {
				take(in.args[i])
			}
		}
	}
	return nil
}

func tooLarge(args []state.Value) bool {
	return slices.ContainsFunc(args, func(arg state.Value) bool { return num.Of(maxElements).Less(arg.Set.Card()) })
}

// answer looks for a derivation of a call that allocates no location that is taken.
func (d *descent) answer(pred *logic.Pred, args []state.Value, taken map[num.Int]bool) *answer {
	if tooLarge(args) {
		return &answer{}
	}
	spec := &logic.Spec{}
	var description []byte
	numbers := map[num.Int]int{num.Zero: 0}
	for i, param := range pred.Params {
		v, arg := fresh(param.Name, param.Sort), args[i]
		spec.Params = append(spec.Params, v.Var)
		if param == d.output {
			continue
		}
		if param.Sort != logic.SortLoc {
			description = fmt.Append(description, arg.Int, slices.Collect(arg.Set.All()), ";")
			continue
		}
		if _, seen := numbers[arg.Int]; !seen {
			if numbers[arg.Int] = len(numbers); taken[arg.Int] {
				spec.Parts = append(spec.Parts, logic.Part{Cell: &logic.Cell{Root: v}})
			}
		}
		description = fmt.Append(description, numbers[arg.Int], taken[arg.Int], ";")
	}
	key := problem{pred, string(description)}
	if d.answers[key] != nil {
		return d.answers[key]
	}
	found := &answer{}
	d.answers[key] = found
	d.budget.Charge(1024 + 32*len(description))
	terms := logic.Refs(spec.Params)
	spec.Parts = append(spec.Parts, logic.Part{Pure: logic.And(d.pinInputs(pred, terms, args)...)}, logic.Part{Call: &logic.Call{Pred: pred, Args: terms}})
	d.budget.Scratch(func() {
		u := d.Unfold(spec, Plainly)
		if u.Solution, _ = u.Solver.Solve(u.Goals()); u.Solution != nil || d.complete(u, nil) {
			found.derivation = u.Derivation().Premises[0]
			found.allocated = d.allocatedBy(found.derivation)
		}
	})
	return found
}

// allocatedBy says which parameters are cells of a derivation's heap.
func (d *descent) allocatedBy(of *state.Derivation) []bool {
	if known := d.allocated[of]; known != nil {
		return known
	}
	isCell := state.Chunk{Stretches: of.Stretches}.HasCellAt
	if of.Rule == state.ByCase {
		body := of.Pred.Cases[of.Case]
		var cells []num.Int
		for _, cell := range body.Cells {
			cells = append(cells, of.Values[cell.Root.Var].Int)
		}
		for i, call := range body.Calls {
			for j, allocated := range d.allocatedBy(of.Premises[i]) {
				if allocated {
					cells = append(cells, of.Values[call.Args[j].Var].Int)
				}
			}
		}
		isCell = func(at num.Int) bool { return slices.Contains(cells, at) }
	}
	allocated := make([]bool, len(of.Pred.Params))
	for i, v := range of.Pred.Params {
		allocated[i] = v.Sort == logic.SortLoc && isCell(of.Values[v].Int)
	}
	d.allocated[of] = allocated
	return allocated
}
