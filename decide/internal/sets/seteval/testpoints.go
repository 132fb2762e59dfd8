package seteval

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// testPoints describes finitely many values that stand for all values of a
// quantified variable.
//
// The sets are periodic between their boundaries. A formula with d nested
// quantifiers can relate its variable to a boundary only through a sum of 2^d
// of its constants, and cannot count beyond 2^d periods. So, by an
// Ehrenfeucht-Fraïssé argument, its truth is periodic wherever the variable is
// further than that from every shifted boundary.
type testPoints struct {
	*evaluator
	boundaries []num.Int
	distances  []num.Int // that one atom can measure
	period     num.Int   // of all the sets together
	links      int       // 2^d
}

const (
	maxDepth  = 16
	fewRounds = 4 // a pattern that repeats no more often is seen as single elements
)

// testPoints is for the first of the variables that are bound around body.
func (e *evaluator) testPoints(vars []*logic.Var, body *logic.Expr) *testPoints {
	t := &testPoints{evaluator: e, boundaries: []num.Int{num.Zero}, period: num.One}
	depth := len(vars) - 1 + t.survey(body)
	if depth > maxDepth {
		panic(errGaveUp)
	}
	t.links = 1 << depth
	for _, v := range body.FreeVars() {
		if value, known := e.values[v]; known && v.Sort == logic.SortInt {
			t.boundaries = append(t.boundaries, value.Int)
		} else if known {
			t.addSet(value.Set)
		}
	}
	return t
}

// survey collects the distances of a formula, and returns its quantifier depth.
func (t *testPoints) survey(f *logic.Expr) (depth int) {
	if !f.IsAtom() {
		for _, arg := range f.Args {
			depth = max(depth, t.survey(arg))
		}
		return depth + len(f.Bound)
	}
	constants := []num.Int{num.Zero}
	f.Walk(func(e *logic.Expr) bool {
		switch e.Op {
		case logic.OpConst:
			constants = append(constants, e.Num, e.Num.Neg())
		case logic.OpMin, logic.OpMax:
			depth += 2 // spelt out, the term takes two quantifiers
		}
		return true
	})
	if f.Args[0].Sort() == logic.SortSet {
		depth++ // succ and the comparisons of sets take one
	}
	for _, a := range constants {
		t.step()
		if t.distances = append(t.distances, a); len(constants) > 3 {
			for _, b := range constants {
				t.distances = append(t.distances, a.Add(b))
			}
		}
	}
	return depth
}

func (t *testPoints) addSet(set state.Set) {
	for block := range set.Blocks() {
		t.step()
		rounds, few := block.Rounds.AtMost(fewRounds)
		if !few {
			t.period = num.LCM(t.period, block.Period)
			t.boundaries = append(t.boundaries, block.From, block.From.Add(block.Period.Mul(block.Rounds)))
			continue
		}
		for round := range rounds {
			for _, offset := range block.Offsets {
				t.boundaries = append(t.boundaries, block.From.Add(block.Period.Mul(num.Of(round))).Add(offset))
			}
		}
	}
}

func (t *testPoints) margin() num.Int { return t.period.Plus(1).Mul(num.Of(t.links + 1)) }

// window returns an interval that holds all the test points.
func (t *testPoints) window() state.Set {
	reach := slices.MaxFunc(append(t.distances, num.Zero), num.Int.Cmp).Mul(num.Of(t.links)).Add(t.margin())
	return state.Interval(slices.MinFunc(t.boundaries, num.Int.Cmp).Sub(reach), slices.MaxFunc(t.boundaries, num.Int.Cmp).Add(reach))
}

func (t *testPoints) all() state.Set {
	distances, centres := distinct(append(t.distances, num.Zero)), distinct(t.boundaries)
	for range t.links {
		var shifted []num.Int
		for _, centre := range centres {
			t.step()
			for _, distance := range distances {
				shifted = append(shifted, centre.Add(distance))
			}
		}
		centres = distinct(shifted)
	}
	var all state.Builder
	margin := t.margin()
	from := centres[0].Sub(margin)
	for _, centre := range centres {
		from = num.Max(from, centre.Sub(margin))
		end := centre.Add(margin).Plus(1)
		all.AddRun(from, num.One, end.Sub(from))
		from = end
	}
	return all.Set()
}

func distinct(numbers []num.Int) []num.Int {
	slices.SortFunc(numbers, num.Int.Cmp)
	return slices.CompactFunc(numbers, num.Int.Equal)
}
