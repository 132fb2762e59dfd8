// Package num holds mathematical integers that cost no allocation while they
// fit a machine word. It knows nothing of the logic that uses them.
package num

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero value is 0.
// Compare with Cmp or Equal: == tells large equal values apart.
type Int struct {
	small int64    // never math.MinInt64, so that negation cannot overflow
	large *big.Int // nil whenever the value fits small, which is 0 otherwise
}

// Zero and One are the two constants that code spells out most.
var (
	Zero = Int{}
	One  = Int{small: 1}
)

var minusOne = Int{small: -1}

// Of returns n as an Int.
func Of[T int | int64](n T) Int {
	if int64(n) == math.MinInt64 {
		return Int{large: big.NewInt(int64(n))}
	}
	return Int{small: int64(n)}
}

// FromBig returns n as an Int. The caller must not change n afterwards.
func FromBig(n *big.Int) Int {
	if n.IsInt64() {
		return Of(n.Int64())
	}
	return Int{large: n}
}

// Parse reads a decimal integer.
func Parse(text string) (Int, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Of(n), true
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Zero, false
	}
	return FromBig(n), true
}

// Big returns a as a big.Int, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Int64 returns a and whether it fits.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// AtMost returns a as an int if it lies in [0, limit].
func (a Int) AtMost(limit int) (int, bool) {
	if a.large != nil || a.small < 0 || a.small > int64(limit) {
		return 0, false
	}
	return int(a.small), true
}

// Is reports whether a equals n.
func (a Int) Is(n int) bool {
	if a.large == nil {
		return a.small == int64(n)
	}
	return a.isLarge(n)
}

// The methods for large numbers are kept out of line, so that the callers need no stack frame for them.
//
//go:noinline
func (a Int) isLarge(n int) bool { return a.Equal(Of(n)) }

//go:noinline
func (a Int) addLarge(b Int) Int { return FromBig(new(big.Int).Add(a.Big(), b.Big())) }

//go:noinline
func (a Int) mulLarge(b Int) Int { return FromBig(new(big.Int).Mul(a.Big(), b.Big())) }

//go:noinline
func (a Int) negLarge() Int { return FromBig(new(big.Int).Neg(a.large)) }

//go:noinline
func (a Int) cmpLarge(b Int) int { return a.Big().Cmp(b.Big()) }

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		if sum := a.small + b.small; (sum > a.small) == (b.small > 0) && sum != math.MinInt64 {
			return Int{small: sum}
		}
	}
	return a.addLarge(b)
}

// Plus returns a + n.
func (a Int) Plus(n int) Int { return a.Add(Of(n)) }

// Sub returns a − b.
func (a Int) Sub(b Int) Int {
	if a.large == nil && b.large == nil {
		if rest := a.small - b.small; (rest < a.small) == (b.small > 0) && rest != math.MinInt64 {
			return Int{small: rest}
		}
	}
	return a.addLarge(b.Neg())
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.large == nil {
		return Int{small: -a.small}
	}
	return a.negLarge()
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Mul returns a · b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		high, low := bits.Mul64(magnitude(a.small), magnitude(b.small))
		if high == 0 && low <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	return a.mulLarge(b)
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// Div returns ⌊a / b⌋.
func (a Int) Div(b Int) Int {
	switch b {
	case One:
		return a
	case minusOne:
		return a.Neg()
	}
	if a.large == nil && b.large == nil {
		quotient := a.small / b.small
		if a.small%b.small != 0 && (a.small < 0) != (b.small < 0) {
			quotient--
		}
		return Int{small: quotient}
	}
	quotient, rest := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
	if rest.Sign() != 0 && a.Sign() != b.Sign() {
		return FromBig(quotient).Plus(-1)
	}
	return FromBig(quotient)
}

// CeilDiv returns ⌈a / b⌉.
func (a Int) CeilDiv(b Int) Int { return a.Neg().Div(b).Neg() }

// Mod returns a − b·⌊a / b⌋, which has the sign of b.
func (a Int) Mod(b Int) Int { return a.Sub(a.Div(b).Mul(b)) }

// Sign returns −1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// Cmp returns the sign of a − b.
func (a Int) Cmp(b Int) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.cmpLarge(b)
}

// Equal reports whether a = b.
func (a Int) Equal(b Int) bool {
	return a.small == b.small && (a.large == b.large || a.Cmp(b) == 0)
}

// Less reports whether a < b.
func (a Int) Less(b Int) bool {
	if a.large == b.large { // both are small, as a rule; this much is inlined
		return a.small < b.small
	}
	return a.Cmp(b) < 0
}

// Min returns the smaller of a and b.
func Min(a, b Int) Int {
	if b.Less(a) {
		return b
	}
	return a
}

// Max returns the larger of a and b.
func Max(a, b Int) Int {
	if a.Less(b) {
		return b
	}
	return a
}

// GCD returns the greatest common divisor, which is never negative.
func GCD(a, b Int) Int {
	if a.large != nil || b.large != nil {
		return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	x, y := magnitude(a.small), magnitude(b.small)
	for y != 0 {
		x, y = y, x%y
	}
	return Int{small: int64(x)}
}

// LCM returns the least common multiple of two positive numbers.
func LCM(a, b Int) Int { return a.Div(GCD(a, b)).Mul(b) }

func (a Int) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// MarshalJSON writes a as a JSON number with all its digits.
func (a Int) MarshalJSON() ([]byte, error) { return []byte(a.String()), nil }
