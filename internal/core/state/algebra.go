package state

import (
	"errors"
	"math/big"
	"slices"
	"sync"

	"sl-lsp/internal/core/num"
)

// ErrIrregular is the value with which a set operation panics when its result
// has no short description, as for the union of two long runs whose steps are
// huge and coprime. Guard turns the panic into an error.
var ErrIrregular = errors.New("the model is too large to represent")

// maxExpansion bounds the work of one operation beyond the size of its operands.
// No deadline can interrupt an operation, so this keeps each to milliseconds.
const maxExpansion = 1 << 13

// Guard calls work, and returns ErrIrregular if a set operation in it gave up.
func Guard(work func()) (err error) {
	defer func() {
		if cause := recover(); cause == ErrIrregular {
			err = ErrIrregular
		} else if cause != nil {
			panic(cause)
		}
	}()
	work()
	return nil
}

// Union returns the elements of s or t.
func (s Set) Union(t Set) Set { return combine(s, t, keep{left: true, right: true, both: true}) }

// Inter returns the elements of both s and t.
func (s Set) Inter(t Set) Set { return combine(s, t, keep{both: true}) }

// Diff returns the elements of s that are not in t.
func (s Set) Diff(t Set) Set { return combine(s, t, keep{left: true}) }

// SubsetOf reports whether each element of s is in t.
func (s Set) SubsetOf(t Set) bool {
	if s.IsEmpty() || t.Card().Less(s.Card()) || s.Min().Less(t.Min()) || t.Max().Less(s.Max()) {
		return s.IsEmpty()
	}
	return s.Inter(t).Card().Equal(s.Card())
}

// Equal reports whether s and t have the same elements.
func (s Set) Equal(t Set) bool { return s.Card().Equal(t.Card()) && s.SubsetOf(t) }

// Repeats reports whether any two numbers in [low, high] that are a period
// apart are both in s or both outside it.
func (s Set) Repeats(period, low, high num.Int) bool {
	return s.Between(low, high.Sub(period)).Shift(period).Equal(s.Between(low.Add(period), high))
}

// keep says which elements an operation keeps: those in the left operand
// alone, in the right alone, or in both.
type keep struct{ left, right, both bool }

// ofNested returns the union or the intersection of a set and a superset, or
// the first without the second.
func (k keep) ofNested(small, large Set) Set {
	switch {
	case !k.both:
		return Set{}
	case k.right:
		return large
	}
	return small
}

type merger struct {
	Builder
	fuel int
}

// combine cuts both sets where a piece of either starts or ends.
func combine(s, t Set, k keep) Set {
	switch {
	case t.IsEmpty() && k.left:
		return s
	case s.IsEmpty() && k.right:
		return t
	case s.IsEmpty() || t.IsEmpty():
		return Set{}
	case !k.right && (s.Max().Less(t.Min()) || t.Max().Less(s.Min())):
		if k.left {
			return s
		}
		return Set{}
	case k == keep{both: true} && t.isInterval():
		return s.Between(t.Min(), t.Max())
	case k == keep{both: true} && s.isInterval():
		return t.Between(s.Min(), s.Max())
	case k.both && t.isPlainlyWithin(s):
		return k.ofNested(t, s)
	case s.isPlainlyWithin(t):
		return k.ofNested(s, t)
	}
	m := merger{fuel: maxExpansion + 4*(s.Size()+t.Size())}
	buffer := buffers.Get().(*[]piece)
	defer buffers.Put(buffer)
	m.pieces = (*buffer)[:0]
	from, end := num.Min(s.Min(), t.Min()), num.Max(s.Max(), t.Max())
	for left, right := s.pieces, t.pieces; len(left) > 0 && (k.left || len(right) > 0) || k.right && len(right) > 0; {
		to := num.Min(nextCut(left, from, end), nextCut(right, from, end))
		inLeft, inRight := begins(left, to), begins(right, to)
		switch {
		case inLeft && inRight:
			m.overlap(take(&left, from, to), take(&right, from, to), k)
		case inLeft && k.left:
			m.add(take(&left, from, to))
		case inRight && k.right:
			m.add(take(&right, from, to))
		default:
			left, right = beyond(left, to), beyond(right, to)
		}
		from = to.Plus(1)
	}
	*buffer = m.pieces
	switch result := m.Set(); {
	case result.IsEmpty():
		return Set{}
	case result.Card().Equal(s.Card()) && s.Size() <= result.Size(): // each operation gives a subset or a superset of s
		return s
	default:
		return Set{slices.Clone(result.pieces)}
	}
}

// buffers hold results while they are built, since many turn out to be empty or an operand.
var buffers = sync.Pool{New: func() any { return new([]piece) }}

func (s Set) isInterval() bool {
	return len(s.pieces) == 1 && s.pieces[0].isRun() && s.pieces[0].period == num.One
}

// isPlainlyWithin reports whether s is plainly a subset of t: each piece is a pair of
// elements of t, or is within a run of t whose step is 1 or its own.
func (s Set) isPlainlyWithin(t Set) bool {
	if t.Card().Less(s.Card()) {
		return false
	}
	for i := range s.pieces {
		p := &s.pieces[i]
		first := p.first()
		at := t.reaching(first)
		if at == len(t.pieces) {
			return false
		}
		if q := &t.pieces[at]; q.isRun() && !first.Less(q.origin) && !q.last.Less(p.last) &&
			(q.period == num.One || p.isRun() && p.period.Equal(q.period) && first.Sub(q.origin).Mod(q.period).Sign() == 0) {
			continue
		}
		if two.Less(p.count) || !t.Contains(first) || !t.Contains(p.last) {
			return false
		}
	}
	return true
}

var two = num.Of(2)

// nextCut returns the end of the piece or the hole that from lies in.
func nextCut(pieces []piece, from, end num.Int) num.Int {
	switch {
	case len(pieces) == 0:
		return end
	case from.Less(pieces[0].first()):
		return pieces[0].first().Plus(-1)
	}
	return pieces[0].last
}

// begins reports whether the first piece has begun by a cut.
func begins(pieces []piece, cut num.Int) bool { return len(pieces) > 0 && !cut.Less(pieces[0].first()) }

// beyond drops the first piece if it ends by a cut.
func beyond(pieces []piece, cut num.Int) []piece {
	if len(pieces) > 0 && !cut.Less(pieces[0].last) {
		return pieces[1:]
	}
	return pieces
}

// take returns what the first piece has in [from, to], and drops it if that is its end.
func take(pieces *[]piece, from, to num.Int) piece {
	p := &(*pieces)[0]
	*pieces = beyond(*pieces, to)
	return p.between(from, to)
}

// overlap combines two pieces whose patterns both hold over one range, in the
// cheapest way.
func (m *merger) overlap(p, q piece, k keep) {
	if q.count.Less(p.count) {
		p, q, k = q, p, keep{left: k.right, right: k.left, both: k.both}
	}
	if p.count.Less(num.Of(8)) {
		m.byElement(p, q, k)
		return
	}
	if q.isRun() && q.period.Is(1) && !p.first().Less(q.origin) && !q.last.Less(p.last) && (k.both || !k.right) {
		m.AddSet(k.ofNested(Set{[]piece{p}}, Set{[]piece{q}}))
		return
	}
	period := num.LCM(p.period, q.period)
	patternCost := perPeriod(&p, period)
	if k.right {
		patternCost = patternCost.Add(perPeriod(&q, period))
	}
	pairs := num.Of(len(p.offsets)).Mul(num.Of(len(q.offsets)))
	fewPairs := pairs.Less(num.Min(patternCost, p.count))
	switch {
	case k == keep{both: true} && fewPairs:
		m.spend(pairs)
		m.repeat(commonPattern(&p, &q, period), period, num.Min(p.last, q.last))
	case k.left != k.right && fewPairs && m.byCommon(p, q, period, k, num.Min(patternCost, p.count)):
	case patternCost.Less(p.count):
		m.spend(patternCost)
		m.byPattern(p, q, period, k)
	default:
		m.spend(p.count)
		m.byElement(p, q, k)
	}
}

func perPeriod(p *piece, period num.Int) num.Int {
	return period.Div(p.period).Mul(num.Of(len(p.offsets)))
}

func (m *merger) spend(work num.Int) {
	cost, affordable := work.AtMost(m.fuel)
	if !affordable {
		panic(ErrIrregular)
	}
	m.fuel -= cost
}

// byCommon computes a difference by cutting out the common elements, and reports
// whether there were fewer than limit. Runs with coprime steps seldom meet.
func (m *merger) byCommon(p, q piece, period num.Int, k keep, limit num.Int) bool {
	m.spend(num.Of(len(p.offsets) * len(q.offsets)))
	var b Builder
	b.repeat(commonPattern(&p, &q, period), period, num.Min(p.last, q.last))
	common := b.Set()
	if !common.Card().Less(limit) {
		return false
	}
	if m.spend(common.Card()); k.right {
		p = q
	}
	done := num.Zero
	for x := range common.All() {
		rank, _ := p.rank(x)
		if done.Less(rank) {
			m.add(p.slice(done, rank))
		}
		done = rank.Plus(1)
	}
	if done.Less(p.count) {
		m.add(p.slice(done, p.count))
	}
	return true
}

// byElement goes through the elements of p, and keeps q in slices between them.
func (b *Builder) byElement(p, q piece, k keep) {
	done := num.Zero
	p.each(func(x num.Int) bool {
		rank, shared := q.rank(x)
		if k.right && done.Less(rank) {
			b.add(q.slice(done, rank))
		}
		if done = rank; shared {
			done = rank.Plus(1)
		}
		if shared && k.both || !shared && k.left {
			b.Add(x)
		}
		return true
	})
	if k.right && done.Less(q.count) {
		b.add(q.slice(done, q.count))
	}
}

// byPattern combines the first common period, and repeats it.
func (b *Builder) byPattern(p, q piece, period num.Int, k keep) {
	from := num.Min(p.first(), q.first())
	to := from.Add(period).Plus(-1)
	var round Builder
	round.byElement(p.between(from, to), q.between(from, to), k)
	b.repeat(slices.Collect(round.Set().All()), period, num.Max(p.last, q.last))
}

// repeat appends the elements of a round and their copies, as far as last.
func (b *Builder) repeat(round []num.Int, period, last num.Int) {
	count := num.Zero
	for _, x := range round {
		if !last.Less(x) {
			count = count.Add(last.Sub(x).Div(period)).Plus(1)
		}
	}
	b.addPattern(num.Zero, period, round, count)
}

// commonPattern returns the first period's worth of elements that the patterns
// of p and q share, by the Chinese remainder theorem.
func commonPattern(p, q *piece, period num.Int) []num.Int {
	factor := new(big.Int)
	gcd := num.FromBig(new(big.Int).GCD(factor, nil, p.period.Big(), q.period.Big()))
	stride := p.period.Mul(num.FromBig(factor)) // gcd modulo q.period, 0 modulo p.period
	from := num.Max(p.first(), q.first())
	var common []num.Int
	for _, a := range p.offsets {
		x := p.origin.Add(a)
		for _, b := range q.offsets {
			if distance := q.origin.Add(b).Sub(x); distance.Mod(gcd).Sign() == 0 {
				common = append(common, x.Add(distance.Div(gcd).Mul(stride)).Sub(from).Mod(period).Add(from))
			}
		}
	}
	slices.SortFunc(common, num.Int.Cmp)
	return common
}
