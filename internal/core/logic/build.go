package logic

import "sl-lsp/internal/core/num"

// The expressions without arguments.
var (
	True  = &Expr{Op: OpTrue}
	False = &Expr{Op: OpFalse}
	Nil   = &Expr{Op: OpNil}
	Empty = &Expr{Op: OpSetOf}
)

// New applies an operator that needs nothing but arguments.
func New(op Op, args ...*Expr) *Expr {
	if len(args) == 0 {
		return &Expr{Op: op}
	}
	e := withRoom(op, len(args))
	e.Args[0], e.Args[len(args)-1] = args[0], args[len(args)-1] // which is faster than copy
	if len(args) > 2 {
		copy(e.Args, args)
	}
	return e
}

// withRoom returns an expression whose arguments are yet to be filled in.
// Nearly all have so few that they are worth having in the same allocation.
func withRoom(op Op, args int) (e *Expr) {
	switch {
	case args <= 2:
		both := new(struct {
			Expr
			room [2]*Expr
		})
		e, both.Args = &both.Expr, both.room[:args:args]
	case args <= 6:
		both := new(struct {
			Expr
			room [6]*Expr
		})
		e, both.Args = &both.Expr, both.room[:args:args]
	default:
		e = &Expr{Args: make([]*Expr, args)}
	}
	e.Op = op
	return e
}

// Ref returns v as a term.
func Ref(v *Var) *Expr { return &Expr{Op: OpVar, Var: v} }

// Const returns n as a term.
func Const(n num.Int) *Expr { return &Expr{Op: OpConst, Num: n} }

// Scale returns factor * term.
func Scale(factor num.Int, term *Expr) *Expr {
	if factor.Is(1) {
		return term
	}
	e := New(OpScale, term)
	e.Num = factor
	return e
}

// Shift returns term + offset, written the way a person would.
func Shift(term *Expr, offset num.Int) *Expr {
	switch offset.Sign() {
	case 1:
		return New(OpAdd, term, Const(offset))
	case -1:
		return New(OpSub, term, Const(offset.Neg()))
	}
	return term
}

// And returns the conjunction, flattened and without constants.
func And(formulas ...*Expr) *Expr { return join(OpAnd, True, False, formulas) }

// Or returns the disjunction, flattened and without constants.
func Or(formulas ...*Expr) *Expr { return join(OpOr, False, True, formulas) }

func join(op Op, neutral, absorbing *Expr, formulas []*Expr) *Expr {
	operands, count, last := 0, 0, neutral
	for _, f := range formulas {
		switch f.Op {
		case neutral.Op:
		case absorbing.Op:
			return absorbing
		case op:
			operands, count, last = operands+1, count+len(f.Args), f
		default:
			operands, count, last = operands+1, count+1, f
		}
	}
	if operands <= 1 {
		return last
	}
	e := withRoom(op, count)
	args := e.Args[:0]
	for _, f := range formulas {
		if f.Op == op {
			args = append(args, f.Args...)
		} else if f.Op != neutral.Op {
			args = append(args, f)
		}
	}
	return e
}

// Not returns the negation of f.
func Not(f *Expr) *Expr {
	switch f.Op {
	case OpTrue:
		return False
	case OpFalse:
		return True
	case OpNot:
		return f.Args[0]
	}
	return New(OpNot, f)
}

// Implies returns premise ==> conclusion.
func Implies(premise, conclusion *Expr) *Expr {
	switch {
	case premise.Op == OpTrue || conclusion.Op == OpTrue:
		return conclusion
	case premise.Op == OpFalse || conclusion.Op == OpFalse:
		return Not(premise)
	}
	return New(OpImplies, premise, conclusion)
}

// Iff returns a <==> b.
func Iff(a, b *Expr) *Expr {
	if b.Op == OpTrue || b.Op == OpFalse {
		a, b = b, a
	}
	switch a.Op {
	case OpTrue:
		return b
	case OpFalse:
		return Not(b)
	}
	return New(OpIff, a, b)
}

// Quantify binds variables in body. The operator is OpExists or OpForall.
func Quantify(op Op, bound []*Var, body *Expr) *Expr {
	if len(bound) == 0 || body.Op == OpTrue || body.Op == OpFalse {
		return body
	}
	e := New(op, body)
	e.Bound = bound
	return e
}

// Defined returns the formula that every min and max in the given terms or
// atoms is taken of a nonempty set.
func Defined(terms ...*Expr) *Expr {
	var conditions []*Expr
	for _, term := range terms {
		term.EachEnd(func(set *Expr) { conditions = append(conditions, New(OpNe, set, Empty)) })
	}
	return And(conditions...)
}
