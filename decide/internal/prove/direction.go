package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/internal/core/logic"
)

// This file finds the predicates of a lemma that are built from the other end than the rest.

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

// backwardAmong returns the predicates that run against a field that they or another follow.
func (p *Prover) backwardAmong(preds []*logic.Pred) map[*logic.Pred]bool {
	if len(preds) == 0 {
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
			if field := p.twoWayField(pred); field != "" {
				backward[pred], forward[link{field, false}] = true, true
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
	return p.shapeOf(pred).linear && p.twoWayField(pred) == "" && p.defs.Cells([]proof.Atom{{Call: &logic.Call{Pred: pred, Args: logic.Refs(pred.Params)}}}) != nil
}

// twoWayField returns a field that some cases of a predicate follow and others run against, or "".
func (p *Prover) twoWayField(pred *logic.Pred) string {
	links := p.shapeOf(pred).links
	if i := slices.IndexFunc(links, func(l link) bool { return slices.Contains(links, link{l.field, !l.against}) }); i >= 0 {
		return links[i].field
	}
	return ""
}
