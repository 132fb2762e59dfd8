package solver

import (
	"slices"

	"sl-lsp/decide/internal/sets/setmodel"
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
		if c := s.newCompletion(g); !c.complete(solution) {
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
	problem   setmodel.Problem
	shaped    []*fact // the fact of each of the problem's shapes
	obstacles []setmodel.Obstacle
	known     []*point                // those that the candidate has a value for
	probed    map[*logic.Var][]*point // the same for each set's members
	learned   bool
}

func (s *Solver) newCompletion(g *group) *completion {
	c := &completion{Solver: s, group: g, probed: map[*logic.Var][]*point{}}
	c.problem.Point = func(v *logic.Var) num.Int { return s.core.Value(s.meaning[v]) }
	for _, f := range g.facts {
		if f.isEndOfVariable {
			continue
		}
		if f.shape != nil {
			c.problem.Shapes, c.shaped = append(c.problem.Shapes, f.shape), append(c.shaped, f)
		}
		if f.shape == nil || f.shape.Count == nil {
			c.known = append(c.known, f.points...)
		}
	}
	for _, v := range g.sets {
		c.probed[v] = s.variables[v].probes
		c.known = append(c.known, c.probed[v]...)
	}
	for i, p := range c.known {
		value := s.core.Value(p.sum)
		if i == 0 || value.Less(c.problem.Low) {
			c.problem.Low = value
		}
		if i == 0 || c.problem.High.Less(value) {
			c.problem.High = value
		}
	}
	return c
}

// complete first goes by the facts alone. If that fails and teaches nothing new,
// it also goes by what else the candidate says about the sets, which is how
// earlier lemmas steer it.
func (c *completion) complete(solution Solution) bool {
	if done := c.attempt(c.unguided(), solution); done || c.roundsLeft == 0 {
		return done
	}
	var guided []setmodel.Domain
	for _, v := range c.group.sets {
		guided = append(guided, c.domain(c.variables[v]))
	}
	if c.learnFromObstacles(); c.learned {
		return false
	}
	done := c.attempt(guided, solution)
	c.learnFromObstacles()
	return done
}

// unguided returns the domains that the facts about the ends of variables give.
func (c *completion) unguided() []setmodel.Domain {
	domains := make([]setmodel.Domain, len(c.group.sets))
	for i, v := range c.group.sets {
		m, low, high := c.variables[v].measures, c.problem.Low, c.problem.High
		var ends []num.Int
		if c.reliesOn(m.minNode) {
			low = c.core.Value(m.min)
			ends = append(ends, low)
		}
		if c.reliesOn(m.maxNode) {
			high = c.core.Value(m.max)
			ends = append(ends, high)
		}
		domains[i] = setmodel.Domain{Set: v, Must: state.SetOf(ends...), May: state.Interval(low, high)}
	}
	return domains
}

func (s *Solver) reliesOn(n *node) bool { return n != nil && n.visit == s.visit }

// domain returns what the candidate says about a set. If it says that one
// number is both in and out, it adds that equal points are members alike.
func (c *completion) domain(set *setTerm) setmodel.Domain {
	d, m := setmodel.Domain{Set: set.expr.Var}, set.measures
	if !c.core.Holds(m.nonempty) {
		return d
	}
	var in, out []*point
	for _, p := range set.probes {
		if c.core.Holds(set.members[p].lit) {
			in = append(in, p)
		} else {
			out = append(out, p)
		}
	}
	d.Must = c.values(in)
	d.May = state.Interval(c.core.Value(m.min), c.core.Value(m.max)).Diff(c.values(out))
	for _, q := range out {
		if value := c.core.Value(q.sum); d.Must.Contains(value) {
			p := in[slices.IndexFunc(in, func(p *point) bool { return c.core.Value(p.sum).Equal(value) })]
			c.core.Add(c.member(p, set).Not(), c.member(q, set), c.core.Less(p.sum, q.sum), c.core.Less(q.sum, p.sum))
			c.learned = true
		}
	}
	return d
}

func (c *completion) values(points []*point) state.Set {
	numbers := make([]num.Int, len(points))
	for i, p := range points {
		numbers[i] = c.core.Value(p.sum)
	}
	return state.SetOf(numbers...)
}

func (c *completion) attempt(domains []setmodel.Domain, solution Solution) bool {
	c.problem.Domains = domains
	sets, obstacles, ok := setmodel.Complete(c.budget, c.problem)
	if c.obstacles = obstacles; !ok {
		return false
	}
	for i, v := range c.group.sets {
		solution[v] = state.Value{Set: sets[i]}
	}
	for _, f := range c.facts {
		if f.shape == nil && !f.isEndOfVariable && !c.evaluatesTrue(f, solution) {
			c.learnInstances(f, solution)
			return false
		}
	}
	return true
}
