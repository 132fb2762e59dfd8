package logic

import "testing"

func TestPrintDeclarations(t *testing.T) {
	loc := func(name string) *Var { return &Var{name, SortLoc} }
	x, y, otherX, set, n := loc("x"), loc("y"), loc("x"), &Var{"A", SortSet}, &Var{"n", SortInt}
	cell := func(root, next *Var) []*Cell { return []*Cell{{Ref(root), []Field{{"next", Ref(next)}}}} }
	segment := &Segment{
		Name: "ls", Source: []*Var{x}, Dest: []*Var{y}, Exists: []*Var{otherX},
		Guards: []int{0}, Fields: cell(x, otherX)[0].Fields, Next: []*Var{otherX},
	}
	ls, ungrouped := segment.Define(), segment.Define()
	ungrouped.Groups = []int{2}
	list := &Call{ls, Refs([]*Var{x, y})}
	root := loc("r")
	choice := &Call{&Pred{Params: []*Var{root, n}, Cases: []*Heap{
		{Pure: []*Expr{Not(New(OpEq, Ref(n), Ref(n)))}},
		{Exists: []*Var{otherX}, Cells: cell(root, otherX)},
	}}, []*Expr{Ref(x), New(OpMin, Ref(set))}}
	apart := New(OpNe, Ref(x), Ref(y))
	left := &Spec{Name: "s", Params: []*Var{x, y}, Parts: []Part{{Call: list}, {Pure: Or(apart, apart)}}}
	lemma := &Lemma{Name: "l", Left: left, Using: []*Lemma{{Name: "k"}}, Right: []*Heap{
		{Cells: cell(x, y), Open: true}, {Pure: []*Expr{apart}, Open: true},
	}}
	var p Printer
	for _, c := range [][2]string{
		{p.Cell(cell(x, otherX)[0]), "x |-> (next: x1)"},
		{p.Call(list), "ls(x; y)"},
		{p.Call(choice), "(A != {} && ((!(min(A) = min(A)) && emp) || (exists x1: loc. x |-> (next: x1))))"},
		{p.Heap(&Heap{}), "emp"},
		{Printer{Notation: Unicode}.Heap(ls.Cases[1]), "∃x1: loc. x ≠ y ∧ x ↦ (next: x1) ∗ ls(x1; y)"},
		{p.Pred(ls), "guarded pred ls(x: loc; y: loc) {\n  base x = y && emp\n  step exists x1: loc. x != y && x |-> (next: x1) * ls(x1; y)\n}"},
		{Printer{Width: 40}.Pred(ungrouped), "def ls(x, y: loc) {\n  (x = y && emp) ||\n  (exists x1: loc.\n     x != y &&\n     x |-> (next: x1) * ls(x1, y))\n}"},
		{p.Spec(left, "expect sat"), "spec s(x, y: loc) expect sat {\n  (x != y || x != y) && ls(x; y)\n}"},
		{p.Spec(&Spec{Name: "none"}), "spec none() {\n  true\n}"},
		{p.Lemma(lemma), "lemma l(x, y: loc) using k {\n  (x != y || x != y) && ls(x; y) |- x |-> (next: y) * true || (x != y)\n}"},
	} {
		if c[0] != c[1] {
			t.Errorf("got\n%s\nwant\n%s", c[0], c[1])
		}
	}
}
