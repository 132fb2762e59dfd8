// Package msogen draws random formulas of the kind that automata express, and
// values for them. Only tests import it.
package msogen

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// Scope draws expressions over some variables. It needs one of each sort.
type Scope struct {
	*rand.Rand
	Ints, Sets []*logic.Var
}

// New returns a scope of fresh variables.
func New(random *rand.Rand, ints, sets int) Scope {
	s := Scope{Rand: random}
	for range ints {
		s, _ = s.With(logic.SortInt)
	}
	for range sets {
		s, _ = s.With(logic.SortSet)
	}
	return s
}

// With returns the scope with one more variable, and that variable.
func (s Scope) With(sort logic.Sort) (Scope, *logic.Var) {
	list, prefix := &s.Ints, "x"
	if sort == logic.SortSet {
		list, prefix = &s.Sets, "S"
	}
	v := &logic.Var{Name: prefix + strconv.Itoa(len(*list)), Sort: sort}
	*list = append(slices.Clone(*list), v)
	return s, v
}

func pick[T any](s Scope, choices ...T) T { return choices[s.IntN(len(choices))] }

// variable favours the innermost one, so that quantifiers matter.
func (s Scope) variable(among []*logic.Var) *logic.Expr {
	return logic.Ref(among[min(s.IntN(len(among)+1), len(among)-1)])
}

// Point returns an int variable.
func (s Scope) Point() *logic.Expr { return s.variable(s.Ints) }

// Set returns a set term with no int terms but variables.
func (s Scope) Set(depth int) *logic.Expr {
	switch choice := s.IntN(10); {
	case choice == 0:
		return logic.New(logic.OpSetOf, []*logic.Expr{s.Point(), s.Point()}[s.IntN(3):]...)
	case choice < 4 && depth > 0:
		return logic.New(pick(s, logic.OpUnion, logic.OpInter, logic.OpDiff), s.Set(depth-1), s.Set(depth-1))
	}
	return s.variable(s.Sets)
}

func (s Scope) term() *logic.Expr {
	term := s.Point()
	if s.IntN(4) == 0 {
		term = logic.New(pick(s, logic.OpMin, logic.OpMax), s.Set(1))
	}
	return logic.Shift(term, num.Of(pick(s, 0, 0, 0, 0, 0, 1, -1, 2, -3)))
}

// Atom returns an atom.
func (s Scope) Atom() *logic.Expr {
	switch s.IntN(9) {
	case 0, 1:
		op := pick(s, logic.OpEq, logic.OpNe, logic.OpSubseteq, logic.OpSubset, logic.OpSupseteq, logic.OpSupset)
		return logic.New(op, s.Set(2), pick(s, s.Set(1), s.Set(1), logic.New(logic.OpUnion, s.Set(0), logic.New(logic.OpSetOf, s.term()))))
	case 2, 3, 4:
		return logic.New(pick(s, logic.OpIn, logic.OpNotIn), s.term(), s.Set(1))
	case 5:
		return logic.New(logic.OpSucc, s.Set(1), s.term(), s.term())
	}
	return logic.New(pick(s, logic.OpEq, logic.OpNe, logic.OpLt, logic.OpLe, logic.OpGt, logic.OpGe), s.term(), s.term())
}

// Formula returns a formula with quantifiers over the given sorts.
func (s Scope) Formula(depth int, sorts ...logic.Sort) *logic.Expr {
	switch choice := s.IntN(8); {
	case depth == 0:
		return s.Atom()
	case choice == 0:
		return logic.New(logic.OpNot, s.Formula(depth-1, sorts...))
	case choice < 4 && len(sorts) > 0:
		inner, v := s.With(pick(s, sorts...))
		return logic.Quantify(pick(s, logic.OpExists, logic.OpForall), []*logic.Var{v}, inner.Formula(depth-1, sorts...))
	}
	op := pick(s, logic.OpAnd, logic.OpOr, logic.OpImplies, logic.OpIff)
	return logic.New(op, s.Formula(depth-1, sorts...), s.Formula(s.IntN(depth), sorts...))
}

// Gaps says that neighbours in a set are least to most apart.
func Gaps(set *logic.Expr, least, most int) *logic.Expr {
	y, z := &logic.Var{Name: "y", Sort: logic.SortInt}, &logic.Var{Name: "z", Sort: logic.SortInt}
	return logic.Quantify(logic.OpForall, []*logic.Var{y, z}, logic.Implies(
		logic.New(logic.OpSucc, set, logic.Ref(y), logic.Ref(z)),
		logic.And(
			logic.New(logic.OpLe, logic.Shift(logic.Ref(y), num.Of(least)), logic.Ref(z)),
			logic.New(logic.OpLe, logic.Ref(z), logic.Shift(logic.Ref(y), num.Of(most))))))
}

// Values returns values for all variables, each number within [−reach, reach].
func (s Scope) Values(reach int) map[*logic.Var]state.Value {
	values := map[*logic.Var]state.Value{}
	for _, v := range s.Ints {
		values[v] = state.Value{Int: num.Of(s.IntN(2*reach+1) - reach)}
	}
	for _, v := range s.Sets {
		var set state.Builder
		density := s.IntN(5)
		for x := -reach; x <= reach; x++ {
			if s.IntN(5) < density {
				set.Add(num.Of(x))
			}
		}
		values[v] = state.Value{Set: set.Set()}
	}
	return values
}
