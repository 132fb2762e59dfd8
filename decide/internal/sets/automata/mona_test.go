package automata

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/msogen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
	"sl-lsp/internal/testutil/testenv"
)

// MONA knows only the naturals. An integer x is a flag xs and a natural xn,
// for xn if xs holds and else −1 − xn. A set S is the two sets Sp and Sm of such naturals.
const monaPrelude = `ws1s;
pred less(var0 a, var1 m, var0 b, var1 n) = (~a & b) | (a & b & m < n) | (~a & ~b & n < m);
pred same(var0 a, var1 m, var0 b, var1 n) = (a <=> b) & m = n;
pred next(var0 a, var1 m, var0 b, var1 n) = (a & b & n = m + 1) | (~a & ~b & m = n + 1) | (~a & b & m = 0 & n = 0);
`

// monaWriter spells each construct out from its definition.
type monaWriter struct{ names int }

func call(pred, x, y string) string { return fmt.Sprintf("%s(%ss, %sn, %ss, %sn)", pred, x, x, y, y) }

func bind(name string, sort logic.Sort, body string) string {
	if sort == logic.SortSet {
		return fmt.Sprintf("(ex2 %sp, %sm: %s)", name, name, body)
	}
	return fmt.Sprintf("(ex0 %ss: ex1 %sn: %s)", name, name, body)
}

func (w *monaWriter) some(body func(x string) string) string {
	w.names++
	x := fmt.Sprint("t", w.names)
	return bind(x, logic.SortInt, body(x))
}

// at says that a term is defined, and that the body holds of its value.
func (w *monaWriter) at(term *logic.Expr, body func(x string) string) string {
	switch term.Op {
	case logic.OpVar:
		return "(" + body(term.Var.Name) + ")"
	case logic.OpMin, logic.OpMax:
		return w.some(func(x string) string {
			beyond := w.some(func(y string) string {
				if term.Op == logic.OpMin {
					return call("less", y, x) + " & " + w.in(y, term.Args[0])
				}
				return call("less", x, y) + " & " + w.in(y, term.Args[0])
			})
			return w.in(x, term.Args[0]) + " & ~" + beyond + " & (" + body(x) + ")"
		})
	}
	offset := term.Args[1].Num
	inner := logic.Shift(term.Args[0], offset.Plus(-1))
	if term.Op == logic.OpSub {
		inner = logic.Shift(term.Args[0], offset.Neg().Plus(1))
	}
	return w.at(inner, func(x string) string {
		return w.some(func(y string) string {
			if term.Op == logic.OpSub {
				return call("next", y, x) + " & (" + body(y) + ")"
			}
			return call("next", x, y) + " & (" + body(y) + ")"
		})
	})
}

func (w *monaWriter) in(x string, set *logic.Expr) string {
	switch set.Op {
	case logic.OpVar:
		return fmt.Sprintf("((%[1]ss & %[1]sn in %[2]sp) | (~%[1]ss & %[1]sn in %[2]sm))", x, set.Var.Name)
	case logic.OpSetOf:
		cases := "(false"
		for _, item := range set.Args {
			cases += " | " + w.at(item, func(y string) string { return call("same", x, y) })
		}
		return cases + ")"
	}
	connective := map[logic.Op]string{logic.OpUnion: " | ", logic.OpInter: " & ", logic.OpDiff: " & ~"}[set.Op]
	return "(" + w.in(x, set.Args[0]) + connective + w.in(x, set.Args[1]) + ")"
}

// order writes a comparison in terms of "left exceeds right" and its converse.
func order(op logic.Op, above, below string) string {
	return map[logic.Op]string{
		logic.OpEq: "~" + above + " & ~" + below, logic.OpNe: above + " | " + below,
		logic.OpLe: "~" + above, logic.OpSubseteq: "~" + above, logic.OpGe: "~" + below, logic.OpSupseteq: "~" + below,
		logic.OpLt: below, logic.OpSubset: below + " & ~" + above, logic.OpGt: above, logic.OpSupset: above + " & ~" + below,
	}[op]
}

func (w *monaWriter) atom(f *logic.Expr) string {
	a, b := f.Args[0], f.Args[1]
	switch {
	case f.Op == logic.OpIn:
		return w.at(a, func(x string) string { return w.in(x, b) })
	case f.Op == logic.OpNotIn:
		return w.at(a, func(x string) string { return "~" + w.in(x, b) })
	case f.Op == logic.OpSucc:
		return w.at(b, func(y string) string {
			return w.at(f.Args[2], func(z string) string {
				between := w.some(func(x string) string { return call("less", y, x) + " & " + call("less", x, z) + " & " + w.in(x, a) })
				return call("less", y, z) + " & " + w.in(y, a) + " & " + w.in(z, a) + " & ~" + between
			})
		})
	case a.Sort() == logic.SortInt:
		return w.at(a, func(x string) string {
			return w.at(b, func(y string) string { return order(f.Op, call("less", y, x), call("less", x, y)) })
		})
	}
	exceeds := func(a, b *logic.Expr) string {
		return w.some(func(x string) string { return w.in(x, a) + " & ~" + w.in(x, b) })
	}
	defined := "true"
	f.Walk(func(term *logic.Expr) bool {
		if term.Sort() == logic.SortInt {
			defined += " & " + w.at(term, func(string) string { return "true" })
		}
		return term.Sort() != logic.SortInt
	})
	return "(" + defined + " & (" + order(f.Op, exceeds(a, b), exceeds(b, a)) + "))"
}

func (w *monaWriter) formula(f *logic.Expr) string {
	switch {
	case f.IsAtom():
		return w.atom(f)
	case f.Op == logic.OpNot:
		return "(~" + w.formula(f.Args[0]) + ")"
	case f.Op == logic.OpExists:
		return bind(f.Bound[0].Name, f.Bound[0].Sort, w.formula(f.Args[0]))
	case f.Op == logic.OpForall:
		return "(~" + bind(f.Bound[0].Name, f.Bound[0].Sort, "~"+w.formula(f.Args[0])) + ")"
	}
	connective := map[logic.Op]string{logic.OpAnd: " & ", logic.OpOr: " | ", logic.OpImplies: " => ", logic.OpIff: " <=> "}[f.Op]
	return "(" + w.formula(f.Args[0]) + connective + w.formula(f.Args[1]) + ")"
}

func monaArguments(scope msogen.Scope, values map[*logic.Var]state.Value) string {
	var arguments []string
	for _, v := range scope.Ints {
		x, _ := values[v].Int.Int64()
		arguments = append(arguments, fmt.Sprint(x >= 0), fmt.Sprint(max(x, -1-x)))
	}
	for _, v := range scope.Sets {
		halves := map[bool][]string{}
		for element := range values[v].Set.All() {
			x, _ := element.Int64()
			halves[x >= 0] = append(halves[x >= 0], fmt.Sprint(max(x, -1-x)))
		}
		arguments = append(arguments, "{"+strings.Join(halves[true], ",")+"}", "{"+strings.Join(halves[false], ",")+"}")
	}
	return strings.Join(arguments, ", ")
}

func TestAutomataAgreeWithMona(t *testing.T) {
	mona, file := testenv.Tool(t, "mona"), filepath.Join(t.TempDir(), "case.mona")
	rounds, compared := testenv.Rounds(60), 0
	for round := range rounds {
		scope := msogen.New(testenv.Rand(round), 2, 2)
		formula := scope.Formula(2+round%3, logic.SortInt, logic.SortInt, logic.SortSet)
		var a *DFA
		if budget.Run(t.Context(), 64<<20, func(b *budget.Budget) { a = Compile(b, formula) }) != nil {
			continue
		}
		text := monaPrelude + "pred f(var0 x0s, var1 x0n, var0 x1s, var1 x1n, var2 S0p, S0m, S1p, S1m) = " + new(monaWriter).formula(formula) + ";\n"
		for range 12 {
			values := scope.Values(3)
			text += fmt.Sprintf("f(%s) <=> %t;\n", monaArguments(scope, values), accepts(a, formula, values, scope.IntN(3), scope.IntN(3)))
		}
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		output, err := exec.CommandContext(t.Context(), mona, "-q", file).CombinedOutput()
		if err != nil {
			t.Logf("round %d: mona gave up: %.200s", round, output)
			continue
		}
		if compared++; !strings.Contains(string(output), "Formula is valid") {
			t.Fatalf("round %d: mona disagrees on %s\n%s\n%s", round, formula, text, output)
		}
	}
	if t.Logf("compared %d formulas", compared); compared < rounds*9/10 {
		t.Errorf("only %d of %d formulas were compared", compared, rounds)
	}
}
