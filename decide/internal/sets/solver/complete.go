package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
	"sl-lsp/decide/internal/smt"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// completeAll puts sets for the groups into solution. It returns the groups that
// it found none for, or reports that a lemma or a hint has made the candidate obsolete.
func (s *Solver) completeAll(groups []*group, solution Solution) (open []*group, obsolete bool) {
	defer s.budget.Stats().Phase("set completion")()
	if s.Exact {
		return groups, false
	}
	if s.measureAll(groups) {
		return nil, true
	}
	learned := false
	s.miscounts = nil
	for _, g := range groups {
		c := s.newCompletion(g)
		if c.attempt(c.unguided(), solution) {
			continue
		}
		if s.addPostponed(c.hasLongDistance()) {
			return nil, true
		}
		if !c.retry(solution) {
			open, learned = append(open, g), learned || c.learned
		}
	}
	if learned {
		s.roundsLeft--
	}
	return open, learned || len(open) > 0 && s.addHint()
}

// measureAll reports whether a set was new to the core, as one that occurs only
// under a quantifier is.
func (s *Solver) measureAll(groups []*group) (isNew bool) {
	for _, g := range groups {
		for _, v := range g.sets {
			isNew = isNew || s.variables[v].measures == nil
			s.measure(s.variables[v])
		}
	}
	return isNew
}

// completion is the work on one group for one candidate.
type completion struct {
	*Solver
	*group
	problem setmodel.Problem
	shaped  []*fact  // the fact of each of the problem's shapes
	known   []*point // those that the candidate has a value for
	lastInt smt.Var  // later variables have no value

	built      map[*logic.Var]state.Set // by the last attempt, as far as it got
	obstacles  []setmodel.Obstacle      // that it met
	miscounted bool
	easier     []smt.Lit // conditions under which the counts are easier to meet
	learned    bool
}

func (s *Solver) newCompletion(g *group) *completion {
	c := &completion{Solver: s, group: g, lastInt: s.newest}
	c.problem.Point = func(v *logic.Var) num.Int { return s.core.Value(s.meaning(v)) }
	c.problem.Shapes, c.shaped = make([]*setmodel.Shape, 0, len(g.facts)), make([]*fact, 0, len(g.facts))
	for _, f := range g.facts {
		if f.shape != nil {
			c.problem.Shapes, c.shaped = append(c.problem.Shapes, f.shape), append(c.shaped, f)
		}
	}
	c.known = g.appendPoints(s.knownPoints[:0])
	for _, v := range g.sets {
		set := s.variables[v]
		set.probed, c.known = set.probes, append(c.known, set.probes...)
	}
	s.knownPoints = c.known
	c.problem.Strides, c.problem.Quotas = []num.Int{num.One}, c.quotas()
	if g.hasLongDistance() {
		c.problem.Strides = stridesFor(c.problem.Shapes)
	}
	c.setUniverse(&c.problem)
	return c
}

// appendPoints appends the positions that the group's facts name.
func (g *group) appendPoints(points []*point) []*point {
	for _, f := range g.facts {
		if !f.isEndOfVariable && (f.shape == nil || f.shape.Count == nil) {
			points = append(points, f.points...)
		}
	}
	return points
}

// retry follows an attempt that went by the facts alone, and failed. If that gives
// no new lemma, it also goes by what else the candidate says about the sets, which
// is how earlier lemmas steer it. The most expensive lemmas come last.
func (c *completion) retry(solution Solution) bool {
	if c.roundsLeft == 0 {
		return false
	}
	var guided []setmodel.Domain
	for _, v := range c.group.sets {
		guided = append(guided, c.domain(c.variables[v]))
	}
	if c.learnFromObstacles(); c.learned {
		c.preferEasierCounts()
		return false
	}
	if c.attempt(guided, solution) {
		return true
	}
	if c.learnFromObstacles(); c.learned || !c.miscounted {
		return false
	}
	if c.hasLongDistance() && c.attemptByOverlaps(solution) {
		return true
	}
	if c.hasLongDistance() || c.hintsLeft == 0 { // between short distances, a hint is the cheaper way
		c.countIntervals()
	}
	return false
}

// attempt puts sets within the domains into solution, if it finds any that satisfy every fact.
func (c *completion) attempt(domains []setmodel.Domain, solution Solution) bool {
	c.problem.Domains = domains
	var ok bool
	if c.built, c.obstacles, ok = c.build(c.problem); !ok {
		return false
	}
	sets := c.built
	if f, result := c.firstFailure(sets); f != nil {
		if sets = c.guess(); sets == nil {
			c.learnInstances(f, result.Counterexample)
			return false
		}
	}
	for v, set := range sets {
		solution[v] = state.Value{Set: set}
	}
	return true
}

func (c *completion) build(problem setmodel.Problem) (map[*logic.Var]state.Set, []setmodel.Obstacle, bool) {
	values, obstacles, ok := setmodel.Complete(c.budget, problem)
	sets := make(map[*logic.Var]state.Set, len(values))
	for i, value := range values {
		sets[c.group.sets[i]] = value
	}
	return sets, obstacles, ok
}

// guess tries to satisfy the facts without a shape too, with the shapes that are
// guessed for them and with their constants as strides. It returns nil if that fails.
func (c *completion) guess() map[*logic.Var]state.Set {
	if !c.hasLongDistance() {
		return nil
	}
	problem, counts := c.problem, slices.ContainsFunc(c.shaped, func(f *fact) bool { return f.shape.Count != nil })
	var choices [][]num.Int
	for _, f := range c.facts {
		if f.guess != nil {
			problem.Shapes = append(slices.Clip(problem.Shapes), f.guess)
		}
		if f.shape == nil && f.isWide() && counts && len(choices) < maxStrides {
			choices = append(choices, []num.Int{f.longest}, []num.Int{f.longest.Plus(1)})
		}
	}
	if len(problem.Shapes) > len(c.problem.Shapes) {
		choices = slices.Insert(choices, 0, stridesFor(problem.Shapes))
	}
	for _, problem.Strides = range choices {
		c.setUniverse(&problem)
		problem.Domains = slices.Clone(c.problem.Domains)
		for i, domain := range problem.Domains { // those that reach the end of the universe grow with it
			if domain.May.Contains(c.problem.High) && !c.reliesOn(c.variables[domain.Set].measures.maxNode) {
				problem.Domains[i].May = domain.May.Union(state.Interval(c.problem.High, problem.High))
			}
		}
		if sets, _, ok := c.build(problem); ok {
			if f, _ := c.firstFailure(sets); f == nil {
				return sets
			}
		}
	}
	return nil
}
