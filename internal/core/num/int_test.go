package num

import (
	"math/big"
	"testing"
)

func TestAgreesWithBigAroundWordBoundaries(t *testing.T) {
	var values []*big.Int
	for _, shift := range []uint{0, 2, 31, 32, 62, 63, 64, 100} {
		for offset := int64(-2); offset <= 2; offset++ {
			n := new(big.Int).Lsh(big.NewInt(1), shift)
			n.Add(n, big.NewInt(offset))
			values = append(values, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range values {
		for _, y := range values {
			a, b := FromBig(x), FromBig(y)
			same := func(op string, got Int, want *big.Int) {
				if got.String() != want.String() || !got.Equal(FromBig(want)) {
					t.Fatalf("%v %s %v = %v, want %v", x, op, y, got, want)
				}
			}
			same("+", a.Add(b), new(big.Int).Add(x, y))
			same("-", a.Sub(b), new(big.Int).Sub(x, y))
			same("*", a.Mul(b), new(big.Int).Mul(x, y))
			same("gcd", GCD(a, b), new(big.Int).GCD(nil, nil, x, y))
			same("cmp", Of(a.Cmp(b)), big.NewInt(int64(x.Cmp(y))))
			if y.Sign() != 0 {
				exact := new(big.Rat).SetFrac(x, y)
				same("div", a.Div(b), new(big.Int).Div(exact.Num(), exact.Denom()))
			}
		}
	}
}
