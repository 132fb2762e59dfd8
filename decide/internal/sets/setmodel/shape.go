// Package setmodel completes a candidate: given a number for each named point, it
// looks for sets that meet some facts, by set algebra on runs. It may fail where
// there are such sets, and then says where it got stuck; it never says "unsat".
package setmodel

import (
	"slices"

	"sl-lsp/internal/core/dbs"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Shape is a fact about sets and points in the form that completion works on.
type Shape struct {
	Never     []Cube // no number is in any of these
	Somewhere []Cube // unless nil, some number is in one of these
	Count     *Count
	Gaps      *Gaps
}

// Cube is the numbers that pass all of some tests.
type Cube []Test

// Test is a question about a number. Exactly one of Set, AtMost, AtLeast and
// Among is set.
type Test struct {
	Negated         bool
	Set             *logic.Var
	AtMost, AtLeast *logic.Var
	Among           []*logic.Expr // points
}

// Count says how many numbers the cubes have between them.
type Count struct {
	Of []Cube
	Is *logic.Var
}

// Gaps bounds the distance of neighbours in the part of a set from Low to High.
type Gaps struct {
	Set       *logic.Var
	Low, High *logic.Var // nil for no limit
	Least     num.Int    // at least 1
	Most      dbs.Limit
}

// Fixed reports whether all the neighbours are equally far apart.
func (g *Gaps) Fixed() bool { return g.Most.Finite && g.Most.Value.Equal(g.Least) }

// Read returns the shape of a fact, or nil if it has none. The fact is in the
// form that package refine takes.
func Read(fact *logic.Expr) *Shape {
	r, holds := reader{ok: true}, fact.Op != logic.OpNot
	if !holds {
		fact = fact.Args[0]
	}
	if fact.Op == logic.OpNe {
		fact, holds = logic.New(logic.OpEq, fact.Args...), !holds
	}
	shape := r.read(fact, holds)
	if !r.ok {
		return nil
	}
	return &shape
}

type reader struct {
	bound *logic.Var // the number that cubes are about
	ok    bool
}

// maxCubes bounds the disjunctive normal form, which can grow exponentially.
const maxCubes = 256

func (r *reader) read(fact *logic.Expr, holds bool) Shape {
	var exceptions []Cube
	switch left := fact.Args[0]; {
	case fact.Op == logic.OpIn:
		return Shape{Never: r.both(r.cubes(fact.Args[1], !holds), []Cube{{{Among: fact.Args[:1]}}})}
	case fact.Op == logic.OpForall && len(fact.Bound) == 2:
		return Shape{Gaps: r.gaps(fact)}
	case fact.Op == logic.OpForall && len(fact.Bound) == 1:
		r.bound = fact.Bound[0]
		exceptions = r.cubes(left, false)
	case fact.Op == logic.OpSubseteq:
		exceptions = r.cubes(logic.New(logic.OpDiff, fact.Args...), true)
	case fact.Op == logic.OpEq && left.Sort() == logic.SortSet:
		exceptions = r.cubes(logic.New(logic.OpIff, fact.Args...), false)
	case fact.Op == logic.OpEq && left.Op == logic.OpCard:
		return Shape{Count: &Count{r.cubes(left.Args[0], true), fact.Args[1].Var}}
	case fact.Op == logic.OpEq:
		return r.end(left, fact.Args[1])
	default:
		r.ok = false
	}
	if holds {
		return Shape{Never: exceptions}
	}
	return Shape{Somewhere: append([]Cube{}, exceptions...)}
}

// end reads point = min(T) or point = max(T).
func (r *reader) end(point, end *logic.Expr) Shape {
	beyond := Test{Negated: true, AtLeast: point.Var}
	if end.Op == logic.OpMax {
		beyond = Test{Negated: true, AtMost: point.Var}
	}
	shape := r.read(logic.New(logic.OpIn, point, end.Args[0]), true)
	shape.Never = append(shape.Never, r.both(r.cubes(end.Args[0], true), []Cube{{beyond}})...)
	return shape
}

// cubes returns the numbers that are in a set term or that satisfy a formula
// about r.bound; or, if holds is false, all other numbers.
func (r *reader) cubes(e *logic.Expr, holds bool) []Cube {
	switch e.Op {
	case logic.OpVar:
		r.ok = r.ok && e.Var != r.bound
		return []Cube{{{Negated: !holds, Set: e.Var}}}
	case logic.OpSetOf:
		if len(e.Args) == 0 {
			return r.join(nil, false, holds)
		}
		r.ok = r.ok && !slices.ContainsFunc(e.Args, func(element *logic.Expr) bool { return !r.isPoint(element) })
		return []Cube{{{Negated: !holds, Among: e.Args}}}
	case logic.OpNot:
		return r.cubes(e.Args[0], !holds)
	case logic.OpAnd, logic.OpInter, logic.OpTrue:
		return r.join(e.Args, true, holds)
	case logic.OpOr, logic.OpUnion, logic.OpFalse:
		return r.join(e.Args, false, holds)
	case logic.OpDiff:
		return r.join([]*logic.Expr{e.Args[0], logic.Not(e.Args[1])}, true, holds)
	case logic.OpImplies:
		return r.join([]*logic.Expr{logic.Not(e.Args[0]), e.Args[1]}, false, holds)
	case logic.OpIff:
		return append(r.both(r.cubes(e.Args[0], true), r.cubes(e.Args[1], holds)),
			r.both(r.cubes(e.Args[0], false), r.cubes(e.Args[1], !holds))...)
	}
	return r.atom(e, holds)
}

func (r *reader) atom(e *logic.Expr, holds bool) []Cube {
	if !r.ok || !e.IsAtom() || e.Args[0].Var != r.bound || r.bound.Sort != logic.SortInt {
		r.ok = false
		return nil
	}
	other := e.Args[1]
	switch {
	case e.Op == logic.OpIn || e.Op == logic.OpNotIn:
		return r.cubes(other, holds == (e.Op == logic.OpIn))
	case !r.isPoint(other):
	case e.Op == logic.OpEq || e.Op == logic.OpNe:
		return []Cube{{{Negated: holds != (e.Op == logic.OpEq), Among: e.Args[1:]}}}
	case e.Op == logic.OpLe:
		return []Cube{{{Negated: !holds, AtMost: other.Var}}}
	case e.Op == logic.OpGe:
		return []Cube{{{Negated: !holds, AtLeast: other.Var}}}
	}
	r.ok = false
	return nil
}

func (r *reader) isPoint(e *logic.Expr) bool { return e.Op == logic.OpVar && e.Var != r.bound }

func (r *reader) join(operands []*logic.Expr, conjunction, holds bool) (cubes []Cube) {
	if conjunction == holds {
		cubes = []Cube{{}}
	}
	for _, operand := range operands {
		switch {
		case !r.ok:
		case conjunction == holds:
			cubes = r.both(cubes, r.cubes(operand, holds))
		default:
			cubes = append(cubes, r.cubes(operand, holds)...)
		}
	}
	return cubes
}

func (r *reader) both(these, those []Cube) []Cube {
	if r.ok = r.ok && len(these)*len(those) <= maxCubes; !r.ok {
		return nil
	}
	var cubes []Cube
	for _, a := range these {
		for _, b := range those {
			if cube, possible := a.and(b); possible {
				cubes = append(cubes, cube)
			}
		}
	}
	return cubes
}

// and joins two cubes so that no set is tested twice.
func (c Cube) and(other Cube) (Cube, bool) {
	joint := slices.Clip(c)
	for _, test := range other {
		i := slices.IndexFunc(c, func(t Test) bool { return t.Set != nil && t.Set == test.Set })
		if i < 0 {
			joint = append(joint, test)
		} else if c[i].Negated != test.Negated {
			return nil, false
		}
	}
	return joint, true
}

// gaps reads forall y, z. succ(S, y, z) && y >= low && z <= high ==> bounds on z − y.
func (r *reader) gaps(fact *logic.Expr) *Gaps {
	body := fact.Args[0]
	if r.ok = body.Op == logic.OpImplies; !r.ok {
		return nil
	}
	premises := body.Args[0].Conjuncts()
	at := slices.IndexFunc(premises, func(e *logic.Expr) bool { return e.Op == logic.OpSucc })
	if r.ok = at >= 0; !r.ok {
		return nil
	}
	isFree := func(e *logic.Expr) bool { return e.Op == logic.OpVar && !slices.Contains(fact.Bound, e.Var) }
	succ := premises[at].Args
	y, z, g := succ[1].Var, succ[2].Var, &Gaps{Set: succ[0].Var, Least: num.One}
	r.ok = isFree(succ[0]) && y != z && slices.Contains(fact.Bound, y) && slices.Contains(fact.Bound, z)
	for i, premise := range premises {
		switch {
		case i == at:
		case premise.Op == logic.OpGe && premise.Args[0].Var == y && isFree(premise.Args[1]) && g.Low == nil:
			g.Low = premise.Args[1].Var
		case premise.Op == logic.OpLe && premise.Args[0].Var == z && isFree(premise.Args[1]) && g.High == nil:
			g.High = premise.Args[1].Var
		default:
			r.ok = false
		}
	}
	for _, bound := range body.Args[1].Conjuncts() {
		r.ok = r.ok && g.narrow(bound, y, z)
	}
	return g
}

// narrow adds a bound on z − y, and reports whether it was one.
func (g *Gaps) narrow(bound *logic.Expr, y, z *logic.Var) bool {
	if !bound.ComparesInts() || bound.Op == logic.OpNe {
		return false
	}
	sum, op := logic.Linearize(bound), bound.Op
	if len(sum.Terms) != 2 || sum.Terms[0].Coeff.Add(sum.Terms[1].Coeff).Sign() != 0 || !sum.Terms[0].Coeff.Abs().Is(1) {
		return false
	}
	plus, minus, limit := sum.Terms[0].Term.Var, sum.Terms[1].Term.Var, sum.Const.Neg()
	if sum.Terms[0].Coeff.Sign() < 0 {
		plus, minus = minus, plus
	}
	if plus == y {
		plus, minus, op, limit = minus, plus, op.Converse(), limit.Neg()
	}
	op, limit = op.Inclusive(limit)
	if op != logic.OpLe {
		g.Least = num.Max(g.Least, limit)
	}
	if op != logic.OpGe && dbs.AtMost(limit).Tighter(g.Most) {
		g.Most = dbs.AtMost(limit)
	}
	return plus == z && minus == y && !g.Most.Tighter(dbs.AtMost(g.Least))
}
