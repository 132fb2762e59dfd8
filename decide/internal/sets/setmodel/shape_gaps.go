package setmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Gaps bounds the distance of neighbours in the part of a set from Low to High.
type Gaps struct {
	Set       *logic.Var
	Low, High *logic.Var // nil for no limit
	Least     num.Int    // at least 1
	Most      dbs.Limit
}

// Fixed reports whether all the neighbours are equally far apart.
func (g *Gaps) Fixed() bool { return g.Most.Finite && g.Most.Value.Equal(g.Least) }

// readGaps reads a forall over two numbers, if each way to falsify it is a pair
// of elements that are too close, or of neighbours that are too far apart.
func readGaps(fact *logic.Expr) (gaps *Gaps) {
	if fact.Op != logic.OpForall || len(fact.Bound) != 2 {
		return nil
	}
	for _, literals := range disjuncts(literal{fact.Args[0], false}) {
		p := pair{vars: fact.Bound}
		if slices.ContainsFunc(literals, func(l literal) bool { return !p.add(l) }) {
			return nil
		}
		if p.isEmpty() {
			continue
		}
		own := p.gaps()
		switch {
		case own == nil || gaps != nil && (own.Set != gaps.Set || own.Low != gaps.Low || own.High != gaps.High):
			return nil
		case gaps == nil:
			gaps = own
		}
		if gaps.Least = num.Max(gaps.Least, own.Least); own.Most.Tighter(gaps.Most) {
			gaps.Most = own.Most
		}
	}
	if gaps == nil || gaps.Most.Tighter(dbs.AtMost(gaps.Least)) {
		return nil
	}
	return gaps
}

// pair is a conjunction of literals about two variables.
type pair struct {
	vars           []*logic.Var
	set, low, high [2]*logic.Var // for each variable
	above          [2]dbs.Limit  // how far each may lie above the other
	neighbours     bool
}

// add reports whether the literal is of a kind that a pair can hold.
func (p *pair) add(l literal) bool {
	f := l.formula
	index := func(e *logic.Expr) int { return slices.Index(p.vars, e.Var) }
	assign := func(slots *[2]*logic.Var, i int, e *logic.Expr) bool {
		if i < 0 || e.Op != logic.OpVar || index(e) >= 0 || slots[i] != nil && slots[i] != e.Var {
			return false
		}
		slots[i] = e.Var
		return true
	}
	switch {
	case f.Op == logic.OpSucc:
		i, j := index(f.Args[1]), index(f.Args[2])
		p.neighbours = true
		return l.holds && i != j && assign(&p.set, i, f.Args[0]) && assign(&p.set, j, f.Args[0]) && p.bound(i, num.Of(-1))
	case f.Op == logic.OpIn || f.Op == logic.OpNotIn:
		return l.holds == (f.Op == logic.OpIn) && assign(&p.set, index(f.Args[0]), f.Args[1])
	case !f.ComparesInts() || f.Op == logic.OpLt || f.Op == logic.OpGt:
		return false
	}
	left, a := seteval.Split(f.Args[0])
	right, b := seteval.Split(f.Args[1])
	i, j, limit := index(left), index(right), b.Sub(a)
	switch {
	case i < 0 || i == j:
		return false
	case j < 0:
		return l.holds && limit.Sign() == 0 && (f.Op == logic.OpGe && assign(&p.low, i, right) || f.Op == logic.OpLe && assign(&p.high, i, right))
	case f.Op == logic.OpGe:
		i, j, limit = j, i, limit.Neg()
	case f.Op != logic.OpLe:
		return l.holds == (f.Op == logic.OpEq) && p.bound(i, limit) && p.bound(j, limit.Neg())
	}
	if !l.holds {
		return p.bound(j, limit.Neg().Plus(-1))
	}
	return p.bound(i, limit)
}

// bound adds that variable i is at most limit above the other. It returns true.
func (p *pair) bound(i int, limit num.Int) bool {
	if dbs.AtMost(limit).Tighter(p.above[i]) {
		p.above[i] = dbs.AtMost(limit)
	}
	return true
}

func (p *pair) isEmpty() bool {
	return p.above[0].Finite && p.above[1].Finite && p.above[0].Value.Add(p.above[1].Value).Sign() < 0
}

// gaps returns what it means that there is no such pair, or nil if that is no Gaps.
func (p *pair) gaps() *Gaps {
	lower := slices.IndexFunc(p.above[:], func(l dbs.Limit) bool { return l.Finite && l.Value.Sign() < 0 })
	if lower < 0 || p.set[0] == nil || p.set[0] != p.set[1] {
		return nil
	}
	upper := 1 - lower
	g := &Gaps{Set: p.set[0], Low: p.low[lower], High: p.high[upper], Least: num.One}
	switch nearest, furthest := p.above[lower].Value.Neg(), p.above[upper]; {
	case p.low[upper] != nil && p.low[upper] != g.Low, p.high[lower] != nil && p.high[lower] != g.High:
		return nil
	case nearest.Is(1) && furthest.Finite:
		g.Least = furthest.Value.Plus(1)
	case p.neighbours && !furthest.Finite:
		g.Most = dbs.AtMost(nearest.Plus(-1))
	default:
		return nil
	}
	return g
}
