package state

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// Block is the elements From + r·Period + o, for 0 ≤ r < Rounds and each o of
// Offsets. The offsets increase from 0 and stay below Period. They are shared,
// and must not be changed.
type Block struct {
	From, Period num.Int
	Offsets      []num.Int
	Rounds       num.Int
}

// piece is count consecutive elements of the endless pattern
// origin + r·period + offsets[i]. Cutting one shares its offsets.
type piece struct {
	origin, period num.Int
	offsets        []num.Int // as in Block
	skip           int       // the first element is origin + offsets[skip]
	count          num.Int
	last           num.Int
	before         num.Int // elements of the set in earlier pieces
}

var runOffsets = []num.Int{num.Zero}

func newPiece(origin, period num.Int, offsets []num.Int, count num.Int) piece {
	p := piece{origin: origin, period: period, offsets: offsets, count: count}
	p.last = p.nth(count.Plus(-1))
	return p
}

func (p *piece) isRun() bool { return len(p.offsets) == 1 }

func (p *piece) first() num.Int {
	if p.skip == 0 {
		return p.origin
	}
	return p.origin.Add(p.offsets[p.skip])
}

// locate returns the round and the offset's index of element i.
func (p *piece) locate(i num.Int) (round num.Int, index int) {
	if p.isRun() {
		return i, 0
	}
	i, width := i.Plus(p.skip), num.Of(len(p.offsets))
	index, _ = i.Mod(width).AtMost(len(p.offsets))
	return i.Div(width), index
}

// nth returns element i, following the pattern beyond the piece's ends.
func (p *piece) nth(i num.Int) num.Int {
	if p.isRun() {
		return p.origin.Add(i.Mul(p.period))
	}
	round, index := p.locate(i)
	return p.origin.Add(round.Mul(p.period)).Add(p.offsets[index])
}

// rank returns how many elements are below x, and whether x is one itself.
func (p *piece) rank(x num.Int) (num.Int, bool) {
	if order := x.Cmp(p.first()); order <= 0 {
		return num.Zero, order == 0
	}
	if p.last.Less(x) {
		return p.count, false
	}
	distance := x.Sub(p.origin)
	round := distance.Div(p.period)
	if p.isRun() {
		if round.Mul(p.period).Equal(distance) {
			return round, true
		}
		return round.Plus(1), false
	}
	index, found := slices.BinarySearchFunc(p.offsets, distance.Sub(round.Mul(p.period)), num.Int.Cmp)
	return round.Mul(num.Of(len(p.offsets))).Plus(index - p.skip), found
}

// slice returns the elements from index i up to but without j.
func (p piece) slice(i, j num.Int) piece {
	if !j.Equal(p.count) {
		p.last = p.nth(j.Plus(-1))
	}
	round, index := p.locate(i)
	p.origin, p.skip, p.count = p.origin.Add(round.Mul(p.period)), index, j.Sub(i)
	return p
}

// between returns the elements in [low, high]. The count may be 0.
func (p *piece) between(low, high num.Int) piece {
	if !p.first().Less(low) && !high.Less(p.last) {
		return *p
	}
	i, _ := p.rank(low)
	j, _ := p.rank(high.Plus(1))
	return p.slice(i, num.Max(i, j))
}

func (p *piece) isEmpty() bool { return p.count.Sign() == 0 }

// each yields the elements in order, and reports whether it got to the end.
func (p *piece) each(yield func(num.Int) bool) bool {
	origin, index := p.origin, p.skip
	for left := p.count; left.Sign() > 0; left = left.Plus(-1) {
		if !yield(origin.Add(p.offsets[index])) {
			return false
		}
		if index++; index == len(p.offsets) {
			origin, index = origin.Add(p.period), 0
		}
	}
	return true
}

// round returns the first n elements as distances from the first.
func (p *piece) round(n int) []num.Int {
	if p.skip == 0 {
		return p.offsets[:n:n]
	}
	offsets, first := make([]num.Int, n), p.first()
	for i := range offsets {
		offsets[i] = p.nth(num.Of(i)).Sub(first)
	}
	return offsets
}

// blocks yields the whole rounds as one block, and what is left as another.
func (p *piece) blocks(yield func(Block) bool) bool {
	width := num.Of(len(p.offsets))
	rounds := p.count.Div(width)
	if rounds.Sign() > 0 && !yield(Block{p.first(), p.period, p.round(len(p.offsets)), rounds}) {
		return false
	}
	rest, _ := p.count.Mod(width).AtMost(len(p.offsets))
	return rest == 0 || yield(Block{p.nth(rounds.Mul(width)), p.period, p.round(rest), num.One})
}

// shortestPattern returns the least period that describes the same endless pattern.
func shortestPattern(period num.Int, offsets []num.Int) (num.Int, []num.Int) {
	for width := 1; width <= len(offsets)/2; width++ {
		if len(offsets)%width != 0 || !offsets[width].Mul(num.Of(len(offsets)/width)).Equal(period) {
			continue
		}
		i := width
		for i < len(offsets) && offsets[i].Sub(offsets[i-width]).Equal(offsets[width]) {
			i++
		}
		if i == len(offsets) {
			return offsets[width], offsets[:width]
		}
	}
	return period, offsets
}
