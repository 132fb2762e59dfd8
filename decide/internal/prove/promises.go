package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// A conclusion such as ∃S. bst(x, S) is too weak to be its own induction
// hypothesis: folding a node needs bounds on the sets of its subtrees. This file
// guesses such facts, and keeps those that every case of the proof establishes.

// promisesFor relates each existential result to the data of the call on the left.
func (s *search) promisesFor(call proof.Atom, results []*logic.Var) []*logic.Expr {
	guesses := new(invariant)
	for _, result := range logic.Refs(results) {
		for _, arg := range call.Call.Args[:len(call.Call.Args)-1] {
			switch [2]logic.Sort{result.Sort(), arg.Sort()} {
			case [2]logic.Sort{logic.SortInt, logic.SortInt}:
				guesses.add(atLeast(result, arg), atLeast(arg, result))
			case [2]logic.Sort{logic.SortSet, logic.SortSet}:
				guesses.add(logic.New(logic.OpSubseteq, result, arg), logic.New(logic.OpSubseteq, arg, result))
			case [2]logic.Sort{logic.SortSet, logic.SortInt}:
				guesses.proposeBounds(result, arg)
			case [2]logic.Sort{logic.SortInt, logic.SortSet}:
				guesses.proposeBounds(arg, result)
			}
		}
		if result.Sort() == logic.SortInt && !proof.IsSize(result.Var) {
			guesses.add(atLeast(result, constant(0)))
		}
	}
	return slices.DeleteFunc(guesses.candidates, func(f *logic.Expr) bool { return f.Mentions(proof.IsSize) })
}

// keepsPromises reports whether a goal that is otherwise proved meets the
// promises of its induction. It drops those that it does not meet.
func (s *search) keepsPromises(g goal) bool {
	in := g.inductions[len(g.inductions)-1]
	if in.weakened {
		return false
	}
	right := *in.right[0]
	asked := len(right.Pure) - in.promises
	right.Pure = slices.Clone(right.Pure[:asked])
	for i, f := range g.promises {
		if s.ground(f) && s.Implies(f, pure.Quick) {
			right.Pure = append(right.Pure, in.right[0].Pure[asked+i])
		}
	}
	if kept := len(right.Pure) - asked; kept < in.promises {
		in.right, in.promises, in.weakened = []*logic.Heap{&right}, kept, true
	}
	return !in.weakened
}
