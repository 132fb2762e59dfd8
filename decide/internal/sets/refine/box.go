package refine

import (
	"sl-lsp/decide/internal/sets/product"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/num"
)

// addBox blocks a box: one set of widths for each region, such that no choice
// from them has a word with the current counts.
func (r *Refiner) addBox(l *schema) (ok bool) {
	var box []*product.Widths
	r.alphabet.Scratch(func() {
		if g := r.graph(l.facts, l.order).Pinned(); g != nil {
			box, ok = g.Widen(l.fixed)
		}
	})
	if ok {
		r.budget.Stats().Count("lemmas: box")
		clause := l.guards()
		for _, f := range l.facts {
			if f.Count != nil {
				clause = append(clause, r.core.Eq(r.meaning[f.Count], smt.Const(r.value(f.Count))).Not())
			}
		}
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
func (r *Refiner) outside(sum smt.Sum, w *product.Widths) []smt.Lit {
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

type residueKey struct {
	sum    smt.SumKey
	period int
}

// residue returns the sum modulo a period.
func (r *Refiner) residue(sum smt.Sum, period int) smt.Sum {
	key := residueKey{sum.Key(), period}
	rest, known := r.residues[key]
	if !known {
		rest = sum.Sub(smt.Of(r.core.NewInt()).Scale(num.Of(period)))
		r.core.Add(r.core.Leq(constant(0), rest))
		r.core.Add(r.core.Less(rest, constant(period)))
		r.residues[key] = rest
	}
	return rest
}
