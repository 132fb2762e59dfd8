package defmodel

import (
	"slices"
	"sort"

	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

const (
	maxAccelerations = 12      // for one predicate
	sampleRounds     = 1000    // a cycle is worth accelerating if it can be repeated this often
	maxStride        = 1 << 20 // a stride that can be this large counts as unlimited
	maxLeaves        = 2       // how many cases without calls are tried beside a cycle
)

// strides says how much each int of a context grows in one round.
type strides map[*logic.Var]num.Int

func (s strides) of(terms substitution) strides {
	result := strides{}
	for v, term := range terms {
		result[v] = s[term.Var]
	}
	return result
}

// accelerate returns rules that each go round a cycle of cases any number of
// times, while every int changes by a constant stride. The number of rounds is
// then a variable of linear arithmetic, as in the acceleration of counter systems.
func (s *Search) accelerate(pred *logic.Pred) (rules []rule) {
	if len(intsAmong(pred.Params)) == 0 {
		return nil
	}
	for visits := 1; visits <= 2 && len(rules) == 0; visits++ {
		for _, cycle := range s.cycles(pred, visits) {
			for leaf := 0; leaf <= maxLeaves; leaf++ {
				var known []strides
				c := newContext(pred, cycle, leaf)
				for _, found := range s.stridesOf(c) {
					same := func(other strides) bool {
						return !slices.ContainsFunc(pred.Params, func(v *logic.Var) bool { return !found[v].Equal(other[v]) })
					}
					if len(rules) < maxAccelerations && !slices.ContainsFunc(known, same) {
						known, rules = append(known, found), append(rules, c.repeated(found))
					}
				}
				if !c.inlinedAside {
					break
				}
			}
		}
	}
	return rules
}

func intsAmong(vars []*logic.Var) []*logic.Var {
	return slices.DeleteFunc(slices.Clone(vars), func(v *logic.Var) bool { return v.Sort != logic.SortInt })
}

// repeats says that the context holds in its first round, that its hole fits the
// second round, and that every comparison has the same outcome in a later one.
// The two substitutions give the ints of those rounds.
func (c *context) repeats(second, later substitution) *logic.Expr {
	params := logic.Refs(c.pred.Params)
	conditions := append(slices.Clone(c.Pure), sameAliasing(params, c.hole.Args))
	unchanged := func(e *logic.Expr) { conditions = append(conditions, equal(e, e.Substitute(later))) }
	sameTruth := func(e *logic.Expr) { conditions = append(conditions, logic.Iff(e, e.Substitute(later))) }
	for i, arg := range c.hole.Args {
		if arg.Sort() != logic.SortLoc {
			conditions = append(conditions, equal(arg, params[i].Substitute(second)))
			sameTruth(conditions[len(conditions)-1])
		}
	}
	for _, call := range c.Calls {
		for _, arg := range call.Args {
			if arg.Sort() == logic.SortInt {
				unchanged(arg)
			}
		}
	}
	for _, e := range append(expressionsOf(&c.Heap), c.hole.Args...) {
		e.Walk(func(e *logic.Expr) bool {
			switch {
			case e.ComparesInts() && (e.Op == logic.OpEq || e.Op == logic.OpNe):
				sameTruth(logic.New(logic.OpLt, e.Args...))
				sameTruth(logic.New(logic.OpGt, e.Args...))
			case e.ComparesInts():
				sameTruth(e)
			case e.IsAtom() || e.Sort() == logic.SortSet || len(e.Bound) > 0:
				for _, v := range intsAmong(e.FreeVars()) {
					unchanged(logic.Ref(v))
				}
				return false
			}
			return true
		})
	}
	return logic.And(conditions...)
}

// sampler asks for the strides with which a context can be repeated.
type sampler struct {
	*solver.Solver
	ints    []*logic.Var
	unknown substitution // the stride of each
}

// stridesOf returns, for each int parameter and each direction in which a
// context can move it, a small stride and, if there is a limit, the largest.
// Those between are mostly a mixture of the two, with single steps for the difference.
func (s *Search) stridesOf(c *context) (found []strides) {
	m := sampler{s.newSolver(), intsAmong(slices.Concat(c.pred.Params, c.Exists)), substitution{}}
	second, later := substitution{}, substitution{}
	for _, v := range m.ints {
		m.unknown[v] = fresh("stride", logic.SortInt)
		second[v], later[v] = plus(logic.Ref(v), m.unknown[v]), plus(logic.Ref(v), logic.Scale(num.Of(sampleRounds), m.unknown[v]))
	}
	var sample constraints
	sample.add(logic.True, c.repeats(second, later))
	for _, cell := range c.Cells {
		sample.addCell(logic.True, cell, nil)
	}
	repeats := sample.goal(m.Solver)
	for _, param := range intsAmong(c.pred.Params) {
		for _, speed := range []*logic.Expr{m.unknown[param], logic.New(logic.OpNeg, m.unknown[param])} {
			reaching := func(n int) []*solver.Goal { return []*solver.Goal{repeats, m.Goal(atLeast(speed, n), logic.True)} }
			beyond := func(n int) bool { solution, _ := m.Solve(reaching(n + 1)); return solution == nil }
			if beyond(0) {
				continue
			}
			found = append(found, m.smallest(reaching(1)))
			if !beyond(1) && beyond(maxStride) {
				found = append(found, m.smallest(reaching(sort.Search(maxStride, beyond))))
			}
		}
	}
	return found
}

// smallest returns strides that meet satisfiable goals, each as near to zero as it can easily be made.
func (m sampler) smallest(goals []*solver.Goal) strides {
	solution, _ := m.Solve(goals)
	for _, v := range m.ints {
		for _, bound := range []int{0, 1, 2, 8} {
			within := m.Goal(logic.And(atLeast(m.unknown[v], -bound), logic.Not(atLeast(m.unknown[v], bound+1))), logic.True)
			if smaller, _ := m.Solve(append(goals, within)); smaller != nil {
				goals, solution = append(goals, within), smaller
				break
			}
		}
	}
	sampled := strides{}
	for _, v := range m.ints {
		sampled[v] = solution[m.unknown[v].Var].Int
	}
	return sampled
}

// repeated returns the rule that applies a context twice or more. It states the
// locations of the first round only, and the checker has the last word on the others.
func (c *context) repeated(by strides) rule {
	rounds := fresh("rounds", logic.SortInt)
	after := func(n *logic.Expr) substitution {
		terms := substitution{}
		for v := range by {
			if by[v].Sign() != 0 {
				terms[v] = plus(logic.Ref(v), logic.Scale(by[v], n))
			}
		}
		return terms
	}
	rest, end := &logic.Call{Pred: c.pred, Args: slices.Clone(c.hole.Args)}, after(rounds)
	for i, param := range c.pred.Params {
		if param.Sort != logic.SortLoc {
			rest.Args[i] = logic.Ref(param).Substitute(end)
		}
	}
	return rule{
		body: &logic.Heap{
			Exists: append(slices.Clip(c.Exists), rounds.Var),
			Pure:   []*logic.Expr{atLeast(rounds, 2), c.repeats(after(constant(1)), after(plus(rounds, constant(-1))))},
			Cells:  c.Cells,
			Calls:  append(slices.Clip(c.Calls), rest),
		},
		cells: logic.Scale(num.Of(len(c.Cells)), rounds),
		derive: func(vars values, premises []*state.Derivation) *state.Derivation {
			round, others := c.root.derive(vars, by, premises)
			return &state.Derivation{Pred: c.pred, Rule: state.ByRepetition, Rounds: vars[rounds.Var].Int, Premises: []*state.Derivation{round, others[0]}}
		},
	}
}
