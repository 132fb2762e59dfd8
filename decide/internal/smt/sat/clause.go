package sat

import (
	"cmp"
	"slices"

	"sl-lsp/decide/internal/base/slab"
)

type clauseID int32

const noClause clauseID = 0

// A clause watches its first two literals. As a reason, it implies the first.
type clause struct {
	lits   []Lit
	output Lit      // the literal of the gate that the clause helps to define, if any
	next   clauseID // in the list of clauses with the same support
	glue   int32    // of a learnt clause: how many decision levels it spanned (its LBD)
}

type watch struct {
	clause  clauseID
	blocker Lit // another literal of the clause: while it is true, the clause need not be read
}

type database struct {
	clauses     []clause
	watches     [][]watch // by literal
	learnt      []clauseID
	vacant      []clauseID
	learntLimit int
	litSlab     slab.Slab[Lit]
	watchSlab   slab.Slab[watch]
}

const (
	clauseBytes      = 96
	litBytes         = 4
	firstLearntLimit = 2000
	learntLimitStep  = 200
)

// Add adds a clause.
func (s *Solver) Add(lits ...Lit) {
	if id := s.insert(lits); id != noClause {
		s.unsupport(id)
	}
}

// Define adds a clause of the definition of a gate, whose literal is the last.
// A gate's clauses must make it a function of older variables.
func (s *Solver) Define(lits ...Lit) {
	if id := s.insert(lits); id != noClause {
		s.clauses[id].output = lits[len(lits)-1]
		s.unsupport(id)
	}
}

// AddValid adds a clause that all values of the theory satisfy, only to help unit propagation.
func (s *Solver) AddValid(lits ...Lit) { s.insert(lits) }

// insert adds a clause and returns it, unless it is settled at the root.
func (s *Solver) insert(given []Lit) clauseID {
	s.backtrack(assumptionLevel)
	lits, satisfied := s.simplify(given)
	if satisfied {
		return noClause
	}
	open := 0
	for i, l := range lits {
		if s.truth[l] != isFalse {
			lits[open], lits[i] = l, lits[open]
			open++
		}
	}
	if open == 0 || len(lits) == 1 {
		s.backtrack(rootLevel)
		open = len(lits)
	}
	switch len(lits) {
	case 0:
		s.contradictory = true
		return noClause
	case 1:
		s.assign(lits[0], noClause)
		return noClause
	}
	id := s.attach(clause{lits: s.litSlab.Clone(lits)})
	if open == 1 && s.truth[lits[0]] == unassigned {
		s.assign(lits[0], id)
	}
	return id
}

// simplify drops repeated literals and those that are false at the root.
func (s *Solver) simplify(given []Lit) (lits []Lit, satisfied bool) {
	s.scratch = append(s.scratch[:0], given...)
	slices.Sort(s.scratch)
	if len(given) > 0 && s.scratch[0] < True {
		panic("sat: a clause holds the zero Lit")
	}
	lits = s.scratch[:0]
	var previous Lit
	for _, l := range s.scratch {
		fixed := s.truth[l] != unassigned && s.levelOf(l) == rootLevel
		if l == previous.Not() || fixed && s.truth[l] == isTrue {
			return nil, true
		}
		if l != previous && !fixed {
			lits = append(lits, l)
		}
		previous = l
	}
	return lits, false
}

func (s *Solver) attach(c clause) clauseID {
	id := clauseID(len(s.clauses))
	if last := len(s.vacant) - 1; last >= 0 {
		id, s.vacant = s.vacant[last], s.vacant[:last]
		s.clauses[id] = c
	} else {
		s.budget.Charge(clauseBytes)
		if len(s.clauses) == cap(s.clauses) {
			s.clauses = slices.Grow(s.clauses, len(s.clauses))
		}
		s.clauses = append(s.clauses, c)
	}
	s.watchSlab.Push(&s.watches[c.lits[0]], watch{id, c.lits[1]})
	s.watchSlab.Push(&s.watches[c.lits[1]], watch{id, c.lits[0]})
	return id
}

// propagateUnits returns a clause that has become false, if one does.
func (s *Solver) propagateUnits() clauseID {
	for s.propagated < len(s.trail) {
		s.budget.Check()
		s.propagated++
		if conflict := s.visitWatches(s.trail[s.propagated-1].Not()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

func (s *Solver) visitWatches(falsified Lit) (conflict clauseID) {
	watches, kept := s.watches[falsified], 0
	for _, w := range watches {
		if s.truth[w.blocker] != isTrue && conflict == noClause {
			lits := s.clauses[w.clause].lits
			other := lits[0] ^ lits[1] ^ falsified
			lits[0], lits[1], w.blocker = other, falsified, other
			switch {
			case s.truth[other] == isTrue:
			case s.rewatch(lits, w):
				continue
			case s.truth[other] == isFalse:
				conflict = w.clause
			default:
				s.assign(other, w.clause)
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[falsified] = watches[:kept]
	return conflict
}

// rewatch moves the watch of the second literal to one that is not false.
func (s *Solver) rewatch(lits []Lit, w watch) bool {
	for i := 2; i < len(lits); i++ {
		if l := lits[i]; s.truth[l] != isFalse {
			lits[1], lits[i] = l, lits[1]
			s.watchSlab.Push(&s.watches[l], w)
			return true
		}
	}
	return false
}

// reduceLearnt deletes the worse half of the learnt clauses, except those in use as reasons.
// Worse means a higher LBD (Audemard and Simon, "Predicting learnt clauses quality
// in modern SAT solvers", IJCAI 2009).
func (s *Solver) reduceLearnt() {
	slices.SortStableFunc(s.learnt, func(a, b clauseID) int { return cmp.Compare(s.clauses[b].glue, s.clauses[a].glue) })
	half, kept := len(s.learnt)/2, s.learnt[:0]
	for i, id := range s.learnt {
		c := &s.clauses[id]
		if first := c.lits[0]; i >= half || s.truth[first] == isTrue && s.vars[first.Var()].reason == id {
			kept = append(kept, id)
			continue
		}
		s.budget.Release(litBytes * len(c.lits))
		*c = clause{}
		s.vacant = append(s.vacant, id)
	}
	s.learnt = kept
	s.learntLimit += learntLimitStep
	for l, watches := range s.watches {
		s.budget.Check()
		s.watches[l] = slices.DeleteFunc(watches, func(w watch) bool { return s.clauses[w.clause].lits == nil })
	}
}
