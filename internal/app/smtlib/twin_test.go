package smtlib_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/syntax"
)

// twin is one thing said in both languages. Its .sl side is fully bracketed, and
// owes nothing to the translation.
type twin struct{ smt, sl string }

// form fills a pair of formats with the sides of the arguments.
func form(smt, sl string, args ...twin) twin {
	var smts, sls []any
	for _, arg := range args {
		smts, sls = append(smts, arg.smt), append(sls, arg.sl)
	}
	return twin{fmt.Sprintf(smt, smts...), fmt.Sprintf(sl, sls...)}
}

func (g generator) word(words ...string) twin {
	word := g.pick(words...)
	return twin{word, word}
}

// binary applies one of the operators, each given as its two spellings.
func (g generator) binary(x, y twin, operators ...string) twin {
	smt, sl, _ := strings.Cut(g.pick(operators...), " ")
	return form("("+smt+" %s %s)", "(%s "+sl+" %s)", x, y)
}

// shuffled applies an operator for which the order does not matter.
func (g generator) shuffled(smt, sl string, args ...twin) twin {
	var smts, sls []string
	for i, j := range g.Perm(len(args)) {
		smts, sls = append(smts, args[j].smt), append(sls, args[i].sl)
	}
	return twin{"(" + smt + " " + strings.Join(smts, " ") + ")", strings.Join(sls, " "+sl+" ")}
}

func (g generator) location() twin { return g.word("x", "y", "z", "x", "y", "nil") }

func (g generator) set(depth int) twin {
	switch n := g.IntN(8); {
	case n == 0:
		return twin{"emptyset", "{}"}
	case depth > 0 && n == 1:
		return form("(set %s %s)", "{%s, %s}", g.element(depth-1), g.element(0))
	case depth > 0 && n < 5:
		return g.binary(g.set(depth-1), g.set(depth-1), "setunion union", "setintersect inter", `setminus \`)
	}
	return g.word("A", "B")
}

func (g generator) element(depth int) twin {
	switch n := g.IntN(4); {
	case n == 0:
		return g.word("i", "0", "2")
	case depth > 0 && n == 1:
		return g.binary(g.element(depth-1), g.element(depth-1), "+ +", "- -")
	}
	return form("(%s %s)", "%s(%s)", g.word("min", "max"), g.set(depth-1))
}

func (g generator) pure(depth int) twin {
	switch n := g.IntN(9); {
	case depth > 0 && n < 2:
		return g.binary(g.pure(depth-1), g.pure(depth-1), "or ||", "and &&", "=> ==>", "= <==>")
	case depth > 0 && n < 4:
		return form("(not %s)", "(!%s)", g.pure(depth-1))
	case n == 4:
		return g.binary(g.set(2), g.set(1), "= =", "distinct !=", "subset subseteq", "psubset subset")
	case n == 5:
		body := g.binary(g.binary(g.word("n"), g.word("A", "B"), "belongsto in"), g.binary(g.word("n"), g.element(0), "< <"), "=> ==>", "and &&")
		return form("(%s ((n Int)) %s)", "(%s n: int. %s)", g.word("forall", "exists"), body)
	case n == 6:
		return g.binary(g.element(1), g.element(1), "= =", "distinct !=", "< <", ">= >=")
	}
	return g.binary(g.location(), g.location(), "= =", "distinct !=", "distinct !=")
}

// segment is a doubly linked predicate whose cells all point to a static
// location. In SMT-LIB its parameters E P S F L R O come in the given order.
type segment struct{ order []int }

func (s segment) arranged(args ...twin) string {
	var smts []string
	for _, i := range s.order {
		smts = append(smts, args[i].smt)
	}
	return strings.Join(smts, " ")
}

func (s segment) call(args ...twin) twin {
	return twin{"(dll " + s.arranged(args...) + ")", form("", "dll(%s, %s, %s; %s, %s, %s; %s)", args...).sl}
}

func words(text, format string) (all []twin) {
	for _, word := range strings.Split(text, ",") {
		all = append(all, twin{fmt.Sprintf(format, word), word})
	}
	return all
}

func cell(args ...twin) twin {
	return form("(pto %s (node %s %s %s %s))", "%s |-> (next: %s, prev: %s, owner: %s, data: %s)", args...)
}

func (g generator) definition(s segment) twin {
	relate := func(smt, sl, x, y string) twin { return g.shuffled(smt, sl, g.word(x), g.word(y)) }
	base := g.shuffled("and", "&&", relate("=", "=", "E", "F"), relate("=", "=", "P", "L"), relate("=", "=", "S", "R"),
		twin{g.pick("(_ emp Ref Node)", "true"), "emp"})
	end := form("(%s S)", "%s(S)", g.word("min", "max"))
	step := []twin{
		form("(= S (setunion T (set %s)))", "S = T union {%s}", end),
		g.binary(twin{"(min T)", "min(T)"}, form("(+ (min S) %s)", "min(S) + %s", g.word("0", "1", "2")), "= =", "<= <=", ">= >="),
		g.shuffled("sep", "*", cell(append(words("E,X,P,O", "%s"), end)...), s.call(words("X,E,T,F,L,R,O", "%s")...)),
	}
	guards := []twin{relate("distinct", "!=", "E", "F"), relate("distinct", "!=", "P", "L")}[g.IntN(2):][:g.IntN(2)]
	rules := g.shuffled("or", "step", base,
		form("(exists ((T SetInt) (X Ref)) %s)", "exists X: loc, T: set. %s", g.shuffled("and", "&&", slices.Concat(guards, step)...)))
	params := s.arranged(words("E Ref,P Ref,S SetInt,F Ref,L Ref,R SetInt,O Ref", "(%s)")...)
	return form("(define-fun-rec dll ("+params+") Bool %s)",
		"guarded pred dll(E, P: loc, S: set; F, L: loc, R: set; O: loc) { base %s }", rules)
}

func (g generator) problem() twin {
	s := segment{g.Perm(7)}
	call := func() twin {
		return s.call(g.location(), g.location(), g.set(0), g.location(), g.location(), g.set(1), g.location())
	}
	atoms := []twin{call(), call(), cell(g.location(), g.location(), g.location(), g.location(), g.element(1))}
	return form(`(declare-sort Ref 0) (declare-datatype Node ((node (next Ref) (prev Ref) (owner Ref) (data Int))))
(declare-const x Ref) (declare-const y Ref) (declare-const z Ref)
(declare-const A SetInt) (declare-const B SetInt) (declare-const i Int)
%s (assert %s) (check-sat)`,
		"%s spec s(x, y, z: loc, A, B: set, i: int) { %s }",
		g.definition(s), g.shuffled("and", "&&", g.pure(2), g.pure(1), g.shuffled("sep", "*", atoms[g.IntN(2):][:1+g.IntN(2)]...)))
}

func TestAgreesWithTheSameProblemInSL(t *testing.T) {
	seen := map[string]int{}
	for round := range testenv.Rounds(200) {
		problem := generator{testenv.Rand(round)}.problem()
		want := verdict(check.Check(syntax.Parse(problem.sl), check.Options{}).Specs()[0])
		if got, reason := solve(t, problem.smt); got[0] != want {
			t.Fatalf("round %d: got %s %s for\n%s\nbut %s for\n%s", round, got[0], reason, problem.smt, want, problem.sl)
		}
		seen[want]++
	}
	if seen["sat"] == 0 || seen["unsat"] == 0 {
		t.Errorf("the verdicts are all alike: %v", seen)
	}
}
