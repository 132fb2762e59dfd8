package logic

import (
	"hash/maphash"
	"slices"

	"sl-lsp/internal/core/num"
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
	var c collector
	if e.IsAtom() {
		c.add(num.One, e.Args[0])
		c.add(num.Of(-1), e.Args[1])
	} else {
		c.add(num.One, e)
	}
	c.Terms = slices.DeleteFunc(c.Terms, func(m Multiple) bool { return m.Coeff.Sign() == 0 })
	return c.Linear
}

type collector struct {
	Linear
	alike map[uint64][]int // the later terms by their hash, so that long sums take linear time
}

func (c *collector) add(factor num.Int, e *Expr) {
	switch e.Op {
	case OpConst:
		c.Const = c.Const.Add(factor.Mul(e.Num))
	case OpAdd:
		c.add(factor, e.Args[0])
		c.add(factor, e.Args[1])
	case OpSub:
		c.add(factor, e.Args[0])
		c.add(factor.Neg(), e.Args[1])
	case OpNeg:
		c.add(factor.Neg(), e.Args[0])
	case OpScale:
		c.add(factor.Mul(e.Num), e.Args[0])
	default:
		c.addTerm(factor, e)
	}
}

// fewTerms is how many terms are searched one by one, which needs no table.
const fewTerms = 8

func (c *collector) addTerm(factor num.Int, term *Expr) {
	add := func(i int) bool {
		same := Same(c.Terms[i].Term, term)
		if same {
			c.Terms[i].Coeff = c.Terms[i].Coeff.Add(factor)
		}
		return same
	}
	for i := range min(len(c.Terms), fewTerms) {
		if add(i) {
			return
		}
	}
	if len(c.Terms) >= fewTerms {
		key := hash(term)
		if slices.ContainsFunc(c.alike[key], add) {
			return
		}
		if c.alike == nil {
			c.alike = map[uint64][]int{}
		}
		c.alike[key] = append(c.alike[key], len(c.Terms))
	}
	if c.Terms == nil {
		c.Terms = make([]Multiple, 0, 2) // a comparison usually has two
	}
	c.Terms = append(c.Terms, Multiple{factor, term})
}

var seed = maphash.MakeSeed()

func hash(e *Expr) uint64 {
	low, _ := e.Num.Int64()
	h := maphash.Comparable(seed, e.Var) + uint64(e.Op) + uint64(low)<<8
	for _, arg := range e.Args {
		h = maphash.Comparable(seed, [2]uint64{h, hash(arg)})
	}
	return h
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

// Inclusive rewrites "op limit" on ints without < and >.
func (op Op) Inclusive(limit num.Int) (Op, num.Int) {
	switch op {
	case OpLt:
		return OpLe, limit.Plus(-1)
	case OpGt:
		return OpGe, limit.Plus(1)
	}
	return op, limit
}

// ComparesInts reports whether e is one of =, !=, <, <=, > and >= on ints.
func (e *Expr) ComparesInts() bool {
	return OpEq <= e.Op && e.Op <= OpGe && e.Args[0].Sort() == SortInt
}

// Among reports whether one of list is the Same as e.
func Among(e *Expr, list []*Expr) bool {
	return slices.ContainsFunc(list, func(other *Expr) bool { return Same(e, other) })
}
