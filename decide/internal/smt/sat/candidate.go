package sat

// The candidate gives every variable a value: an assigned one its assignment,
// an atom what the theory's values make it, a gate what its inputs make it,
// and any other the value that it had last.
//
// Each clause that is not implied by the rest is either supported by one
// literal that the candidate makes true, or waits to be looked at. When none
// waits, the candidate satisfies them all.
type candidate struct {
	phase       []bool     // by variable
	supported   []clauseID // by literal: the head of a list linked by clause.next
	definitions []clauseID // waiting clauses of gates
	constraints []clauseID // other waiting clauses
	stale       []Var      // atoms whose phase may differ from what the theory's values give
}

func (s *Solver) holds(l Lit) bool { return s.phase[l.Var()] == l.Positive() }

// flipTo makes l, which is false in the candidate, true.
func (s *Solver) flipTo(l Lit) {
	s.phase[l.Var()] = l.Positive()
	for id := s.supported[l.Not()]; id != noClause; id = s.clauses[id].next {
		s.unsupport(id)
	}
	s.supported[l.Not()] = noClause
}

func (s *Solver) unsupport(id clauseID) {
	if s.clauses[id].output != 0 {
		s.definitions = append(s.definitions, id)
	} else {
		s.constraints = append(s.constraints, id)
	}
}

// followTheory gives the unassigned atoms the phases that the theory's values give them.
func (s *Solver) followTheory() {
	for _, l := range s.theory.Moved() {
		if s.truth[l] == unassigned {
			s.follow(l)
		}
	}
	for _, v := range s.stale {
		s.budget.Check()
		if s.truth[v.Lit(true)] == unassigned {
			s.follow(v.Lit(s.theory.Holds(v)))
		}
	}
	s.stale = s.stale[:0]
}

func (s *Solver) follow(l Lit) {
	if !s.holds(l) {
		s.flipTo(l)
	}
}

// brokenClause returns a clause that the candidate makes false, if there is one.
// Gates come first, so that constraints are judged by up-to-date gates.
func (s *Solver) brokenClause() clauseID {
	s.followTheory()
	if id := s.firstBroken(&s.definitions); id != noClause {
		return id
	}
	return s.firstBroken(&s.constraints)
}

func (s *Solver) firstBroken(waiting *[]clauseID) clauseID {
	for len(*waiting) > 0 {
		s.budget.Check()
		last := len(*waiting) - 1
		id := (*waiting)[last]
		c := &s.clauses[id]
		support := s.supportOf(c)
		if support == 0 {
			return id
		}
		*waiting = (*waiting)[:last]
		c.next, s.supported[support] = s.supported[support], id
		s.follow(support)
	}
	return noClause
}

// supportOf returns a literal of c that is true in the candidate, or else that
// of an unassigned gate, which has to follow its inputs.
func (s *Solver) supportOf(c *clause) Lit {
	for _, l := range c.lits {
		if s.holds(l) {
			return l
		}
	}
	if s.truth[c.output] == unassigned {
		return c.output
	}
	return 0
}

// decisionFor returns the literal to decide in a broken clause: the one that has been
// in the fewest conflicts, and of those the newest, since the fewest clauses depend on it.
func (s *Solver) decisionFor(id clauseID) (best Lit) {
	for _, l := range s.clauses[id].lits {
		if s.truth[l] != unassigned {
			continue
		}
		activity, least := s.order.activityOf(l.Var()), s.order.activityOf(best.Var())
		if best == 0 || activity < least || activity == least && l > best {
			best = l
		}
	}
	return best
}
