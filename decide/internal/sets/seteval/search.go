package seteval

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/core/state"
)

// fewCandidates is how many values of a variable are simply all tried.
const fewCandidates = 16

// search reports whether some values of the variables give body the wanted
// truth, and records them as witnesses. Set algebra narrows down the first
// variable, and the test points among what is left are tried one by one.
func (e *evaluator) search(vars []*logic.Var, body *logic.Expr, want bool) bool {
	if len(vars) == 0 {
		return e.holds(body) == want
	}
	x := vars[0]
	if x.Sort != logic.SortInt {
		panic(errGaveUp)
	}
	defer delete(e.values, x)
	points := e.testPoints(vars, body)
	candidates, exact := e.narrow(x, body, want, points.window())
	if exact && len(vars) == 1 && !candidates.IsEmpty() {
		e.witnesses[x] = candidates.Min()
		return true
	}
	if _, few := candidates.Card().AtMost(fewCandidates); !few {
		candidates = candidates.Inter(points.all())
	}
	for !candidates.IsEmpty() {
		value := candidates.Min()
		e.values[x] = state.Value{Int: value}
		if e.search(vars[1:], body, want) {
			e.witnesses[x] = value
			return true
		}
		delete(e.values, x)
		// The failure may have left a witness that rules out more values.
		candidates, _ = e.narrow(x, body, want, candidates.Between(value.Plus(1), candidates.Max()))
	}
	return false
}

// narrow returns a subset of the candidates that has every value of x with
// which f can have the wanted truth, and whether it has no other.
//
// The complement of a sparse set is expensive, so a first pass only intersects.
func (e *evaluator) narrow(x *logic.Var, f *logic.Expr, want bool, candidates state.Set) (state.Set, bool) {
	n := narrowing{evaluator: e, x: x}
	if candidates = n.formula(f, want, candidates); n.postponed {
		n = narrowing{evaluator: e, x: x, subtracts: true}
		candidates = n.formula(f, want, candidates)
	}
	return candidates, !n.inexact
}

type narrowing struct {
	*evaluator
	x                  *logic.Var
	subtracts          bool
	postponed, inexact bool
}

func (n *narrowing) formula(f *logic.Expr, want bool, candidates state.Set) state.Set {
	if n.step(); candidates.IsEmpty() {
		return candidates
	}
	switch f.Op {
	case logic.OpNot:
		return n.formula(f.Args[0], !want, candidates)
	case logic.OpAnd, logic.OpOr, logic.OpTrue, logic.OpFalse, logic.OpImplies:
		isConjunction := (f.Op == logic.OpAnd || f.Op == logic.OpTrue) == want
		var union state.Set
		for i, arg := range f.Args {
			part := n.formula(arg, want != (f.Op == logic.OpImplies && i == 0), candidates)
			if isConjunction {
				candidates = part
			} else {
				union = union.Union(part)
			}
		}
		if isConjunction {
			return candidates
		}
		return union
	case logic.OpIff:
		return n.formula(f.Args[1], want, n.formula(f.Args[0], true, candidates)).
			Union(n.formula(f.Args[0], false, n.formula(f.Args[1], !want, candidates)))
	case logic.OpExists, logic.OpForall:
		n.inexact = true
		for _, v := range f.Bound {
			// What must hold of all values must hold of the last witness.
			if witness, known := n.witnesses[v]; known && (f.Op == logic.OpForall) == want {
				n.values[v] = state.Value{Int: witness}
				defer delete(n.values, v)
			}
		}
		return n.formula(f.Args[0], want, candidates)
	}
	return n.literal(f, want, candidates)
}

func (n *narrowing) literal(atom *logic.Expr, want bool, candidates state.Set) state.Set {
	if n.isClosed(atom) {
		if n.atom(atom) != want {
			return state.Set{}
		}
		return candidates
	}
	solutions, negated, exact := n.solve(atom, candidates)
	switch {
	case !exact && (!want || solutions == nil):
		n.inexact = true
	case want != negated:
		n.inexact = n.inexact || !exact
		return candidates.Inter(*solutions)
	case !n.subtracts && solutions.Size() < 2 && isInterval(*solutions):
		return candidates.Diff(*solutions)
	case !n.subtracts:
		n.postponed = true
	case state.Guard(func() { candidates = candidates.Diff(*solutions) }) != nil:
		n.inexact = true
	}
	return candidates
}

func isInterval(s state.Set) bool { return s.IsEmpty() || s.Max().Sub(s.Min()).Less(s.Card()) }

// solve returns the values of x, within the range of the candidates, at which
// an atom holds or, if negated, fails. Unless exact, they are a superset or nil.
func (n *narrowing) solve(atom *logic.Expr, candidates state.Set) (solutions *state.Set, negated, exact bool) {
	if atom.Op == logic.OpSucc {
		solutions, exact = n.solveSucc(atom.Args[0], atom.Args[1], atom.Args[2])
		return solutions, false, exact
	}
	op, left, right := atom.Op, atom.Args[0], atom.Args[1]
	if atom.ComparesInts() && n.isClosed(left) {
		op, left, right = op.Converse(), right, left
	}
	offset, ok := n.offset(left)
	if !ok || !n.isClosed(right) {
		return nil, false, false
	}
	value, defined := n.term(right)
	op, limit := op.Inclusive(value.Int.Sub(offset))
	var set state.Set
	switch {
	case !defined:
	case op == logic.OpIn || op == logic.OpNotIn:
		set, negated = value.Set.Shift(offset.Neg()), op == logic.OpNotIn
	case op == logic.OpLe:
		set = state.Interval(candidates.Min(), limit)
	case op == logic.OpGe:
		set = state.Interval(limit, candidates.Max())
	default:
		set, negated = state.SetOf(limit), op == logic.OpNe
	}
	return &set, negated, true
}

func (n *narrowing) solveSucc(of, low, high *logic.Expr) (solutions *state.Set, exact bool) {
	neighbour, other := state.Set.Prev, high
	offset, ok := n.offset(low)
	if !ok {
		neighbour, other = state.Set.Next, low
		offset, ok = n.offset(high)
	}
	if !ok || !n.isClosed(of) {
		return nil, false
	}
	value, _ := n.term(of) // empty if it is undefined
	set := value.Set
	if exact = n.isClosed(other); exact {
		known, defined := n.term(other)
		if element, found := neighbour(set, known.Int); defined && found && set.Contains(known.Int) {
			set = state.SetOf(element)
		} else {
			set = state.Set{}
		}
	}
	set = set.Shift(offset.Neg())
	return &set, exact
}

// offset returns k if the term is x + k.
func (n *narrowing) offset(term *logic.Expr) (num.Int, bool) {
	base, k := Split(term)
	return k, base.Var == n.x
}

// Split writes an int term as a base plus a constant.
func Split(term *logic.Expr) (base *logic.Expr, constant num.Int) {
	if term.Op != logic.OpAdd && term.Op != logic.OpSub || term.Args[1].Op != logic.OpConst {
		return term, num.Zero
	}
	base, constant = Split(term.Args[0])
	if term.Op == logic.OpSub {
		return base, constant.Sub(term.Args[1].Num)
	}
	return base, constant.Add(term.Args[1].Num)
}

// isClosed reports whether every variable of a term or an atom has a value.
func (e *evaluator) isClosed(term *logic.Expr) bool {
	return !term.Mentions(func(v *logic.Var) bool {
		_, known := e.values[v]
		return !known
	})
}
