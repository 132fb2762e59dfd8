package refine

import (
	"encoding/binary"
	"slices"

	"sl-lsp/decide/internal/sets/parikh"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// schema is the family of lemmas about one set of facts with its points in one order.
type schema struct {
	facts   []*fact
	order   []*logic.Var
	widths  []smt.Sum // for each region
	fixed   []bool    // whether it is an inner region whose width is a constant
	counts  []smt.Sum
	round   int // in which it last added a lemma
	clauses int
	image   *parikh.Image
}

// maxClauses is how many cheap blocking clauses (boxes and cuts) a schema tries
// before the Parikh encoding. They need no new variables, but only the Parikh
// image is exact, and so guarantees termination.
const maxClauses = 16

// learn adds a lemma that the candidate breaks, from facts that conflict at its values.
func (r *Refiner) learn(conflict []*fact) {
	l := r.schema(conflict)
	switch {
	case l.round == r.round: // this schema has already blocked the candidate
	case l.image != nil:
		if !l.image.Connect() {
			panic("refine: a connected flow spells no word")
		}
	case l.clauses < r.clauseLimit && r.addClause(l):
		l.clauses++
	default:
		r.addImage(l)
	}
	l.round = r.round
}

func (r *Refiner) addClause(l *schema) bool {
	return len(l.counts) > 0 && (r.addCut(l, false) || r.addCut(l, true)) || r.addBox(l)
}

func (r *Refiner) schema(facts []*fact) *schema {
	order := r.order(facts)
	key := string(r.appendPoints(keyOf(facts), order))
	if l := r.schemas[key]; l != nil {
		return l
	}
	r.budget.Charge(256 + 128*len(order))
	l := &schema{facts: facts, order: order, widths: make([]smt.Sum, len(order)+1), fixed: make([]bool, len(order)+1)}
	for i := 1; i < len(order); i++ {
		l.widths[i] = r.meaning[order[i]].Sub(r.meaning[order[i-1]])
		l.fixed[i] = len(l.widths[i].Terms) == 0
	}
	for _, f := range facts {
		if f.Count != nil {
			l.counts = append(l.counts, r.meaning[f.Count])
		}
	}
	r.schemas[key] = l
	return l
}

func (r *Refiner) appendPoints(key []byte, points []*logic.Var) []byte {
	for _, point := range points {
		key = binary.AppendUvarint(key, uint64(r.pointIndex[point]))
	}
	return key
}

// counters returns what the counters of the schema's network stand for.
func (l *schema) counters() []smt.Sum {
	return slices.Concat(l.widths[min(1, len(l.order)):len(l.order)], l.counts)
}

// guards returns the negated literals of the facts, with which every lemma of the schema begins.
func (l *schema) guards() (clause []smt.Lit) {
	for _, f := range l.facts {
		clause = append(clause, f.lit.Not())
	}
	return clause
}

// orderGuards returns the literals that say that the points are out of order
// or, if strict, that they are not equal just where they are now.
func (r *Refiner) orderGuards(l *schema, strict bool) (clause []smt.Lit) {
	for i := 1; i < len(l.order); i++ {
		least := 0
		if strict && r.value(l.order[i]).Equal(r.value(l.order[i-1])) {
			clause = append(clause, r.core.Less(constant(0), l.widths[i]))
		} else if strict {
			least = 1
		}
		clause = append(clause, r.core.Less(l.widths[i], constant(least)))
	}
	return clause
}

// addCut looks for a linear bound on widths and counts that every word keeps and the candidate breaks.
func (r *Refiner) addCut(l *schema, strict bool) bool {
	cut := &parikh.Cut{Most: -1} // for a network without words
	r.alphabet.Scratch(func() {
		if n := r.graph(l.facts, l.order).Network(l.fixed, strict); n != nil {
			cut = n.Separate()
		}
	})
	if cut == nil {
		return false
	}
	r.budget.Stats().Count("lemmas: cut")
	var sum smt.Sum
	for i, counter := range l.counters()[:len(cut.Weights)] {
		sum = sum.Add(counter.Scale(num.Of(cut.Weights[i])))
	}
	r.core.Add(append(append(l.guards(), r.orderGuards(l, strict)...), r.core.Leq(sum, constant(cut.Most)))...)
	return true
}

// addImage adds the Parikh image: while the points are in this order, the
// widths and counts are those of some accepted word.
func (r *Refiner) addImage(l *schema) {
	r.budget.Stats().Count("lemmas: Parikh image")
	inapplicable := r.core.Or(append(l.guards(), r.orderGuards(l, false)...)...)
	n := r.graph(l.facts, l.order).Network(l.fixed, false)
	if n == nil {
		r.core.Add(inapplicable)
		return
	}
	l.image = n.Image(r.core)
	for i, counter := range l.counters() {
		r.core.Add(inapplicable, r.core.Leq(l.image.Counter(i), counter))
		r.core.Add(inapplicable, r.core.Leq(counter, l.image.Counter(i)))
	}
}
