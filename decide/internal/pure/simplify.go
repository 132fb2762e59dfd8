package pure

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Simplify returns a formula in negation normal form that is equivalent to f
// under the assumptions. Atoms that they plainly decide become true or false.
func (c *Context) Simplify(f *logic.Expr) *logic.Expr { return c.simplify(f, true) }

func (c *Context) simplify(f *logic.Expr, positive bool) *logic.Expr {
	switch f.Op {
	case logic.OpTrue, logic.OpFalse:
		return signed(f, positive)
	case logic.OpNot:
		return c.simplify(f.Args[0], !positive)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		isConjunction := positive == (f.Op == logic.OpAnd)
		args := make([]*logic.Expr, len(f.Args))
		for i, arg := range f.Args {
			args[i] = c.simplify(arg, positive != (f.Op == logic.OpImplies && i == 0))
			if args[i].Op == truth(!isConjunction).Op {
				return args[i]
			}
		}
		if isConjunction {
			return logic.And(args...)
		}
		return logic.Or(args...)
	case logic.OpIff:
		return logic.Iff(c.simplify(f.Args[0], true), c.simplify(f.Args[1], positive))
	case logic.OpExists, logic.OpForall:
		f = c.Resolve(f)
		return signed(f, positive)
	}
	return c.atom(f, positive)
}

func truth(holds bool) *logic.Expr { return signed(logic.True, holds) }

func signed(f *logic.Expr, positive bool) *logic.Expr {
	if positive {
		return f
	}
	return logic.Not(f)
}

// atom takes care of undefined terms: they make an atom false, so its opposite
// is not its negation, and a term that cancels out must still be defined.
func (c *Context) atom(f *logic.Expr, positive bool) *logic.Expr {
	if !isPartial(f) {
		return c.definedAtom(f, positive)
	}
	defined := c.Simplify(logic.Defined(f))
	if defined.Op == logic.OpTrue {
		return c.definedAtom(f, positive)
	}
	core := c.definedAtom(f, true)
	if core.Op == logic.OpFalse || defined.Op == logic.OpFalse {
		return truth(!positive)
	}
	var lost []*logic.Expr
	kept := c.Simplify(logic.Defined(core)).Conjuncts()
	for _, condition := range defined.Conjuncts() {
		if !logic.Among(condition, kept) || !core.IsAtom() {
			lost = append(lost, condition)
		}
	}
	if len(lost) == 0 {
		return signed(core, positive)
	}
	return signed(logic.And(append(lost, core)...), positive)
}

// definedAtom simplifies an atom, or its negation, as if its terms were defined.
func (c *Context) definedAtom(f *logic.Expr, positive bool) *logic.Expr {
	if f.ComparesInts() {
		return c.comparison(f, positive)
	}
	op, args := f.Op, c.terms(f.Args)
	switch op {
	case logic.OpNe:
		op, positive = logic.OpEq, !positive
	case logic.OpNotIn:
		op, positive = logic.OpIn, !positive
	case logic.OpSupset, logic.OpSupseteq:
		op, args[0], args[1] = op.Converse(), args[1], args[0]
	}
	if op == logic.OpEq && c.compare(args[0], args[1]) > 0 {
		args[0], args[1] = args[1], args[0]
	}
	atom := logic.New(op, args...)
	if holds, known := c.decide(atom); known {
		return truth(holds == positive)
	}
	switch {
	case !positive && op == logic.OpEq:
		return logic.New(logic.OpNe, args...)
	case !positive && op == logic.OpIn:
		return logic.New(logic.OpNotIn, args...)
	}
	return signed(atom, positive)
}

func isEmpty(set *logic.Expr) bool { return set.Op == logic.OpSetOf && len(set.Args) == 0 }

// hasElement reports whether a set in normal form lists an element.
func hasElement(set *logic.Expr) bool {
	return set.Op == logic.OpSetOf && len(set.Args) > 0 || set.Op == logic.OpUnion && hasElement(set.Args[1])
}

func (c *Context) decide(atom *logic.Expr) (holds, known bool) {
	a, b := atom.Args[0], atom.Args[1]
	switch op := atom.Op; {
	case (op == logic.OpEq || op == logic.OpSubseteq) && logic.Same(a, b), op == logic.OpSubseteq && isEmpty(a):
		return true, true
	case op == logic.OpEq && a.Sort() == logic.SortLoc && c.isAllocated(a.Var) && (b.Op == logic.OpNil || c.isAllocated(b.Var)),
		op == logic.OpEq && (isEmpty(a) && hasElement(b) || isEmpty(b) && hasElement(a)):
		return false, true
	}
	holds, known = c.literals[c.key(atom)]
	return holds, known
}

// interval is a range of integers. A bound that is nil is infinite.
type interval struct{ low, high *num.Int }

func (r interval) meet(other interval) interval {
	if r.low == nil || other.low != nil && r.low.Less(*other.low) {
		r.low = other.low
	}
	if r.high == nil || other.high != nil && other.high.Less(*r.high) {
		r.high = other.high
	}
	return r
}

var opposite = map[logic.Op]logic.Op{
	logic.OpEq: logic.OpNe, logic.OpNe: logic.OpEq, logic.OpLt: logic.OpGe, logic.OpGe: logic.OpLt, logic.OpLe: logic.OpGt, logic.OpGt: logic.OpLe,
}

// comparison returns sum ⋈ constant, where ⋈ is =, !=, <= or >=, the
// coefficients are coprime and the first is positive.
func (c *Context) comparison(f *logic.Expr, positive bool) *logic.Expr {
	op, s := f.Op, sum{}
	c.addTo(&s, num.One, f.Args[0])
	c.addTo(&s, num.Of(-1), f.Args[1])
	if s = c.collected(s); !positive {
		op = opposite[op]
	}
	if len(s.terms) > 0 && s.terms[0].coeff.Sign() < 0 {
		op, s = op.Converse(), s.scaled(num.Of(-1))
	}
	op, limit := op.Inclusive(s.constant.Neg())
	divisor := num.Zero
	for _, m := range s.terms {
		divisor = num.GCD(divisor, m.coeff.Abs())
	}
	if num.One.Less(divisor) {
		for i := range s.terms {
			s.terms[i].coeff = s.terms[i].coeff.Div(divisor)
		}
		switch {
		case op == logic.OpGe:
			limit = limit.CeilDiv(divisor)
		case op == logic.OpLe || limit.Mod(divisor).Sign() == 0:
			limit = limit.Div(divisor)
		default:
			return truth(op == logic.OpNe)
		}
	}
	s.constant = num.Zero
	left := s.expr()
	r := c.rangeOf(s, left)
	atMost, atLeast := r.high != nil && !limit.Less(*r.high), r.low != nil && !r.low.Less(limit)
	below, above := r.high != nil && r.high.Less(limit), r.low != nil && limit.Less(*r.low)
	switch {
	case op == logic.OpLe && (atMost || above):
		return truth(atMost)
	case op == logic.OpGe && (atLeast || below):
		return truth(atLeast)
	case op == logic.OpLe && atLeast, op == logic.OpGe && atMost:
		op = logic.OpEq
	case op == logic.OpLe || op == logic.OpGe:
	case below || above || atMost && atLeast:
		return truth((below || above) == (op == logic.OpNe))
	case op == logic.OpNe && atLeast:
		op, limit = logic.OpGe, limit.Plus(1)
	case op == logic.OpNe && atMost:
		op, limit = logic.OpLe, limit.Plus(-1)
	}
	if op == logic.OpEq || op == logic.OpNe {
		if holds, known := c.literals[c.key(logic.New(logic.OpEq, left, logic.Const(limit)))]; known {
			return truth(holds == (op == logic.OpEq))
		}
	}
	return logic.New(op, left, logic.Const(limit))
}

// rangeOf returns what is known of a sum as a whole, and by interval arithmetic.
func (c *Context) rangeOf(s sum, whole *logic.Expr) interval {
	add := func(total, bound *num.Int, coeff num.Int) *num.Int {
		if total == nil || bound == nil {
			return nil
		}
		return new(total.Add(coeff.Mul(*bound)))
	}
	total := interval{&num.Zero, &num.Zero}
	for _, m := range s.terms {
		var buffer [64]byte
		r := c.ranges[string(encode(buffer[:0], m.term, c.age))]
		if m.coeff.Sign() < 0 {
			r.low, r.high = r.high, r.low
		}
		if total = (interval{add(total.low, r.low, m.coeff), add(total.high, r.high, m.coeff)}); total == (interval{}) {
			break
		}
	}
	if len(s.terms) < 2 {
		return total
	}
	return total.meet(c.ranges[c.key(whole)])
}

// record notes a literal in normal form for later simplification. What is
// recorded about an atom is its truth given that its terms are defined.
func (c *Context) record(literal *logic.Expr) {
	atom, holds := literal, true
	if literal.Op == logic.OpNot {
		if atom, holds = literal.Args[0], false; isPartial(atom) {
			return
		}
	}
	switch atom.Op {
	case logic.OpNe:
		atom, holds = logic.New(logic.OpEq, atom.Args...), !holds
	case logic.OpNotIn:
		atom, holds = logic.New(logic.OpIn, atom.Args...), !holds
	}
	if holds && atom.ComparesInts() {
		r, key := interval{&atom.Args[1].Num, &atom.Args[1].Num}, c.key(atom.Args[0])
		switch atom.Op {
		case logic.OpLe:
			r.low = nil
		case logic.OpGe:
			r.high = nil
		}
		put(c, c.ranges, key, r.meet(c.ranges[key]))
	} else {
		put(c, c.literals, c.key(atom), holds)
	}
	if isPartial(atom) {
		c.assume(logic.Defined(atom))
	}
}
