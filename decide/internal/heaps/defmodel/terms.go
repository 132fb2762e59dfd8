package defmodel

import (
	"sl-lsp/decide/internal/sets/solver"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

type (
	substitution = map[*logic.Var]*logic.Expr
	values       = map[*logic.Var]state.Value
)

func fresh(name string, sort logic.Sort) *logic.Expr {
	return logic.Ref(&logic.Var{Name: name, Sort: sort})
}

func constant(n int) *logic.Expr { return logic.Const(num.Of(n)) }

func equal(a, b *logic.Expr) *logic.Expr { return logic.New(logic.OpEq, a, b) }

func atLeast(term *logic.Expr, n int) *logic.Expr { return logic.New(logic.OpGe, term, constant(n)) }

func plus(a, b *logic.Expr) *logic.Expr { return logic.New(logic.OpAdd, a, b) }

// newFlag returns a Boolean unknown. The logic has no such variables, so it is the sign of an int.
func newFlag() *logic.Expr { return atLeast(fresh("flag", logic.SortInt), 1) }

func isSet(flag *logic.Expr, solution solver.Solution) bool {
	return solution[flag.Args[0].Var].Int.Sign() > 0
}

func substituteAll(terms []*logic.Expr, with substitution) []*logic.Expr {
	result := make([]*logic.Expr, len(terms))
	for i, term := range terms {
		result[i] = term.Substitute(with)
	}
	return result
}

// simple returns a term as a variable, nil, a constant or a variable plus a
// constant, or else nil. Only such terms are passed on, so that none grows with the depth.
func simple(term *logic.Expr) *logic.Expr {
	if term.Op == logic.OpVar || term.Op == logic.OpNil {
		return term
	}
	if term.Sort() != logic.SortInt || term.Has(logic.OpMin, logic.OpMax, logic.OpCard) {
		return nil
	}
	switch sum := logic.Linearize(term); {
	case len(sum.Terms) == 0:
		return logic.Const(sum.Const)
	case len(sum.Terms) == 1 && sum.Terms[0].Coeff.Is(1):
		return plus(sum.Terms[0].Term, logic.Const(sum.Const))
	}
	return nil
}

// valueOf evaluates a term that simple has returned.
func valueOf(term *logic.Expr, solution values) state.Value {
	switch term.Op {
	case logic.OpConst:
		return state.Value{Int: term.Num}
	case logic.OpAdd:
		return state.Value{Int: solution[term.Args[0].Var].Int.Add(term.Args[1].Num)}
	}
	return solution[term.Var]
}

func valuesOf(terms substitution, solution values) values {
	result := make(values, len(terms))
	for v, term := range terms {
		result[v] = valueOf(term, solution)
	}
	return result
}

// sameAliasing says that two lists of arguments have the same locations equal to each other and to nil.
func sameAliasing(these, those []*logic.Expr) *logic.Expr {
	var conditions []*logic.Expr
	for i, this := range these {
		if this.Sort() != logic.SortLoc {
			continue
		}
		conditions = append(conditions, logic.Iff(equal(this, logic.Nil), equal(those[i], logic.Nil)))
		for j, earlier := range these[:i] {
			if earlier.Sort() == logic.SortLoc {
				conditions = append(conditions, logic.Iff(equal(this, earlier), equal(those[i], those[j])))
			}
		}
	}
	return logic.And(conditions...)
}

func valuesOfTerms(terms []*logic.Expr, solution values) []state.Value {
	result := make([]state.Value, len(terms))
	for i, term := range terms {
		result[i] = valueOf(term, solution)
	}
	return result
}

// pin says that terms have the given values, or for locations, that they are equal where those are.
func pin(terms []*logic.Expr, to []state.Value) (conditions []*logic.Expr) {
	for i, term := range terms {
		switch term.Sort() {
		case logic.SortInt:
			conditions = append(conditions, equal(term, logic.Const(to[i].Int)))
		case logic.SortSet:
			set := logic.New(logic.OpSetOf)
			for element := range to[i].Set.All() {
				set.Args = append(set.Args, logic.Const(element))
			}
			conditions = append(conditions, equal(term, set))
		default:
			conditions = append(conditions, logic.Iff(equal(term, logic.Nil), truth(to[i].Int.Sign() == 0)))
			for j, earlier := range terms[:i] {
				if earlier.Sort() == logic.SortLoc {
					conditions = append(conditions, logic.Iff(equal(term, earlier), truth(to[i].Int.Equal(to[j].Int))))
				}
			}
		}
	}
	return conditions
}

func truth(holds bool) *logic.Expr {
	if holds {
		return logic.True
	}
	return logic.False
}
