package product

import (
	"sl-lsp/decide/internal/sets/bdd"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Word is a run-length word, with a choice of letters at each position.
type Word struct {
	lead num.Int // the width of region 0, if there is a point
	runs []run
}

type run struct {
	letters []bdd.Node
	rounds  num.Int
}

// Sets returns the nonempty sets that a word spells when its first point lies at the given value.
func (a *Alphabet) Sets(word Word, first num.Int) map[*logic.Var]state.Set {
	builders := map[int]*state.Builder{}
	position := first.Sub(word.lead)
	for _, r := range word.runs {
		offsets := map[int][]num.Int{}
		for i, letters := range r.letters {
			for _, track := range a.letters.Sparsest(letters) {
				a.budget.Charge(stepBytes)
				offsets[track] = append(offsets[track], num.Of(i))
			}
		}
		period := num.Of(len(r.letters))
		for track := range offsets {
			if builders[track] == nil {
				builders[track] = &state.Builder{}
			}
			builders[track].AddPeriodic(position, period, offsets[track], r.rounds)
		}
		position = position.Add(period.Mul(r.rounds))
	}
	sets := map[*logic.Var]state.Set{}
	for track, builder := range builders {
		sets[a.sets[track]] = builder.Set()
	}
	return sets
}
