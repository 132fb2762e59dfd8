package smt

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/internal/core/num"
	"sl-lsp/internal/testutil/testenv"
)

// run gives work a solver, and fails the test if it does not end.
func run(t testing.TB, work func(*Solver)) {
	t.Helper()
	if err := within(time.Minute, 1<<30, work); err != nil {
		t.Fatal(err)
	}
}

func within(timeout time.Duration, bytes int64, work func(*Solver)) error {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	return budget.Run(ctx, bytes, func(b *budget.Budget) { work(New(b)) })
}

// A formula is a literal, with its meaning for z3 and for a model.
type formula struct {
	lit   Lit
	text  string
	holds func() bool
}

func (f formula) not() formula {
	return formula{f.lit.Not(), "(not " + f.text + ")", func() bool { return !f.holds() }}
}

// A script poses one random problem to a solver and writes it down for z3.
type script struct {
	*rand.Rand
	t        *testing.T
	solver   *Solver
	text     strings.Builder
	ints     []Var
	formulas []formula
	clauses  [][]formula
	answers  []bool
}

func (s *script) between(low, high int) int { return low + s.IntN(high-low+1) }

func (s *script) newInts(n int) {
	for range n {
		s.ints = append(s.ints, s.solver.NewInt())
		fmt.Fprintf(&s.text, "(declare-const x%d Int)\n", s.ints[len(s.ints)-1])
	}
}

func (s *script) anyInt() Sum { return Of(s.ints[s.IntN(len(s.ints))]) }

// anySum adds up multiples of some variables.
func (s *script) anySum(terms, largest int) (sum Sum) {
	for range terms {
		sum = sum.Add(s.anyInt().Scale(num.Of(s.between(-largest, largest))))
	}
	return sum
}

func numberText(n num.Int) string {
	if n.Sign() < 0 {
		return "(- " + n.Neg().String() + ")"
	}
	return n.String()
}

func sumText(a Sum) string {
	text := "(+ 0 " + numberText(a.Const)
	for _, t := range a.Terms {
		text += fmt.Sprintf(" (* %s x%d)", numberText(t.Coeff), t.Var)
	}
	return text + ")"
}

func (s *script) keep(f formula) formula {
	s.formulas = append(s.formulas, f)
	return f
}

func (s *script) newBool() formula {
	l := s.solver.NewBool()
	fmt.Fprintf(&s.text, "(declare-const b%d Bool)\n", l)
	return s.keep(formula{l, fmt.Sprint("b", l), func() bool { return s.solver.Holds(l) }})
}

func (s *script) compare(op string, lit Lit, a, b Sum, orders ...int) formula {
	return s.keep(formula{lit, fmt.Sprintf("(%s %s %s)", op, sumText(a), sumText(b)), func() bool {
		return slices.Contains(orders, s.solver.Value(a).Cmp(s.solver.Value(b)))
	}})
}

func (s *script) leq(a, b Sum) formula  { return s.compare("<=", s.solver.Leq(a, b), a, b, -1, 0) }
func (s *script) less(a, b Sum) formula { return s.compare("<", s.solver.Less(a, b), a, b, -1) }
func (s *script) eq(a, b Sum) formula   { return s.compare("=", s.solver.Eq(a, b), a, b, 0) }

func (s *script) anyComparison(a, b Sum) formula {
	return []func(a, b Sum) formula{s.leq, s.less, s.eq}[s.IntN(3)](a, b)
}

func (s *script) anyFormulas(n int) (some []formula) {
	for range n {
		f := s.formulas[s.IntN(len(s.formulas))]
		if s.IntN(2) == 0 {
			f = f.not()
		}
		some = append(some, f)
	}
	return some
}

func unzip(formulas []formula) (lits []Lit, text string) {
	for _, f := range formulas {
		lits, text = append(lits, f.lit), text+" "+f.text
	}
	return lits, text
}

func (s *script) anyGate() formula {
	inputs := s.anyFormulas(s.between(2, 3))
	lits, text := unzip(inputs)
	switch kind := s.IntN(3); {
	case kind == 0:
		return s.keep(formula{s.solver.Or(lits...), "(or" + text + ")", func() bool { return anyHolds(inputs) }})
	case kind == 1 && len(inputs) == 2:
		return s.keep(formula{s.solver.Iff(lits[0], lits[1]), "(=" + text + ")", func() bool { return inputs[0].holds() == inputs[1].holds() }})
	}
	return s.keep(formula{s.solver.And(lits...), "(and" + text + ")", func() bool { return allHold(inputs) }})
}

func anyHolds(formulas []formula) bool {
	return slices.ContainsFunc(formulas, func(f formula) bool { return f.holds() })
}

func allHold(formulas []formula) bool {
	return !slices.ContainsFunc(formulas, func(f formula) bool { return !f.holds() })
}

func (s *script) add(clause ...formula) {
	lits, text := unzip(clause)
	s.solver.Add(lits...)
	s.clauses = append(s.clauses, clause)
	fmt.Fprintf(&s.text, "(assert (or false%s))\n", text)
}

// checkSat limits the effort of z3, which does not end on every unbounded problem.
const checkSat = "(set-option :timeout 2000)(check-sat)(set-option :timeout 0)"

// solve checks a model by evaluation, and leaves a core for z3 to refute.
func (s *script) solve(assumptions ...formula) bool {
	s.checkLiterals()
	lits, _ := unzip(assumptions)
	if s.solver.Solve(lits...) {
		s.checkLiterals()
		if !allHold(assumptions) || slices.ContainsFunc(s.clauses, func(c []formula) bool { return !anyHolds(c) }) {
			s.t.Fatalf("the model breaks a clause or an assumption of\n%s", &s.text)
		}
		s.answers = append(s.answers, true)
		return true
	}
	var core []formula
	for _, l := range s.solver.Core() {
		core = append(core, assumptions[slices.Index(lits, l)])
	}
	_, text := unzip(core)
	fmt.Fprintf(&s.text, "(push)(assert (and true%s))%s(pop)\n", text, checkSat)
	s.answers = append(s.answers, false)
	return false
}

func (s *script) checkLiterals() {
	for _, f := range s.formulas {
		if s.solver.Holds(f.lit) != f.holds() {
			s.t.Fatalf("the model is wrong about %s in\n%s", f.text, &s.text)
		}
	}
}

// againstZ3 poses random problems. Every model is evaluated, and z3 has to
// agree with every refutation that it can decide within its own limit.
func againstZ3(t *testing.T, rounds int, pose func(*script)) {
	z3 := testenv.Tool(t, "z3")
	const batch = 200
	counts := map[string]int{}
	var refuted []string // the script of each refutation
	var input strings.Builder
	rounds = testenv.Rounds(rounds)
	for round := range rounds {
		s := &script{Rand: testenv.Rand(round), t: t}
		if err := within(20*time.Second, 1<<30, func(solver *Solver) { s.solver = solver; pose(s) }); err != nil {
			t.Fatalf("round %d: %v in\n%s", round, err, &s.text)
		}
		before, text := len(refuted), s.text.String()
		for _, satisfiable := range s.answers {
			if satisfiable {
				counts["models"]++
			} else {
				refuted = append(refuted, text)
			}
		}
		if len(refuted) > before {
			input.WriteString("(push)\n" + text + "(pop)\n")
		}
		if len(refuted) >= batch || round == rounds-1 {
			confirm(t, z3, input.String(), refuted, counts)
			input.Reset()
			refuted = nil
		}
	}
	t.Logf("%d models evaluated; z3 confirmed %d refutations and gave up on %d", counts["models"], counts["unsat"], counts["unknown"])
	if counts["models"] < rounds/10 || counts["unsat"] < rounds/10 {
		t.Error("the problems are too one-sided")
	}
}

func confirm(t *testing.T, z3, input string, refuted []string, counts map[string]int) {
	command := exec.Command(z3, "-in")
	command.Stdin = strings.NewReader(input)
	output, err := command.Output()
	verdicts := slices.DeleteFunc(strings.Split(string(output), "\n"), func(line string) bool {
		return line != "sat" && line != "unsat" && line != "unknown"
	})
	if err != nil || len(verdicts) != len(refuted) {
		t.Fatalf("z3: %v\n%s", err, output)
	}
	for i, verdict := range verdicts {
		if counts[verdict]++; verdict == "sat" {
			t.Fatalf("z3 satisfies what was refuted in\n%s", refuted[i])
		}
	}
}
