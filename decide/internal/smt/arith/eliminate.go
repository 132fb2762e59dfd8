package arith

import (
	"slices"

	"sl-lsp/internal/core/num"
)

// An elimination decides the bounds by Fourier–Motzkin elimination, taking the
// unknown that is in the fewest inequalities first and keeping only the tightest
// limits on each sum. On a chain or a ladder of constraints that takes linear
// time, where the simplex tableau fills a triangle. On dense systems it gives up.
type elimination struct {
	*Solver
	diophantine bool // only the equations count, and only their integer solutions

	rows       []inequality
	byHash     map[uint64]int32        // a live row, counted from 1, for the hash of its terms
	holders    [][]int32               // by unknown: the rows that hold it, dead ones included
	degree     []int                   // by unknown: how many of those are live
	queue      [maxDegree + 1][]queued // by degree
	changes    []int32                 // by unknown: how often its degree has changed
	order      []Var                   // the unknowns that are gone
	proofs     []proof
	refutation proofID
	fuel       int
}

// queued is an entry of the queue, which is out of date once the degree changes again.
type queued struct {
	of      Var
	changes int32
}

const (
	maxDegree       = 24 // of an unknown that may be eliminated
	termsPerBound   = 40 // that an elimination may derive, on average
	tableBytes      = 64 // for each bound and each variable
	inequalityBytes = 320
)

// eliminate reports whether it has settled the bounds, and whether they are
// feasible. It then leaves a solution or a conflict, as repair would.
func (s *Solver) eliminate() (settled, feasible bool) {
	s.budget.Stats().Count("eliminations")
	e := s.runElimination(false)
	switch {
	case e.refutation != 0:
		e.explainRefutation()
		return true, false
	case slices.ContainsFunc(e.degree, func(degree int) bool { return degree > 0 }):
		return false, false
	}
	e.substituteBack()
	return true, true
}

// refuteEquations reports whether it finds that the equations among the bounds have
// no integer solution, and then leaves a conflict. It substitutes only unknowns with
// the coefficient ±1, which keeps the integer solutions, and applies the GCD test
// to each equation that results.
func (s *Solver) refuteEquations() bool {
	e := s.runElimination(true)
	if e.refutation != 0 {
		e.explainRefutation()
	}
	return e.refutation != 0
}

func (s *Solver) runElimination(diophantine bool) (e *elimination) {
	s.budget.Scratch(func() {
		s.budget.Charge(tableBytes * (len(s.trail) + len(s.vars)))
		e = &elimination{
			Solver: s, diophantine: diophantine, rows: make([]inequality, 0, 2*len(s.trail)), byHash: make(map[uint64]int32, len(s.trail)),
			changes: make([]int32, len(s.vars)),
			holders: make([][]int32, len(s.vars)), degree: make([]int, len(s.vars)), proofs: make([]proof, 1, 4*len(s.trail)), fuel: termsPerBound * len(s.trail),
		}
		e.load()
		for v, found := e.nextUnknown(); found && e.refutation == 0 && e.fuel > 0; v, found = e.nextUnknown() {
			e.remove(v)
		}
	})
	return e
}

func (e *elimination) load() {
	for v, x := range e.vars {
		if !x.isBounded() {
			continue
		}
		e.budget.Check()
		row := inequality{terms: slices.Clone(x.terms)}
		if !x.isSum() {
			row.terms = []Term{{Var(v), num.One}}
		}
		slices.SortFunc(row.terms, func(a, b Term) int { return int(a.Var - b.Var) })
		for side, id := range x.bounds {
			if id != noBound {
				row.limits[side] = derivedLimit{whole(e.trail[id].limit), e.prove(proof{reason: e.trail[id].reason})}
			}
		}
		if !e.diophantine || row.isEquation() {
			e.insert(row)
		}
	}
}

func (e *elimination) prove(p proof) proofID {
	e.proofs = append(e.proofs, p)
	return proofID(len(e.proofs) - 1)
}

// insert adds a row whose terms are in order, or tightens the row with the same sum.
func (e *elimination) insert(row inequality) {
	e.fuel -= 1 + len(row.terms)
	if len(row.terms) == 0 {
		for _, side := range sides {
			if l := row.limits[side]; l.proof != 0 && -l.value.top.Sign() == side.sign() {
				e.refutation = l.proof
			}
		}
		return
	}
	row.normalize()
	if low, high := row.limits[Lower], row.limits[Upper]; e.diophantine && !low.value.isWhole() {
		e.refutation = e.prove(proof{left: low.proof, right: high.proof})
	}
	hash := hashOf(row.terms)
	if at := e.byHash[hash]; at != 0 && sameTerms(e.rows[at-1].terms, row.terms) {
		e.tighten(&e.rows[at-1], row.limits)
		return
	}
	e.budget.Charge(inequalityBytes + termBytes*len(row.terms))
	e.rows = append(e.rows, row)
	e.byHash[hash] = int32(len(e.rows))
	e.tighten(&e.rows[len(e.rows)-1], row.limits)
	for _, t := range row.terms {
		e.holders[t.Var] = append(e.holders[t.Var], int32(len(e.rows)-1))
		e.changeDegree(t.Var, 1)
	}
}

func (e *elimination) tighten(row *inequality, limits [2]derivedLimit) {
	for _, side := range sides {
		if l, old := limits[side], &row.limits[side]; l.proof != 0 && (old.proof == 0 || old.value.sub(l.value).top.Sign() == side.sign()) {
			*old = l
		}
	}
	if low, high := row.limits[Lower], row.limits[Upper]; low.proof != 0 && high.proof != 0 && high.value.sub(low.value).top.Sign() < 0 {
		e.refutation = e.prove(proof{left: low.proof, right: high.proof})
	}
}

func (e *elimination) changeDegree(v Var, change int) {
	e.changes[v]++
	if e.degree[v] += change; 0 < e.degree[v] && e.degree[v] <= maxDegree {
		e.queue[e.degree[v]] = append(e.queue[e.degree[v]], queued{v, e.changes[v]})
	}
}

// nextUnknown returns an unknown of the least degree. Of those it takes the one that
// has waited longest, so that a chain is merged in pairs and its rows grow evenly.
func (e *elimination) nextUnknown() (Var, bool) {
	for degree := range e.queue {
		for waiting := &e.queue[degree]; len(*waiting) > 0; {
			first := (*waiting)[0]
			if *waiting = (*waiting)[1:]; first.changes == e.changes[first.of] {
				return first.of, true
			}
		}
	}
	return 0, false
}

// remove replaces the rows that hold v by their combinations without it. If one
// of them is an equation, the combinations with that one are enough.
func (e *elimination) remove(v Var) {
	rows, equation := slices.DeleteFunc(e.holders[v], func(at int32) bool { return e.rows[at].gone }), -1
	e.holders[v] = rows
	for i, at := range rows {
		row := &e.rows[at]
		if row.isEquation() && (!e.diophantine || isUnit(row.coefficient(v))) && (equation < 0 || len(row.terms) < len(e.rows[rows[equation]].terms)) {
			equation = i
		}
	}
	if e.diophantine && equation < 0 {
		return
	}
	e.order = append(e.order, v)
	for _, at := range rows {
		row := &e.rows[at]
		row.gone = true
		delete(e.byHash, hashOf(row.terms))
		for _, t := range row.terms {
			e.changeDegree(t.Var, -1)
		}
	}
	for i, first := range rows {
		for j, second := range rows[:i] {
			if equation < 0 || i == equation || j == equation {
				e.combine(&e.rows[first], &e.rows[second], v)
			}
		}
	}
}

// combine adds the multiples of two rows in which v cancels out.
func (e *elimination) combine(a, b *inequality, v Var) {
	e.budget.Check()
	factorA, factorB := b.coefficient(v), a.coefficient(v).Neg()
	var row inequality
	for _, side := range sides {
		if x, y := a.limits[side.times(factorA)], b.limits[side.times(factorB)]; x.proof != 0 && y.proof != 0 {
			row.limits[side] = derivedLimit{x.value.scale(factorA, num.One).addTimes(factorB, y.value), e.prove(proof{left: x.proof, right: y.proof})}
		}
	}
	if row.limits[Lower].proof != 0 || row.limits[Upper].proof != 0 {
		row.terms = addMultiples(factorA, a.terms, factorB, b.terms)
		e.insert(row)
	}
}

func (e *elimination) explainRefutation() {
	e.conflict = e.conflict[:0]
	needed := make([]bool, len(e.proofs))
	needed[e.refutation] = true
	for id := e.refutation; id > 0; id-- {
		switch p := e.proofs[id]; {
		case !needed[id]:
		case p.left == 0:
			e.conflict = append(e.conflict, p.reason)
		default:
			needed[p.left], needed[p.right] = true, true
		}
	}
}
