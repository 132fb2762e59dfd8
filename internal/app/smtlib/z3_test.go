package smtlib_test

import (
	"bufio"
	"errors"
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
	case 4:
		return fmt.Sprintf("(%s %s %s)", g.pick("div", "mod"), g.number(depth-1), g.pick("2", "3", "(- 2)"))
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

const declarations = `(declare-const i Int) (declare-const ?i Int) (declare-const |i j| Int)
(declare-const p Bool) (declare-const in Bool)
(define-fun f ((?i Int) (n Int)) Int (- ?i n i))
`

func (g generator) script() string {
	text := declarations
	for range 4 {
		text += fmt.Sprintf("(push 1) (assert %s) (assert %s) (check-sat) %s\n", g.formula(3), g.formula(2), g.pick("", "(pop 1)", "(pop 1)"))
	}
	return text
}

// startZ3 returns a function that gives z3's answers to a script of its own. One
// process serves them all, since starting it takes far longer than they do.
func startZ3(t *testing.T) (ask func(script string) []string) {
	oracle := exec.CommandContext(t.Context(), testenv.Tool(t, "z3"), "-in")
	input, inputErr := oracle.StdinPipe()
	output, outputErr := oracle.StdoutPipe()
	if err := errors.Join(inputErr, outputErr, oracle.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = oracle.Wait() }) // the context has killed it
	words := bufio.NewScanner(output)
	words.Split(bufio.ScanWords)
	return func(script string) (answers []string) {
		t.Helper()
		_, err := fmt.Fprintln(input, script, `(reset) (echo "finished")`)
		for err == nil && words.Scan() {
			if strings.Trim(words.Text(), `"`) == "finished" {
				return answers
			}
			answers = append(answers, words.Text())
		}
		t.Fatalf("z3 ended: %v %s\n%s", err, answers, script)
		return nil
	}
}

func TestAgreesWithZ3(t *testing.T) {
	askZ3 := startZ3(t)
	for round := range testenv.Rounds(20) {
		script := generator{testenv.Rand(round)}.script()
		want := askZ3(script)
		if got, reason := solve(t, script); !slices.Equal(got, want) {
			t.Fatalf("round %d: got %v %s, but z3 says %s\n%s", round, got, reason, want, script)
		}
	}
}

// audit collects claims, and what z3 must answer if they are right.
type audit struct {
	script strings.Builder
	want   []string
}

func (a *audit) claim(answer string, formulas ...string) {
	fmt.Fprintf(&a.script, "(push 1) (assert (and true %s)) (check-sat) (pop 1)\n", strings.Join(formulas, " "))
	a.want = append(a.want, answer)
}

// model claims that the values of the constants imply the formulas, and the values of some terms.
func (a *audit) model(d *dialogue, formulas []string, terms ...string) {
	var constants []string
	for _, definition := range items(d.ask("(get-model)")) {
		parts := items(definition)
		constants = append(constants, "(= "+parts[1]+" "+parts[4]+")")
	}
	for _, pair := range items(d.ask("(get-value (" + strings.Join(terms, " ") + "))")) {
		formulas = append(formulas, "(= "+pair[1:])
	}
	a.claim("sat", constants...)
	a.claim("unsat", append(constants, "(not (and "+strings.Join(formulas, " ")+"))")...)
}

// core claims that the listed labels are a minimal unsatisfiable set, given the background.
func (a *audit) core(listed string, labelled map[string]string, background []string) {
	var core []string
	for _, label := range items(listed) {
		core = append(core, labelled[label])
	}
	a.claim("unsat", slices.Concat(background, core)...)
	for i := range core {
		a.claim("sat", slices.Concat(background, core[:i], core[i+1:])...)
	}
}

func TestZ3ConfirmsValuesAndCores(t *testing.T) {
	seen, askZ3 := map[string]int{}, startZ3(t)
	for round := range testenv.Rounds(20) {
		g, d := generator{testenv.Rand(round)}, startDialogue(t)
		d.tell(declarations)
		var a audit
		for range 4 {
			unnamed, named, asserted := g.formula(1), map[string]string{}, []string{}
			d.tell("(push 1) (assert " + unnamed + ")")
			for _, name := range []string{"a", "b", "|c d|"} {
				named[name] = g.formula(2)
				asserted = append(asserted, named[name])
				d.tell("(assert (! " + named[name] + " :named " + name + "))")
			}
			assumed := []string{g.pick("p", "(not p)"), g.pick("in", "(not in)")}
			all := slices.Concat(asserted, assumed, []string{unnamed})
			answer := d.ask("(check-sat-assuming (" + strings.Join(assumed, " ") + "))")
			if a.claim(answer, all...); answer == "sat" {
				a.model(d, all, g.number(3), g.formula(3), "(exists ((n Int)) (< i n ?i))")
			} else {
				a.core(d.ask("(get-unsat-core)"), named, append(assumed, unnamed))
				a.core(d.ask("(get-unsat-assumptions)"), map[string]string{assumed[0]: assumed[0], assumed[1]: assumed[1]}, append(asserted, unnamed))
			}
			seen[answer]++
			d.tell("(pop 1)")
		}
		if got := askZ3(declarations + a.script.String()); !slices.Equal(got, a.want) {
			t.Fatalf("round %d: z3 says %v, and not %v, to\n%s", round, got, a.want, a.script.String())
		}
	}
	if seen["sat"] == 0 || seen["unsat"] == 0 {
		t.Errorf("the answers are all alike: %v", seen)
	}
}
