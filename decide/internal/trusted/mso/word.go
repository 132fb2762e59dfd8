package mso

import (
	"slices"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// word is the integers from left to right, each as its class: which tests it passes.
type word struct {
	classes     []string     // passed or failed, for each test
	first, last int          // the classes of the two endless tails
	repetitions []repetition // what lies between them
}

const (
	failed byte = iota
	passed
)

// repetition is a class, or a list of repetitions, several times over.
type repetition struct {
	class int
	parts []repetition
	times num.Int
}

type wordBuilder struct {
	*work
	word
	tests []*Formula
	sets  []state.Set
	cuts  []num.Int // each set has one pattern, and each bound one truth, from a cut to the next
	index map[string]int
}

func (w *work) wordOf(tests []*Formula) word {
	s := wordBuilder{work: w, tests: tests, cuts: []num.Int{num.Zero}, index: map[string]int{}}
	for _, test := range tests {
		s.survey(test)
	}
	slices.SortFunc(s.cuts, num.Int.Cmp)
	cuts := slices.CompactFunc(s.cuts, num.Int.Equal)
	s.first, s.last = s.classOf(cuts[0].Plus(-1)), s.classOf(cuts[len(cuts)-1])
	s.repetitions = []repetition{{class: s.first, times: num.One}}
	for i, cut := range cuts[1:] {
		s.repetitions = append(s.repetitions, s.periodic(cuts[i], cut)...)
	}
	return s.word
}

func (s *wordBuilder) survey(f *Formula) {
	s.spend(stateBytes)
	switch f.kind {
	case kindAtMost:
		mark := s.breakpoints(f, nil)[0]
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

func (s *wordBuilder) classOf(x num.Int) int {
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

// periodic encodes [from, end), which has no cut inside, by its first period.
func (s *wordBuilder) periodic(from, end num.Int) []repetition {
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
	return append([]repetition{{parts: s.plain(from, from.Add(period)), times: rounds}}, rest...)
}

// plain encodes [from, end) from one change in some set to the next.
func (s *wordBuilder) plain(from, end num.Int) (repetitions []repetition) {
	for from.Less(end) {
		s.spend(formulaBytes)
		change := end
		for _, set := range s.sets {
			change = num.Min(change, nextChange(set, from, end))
		}
		repetitions, from = append(repetitions, repetition{class: s.classOf(from), times: change.Sub(from)}), change
	}
	return repetitions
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
	return a.accepts[w.read(a, 0, repetition{parts: word.repetitions, times: num.One})]
}

// read returns the state after a repetition. Once a state comes back, whole cycles are skipped.
func (w *work) read(a *automaton, state int32, p repetition) int32 {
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
