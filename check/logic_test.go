package check_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

func specOf(t *testing.T, body string) *check.Spec {
	t.Helper()
	file := check.Text(segment + "spec s(x, y: loc, a, b: int, A, B: set) { " + body + " }")
	if file.Spec("s").Logic() == nil {
		t.Fatalf("%.200s: %v", body, file.Diagnostics())
	}
	return file.Spec("s")
}

// shape prints an expression with all its parentheses.
func shape(e *logic.Expr) string {
	if len(e.Args) == 0 {
		return e.String()
	}
	names := map[logic.Op]string{
		logic.OpAdd: "+", logic.OpSub: "-", logic.OpNeg: "neg", logic.OpScale: e.Num.String() + "*", logic.OpUnion: "union", logic.OpDiff: "diff",
		logic.OpInter: "inter", logic.OpEq: "=", logic.OpLt: "<", logic.OpLe: "<=", logic.OpIn: "in", logic.OpAnd: "and", logic.OpOr: "or",
		logic.OpNot: "not", logic.OpImplies: "==>", logic.OpIff: "iff", logic.OpMin: "min",
	}
	words := []string{names[e.Op]}
	for _, arg := range e.Args {
		words = append(words, shape(arg))
	}
	return "(" + strings.Join(words, " ") + ")"
}

func TestTranslation(t *testing.T) {
	for body, want := range map[string]string{
		"a - b - 1 = -a + -2":               "(= (- (- a b) 1) (+ (neg a) -2))",
		"2 * a * (1 - 4) = b * 1":           "(= (-6* a) b)",
		"0 * min(A) = 2 * 3":                "(= (0* (min A)) 6)",
		`A \ B union A inter B \ B = {}`:    "(= (diff (union (diff A B) (inter A B)) B) {})",
		"a <= b < 3 in A":                   "(and (<= a b) (< b 3) (in 3 A))",
		"true ==> false ==> !!true":         "(==> true (==> false (not (not true))))",
		"true <==> false <==> true":         "(iff (iff true false) true)",
		"a = b || x = y && A = B || a in A": "(or (= a b) (and (= x y) (= A B)) (in a A))",
	} {
		parts := specOf(t, body).Logic().Parts
		if len(parts) != 1 || shape(parts[0].Pure) != want {
			t.Errorf("%s gives %d parts, the first %s; want %s", body, len(parts), shape(parts[0].Pure), want)
		}
	}
}

func TestParts(t *testing.T) {
	spec := specOf(t, "(a < b < 9 && (x = y || A = B)) && (emp * x |-> (next: y)) * ls(y; nil) && forall k: int. k in A && k in B")
	var got []string
	for i, part := range spec.Logic().Parts {
		written := spec.Part(i)
		if written.Text != written.Span.Of(spec.File().Syntax().Text()) {
			t.Errorf("the span of %s is elsewhere", written.Text)
		}
		got = append(got, fmt.Sprint(written.Text, " ", part.Pure != nil, part.Cell != nil, part.Call != nil))
	}
	const want = `a < b < 9 true false false
(x = y || A = B) true false false
x |-> (next: y) false true false
ls(y; nil) false false true
forall k: int. k in A && k in B true false false`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestQuantifiersBindTheirOwnVariables(t *testing.T) {
	spec := specOf(t, "(forall a: int. a < b || exists a: int. a = b) && a = 0").Logic()
	outer := spec.Parts[0].Pure
	inner := outer.Args[0].Args[1]
	uses := []*logic.Var{spec.Parts[1].Pure.Args[0].Var, outer.Args[0].Args[0].Args[0].Var, inner.Args[0].Args[0].Var}
	if uses[0] != spec.Params[2] || uses[1] != outer.Bound[0] || uses[2] != inner.Bound[0] || uses[0] == uses[1] || uses[1] == uses[2] {
		t.Error("an `a` is bound by the wrong declaration")
	}
}

func TestStepRule(t *testing.T) {
	p := check.Text(`guarded pred p(E, P: loc, S: set; F, L: loc, S': set; B: loc) {
	  base E = F && P = L && S = S'
	  step exists X: loc. L != P && exists T: set. p(X, E, T; F, L, S'; B) * E |-> (n: X, p: P, b: B, d: 3 - (1 - max(T)))
	    && true && min(S) < min(T) <= min(S) + 2 && T = S && P != L
	}`).Pred("p").Logic().Segment
	got := fmt.Sprint(p.Guards, p.Constraint, p.Fields[3].Value, len(p.Exists), p.Next[0] == p.Exists[0], p.Next[1] == p.Source[0], p.Next[2] == p.Exists[1])
	if want := "[1] [min(S) < min(T) min(T) <= min(S) + 2 T = S] max(T) + 2 2 true true true"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// value evaluates a closed expression. A set is a bit mask, and true is 1.
func value(e *logic.Expr) int {
	truth := func(b bool) int { return map[bool]int{true: 1}[b] }
	switch e.Op {
	case logic.OpConst:
		n, _ := e.Num.Int64()
		return int(n)
	case logic.OpTrue, logic.OpFalse:
		return truth(e.Op == logic.OpTrue)
	case logic.OpSetOf:
		return 1<<value(e.Args[0]) | 1<<value(e.Args[1])
	}
	result := value(e.Args[0])
	for _, arg := range e.Args[1:] {
		a, b := result, value(arg)
		result = map[logic.Op]int{
			logic.OpAdd: a + b, logic.OpSub: a - b, logic.OpUnion: a | b, logic.OpDiff: a &^ b, logic.OpInter: a & b,
			logic.OpAnd: a & b, logic.OpImplies: truth(a <= b), logic.OpIff: truth(a == b),
		}[e.Op]
	}
	return result
}

func depth(e *logic.Expr) (deepest int) {
	for _, arg := range e.Args {
		deepest = max(deepest, depth(arg))
	}
	return deepest + 1
}

func TestRegroupedChainsKeepTheirMeaning(t *testing.T) {
	number := func(r *rand.Rand) string { return fmt.Sprint(r.IntN(100)) }
	set := func(r *rand.Rand) string { return fmt.Sprintf("{%d, %d}", r.IntN(40), r.IntN(40)) }
	mostlyOneSet := func(r *rand.Rand) string { return fmt.Sprintf("{1, %d}", 2+r.IntN(60)/59) }
	mostlyTrue := func(r *rand.Rand) string { return fmt.Sprint(r.IntN(20) > 0) }
	kinds := []struct {
		ops     []string
		operand func(*rand.Rand) string
		suffix  string
	}{
		{[]string{"+", "-"}, number, " = 0"}, {[]string{"union", `\`}, set, " = {0, 0}"}, {[]string{"inter"}, mostlyOneSet, " = {0, 0}"},
		{[]string{"<==>"}, mostlyTrue, ""}, {[]string{"==>"}, mostlyTrue, ""},
	}
	for round := range testenv.Rounds(500) {
		r, kind := testenv.Rand(round), kinds[round%len(kinds)]
		flat := fmt.Sprint(r.IntN(2) == 0)
		if kind.suffix != "" {
			flat = kind.operand(r)
		}
		nested := flat
		for range 1 + r.IntN(70) {
			op, next := " "+kind.ops[r.IntN(len(kind.ops))]+" ", kind.operand(r)
			if op == " ==> " {
				flat, nested = next+op+flat, "("+next+op+nested+")"
			} else {
				flat, nested = flat+op+next, "("+nested+op+next+")"
			}
		}
		got, want := specOf(t, flat+kind.suffix).Logic().Parts[0].Pure, specOf(t, nested+kind.suffix).Logic().Parts[0].Pure
		if kind.suffix != "" {
			got, want = got.Args[0], want.Args[0]
		}
		if value(got) != value(want) {
			t.Fatalf("round %d: %s became %s", round, flat, got)
		}
	}
}

func TestLongChainsAreShallow(t *testing.T) {
	for link, end := range map[string]string{
		"a - b + ": "1 = 0", "A union ": "B = {}", `A \ `: "B = {}", "A inter ": "B = {}", "1 * ": "a = 0",
		"true ==> ": "true", "true <==> ": "true", "true || ": "true", "a <= ": "b",
	} {
		if d := depth(specOf(t, strings.Repeat(link, 5000)+end).Logic().Parts[0].Pure); d > 50 {
			t.Errorf("a chain of %q is %d deep", link, d)
		}
	}
}

// numbered repeats format, with 0, 1, … for each %d in it.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.ReplaceAll(format, "%d", fmt.Sprint(i)))
	}
	return text.String()
}

func TestKey(t *testing.T) {
	const text = `guarded pred p(E: loc, S: set; F: loc, S': set) {
	  base E = F && S = S'
	  step exists X: loc, T: set. E != F && S = T union {min(S)} && E |-> (next: X, data: min(S)) * p(X, T; F, S')
	}
	spec s(x, y: loc, A: set) { 2 * card(A) > 3 && p(x, A; y, {}) * y |-> (next: x, data: 0) && forall k: int. k in A ==> k > 0 }`
	key := func(old, replacement string) string {
		if !strings.Contains(text, old) {
			t.Fatalf("%q is not in the text", old)
		}
		key := check.Text(strings.ReplaceAll(text, old, replacement)).Specs()[0].Key()
		if key == "" {
			t.Fatalf("%q for %q makes an error", replacement, old)
		}
		return key
	}
	for _, same := range [][2]string{
		{"&&", "∧"}, {"'", "′"}, {" * ", " /* times */\n* "}, {"card(A)", "(card((A)))"}, {"spec s", "spec other"},
		{") { 2", ") expect unsat { 2"}, {"guarded", segment + "guarded"}, {"E = F && S = S'", "S' = S && F = E && emp"},
	} {
		if key(same[0], same[1]) != key("", "") {
			t.Errorf("%q for %q changes the key", same[1], same[0])
		}
	}
	seen := map[string]bool{key("", ""): true}
	for _, other := range [][2]string{
		{"2 *", "3 *"}, {"> 3", "> 4"}, {"> 3", ">= 3"}, {"forall", "exists"}, {"next: x", "next: y"}, {"next", "link"}, {"y |->", "x |->"},
		{"A; y, {}", "{}; y, A"}, {"x, y: loc", "y, x: loc"}, {"A", "B"}, {"A: set", "A, B: set"}, {"E != F && ", ""},
		{"{min(S)}", "{max(S)}"}, {"data: min(S)", "data: min(T)"},
	} {
		k := key(other[0], other[1])
		if seen[k] {
			t.Errorf("%q for %q gives a key that was seen before", other[1], other[0])
		}
		seen[k] = true
	}
}

func TestExpect(t *testing.T) {
	const text = "spec a() { true }\nspec b(k: int) expect  unsat { k < k }"
	file := check.Text(text)
	if verdict, span := file.Spec("a").Expect(); verdict != "" || span != (diag.Span{Start: 8, End: 8}) {
		t.Errorf("a expects %q at %v", verdict, span)
	}
	if verdict, span := file.Spec("b").Expect(); verdict != "unsat" || span.Of(text) != "expect  unsat" {
		t.Errorf("b expects %q at %v", verdict, span)
	}
}
