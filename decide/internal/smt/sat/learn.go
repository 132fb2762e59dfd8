package sat

import "slices"

// resolve learns from a false clause and jumps back. It reports false if the
// conflict rests on no decision, so that the search is over.
func (s *Solver) resolve(conflict []Lit) bool {
	s.budget.Stats().Count("conflicts")
	level := rootLevel
	for _, l := range conflict {
		level = max(level, s.levelOf(l))
	}
	s.backtrack(level)
	switch level {
	case rootLevel:
		s.contradictory = true
		return false
	case assumptionLevel:
		s.core = s.assumptionsBehind(conflict)
		s.backtrack(rootLevel)
		return false
	}
	s.learn(s.minimise(s.firstUIP(conflict)))
	s.order.decay()
	if len(s.learnt) > s.learntLimit {
		s.reduceLearnt()
	}
	return true
}

// mark notes the variable of l, and reports whether it is new and above the root.
func (s *Solver) mark(l Lit) bool {
	v := &s.vars[l.Var()]
	if v.seen || v.level == rootLevel {
		return false
	}
	v.seen = true
	s.marked = append(s.marked, l.Var())
	return true
}

func (s *Solver) unmarkFrom(start int) {
	for _, v := range s.marked[start:] {
		s.vars[v].seen = false
	}
	s.marked = s.marked[:start]
}

// firstUIP resolves the conflict until one literal of the current level is left,
// the first unique implication point, and puts that literal first. Every variable
// that it met stays marked.
func (s *Solver) firstUIP(conflict []Lit) []Lit {
	learnt := append(s.scratch[:0], 0)
	open, at := 0, len(s.trail)
	for {
		s.budget.Check()
		for _, l := range conflict {
			if !s.mark(l) {
				continue
			}
			s.order.bump(l.Var())
			if s.levelOf(l) == s.level() {
				open++
			} else {
				learnt = append(learnt, l)
			}
		}
		for at--; !s.vars[s.trail[at].Var()].seen; {
			at--
		}
		if open--; open == 0 {
			learnt[0], s.scratch = s.trail[at].Not(), learnt
			return learnt
		}
		conflict = s.clauses[s.vars[s.trail[at].Var()].reason].lits
	}
}

// minimise drops the literals that the others imply, and clears the marks
// (Sörensson and Biere, "Minimizing learned clauses", SAT 2009).
func (s *Solver) minimise(learnt []Lit) []Lit {
	var levels uint64
	for _, l := range learnt {
		levels |= s.levelBit(l)
	}
	rest := slices.DeleteFunc(learnt[1:], func(l Lit) bool { return s.implied(l.Var(), levels) })
	s.unmarkFrom(0)
	return learnt[:1+len(rest)]
}

func (s *Solver) levelBit(l Lit) uint64 { return 1 << (s.levelOf(l) % 64) }

// implied reports whether the reasons of v lead back to marked variables only.
// They cannot if they touch a level that has none.
func (s *Solver) implied(v Var, levels uint64) bool {
	start := len(s.marked)
	for next := start; ; next++ {
		s.budget.Check()
		reason := s.vars[v].reason
		fails := reason == noClause
		for _, l := range s.clauses[reason].lits {
			fails = fails || s.mark(l) && levels&s.levelBit(l) == 0
		}
		if fails {
			s.unmarkFrom(start)
			return false
		}
		if next == len(s.marked) {
			return true
		}
		v = s.marked[next]
	}
}

// learn jumps back to where the clause implies its first literal, and assigns that.
func (s *Solver) learn(lits []Lit) {
	if len(lits) == 1 {
		s.backtrack(rootLevel)
		s.assign(lits[0], noClause)
		return
	}
	slices.SortFunc(lits[1:], func(a, b Lit) int { return s.levelOf(b) - s.levelOf(a) })
	var glue int32
	for i, l := range lits[1:] {
		if s.levelOf(l) != s.levelOf(lits[i]) {
			glue++
		}
	}
	s.backtrack(s.levelOf(lits[1]))
	s.budget.Charge(litBytes * len(lits))
	id := s.attach(clause{lits: slices.Clone(lits), glue: glue})
	s.learnt = append(s.learnt, id)
	s.assign(lits[0], id)
}

// assumptionsBehind returns the assumptions that made the literals false.
func (s *Solver) assumptionsBehind(lits []Lit) (assumptions []Lit) {
	for _, l := range lits {
		s.mark(l)
	}
	for next := 0; next < len(s.marked); next++ {
		for _, l := range s.clauses[s.vars[s.marked[next]].reason].lits {
			s.mark(l)
		}
	}
	for _, l := range s.trail[s.levels[rootLevel]:] {
		if v := s.vars[l.Var()]; v.seen && v.reason == noClause {
			assumptions = append(assumptions, l)
		}
	}
	s.unmarkFrom(0)
	return assumptions
}
