package pure

import (
	"cmp"
	"encoding/binary"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// Term returns the normal form of a term: solved variables are replaced, and
// sums and unions are sorted. It has the same value wherever the term is defined.
func (c *Context) Term(e *logic.Expr) *logic.Expr {
	switch e.Op {
	case logic.OpVar:
		if term := c.bindings[e.Var]; term != nil {
			return c.Term(term)
		}
		return e
	case logic.OpNil, logic.OpConst:
		return e
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpScale:
		return c.sumOf(e).expr()
	case logic.OpUnion, logic.OpSetOf:
		return c.union(e)
	}
	return logic.New(e.Op, c.terms(e.Args)...)
}

func (c *Context) terms(terms []*logic.Expr) []*logic.Expr {
	result := make([]*logic.Expr, len(terms))
	for i, term := range terms {
		result[i] = c.Term(term)
	}
	return result
}

// Resolve replaces the solved variables and changes nothing else.
func (c *Context) Resolve(e *logic.Expr) *logic.Expr {
	return e.Rewrite(func(sub *logic.Expr) *logic.Expr {
		if sub.Op == logic.OpVar && c.bindings[sub.Var] != nil {
			return c.Term(sub)
		}
		return nil
	})
}

func (c *Context) union(e *logic.Expr) *logic.Expr {
	var sets, elements []*logic.Expr
	var collect func(*logic.Expr)
	collect = func(e *logic.Expr) {
		switch {
		case e.Op == logic.OpUnion:
			collect(e.Args[0])
			collect(e.Args[1])
		case e.Op == logic.OpSetOf:
			elements = append(elements, c.terms(e.Args)...)
		case e.Op == logic.OpVar && c.bindings[e.Var] != nil:
			collect(c.bindings[e.Var])
		default:
			sets = append(sets, c.Term(e))
		}
	}
	collect(e)
	sorted := func(terms []*logic.Expr) []*logic.Expr {
		slices.SortFunc(terms, c.compare)
		return slices.CompactFunc(terms, logic.Same)
	}
	if sets = sorted(sets); len(elements) > 0 || len(sets) == 0 {
		sets = append(sets, logic.New(logic.OpSetOf, sorted(elements)...))
	}
	result := sets[0]
	for _, set := range sets[1:] {
		result = logic.New(logic.OpUnion, result, set)
	}
	return result
}

// compare is a total order on terms, in which variables come first, by age.
func (e *Engine) compare(a, b *logic.Expr) int {
	if a.Op == logic.OpVar && b.Op == logic.OpVar {
		return cmp.Compare(e.age(a.Var), e.age(b.Var))
	}
	if order := cmp.Or(cmp.Compare(a.Op, b.Op), a.Num.Cmp(b.Num)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Args, b.Args, e.compare)
}

// sum is a constant plus multiples of variables, mins, maxes and cards, in order.
type sum struct {
	terms    []multiple
	constant num.Int
}

type multiple struct {
	coeff num.Int
	term  *logic.Expr
	age   int // of a variable
}

func (c *Context) sumOf(e *logic.Expr) (s sum) {
	c.addTo(&s, num.One, e)
	return c.collected(s)
}

// collected sorts the terms of s, and adds up like ones.
func (c *Context) collected(s sum) sum {
	order := func(a, b multiple) int {
		if a.term.Op == logic.OpVar && b.term.Op == logic.OpVar {
			return a.age - b.age
		}
		return c.compare(a.term, b.term)
	}
	slices.SortFunc(s.terms, order)
	terms := s.terms[:0]
	for _, m := range s.terms {
		if last := len(terms) - 1; last >= 0 && order(terms[last], m) == 0 {
			terms[last].coeff = terms[last].coeff.Add(m.coeff)
		} else {
			terms = append(terms, m)
		}
	}
	s.terms = slices.DeleteFunc(terms, func(m multiple) bool { return m.coeff.Sign() == 0 })
	return s
}

func (c *Context) addTo(s *sum, factor num.Int, e *logic.Expr) {
	switch {
	case e.Op == logic.OpConst:
		s.constant = s.constant.Add(factor.Mul(e.Num))
	case e.Op == logic.OpAdd:
		c.addTo(s, factor, e.Args[0])
		c.addTo(s, factor, e.Args[1])
	case e.Op == logic.OpSub:
		c.addTo(s, factor, e.Args[0])
		c.addTo(s, factor.Neg(), e.Args[1])
	case e.Op == logic.OpNeg:
		c.addTo(s, factor.Neg(), e.Args[0])
	case e.Op == logic.OpScale:
		c.addTo(s, factor.Mul(e.Num), e.Args[0])
	case e.Op == logic.OpVar && c.bindings[e.Var] != nil:
		c.addTo(s, factor, c.bindings[e.Var])
	case e.Op == logic.OpVar:
		s.terms = append(s.terms, multiple{factor, e, c.age(e.Var)})
	default:
		s.terms = append(s.terms, multiple{coeff: factor, term: c.Term(e)})
	}
}

// scaled multiplies s in place.
func (s sum) scaled(factor num.Int) sum {
	for i := range s.terms {
		s.terms[i].coeff = s.terms[i].coeff.Mul(factor)
	}
	return sum{s.terms, s.constant.Mul(factor)}
}

func (s sum) expr() *logic.Expr {
	if len(s.terms) == 0 {
		return logic.Const(s.constant)
	}
	result := logic.Scale(s.terms[0].coeff, s.terms[0].term)
	for _, m := range s.terms[1:] {
		op := logic.OpAdd
		if m.coeff.Sign() < 0 {
			op = logic.OpSub
		}
		result = logic.New(op, result, logic.Scale(m.coeff.Abs(), m.term))
	}
	return logic.Shift(result, s.constant)
}

// isPartial reports whether e has a min or a max, and so may be undefined.
func isPartial(e *logic.Expr) bool {
	return e.Op == logic.OpMin || e.Op == logic.OpMax || slices.ContainsFunc(e.Args, isPartial)
}

// key returns a string that only equal expressions share.
func (e *Engine) key(x *logic.Expr) string {
	var buffer [64]byte
	return string(encode(buffer[:0], x, e.age))
}

// encode appends a prefix code for e, given a number for each variable.
func encode(code []byte, e *logic.Expr, number func(*logic.Var) int) []byte {
	code = append(code, byte(e.Op))
	switch e.Op {
	case logic.OpVar:
		return binary.AppendUvarint(append(code, byte(e.Var.Sort)), uint64(number(e.Var)))
	case logic.OpConst, logic.OpScale:
		if small, fits := e.Num.Int64(); fits {
			code = binary.AppendVarint(append(code, 0), small)
		} else {
			code = append(append(append(code, 1), e.Num.String()...), 0)
		}
	case logic.OpExists, logic.OpForall:
		code = encode(code, logic.New(logic.OpSetOf, logic.Refs(e.Bound)...), number)
	}
	code = binary.AppendUvarint(code, uint64(len(e.Args)))
	for _, arg := range e.Args {
		code = encode(code, arg, number)
	}
	return code
}
