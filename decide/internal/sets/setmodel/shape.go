package setmodel

import (
	"slices"

	"sl-lsp/decide/internal/sets/seteval"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Shape is a fact about sets and points in the normal form that completion works on.
type Shape struct {
	Never     []Cube // no number is in any of these
	Somewhere []Cube // unless nil, some number is in one of these
	Count     *Count
	Gaps      *Gaps

	// IsGuess says that the shape is not equivalent to the fact, and only likely to
	// make it true. The fact must still be evaluated, and no lemma follows from the shape.
	IsGuess bool
}

// Offsets returns the distinct offsets of the tests, 0 first.
func (s *Shape) Offsets() []num.Int {
	offsets := []num.Int{num.Zero}
	for _, cube := range s.Never {
		for _, test := range cube {
			if !slices.ContainsFunc(offsets, test.Offset.Equal) {
				offsets = append(offsets, test.Offset)
			}
		}
	}
	return offsets
}

// Cube is the numbers that pass all of some tests.
type Cube []Test

// Test is a question about a number plus an offset. Exactly one of Set, AtMost,
// AtLeast and Among is set.
type Test struct {
	Offset          num.Int
	Negated         bool
	Set             *logic.Var
	AtMost, AtLeast *logic.Var
	Among           []*logic.Expr // points
}

// IsAbout reports whether two tests look up the same number in the same variable or literal.
func (t Test) IsAbout(other Test) bool {
	return t.Set == other.Set && t.AtMost == other.AtMost && t.AtLeast == other.AtLeast &&
		t.Offset.Equal(other.Offset) && slices.EqualFunc(t.Among, other.Among, logic.Same)
}

// Count says how many numbers the cubes have between them.
type Count struct {
	Of []Cube
	Is *logic.Var
}

// Read returns the shape of a fact, or nil if it has none. The fact is in the
// form that package refine takes.
func Read(fact *logic.Expr) *Shape {
	if gaps := readGaps(fact); gaps != nil {
		return &Shape{Gaps: gaps}
	}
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
	shape.IsGuess = r.guessed
	return &shape
}

type reader struct {
	bound       map[*logic.Var]num.Int // each bound variable, as an offset from the number that cubes are about
	offset      num.Int                // of the number that is looked up in the current set term
	ok, guessed bool
}

// maxCubes bounds the disjunctive normal form, which can grow exponentially.
const maxCubes = 256

func (r *reader) read(fact *logic.Expr, holds bool) Shape {
	var exceptions []Cube
	switch left := fact.Args[0]; {
	case fact.Op == logic.OpIn:
		return Shape{Never: r.both(r.cubes(fact.Args[1], !holds), []Cube{{{Among: fact.Args[:1]}}})}
	case fact.Op == logic.OpForall && fact.Bound[0].Sort == logic.SortInt:
		r.bound = map[*logic.Var]num.Int{fact.Bound[0]: num.Zero}
		exceptions = r.cubes(logic.Quantify(logic.OpForall, fact.Bound[1:], left), false)
	case fact.Op == logic.OpSubseteq:
		exceptions = r.without(left, fact.Args[1], true)
	case fact.Op == logic.OpEq && left.Sort() == logic.SortSet:
		exceptions = r.alike(left, fact.Args[1], false)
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
// about the bound variables; or, if holds is false, all other numbers.
func (r *reader) cubes(e *logic.Expr, holds bool) []Cube {
	if !r.ok {
		return nil
	}
	switch e.Op {
	case logic.OpVar:
		return []Cube{{{Offset: r.offset, Negated: !holds, Set: e.Var}}}
	case logic.OpSetOf:
		if len(e.Args) == 0 {
			return r.join(nil, false, holds)
		}
		r.ok = r.ok && !slices.ContainsFunc(e.Args, func(element *logic.Expr) bool { return !r.isPoint(element) })
		return []Cube{{{Offset: r.offset, Negated: !holds, Among: e.Args}}}
	case logic.OpNot:
		return r.cubes(e.Args[0], !holds)
	case logic.OpAnd, logic.OpInter, logic.OpTrue:
		return r.join(e.Args, true, holds)
	case logic.OpOr, logic.OpUnion, logic.OpFalse:
		return r.join(e.Args, false, holds)
	case logic.OpDiff:
		return r.without(e.Args[0], e.Args[1], holds)
	case logic.OpImplies:
		return r.without(e.Args[0], e.Args[1], !holds)
	case logic.OpIff:
		return r.alike(e.Args[0], e.Args[1], holds)
	case logic.OpExists, logic.OpForall:
		return r.quantifier(e, holds)
	}
	return r.atom(e, holds)
}

// without is cubes for the numbers that are in a and not in b.
func (r *reader) without(a, b *logic.Expr, holds bool) []Cube {
	if holds {
		return r.both(r.cubes(a, true), r.cubes(b, false))
	}
	return append(r.cubes(a, false), r.cubes(b, true)...)
}

// alike is cubes for the numbers that are in both a and b, or in neither.
func (r *reader) alike(a, b *logic.Expr, holds bool) []Cube {
	return append(r.both(r.cubes(a, true), r.cubes(b, holds)), r.both(r.cubes(a, false), r.cubes(b, !holds))...)
}

func (r *reader) atom(e *logic.Expr, holds bool) []Cube {
	if r.ok = r.ok && e.IsAtom() && e.Op != logic.OpSucc; r.ok {
		r.offset, r.ok = r.position(e.Args[0])
	}
	if !r.ok {
		return nil
	}
	test, other := Test{Offset: r.offset, Negated: !holds}, e.Args[1]
	if e.Op == logic.OpIn || e.Op == logic.OpNotIn {
		return r.cubes(other, holds == (e.Op == logic.OpIn))
	}
	if offset, isBound := r.position(other); isBound {
		return r.join(nil, compares(e.Op, r.offset.Cmp(offset)), holds)
	}
	switch r.ok = r.isPoint(other); e.Op {
	case logic.OpEq, logic.OpNe:
		test.Among, test.Negated = e.Args[1:], holds != (e.Op == logic.OpEq)
	case logic.OpLe:
		test.AtMost = other.Var
	case logic.OpGe:
		test.AtLeast = other.Var
	default:
		r.ok = false
	}
	return []Cube{{test}}
}

// compares reports whether =, !=, <= or >= holds of a difference with this sign.
func compares(op logic.Op, sign int) bool {
	switch op {
	case logic.OpLe:
		return sign <= 0
	case logic.OpGe:
		return sign >= 0
	}
	return (sign == 0) == (op == logic.OpEq)
}

// position returns the offset of a term that is a bound variable plus a constant.
func (r *reader) position(term *logic.Expr) (num.Int, bool) {
	base, constant := seteval.Split(term)
	offset, isBound := r.bound[base.Var]
	return offset.Add(constant), isBound
}

func (r *reader) isPoint(e *logic.Expr) bool {
	_, isBound := r.bound[e.Var]
	return e.Op == logic.OpVar && !isBound
}

func (r *reader) join(operands []*logic.Expr, conjunction, holds bool) (cubes []Cube) {
	if conjunction == holds && len(operands) == 0 {
		return []Cube{{}}
	}
	for i, operand := range operands {
		switch {
		case i == 0:
			cubes = r.cubes(operand, holds)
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

// and joins two cubes so that no membership is tested twice.
func (c Cube) and(other Cube) (Cube, bool) {
	joint := append(make(Cube, 0, len(c)+len(other)), c...)
	for _, test := range other {
		i := slices.IndexFunc(c, func(t Test) bool { return t.Set != nil && t.Set == test.Set && t.Offset.Equal(test.Offset) })
		if i < 0 {
			joint = append(joint, test)
		} else if c[i].Negated != test.Negated {
			return nil, false
		}
	}
	return joint, true
}
