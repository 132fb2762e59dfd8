package logic

import (
	"slices"

	"sl-lsp/internal/num"
)

// Linear is an int term as a constant plus multiples of distinct terms, each
// a variable, a min, a max or a card.
type Linear struct {
	Terms []Multiple
	Const num.Int
}

// Multiple is Coeff times Term. Coeff is not zero.
type Multiple struct {
	Coeff num.Int
	Term  *Expr
}

// Linearize collects like terms in an int term, or in left − right of a
// comparison of ints. Terms that cancel are dropped, although they may be undefined.
func Linearize(e *Expr) Linear {
	var sum Linear
	if e.IsAtom() {
		e = New(OpSub, e.Args...)
	}
	sum.add(num.One, e)
	sum.Terms = slices.DeleteFunc(sum.Terms, func(m Multiple) bool { return m.Coeff.Sign() == 0 })
	return sum
}

func (l *Linear) add(factor num.Int, e *Expr) {
	switch e.Op {
	case OpConst:
		l.Const = l.Const.Add(factor.Mul(e.Num))
	case OpAdd:
		l.add(factor, e.Args[0])
		l.add(factor, e.Args[1])
	case OpSub:
		l.add(factor, e.Args[0])
		l.add(factor.Neg(), e.Args[1])
	case OpNeg:
		l.add(factor.Neg(), e.Args[0])
	case OpScale:
		l.add(factor.Mul(e.Num), e.Args[0])
	default:
		for i, m := range l.Terms {
			if Same(m.Term, e) {
				l.Terms[i].Coeff = m.Coeff.Add(factor)
				return
			}
		}
		l.Terms = append(l.Terms, Multiple{factor, e})
	}
}

// Same reports whether a and b are the same expression over the same variables.
func Same(a, b *Expr) bool {
	return a == b || a.Op == b.Op && a.Var == b.Var && a.Num.Equal(b.Num) &&
		slices.Equal(a.Bound, b.Bound) && slices.EqualFunc(a.Args, b.Args, Same)
}

// Converse returns the comparison that says the same with its sides swapped.
func (op Op) Converse() Op {
	for _, pair := range [...][2]Op{{OpLt, OpGt}, {OpLe, OpGe}, {OpSubset, OpSupset}, {OpSubseteq, OpSupseteq}} {
		if i := slices.Index(pair[:], op); i >= 0 {
			return pair[1-i]
		}
	}
	return op
}
