package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// orElse tries what the goal calls for, and then what might help all the same.
func (s *search) orElse(g goal, direct func() proof.Step) proof.Step {
	hints, born := len(s.hints), len(s.born)
	record := s.attempt != nil && !s.attempt.final && !g.guessed && len(g.inductions) == 0 && s.backward == nil
	if record {
		s.attempt.open = &g
	}
	step := s.first(func() proof.Step { return s.useAssumed(g) }, direct)
	if step != nil {
		return step
	}
	if record {
		s.attempt.final = true
	}
	guessed := g.guessed
	g.guessed = true
	return s.first(
		func() proof.Step { return s.splitOnHints(g, slices.Clone(s.hints[hints:]), born) },
		func() proof.Step { return s.inductOnAny(g) },
		func() proof.Step { return s.unfoldAny(g, guessed) })
}

// maxHints is how many failed obligations one goal tries to split on.
const maxHints = 3

// splitOnHints splits on an obligation that failed further on, so that each side can make its own choices.
func (s *search) splitOnHints(g goal, hints []*logic.Expr, born int) proof.Step {
	if g.splits == 0 {
		return nil
	}
	g.splits--
	var tried []*logic.Expr
	for _, hint := range hints {
		if hint.Mentions(func(v *logic.Var) bool { return s.born[v] > born }) {
			continue
		}
		if hint = s.Simplify(hint); logic.Among(hint, tried) || logic.Among(hint, g.obligations) || !s.isContingent(hint) {
			continue
		}
		if step := s.split(g, hint, s.prove); step != nil {
			return step
		}
		if tried = append(tried, hint); len(tried) == maxHints {
			break
		}
	}
	return nil
}

func (s *search) isPossible(f *logic.Expr) bool { return s.Example(f, pure.Quick) != nil }

func (s *search) isContingent(f *logic.Expr) bool {
	return s.isPossible(f) && s.isPossible(logic.Not(f))
}

// unfoldAny unfolds a call on the left, although no cell of it is asked for.
func (s *search) unfoldAny(g goal, guessed bool) proof.Step {
	// A right side that is plainly false needs a left side that is absurd, which is unlikely after a guess.
	refutes := slices.Contains(g.obligations, logic.False)
	if refutes && guessed {
		return nil
	}
	for l, atom := range g.left {
		if atom.Call == nil || s.isFrozen(g, atom.id) {
			continue
		}
		// Unfolding a call without recursion comes to an end, so it is always allowed.
		if !s.shapeOf(atom.Call.Pred).recursive && (refutes || len(g.right) == 0 || g.unfoldings > 0) {
			g.guessed = guessed
			return s.unfold(g, l, s.prove)
		}
	}
	if g.unfoldings == 0 {
		return nil
	}
	if g.unfoldings--; s.level < patientLevel {
		g.blindInductions = 0
	}
	for l, atom := range g.left {
		if atom.Call != nil && !s.isFrozen(g, atom.id) {
			if step := s.unfold(g, l, s.prove); step != nil {
				return step
			}
		}
	}
	return nil
}
