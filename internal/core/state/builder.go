package state

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// Builder makes a set from parts given in increasing order, and joins
// progressions that continue each other. The zero value is ready for use.
// It panics on a part that does not lie above all earlier ones.
type Builder struct{ pieces []piece }

// Grow makes room for so many more parts.
func (b *Builder) Grow(parts int) { b.pieces = slices.Grow(b.pieces, parts) }

// Add appends one element.
func (b *Builder) Add(x num.Int) {
	b.add(piece{origin: x, period: num.One, offsets: runOffsets, count: num.One, last: x})
}

// AddRun appends from, from + step, …: count elements, or none if count ≤ 0.
// The step must be positive.
func (b *Builder) AddRun(from, step, count num.Int) {
	if count.Is(1) {
		b.Add(from)
		return
	}
	if count.Sign() <= 0 {
		return
	}
	if step.Sign() <= 0 {
		panic("state: a run's step must be positive")
	}
	b.add(newPiece(from, step, runOffsets, count))
}

// AddPeriodic appends from + r·period + o, for 0 ≤ r < rounds and each o of
// offsets. The offsets must increase and span less than the period.
func (b *Builder) AddPeriodic(from, period num.Int, offsets []num.Int, rounds num.Int) {
	b.addPattern(from, period, offsets, rounds.Mul(num.Of(len(offsets))))
}

// addPattern appends the first count elements of an endless pattern.
func (b *Builder) addPattern(from, period num.Int, offsets []num.Int, count num.Int) {
	if len(offsets) == 0 || count.Sign() <= 0 {
		return
	}
	own := make([]num.Int, len(offsets))
	for i, offset := range offsets {
		own[i] = offset.Sub(offsets[0])
		if i > 0 && !own[i-1].Less(own[i]) || !own[i].Less(period) {
			panic("state: a pattern's offsets must increase within its period")
		}
	}
	period, own = shortestPattern(period, own)
	b.add(newPiece(from.Add(offsets[0]), period, own, count))
}

// AddSet appends all elements of s.
func (b *Builder) AddSet(s Set) {
	for _, p := range s.pieces {
		b.add(p)
	}
}

// Set returns the set that was built, and empties the builder.
func (b *Builder) Set() Set {
	pieces, total := b.pieces, num.Zero
	b.pieces = nil
	for i := range pieces {
		pieces[i].before, total = total, total.Add(pieces[i].count)
	}
	return Set{pieces}
}

func (b *Builder) add(p piece) {
	if p.isEmpty() {
		return
	}
	if !p.isRun() && p.count.Less(num.Of(4)) {
		p.each(func(x num.Int) bool { b.Add(x); return true })
		return
	}
	if len(b.pieces) > 0 {
		if !b.top().last.Less(p.first()) {
			panic("state: a set's parts must be added in increasing order")
		}
		if b.top().absorb(&p) {
			b.extendLastRun()
			return
		}
	}
	b.pieces = append(b.pieces, p)
	b.extendLastRun()
}

func (b *Builder) top() *piece { return &b.pieces[len(b.pieces)-1] }

// absorb extends p by q if q goes on as p would.
func (p *piece) absorb(q *piece) bool {
	if p.count.Is(1) && q.isRun() && (q.count.Is(1) || q.origin.Sub(p.last).Equal(q.period)) {
		p.period = q.origin.Sub(p.last)
	} else if !p.nth(p.count).Equal(q.first()) || !q.count.Is(1) && !p.samePattern(q) {
		return false
	}
	p.count, p.last = p.count.Add(q.count), q.last
	return true
}

// samePattern reports whether q, which starts where p would go on, has p's pattern.
func (p *piece) samePattern(q *piece) bool {
	if !p.period.Equal(q.period) || !slices.EqualFunc(p.offsets, q.offsets, num.Int.Equal) {
		return false
	}
	_, index := p.locate(p.count)
	return index == q.skip
}

// extendLastRun moves an element from a piece of two to the run that follows it,
// if it fits that run. So {0, 5, 6, 7} is 0 and the run 5, 6, 7.
func (b *Builder) extendLastRun() {
	if len(b.pieces) < 2 {
		return
	}
	pair, run := &b.pieces[len(b.pieces)-2], b.top()
	if pair.count.Is(2) && run.isRun() && !run.count.Is(1) && pair.last.Add(run.period).Equal(run.origin) {
		run.origin, run.count = pair.last, run.count.Plus(1)
		pair.count, pair.last = num.One, pair.origin
	}
}
