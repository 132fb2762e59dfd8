package smtlib_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"sl-lsp/internal/testutil/testenv"
)

// generator writes scripts in the part of SMT-LIB that Z3 reads too. Its few
// names are rebound all the time, so that a capture would show.
type generator struct{ *rand.Rand }

func (g generator) pick(words ...string) string { return words[g.IntN(len(words))] }

func (g generator) apply(operator string, arg func(int) string, depth int) string {
	return "(" + operator + " " + arg(depth-1) + " " + arg(depth-1) + " " + g.pick("", arg(depth-1)) + ")"
}

func (g generator) name() string { return g.pick("i", "?i", "|i j|") }

func (g generator) number(depth int) string {
	if depth <= 0 {
		return g.pick(g.name(), g.name(), "0", "1", "(- 2)")
	}
	switch g.IntN(7) {
	case 0:
		return g.apply(g.pick("+", "-"), g.number, depth)
	case 1:
		return fmt.Sprintf("(%s %s)", g.pick("-", "abs", "* 2", "* (- 1 4)", "f 1"), g.number(depth-1))
	case 2:
		return fmt.Sprintf("(ite %s %s %s)", g.formula(depth-1), g.number(depth-1), g.number(depth-1))
	case 3:
		return fmt.Sprintf("(f %s %s)", g.number(0), g.number(depth-1))
	}
	return g.number(0)
}

func (g generator) formula(depth int) string {
	if depth <= 0 {
		return g.pick("p", "in", "(< i ?i)", "(= ?i |i j|)", "false")
	}
	switch g.IntN(7) {
	case 0, 1:
		return g.apply(g.pick("and", "or", "=>", "xor", "=", "distinct"), g.formula, depth)
	case 2:
		return "(not " + g.formula(depth-1) + ")"
	case 3:
		return fmt.Sprintf("(ite %s %s %s)", g.formula(depth-1), g.formula(depth-1), g.formula(depth-1))
	case 4:
		return fmt.Sprintf("(let ((i %s) (?i %s) (p %s)) %s)", g.number(depth-2), g.number(0), g.formula(0), g.formula(depth-1))
	}
	return g.apply(g.pick("=", "distinct", "<", "<=", ">", ">="), g.number, depth)
}

func (g generator) script() string {
	text := `(declare-const i Int) (declare-const ?i Int) (declare-const |i j| Int)
(declare-const p Bool) (declare-const in Bool)
(define-fun f ((?i Int) (n Int)) Int (- ?i n i))
`
	for range 4 {
		text += fmt.Sprintf("(push 1) (assert %s) (assert %s) (check-sat) %s\n", g.formula(3), g.formula(2), g.pick("", "(pop 1)", "(pop 1)"))
	}
	return text
}

func TestAgreesWithZ3(t *testing.T) {
	z3 := testenv.Tool(t, "z3")
	for round := range testenv.Rounds(20) {
		script := generator{testenv.Rand(round)}.script()
		oracle := exec.Command(z3, "-in")
		oracle.Stdin = strings.NewReader(script)
		want, err := oracle.Output()
		if err != nil {
			t.Fatalf("round %d: z3: %v %s\n%s", round, err, want, script)
		}
		if got, reason := solve(t, script); !slices.Equal(got, strings.Fields(string(want))) {
			t.Fatalf("round %d: got %v %s, but z3 says %s\n%s", round, got, reason, want, script)
		}
	}
}
