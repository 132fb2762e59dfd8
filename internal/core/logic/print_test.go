package logic

import (
	"testing"

	"sl-lsp/internal/core/num"
)

func TestPrint(t *testing.T) {
	set := func(name string) *Expr { return Ref(&Var{name, SortSet}) }
	a, b, x := set("A"), set("my_set'"), Ref(&Var{"x", SortInt})
	shadow := &Var{"x", SortInt}
	low, in := New(OpMin, a), New(OpIn, x, a)
	for _, c := range []struct {
		printer Printer
		expr    *Expr
		want    string
	}{
		{Printer{}, New(OpSub, x, New(OpSub, low, x)), "x - (min(A) - x)"},
		{Printer{}, New(OpSub, New(OpSub, x, low), x), "x - min(A) - x"},
		{Printer{}, Scale(num.Of(-2), Shift(x, num.Of(-1))), "-2 * (x - 1)"},
		{Printer{}, New(OpInter, New(OpUnion, a, b), Empty), "(A union my_set') inter {}"},
		{Printer{}, Implies(Implies(in, in), Not(in)), "(x in A ==> x in A) ==> !(x in A)"},
		{Printer{}, And(New(OpLe, x, low), New(OpLt, low, x)), "x <= min(A) < x"},
		{Printer{}, And(Quantify(OpExists, []*Var{shadow}, New(OpLt, Ref(shadow), x)), in), "(exists x1: int. x1 < x) && x in A"},
		{Printer{Notation: Unicode}, And(in, New(OpNe, b, Empty)), "x ∈ A ∧ my_set′ ≠ ∅"},
		{Printer{Notation: LaTeX}, New(OpSubseteq, New(OpSetOf, low), b), `\{\min(A)\} \subseteq \textit{my\_set}'`},
		{Printer{Width: 23}, Or(in, And(in, in, in)), "x in A ||\n(x in A && x in A &&\n x in A)"},
	} {
		if got := c.printer.Print(c.expr); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestLinearizeCollectsLikeTerms(t *testing.T) {
	a, x := &Var{"A", SortSet}, &Var{"x", SortInt}
	left := New(OpAdd, Scale(num.Of(3), Shift(New(OpMin, Ref(a)), num.One)), Ref(x))
	sum := Linearize(New(OpLe, left, New(OpAdd, Ref(x), New(OpMin, Ref(a)))))
	if len(sum.Terms) != 1 || !sum.Terms[0].Coeff.Is(2) || sum.Terms[0].Term.Op != OpMin || !sum.Const.Is(3) {
		t.Errorf("got %+v, want 2 * min(A) + 3", sum)
	}
}
