package refine

import (
	"encoding/binary"
	"slices"
	"strconv"

	"sl-lsp/decide/internal/region"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/logic"
	"sl-lsp/internal/num"
)

// lesson is what the core has been told of some facts whose points are in some order.
type lesson struct {
	facts  []*fact
	order  []*logic.Var
	widths []smt.Sum // for each region
	fixed  []bool    // whether it is an inner region whose width is a constant
	boxes  int
	flow   *region.Flow
}

// maxBoxes is how many boxes a lesson tries before its flow. A box is one
// clause, but a bound on a sum of widths takes many. A flow says everything.
const maxBoxes = 16

// learn adds a lemma that the candidate breaks, from facts that conflict at its values.
func (r *Refiner) learn(conflict []*fact) {
	l := r.lesson(conflict)
	switch {
	case l.flow != nil:
		if !l.flow.Connect() {
			panic("refine: a connected flow spells no word")
		}
	case l.boxes < maxBoxes && !slices.ContainsFunc(conflict, func(f *fact) bool { return f.Count != nil }) && r.addBox(l):
		l.boxes++
	default:
		r.addFlow(l)
	}
}

func (r *Refiner) lesson(facts []*fact) *lesson {
	order, key := r.order(facts), keyOf(facts)
	for _, point := range order {
		key = binary.AppendUvarint(key, uint64(r.seniority[point]))
	}
	l := r.lessons[string(key)]
	if l == nil {
		r.budget.Charge(256 + 128*len(order))
		l = &lesson{facts: facts, order: order, widths: make([]smt.Sum, len(order)+1), fixed: make([]bool, len(order)+1)}
		for i := 1; i < len(order); i++ {
			l.widths[i] = r.meaning[order[i]].Sub(r.meaning[order[i-1]])
			l.fixed[i] = len(l.widths[i].Terms) == 0
		}
		r.lessons[string(key)] = l
	}
	return l
}

// excuses returns the literals that say that one of a lesson's facts is not demanded.
func (l *lesson) excuses() (clause []smt.Lit) {
	for _, f := range l.facts {
		clause = append(clause, f.lit.Not())
	}
	return clause
}

// addBox says that some region's width lies outside a set of widths that all fail.
func (r *Refiner) addBox(l *lesson) (ok bool) {
	var box []*region.Widths
	r.alphabet.Scratch(func() { box, ok = r.graph(l.facts, l.order).Widen(l.fixed) })
	if ok {
		clause := l.excuses()
		for i, widths := range box {
			if widths != nil {
				clause = append(clause, r.outside(l.widths[i], widths)...)
			}
		}
		r.core.Add(clause...)
	}
	return ok
}

// outside returns the cases in which a sum is not in a set of widths.
func (r *Refiner) outside(sum smt.Sum, w *region.Widths) []smt.Lit {
	// Shifted by one, so that the negative numbers join a gap that begins at 0.
	early := append([]bool{false}, w.Has...)
	if w.Period() == 1 {
		return r.gaps(sum.Plus(1), early)
	}
	late := r.core.Leq(constant(w.Tail), sum)
	return append(r.gaps(sum.Plus(1), append(early[:1+w.Tail], true)),
		r.core.And(late, r.core.Or(r.gaps(r.residue(sum.Plus(-w.Tail), w.Period()), w.Has[w.Tail:])...)))
}

// gaps returns a literal for each interval of the sum's values at which has is
// false. The first and the last entry stand for all values beyond them too.
func (r *Refiner) gaps(sum smt.Sum, has []bool) (cases []smt.Lit) {
	above := smt.True
	for i, in := range has {
		switch {
		case in:
			continue
		case i > 0 && has[i-1]:
			above = r.core.Leq(constant(i), sum)
		}
		if i == len(has)-1 {
			cases = append(cases, above)
		} else if has[i+1] {
			cases = append(cases, r.core.And(above, r.core.Leq(sum, constant(i))))
		}
	}
	return cases
}

func constant(n int) smt.Sum { return smt.Const(num.Of(n)) }

// residue returns the sum modulo a period.
func (r *Refiner) residue(sum smt.Sum, period int) smt.Sum {
	key := sum.Key() + "%" + strconv.Itoa(period)
	rest, known := r.residues[key]
	if !known {
		rest = sum.Sub(smt.Of(r.core.NewInt()).Scale(num.Of(period)))
		r.core.Add(r.core.Leq(constant(0), rest))
		r.core.Add(r.core.Less(rest, constant(period)))
		r.residues[key] = rest
	}
	return rest
}

// addFlow says that while the points are in order, widths and counts are those of some word.
func (r *Refiner) addFlow(l *lesson) {
	excuses := l.excuses()
	for _, width := range l.widths {
		excuses = append(excuses, r.core.Less(width, constant(0)))
	}
	if l.flow = r.graph(l.facts, l.order).Flow(r.core, l.fixed); l.flow == nil {
		r.core.Add(excuses...)
		return
	}
	excused := r.core.Or(excuses...)
	equate := func(a, b smt.Sum) {
		r.core.Add(excused, r.core.Leq(a, b))
		r.core.Add(excused, r.core.Leq(b, a))
	}
	for i := 1; i < len(l.order); i++ {
		equate(l.flow.Width(i), l.widths[i])
	}
	counts := 0
	for _, f := range l.facts {
		if f.Count != nil {
			equate(l.flow.Count(counts), r.meaning[f.Count])
			counts++
		}
	}
}
