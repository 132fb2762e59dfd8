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

// recursiveBehind returns the recursive predicates that a sequent depends on.
func (p *Prover) recursiveBehind(sequent *proof.Sequent) (preds []*logic.Pred) {
	for queue := with(sequent.Right, sequent.Left); len(queue) > 0; queue = queue[1:] {
		for _, call := range queue[0].Calls {
			if !slices.Contains(preds, call.Pred) {
				preds, queue = append(preds, call.Pred), append(queue, call.Pred.Cases...)
			}
		}
	}
	return slices.DeleteFunc(preds, func(pred *logic.Pred) bool { return !p.defs.Reaches(pred, pred) })
}

// backwardAmong returns the predicates that run against a field that another follows.
func (p *Prover) backwardAmong(preds []*logic.Pred) map[*logic.Pred]bool {
	if len(preds) < 2 {
		return nil
	}
	// The fields of the simplest predicates say which way is forward.
	slices.SortStableFunc(preds, func(a, b *logic.Pred) int { return len(a.Params) - len(b.Params) })
	backward, forward := map[*logic.Pred]bool{}, map[link]bool{}
	for _, reversible := range []bool{false, true} {
		for _, pred := range preds {
			links := p.shapeOf(pred).links
			if p.isReversible(pred) != reversible {
				continue
			}
			against := slices.ContainsFunc(links, func(l link) bool { return forward[link{l.field, !l.against}] && !forward[l] })
			if len(links) == 1 && links[0].against {
				against = slices.ContainsFunc(preds, func(other *logic.Pred) bool {
					return other != pred && slices.Contains(p.shapeOf(other).links, link{links[0].field, false})
				})
			}
			if against = against && reversible; against {
				backward[pred] = true
			}
			for _, l := range links {
				forward[link{l.field, l.against != against}] = true
			}
		}
	}
	return backward
}

func (p *Prover) isReversible(pred *logic.Pred) bool {
	for _, c := range pred.Cases {
		if slices.ContainsFunc(p.recursiveCalls(pred, c), func(call *logic.Call) bool { return call.Pred != pred }) {
			return false
		}
	}
	return p.shapeOf(pred).linear && !p.runsBothWays(pred) && p.defs.Cells([]proof.Atom{{Call: &logic.Call{Pred: pred, Args: logic.Refs(pred.Params)}}}) != nil
}

// runsBothWays reports whether a predicate can grow at either end.
func (p *Prover) runsBothWays(pred *logic.Pred) bool {
	links := p.shapeOf(pred).links
	return slices.ContainsFunc(links, func(l link) bool { return slices.Contains(links, link{l.field, !l.against}) })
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

// reversed returns two new definitions. The first has the parameters of pred,
// and then a second set of those that change: it holds the steps of pred that lead
// from the first set to the second, innermost first. The other is a base case of pred and then those steps.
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
	var turn *reversal
	if own.proveAuxiliary(plug, byPlugging) != nil {
		turn = &reversal{
			from: own.proveAuxiliary(&proof.Lemma{Sequent: s.conversion(whole, pred)}, byPlugging),
			to:   own.proveAuxiliary(&proof.Lemma{Sequent: s.conversion(pred, whole)}, func(g goal) proof.Step { return own.inductOnGoal(g, 0, false) }),
		}
		if turn.from == nil || turn.to == nil {
			turn = nil
		}
	}
	s.reversals[pred] = turn
	return turn
}
