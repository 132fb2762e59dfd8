package defmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// maxRetries is how many choices of arguments are tried for the calls of one case.
const maxRetries = 8

// descent builds a derivation from the root down. It unfolds one level, lets the
// solver choose values that the summaries of the remaining calls allow, and then
// treats each of those calls as a problem of its own. Equal problems share one
// answer, so a balanced tree costs about as much as its height.
type descent struct {
	*Search
	summaries *Summaries
	output    *logic.Var
	answers   map[problem]*answer
	allocated map[*state.Derivation][]bool
}

// Outputs returns the choices of output with which Descend is worth trying: nil,
// and then each int or set parameter of a definition that has several. There are
// none unless abbreviations multiply out, or a recursion branches or carries a set:
// acceleration serves any other better.
func (s *Search) Outputs() (outputs []*logic.Var) {
	if s.multipliesOut() {
		outputs = []*logic.Var{nil}
	}
	for _, pred := range s.preds {
		data := slices.DeleteFunc(slices.Clone(pred.Params), func(v *logic.Var) bool { return v.Sort == logic.SortLoc })
		branches := slices.ContainsFunc(pred.Cases, func(h *logic.Heap) bool { return len(s.recursiveCalls(pred, h)) > 1 })
		if len(data) == 0 || !s.isRecursive(pred) || !branches && len(intsAmong(data)) == len(data) {
			continue
		}
		if outputs == nil {
			outputs = []*logic.Var{nil}
		}
		if len(data) > 1 {
			outputs = append(outputs, data...)
		}
	}
	return outputs
}

// recursiveCalls returns the positions of the calls in a case that can lead back to its predicate.
func (s *Search) recursiveCalls(pred *logic.Pred, h *logic.Heap) (positions []int) {
	for i, call := range h.Calls {
		if s.below(call.Pred)[pred] {
			positions = append(positions, i)
		}
	}
	return positions
}

// Descend returns a derivation that may be wrong, or nil. A nil result proves nothing.
//
// The value of the output parameter, if there is one, is not chosen in advance but
// comes up from the calls below. That suits one that the others determine in a way
// that no summary captures, like the height of a tree of a given size.
func (s *Search) Descend(spec *logic.Spec, output *logic.Var) *state.Derivation {
	d := &descent{Search: s, output: output, summaries: s.newSummaries(), answers: map[problem]*answer{}, allocated: map[*state.Derivation][]bool{}}
	u := s.Unfold(spec, Plainly)
	var preferred []*solver.Goal
	for _, in := range u.calls {
		if in != nil {
			preferred = append(preferred, u.Solver.Goal(atLeast(in.cells, 1), logic.True))
		}
	}
	if !d.complete(u, preferred) {
		return nil
	}
	return u.Derivation()
}

// complete gives u a Solution, and a derivation for each open call that it uses.
func (d *descent) complete(u *Unfolding, preferred []*solver.Goal) bool {
	var described constraints
	for _, in := range u.open {
		d.summaries.describe(in, in.cells, &described) // near enough, for a guide
	}
	goals := append(slices.Concat(u.parts, u.unfolded), described.goal(u.Solver))
	if preferred != nil { // the spec may leave its sizes open, and balancing alone could inflate them
		solution := solvePreferring(u.Solver, goals, preferred)
		for _, size := range u.Sizes() {
			if size != nil && solution != nil {
				preferred = append(preferred, u.Solver.Goal(logic.New(logic.OpLe, logic.Ref(size), logic.Const(solution[size].Int)), logic.True))
			}
		}
	}
	for _, balanced := range d.balance(u) {
		preferred = append(preferred, u.Solver.Goal(balanced, logic.True))
	}
	for range maxRetries {
		if u.Solution = solvePreferring(u.Solver, goals, preferred); u.Solution == nil {
			return false
		}
		failed := d.answerOpenCalls(u)
		if failed == nil {
			return d.output == nil || d.adoptOutputs(u, goals)
		}
		args := valuesOfTerms(failed.args, u.Solution)
		if tooLarge(args) {
			return false
		}
		same := append(d.pinInputs(failed.pred, failed.args, args), failed.active)
		goals = append(goals, u.Solver.Goal(logic.Not(logic.And(same...)), logic.True))
	}
	return false
}

// pinInputs is pin for all the arguments of a call but the output.
func (d *descent) pinInputs(pred *logic.Pred, terms []*logic.Expr, to []state.Value) []*logic.Expr {
	if i := slices.Index(pred.Params, d.output); i >= 0 {
		terms, to = slices.Concat(terms[:i], terms[i+1:]), slices.Concat(to[:i], to[i+1:])
	}
	return pin(terms, to)
}

// adoptOutputs solves again for the ints and sets, now that the open calls have
// their answers. The locations stay, since the answers were fitted to them.
func (d *descent) adoptOutputs(u *Unfolding, goals []*solver.Goal) bool {
	var kept []*logic.Expr
	u.eachUsed(u.Solution, func(in *instance, b *branch) {
		for _, other := range in.branches {
			kept = append(kept, logic.Iff(other.chosen, truth(other.chosen == b.chosen)))
		}
		if in.branches == nil && in.segment == nil {
			kept = append(kept, pin(in.args, valuesOfTerms(logic.Refs(in.pred.Params), in.answer.Values))...)
		}
	})
	solution, _ := u.Solver.Solve(append(goals, u.Solver.Goal(logic.And(kept...), logic.True)))
	for v, value := range solution {
		if v.Sort != logic.SortLoc {
			u.Solution[v] = value
		}
	}
	return solution != nil
}

// solvePreferring gives up preferred goals, the later ones first, until the rest can be met.
func solvePreferring(s *solver.Solver, goals, preferred []*solver.Goal) solver.Solution {
	preferred = slices.Clone(preferred)
	for {
		solution, core := s.Solve(slices.Concat(goals, preferred))
		last := lastIn(core, preferred)
		if solution != nil || last < 0 {
			return solution
		}
		preferred = slices.Delete(preferred, last, last+1)
	}
}

// balance returns formulas that make the subtrees of each unfolded call about equally large.
func (d *descent) balance(u *Unfolding) (formulas []*logic.Expr) {
	near := func(a, b *logic.Expr) *logic.Expr {
		difference := logic.New(logic.OpSub, a, b)
		return logic.And(atLeast(difference, 0), logic.Not(atLeast(difference, 2)))
	}
	for _, in := range u.calls {
		if in == nil {
			continue
		}
		for _, b := range in.branches {
			calls := d.recursiveCalls(in.pred, b.body)
			for i := 1; i < len(calls); i++ {
				left, right := b.premises[calls[i-1]], b.premises[calls[i]]
				formulas = append(formulas, logic.Implies(b.chosen, near(left.cells, right.cells)))
				for j, arg := range left.args {
					if d.sizes && left.pred == right.pred && arg.Sort() == logic.SortSet {
						formulas = append(formulas, logic.Implies(b.chosen, near(logic.New(logic.OpCard, arg), logic.New(logic.OpCard, right.args[j]))))
					}
				}
			}
		}
	}
	return formulas
}
