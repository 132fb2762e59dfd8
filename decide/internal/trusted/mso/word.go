package mso

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// word is the integers from left to right, each as its class: which tests it passes.
type word struct {
	classes     []string // passed or failed, for each test
	first, last int      // the classes of the two endless tails
	phrases     []phrase // what lies between them
}

const (
	failed byte = iota
	passed
)

// phrase is a class, or a list of phrases, several times over.
type phrase struct {
	class int
	parts []phrase
	times num.Int
}

type speller struct {
	*work
	word
	tests []*Formula
	sets  []state.Set
	cuts  []num.Int // each set has one pattern, and each bound one truth, from a cut to the next
	index map[string]int
}

func (w *work) spell(tests []*Formula) word {
	s := speller{work: w, tests: tests, cuts: []num.Int{num.Zero}, index: map[string]int{}}
	for _, test := range tests {
		s.survey(test)
	}
	slices.SortFunc(s.cuts, num.Int.Cmp)
	cuts := slices.CompactFunc(s.cuts, num.Int.Equal)
	s.first, s.last = s.classOf(cuts[0].Plus(-1)), s.classOf(cuts[len(cuts)-1])
	s.phrases = []phrase{{class: s.first, times: num.One}}
	for i, cut := range cuts[1:] {
		s.phrases = append(s.phrases, s.periodic(cuts[i], cut)...)
	}
	return s.word
}

func (s *speller) survey(f *Formula) {
	s.spend(stateBytes)
	switch f.kind {
	case kindAtMost:
		mark := s.landmarks(f, nil)[0]
		s.cuts = append(s.cuts, mark, mark.Plus(1))
	case kindIn:
		s.sets = append(s.sets, f.set)
		for block := range f.set.Blocks() {
			s.spend(stateBytes)
			last := block.From.Add(block.Period.Mul(block.Rounds.Plus(-1))).Add(block.Offsets[len(block.Offsets)-1])
			s.cuts = append(s.cuts, block.From, last.Plus(1))
		}
	}
	for _, arg := range f.args {
		s.survey(arg)
	}
}

func (s *speller) classOf(x num.Int) int {
	column := make([]byte, len(s.tests))
	for i, test := range s.tests {
		column[i] = failed
		if test.holdsAt(x) {
			column[i] = passed
		}
	}
	class, known := s.index[string(column)]
	if !known {
		class = len(s.classes)
		s.classes, s.index[string(column)] = append(s.classes, string(column)), class
	}
	return class
}

// periodic spells [from, end), which has no cut inside, by its first period.
func (s *speller) periodic(from, end num.Int) []phrase {
	period, last := num.One, end.Plus(-1)
	for _, set := range s.sets {
		own, repeats := (&grid{set, from, last}).period(from, last)
		if !repeats {
			own = end.Sub(from)
		}
		period = num.LCM(period, own)
	}
	rounds := end.Sub(from).Div(period)
	rest := s.plain(from.Add(rounds.Mul(period)), end)
	if rounds.Sign() == 0 {
		return rest
	}
	return append([]phrase{{parts: s.plain(from, from.Add(period)), times: rounds}}, rest...)
}

// plain spells [from, end) from one change in some set to the next.
func (s *speller) plain(from, end num.Int) (phrases []phrase) {
	for from.Less(end) {
		s.spend(formulaBytes)
		change := end
		for _, set := range s.sets {
			change = num.Min(change, nextChange(set, from, end))
		}
		phrases, from = append(phrases, phrase{class: s.classOf(from), times: change.Sub(from)}), change
	}
	return phrases
}

// nextChange returns a place after x, up to which membership is as at x.
func nextChange(set state.Set, x, end num.Int) num.Int {
	if set.Rank(end).Sub(set.Rank(x)).Equal(end.Sub(x)) {
		return end
	}
	if set.Contains(x) {
		return x.Plus(1)
	}
	if next, found := set.Next(x); found {
		return next
	}
	return end
}

func (word word) acceptedBy(w *work, a *automaton) bool {
	return a.accepts[w.read(a, 0, phrase{parts: word.phrases, times: num.One})]
}

// read returns the state after a phrase. Once a state comes back, whole cycles are skipped.
func (w *work) read(a *automaton, state int32, p phrase) int32 {
	var trail []int32
	seen := map[int32]int{}
	for !p.times.Is(len(trail)) {
		w.budget.Check()
		if start, again := seen[state]; again {
			rest, _ := p.times.Plus(-start).Mod(num.Of(len(trail) - start)).AtMost(len(trail))
			return trail[start+rest]
		}
		seen[state], trail = len(trail), append(trail, state)
		if p.parts == nil {
			state = a.step(state, p.class)
		}
		for _, part := range p.parts {
			state = w.read(a, state, part)
		}
	}
	return state
}
