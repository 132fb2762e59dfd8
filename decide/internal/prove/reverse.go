package prove

import (
	"maps"
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// reversal is a linear predicate built from its other end, with the lemmas that
// the two are the same. It lets a list that grows at its tail meet one that grows at its head.
type reversal struct{ to, from *proof.Lemma }

// oneWay returns a new definition without the cases of a predicate that run against a field.
func (p *Prover) oneWay(sized *logic.Pred, field string) *logic.Pred {
	pred := p.defs.Original(sized)
	forward := &logic.Pred{Name: pred.Name + "_forward", Params: pred.Params, Groups: pred.Groups}
	for i, r := range p.rulesOf(sized) {
		if slices.Contains(r.links(p.shapeOf(sized), p.recursiveCalls(sized, r.Heap)), link{field, true}) {
			continue
		}
		body := proof.Substitution{}.Heap(pred.Cases[i], pred.Cases[i].Exists)
		for _, call := range body.Calls {
			if call.Pred == pred {
				call.Pred = forward
			}
		}
		forward.Cases = append(forward.Cases, body)
	}
	return p.defs.Sized(forward)
}

// reverseRight turns round a call on the right, if one is to be.
func (s *search) reverseRight(g goal) (goal, bool) {
	for r, want := range g.right {
		if want.Call != nil && s.backward[want.Call.Pred] && !s.isFrozen(g, want.id) {
			if turn := s.reversalOf(want.Call.Pred); turn != nil {
				return s.reduce(g, r, turn.from, want.Call.Args), true
			}
		}
	}
	return g, false
}

// reversed returns two new definitions. steps(a, b) holds of the recursive cases
// that lead from pred(a) down to pred(b), and unfolds the innermost of them first.
// Its b has only the parameters that change. whole(a) is a base case at some b, and steps(a, b).
func (p *Prover) reversed(sized *logic.Pred) (steps, whole *logic.Pred) {
	pred, changing := p.defs.Original(sized), p.shapeOf(sized).changing
	moving := p.changingOf(sized, logic.Refs(pred.Params))
	copies := func() (vars []*logic.Var) {
		for _, term := range moving {
			vars = append(vars, &logic.Var{Name: term.Var.Name + "'", Sort: term.Var.Sort})
		}
		return vars
	}
	inner := copies()
	steps = &logic.Pred{Name: pred.Name + "_steps", Params: slices.Concat(pred.Params, inner), Cases: []*logic.Heap{{}}}
	whole = &logic.Pred{Name: pred.Name + "_reversed", Params: pred.Params}
	for i, term := range moving {
		steps.Cases[0].Pure = append(steps.Cases[0].Pure, equal(term, logic.Ref(inner[i])))
	}
	for _, c := range pred.Cases {
		here, at := copies(), proof.Substitution{}
		for i, term := range moving {
			at[term.Var] = logic.Ref(here[i])
		}
		body := maps.Clone(at).Heap(c, c.Exists)
		body.Exists = slices.Concat(here, c.Exists)
		owner := whole
		if i := slices.IndexFunc(body.Calls, func(call *logic.Call) bool { return call.Pred == pred }); i >= 0 {
			next := 0
			for k, arg := range body.Calls[i].Args {
				target := logic.Ref(pred.Params[k])
				if changing[k] {
					target, next = logic.Ref(inner[next]), next+1
				}
				if !logic.Same(arg, target) {
					body.Pure = append(body.Pure, equal(arg, target))
				}
			}
			owner, body.Calls = steps, without(body.Calls, i)
		}
		body.Calls = append(body.Calls, &logic.Call{Pred: steps, Args: logic.Refs(slices.Concat(pred.Params, here))})
		owner.Cases = append(owner.Cases, body)
	}
	return p.defs.Sized(steps), p.defs.Sized(whole)
}

// changingOf returns the arguments that the recursion of a sized predicate changes, other than the size.
func (p *Prover) changingOf(pred *logic.Pred, args []*logic.Expr) (changing []*logic.Expr) {
	for i, arg := range args[:len(pred.Params)-1] {
		if p.shapeOf(pred).changing[i] {
			changing = append(changing, arg)
		}
	}
	return changing
}

// reversalOf returns nil if the lemmas cannot be proved.
func (s *search) reversalOf(pred *logic.Pred) *reversal {
	if known, tried := s.reversals[pred]; tried {
		return known
	}
	if field := s.twoWayField(pred); field != "" {
		s.reversals[pred] = s.restrict(pred, s.oneWay(pred, field))
	} else {
		s.reversals[pred] = s.reverse(pred)
	}
	return s.reversals[pred]
}

// restrict proves that a predicate which grows at either end is the same as one that grows at its head.
func (p *Prover) restrict(pred, forward *logic.Pred) *reversal {
	p.invented[forward] = true
	own := p.newSearch(1)
	return bothProved(
		own.proveAuxiliary(&proof.Lemma{Sequent: p.conversion(pred, forward)}, func(g goal) proof.Step { return own.inductOnGoal(g, 0, false) }),
		own.proveAuxiliary(&proof.Lemma{Sequent: p.conversion(forward, pred)}, own.prove))
}

func bothProved(to, from *proof.Lemma) *reversal {
	if to == nil || from == nil {
		return nil
	}
	return &reversal{to, from}
}

// reverse proves that a linear predicate is the same as its steps in the other order.
func (s *search) reverse(pred *logic.Pred) *reversal {
	steps, whole := s.reversed(pred)
	s.invented[steps], s.invented[whole] = true, true
	// plug says steps(a, b) * pred(b) ⊢ pred(a).
	vars := s.fresh(append(slices.Clip(steps.Params), pred.Params[len(pred.Params)-1])...)
	args, count := logic.Refs(vars), len(pred.Params)-1
	stepsSize, innerSize := args[len(args)-2], args[len(args)-1]
	inner, next := with(slices.Clone(args[:count]), innerSize), count
	for i := range count {
		if s.shapeOf(pred).changing[i] {
			inner[i], next = args[next], next+1
		}
	}
	plug := &proof.Lemma{Measure: stepsSize, Sequent: &proof.Sequent{
		Vars:  vars,
		Left:  &logic.Heap{Calls: []*logic.Call{{Pred: steps, Args: args[:len(args)-1]}, {Pred: pred, Args: inner}}},
		Right: []*logic.Heap{{Calls: []*logic.Call{{Pred: pred, Args: with(args[:count], plus(stepsSize, innerSize))}}}},
	}}
	own := s.newSearch(1)
	byPlugging := func(g goal) proof.Step {
		return own.unfold(g, 0, func(g goal) proof.Step {
			g = own.choose(g, 0)
			if l := len(g.left) - 1; g.left[l].Call != nil && g.left[l].Call.Pred == steps {
				g = own.reduce(g, 0, plug, with(g.left[l].Call.Args, minus(g.right[0].Size(), g.left[l].Size())))
				g = own.cancel(g, l, 0)
			}
			return own.prove(g)
		})
	}
	if own.proveAuxiliary(plug, byPlugging) == nil {
		return nil
	}
	return bothProved(
		own.proveAuxiliary(&proof.Lemma{Sequent: s.conversion(pred, whole)}, func(g goal) proof.Step { return own.inductOnGoal(g, 0, false) }),
		own.proveAuxiliary(&proof.Lemma{Sequent: s.conversion(whole, pred)}, byPlugging))
}
