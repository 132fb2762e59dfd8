// Package defgen writes random files of mutually recursive definitions with one
// spec, for property tests. It knows nothing of how they are decided.
package defgen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// Generator says what the definitions may have, besides locations.
type Generator struct {
	*rand.Rand
	Cells, Ints, Sets bool

	signatures []scope
}

// scope is the names of variables by their sort.
type scope struct{ locs, ints, sets []string }

const prelude = `struct One(next: loc)
struct Two(next, other: loc)
struct Datum(next: loc, data: int)
guarded pred ls(E: loc; F: loc) { base E = F && emp step exists X: loc. E != F && E |-> (next: X) * ls(X; F) }
`

// Spec returns a well-formed spec, and the text of its file.
func (g Generator) Spec(t testing.TB) (*logic.Spec, string) {
	t.Helper()
	for range 1 + g.IntN(3) {
		g.signatures = append(g.signatures, g.scope("p", 1+g.IntN(3)))
	}
	text := prelude
	for i, params := range g.signatures {
		var cases []string
		for j := range 2 + g.IntN(2) {
			local := g.scope("e", 1+g.IntN(2))
			both := scope{slices.Concat(params.locs, local.locs), slices.Concat(params.ints, local.ints), slices.Concat(params.sets, local.sets)}
			if j == 0 && g.IntN(8) > 0 {
				cases = append(cases, "("+g.heap(params, 1+g.IntN(3), 0)+")")
			} else {
				cases = append(cases, fmt.Sprintf("(exists %s. %s)", local.declaration(), g.heap(both, g.IntN(3), 1+g.IntN(2))))
			}
		}
		text += fmt.Sprintf("def d%d(%s) {\n  %s\n}\n", i, params.declaration(), strings.Join(cases, " ||\n  "))
	}
	params := g.scope("x", 3)
	text += fmt.Sprintf("spec s(%s) { %s }\n", params.declaration(), g.heap(params, g.IntN(4), 1+g.IntN(3)))
	file := check.Text(text)
	if len(file.Specs()) != 1 || file.Specs()[0].Logic() == nil {
		t.Fatalf("%v\n%s", file.Diagnostics(), text)
	}
	return file.Specs()[0].Logic(), text
}

func (g Generator) scope(prefix string, locs int) (s scope) {
	for i := range locs {
		s.locs = append(s.locs, fmt.Sprint(prefix, i))
	}
	if g.Ints {
		s.ints = []string{prefix + "n", prefix + "m"}[:1+g.IntN(2)]
	}
	if g.Sets {
		s.sets = []string{prefix + "S"}
	}
	return s
}

func (s scope) declaration() string {
	var groups []string
	for i, names := range [][]string{s.locs, s.ints, s.sets} {
		if len(names) > 0 {
			groups = append(groups, strings.Join(names, ", ")+": "+[]string{"loc", "int", "set"}[i])
		}
	}
	return strings.Join(groups, ", ")
}

func (g Generator) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g Generator) loc(s scope) string {
	return g.pick(slices.Concat(s.locs, s.locs, []string{"nil"})...)
}

func (g Generator) number(s scope) string {
	n := g.pick(s.ints...)
	return g.pick(n, n, n+" - 1", n+" - 2", n+" + 1", n+" + "+g.pick(s.ints...), fmt.Sprint(g.IntN(3)), fmt.Sprint(g.IntN(14)))
}

func (g Generator) set(s scope) string {
	set, element := g.pick(s.sets...), fmt.Sprint(g.IntN(3))
	if g.Ints {
		element = g.pick(s.ints...)
	}
	return g.pick(set, set, "{}", set+" union {"+element+"}", set+" \\ {min("+set+")}")
}

func (g Generator) pure(s scope) string {
	switch choice := g.IntN(8); {
	case choice == 0:
		return "(" + g.pure(s) + g.pick(" || ", " ==> ", " <==> ") + g.pure(s) + ")"
	case choice < 5 && g.Ints:
		return g.pick(s.ints...) + g.pick(" = ", " = ", " != ", " < ", " >= ") + g.number(s)
	case choice < 7 && g.Sets:
		return g.pick(s.sets...) + g.pick(" = ", " = ", " != ", " subseteq ") + g.set(s)
	}
	return g.pick(s.locs...) + g.pick(" = ", " != ") + g.loc(s)
}

func (g Generator) call(s scope) string {
	if g.Cells && g.IntN(10) == 0 {
		return "ls(" + g.loc(s) + "; " + g.loc(s) + ")"
	}
	callee := g.IntN(len(g.signatures))
	var args []string
	for range g.signatures[callee].locs {
		args = append(args, g.loc(s))
	}
	for range g.signatures[callee].ints {
		args = append(args, g.number(s))
	}
	for range g.signatures[callee].sets {
		args = append(args, g.set(s))
	}
	return fmt.Sprintf("d%d(%s)", callee, strings.Join(args, ", "))
}

func (g Generator) heap(s scope, formulas, calls int) string {
	var pure, atoms []string
	for range formulas {
		pure = append(pure, g.pure(s))
	}
	if g.Cells && g.IntN(4) <= min(calls, 1)+1 {
		fields := g.pick("", ", other: "+g.loc(s))
		if g.Ints && g.IntN(2) == 0 {
			fields = ", data: " + g.number(s)
		}
		atoms = append(atoms, fmt.Sprintf("%s |-> (next: %s%s)", g.pick(s.locs...), g.loc(s), fields))
	}
	for range calls {
		atoms = append(atoms, g.call(s))
	}
	if len(atoms) == 0 {
		atoms = []string{"emp"}
	}
	return strings.Join(append(pure, strings.Join(atoms, " * ")), " && ")
}

// Satisfies asks the brute-force oracle whether a state is a model of a spec.
func Satisfies(spec *logic.Spec, s *state.State) enumerate.Truth {
	h := spec.Heap()
	h.Exists = nil // the state gives them values
	return enumerate.Satisfies(enumerate.Model{Vars: s.Vars, Cells: slices.Collect(s.Cells())}, []*logic.Heap{h})
}
