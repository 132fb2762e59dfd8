package closure

import (
	"slices"
	"sort"

	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Sequence is a finite sequence of numbers, kept as periodic runs.
type Sequence struct {
	runs   []run
	starts []num.Int // the index at which each run starts, and then the length
}

// run is the numbers first + r·stride + o, for each round r and each offset o.
type run struct {
	first, stride, rounds num.Int
	offsets               []num.Int // from 0
}

var noOffsets = []num.Int{num.Zero}

// repeat returns count times the same number.
func repeat(value, count num.Int) []run {
	if count.Sign() <= 0 {
		return nil
	}
	return []run{{first: value, rounds: count, offsets: noOffsets}}
}

func ascending(set state.Set) []run {
	var runs []run
	for block := range set.Blocks() {
		runs = append(runs, run{block.From, block.Period, block.Rounds, block.Offsets})
	}
	return runs
}

func reversed(runs []run) []run {
	var result []run
	for _, l := range slices.Backward(runs) {
		last := l.offsets[len(l.offsets)-1]
		back := run{first: l.first.Add(l.stride.Mul(l.rounds.Plus(-1))).Add(last), stride: l.stride.Neg(), rounds: l.rounds}
		for _, offset := range slices.Backward(l.offsets) {
			back.offsets = append(back.offsets, offset.Sub(last))
		}
		result = append(result, back)
	}
	return result
}

// evenly goes from one number to another in steps that differ by at most one.
func evenly(from, to, steps num.Int) Sequence {
	short, longSteps := to.Sub(from).Div(steps), to.Sub(from).Mod(steps)
	return sequenceOf([]run{
		{from, short.Plus(1), longSteps, noOffsets},
		{from.Add(longSteps.Mul(short.Plus(1))), short, steps.Sub(longSteps).Plus(1), noOffsets},
	})
}

func sequenceOf(runs []run) Sequence {
	s := Sequence{runs: runs, starts: []num.Int{num.Zero}}
	for i, l := range runs {
		s.starts = append(s.starts, s.starts[i].Add(l.rounds.Mul(num.Of(len(l.offsets)))))
	}
	return s
}

func (s Sequence) runAt(index num.Int) int {
	return sort.Search(len(s.runs), func(i int) bool { return index.Less(s.starts[i+1]) })
}

// At returns the number at an index.
func (s Sequence) At(index num.Int) num.Int {
	i := s.runAt(index)
	l, within := s.runs[i], index.Sub(s.starts[i])
	period := num.Of(len(l.offsets))
	offset, _ := within.Mod(period).AtMost(len(l.offsets))
	return l.first.Add(l.stride.Mul(within.Div(period))).Add(l.offsets[offset])
}

// Regular says that from index to last, numbers that are period places apart
// differ by the same amount.
func (s Sequence) Regular(index num.Int) (period, last num.Int) {
	i := s.runAt(index)
	return num.Of(len(s.runs[i].offsets)), s.starts[i+1].Plus(-1)
}
