package smtlib_test

import (
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"
	"time"

	"sl-lsp/decide"
	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/testutil/testenv"
)

// world is a state over plain addresses: values for x, y and nil, and a heap.
type world struct {
	values map[string]int
	heap   map[int]int
}

// sentence is a formula with its meaning, written straight from the definitions of SMT-LIB.
type sentence struct {
	text  string
	holds func(world) bool
}

func (g generator) address() string { return g.pick("x", "y", "x", "y", "sep.nil") }

// comparison may order two addresses, if they are integers.
func (g generator) comparison(ordered bool) sentence {
	a, b := g.address(), g.address()
	switch n := g.IntN(4); {
	case n == 0:
		return sentence{"true", func(world) bool { return true }}
	case n == 1 && ordered:
		return sentence{"(< x y)", func(w world) bool { return w.values["x"] < w.values["y"] }}
	case n == 2:
		return sentence{"(= " + a + " " + b + ")", func(w world) bool { return w.values[a] == w.values[b] }}
	}
	return sentence{"(distinct " + a + " " + b + ")", func(w world) bool { return w.values[a] != w.values[b] }}
}

func (g generator) spatial(depth int, ordered bool) sentence {
	operand := func() sentence {
		if g.IntN(5) == 0 {
			return g.comparison(ordered)
		}
		return g.spatial(depth-1, ordered)
	}
	if depth == 0 {
		return g.heapAtom()
	}
	a, b := operand(), operand()
	switch g.IntN(5) {
	case 0:
		return sentence{"(or " + a.text + " " + b.text + ")", func(w world) bool { return a.holds(w) || b.holds(w) }}
	case 1:
		b = g.comparison(ordered)
		return sentence{"(and " + a.text + " " + b.text + ")", func(w world) bool { return a.holds(w) && b.holds(w) }}
	case 2:
		return a
	}
	return sentence{"(sep " + a.text + " " + b.text + ")", func(w world) bool { return separates(w, map[int]int{}, map[int]int{}, a, b) }}
}

func (g generator) heapAtom() sentence {
	root, next := g.pick("x", "y"), g.address()
	allocates := func(w world) bool {
		_, ok := w.heap[w.values[root]]
		return ok && len(w.heap) == 1
	}
	switch g.IntN(4) {
	case 0:
		return sentence{"sep.emp", func(w world) bool { return len(w.heap) == 0 }}
	case 1:
		return sentence{"(exists ((w Loc)) (pto " + root + " w))", allocates}
	}
	return sentence{"(pto " + root + " " + next + ")", func(w world) bool { return allocates(w) && w.heap[w.values[root]] == w.values[next] }}
}

// separates tries each way to deal the cells of w out to the two heaps.
func separates(w world, left, right map[int]int, a, b sentence) bool {
	for at, content := range w.heap {
		rest, more, others := maps.Clone(w.heap), maps.Clone(left), maps.Clone(right)
		delete(rest, at)
		more[at], others[at] = content, content
		return separates(world{w.values, rest}, more, right, a, b) || separates(world{w.values, rest}, left, others, a, b)
	}
	return a.holds(world{w.values, left}) && b.holds(world{w.values, right})
}

// hasSmallModel tries each order of x, y and nil, with heaps over the addresses 1 to 3.
func hasSmallModel(holds func(world) bool) bool {
	for _, xy := range [][2]int{{0, 0}, {0, 1}, {1, 0}, {1, 1}, {1, 2}, {2, 1}} {
		for code := range 5 * 5 * 2 {
			w := world{map[string]int{"x": xy[0], "y": xy[1], "sep.nil": 0}, map[int]int{}}
			for i, content := range []int{code % 5, code / 5 % 5, code / 25} {
				if content > 0 {
					w.heap[i+1] = content - 1
				}
			}
			if holds(w) {
				return true
			}
		}
	}
	return false
}

// readWorld reads the response to get-model.
func readWorld(t *testing.T, model string) world {
	number := func(value string) int {
		n, err := strconv.Atoi(strings.NewReplacer("(as nil Loc)", "0", "(as @Loc_", "", " Loc)", "", "(- ", "-", ")", "").Replace(value))
		if err != nil {
			t.Fatalf("%v in\n%s", err, model)
		}
		return n
	}
	w := world{map[string]int{}, map[int]int{}}
	for _, definition := range items(model) {
		name, value := items(definition)[1], items(definition)[4]
		if name != "@heap" {
			w.values[strings.Replace(name, "@", "sep.", 1)] = number(value)
			continue
		}
		for _, cell := range append(items(value), value) {
			if parts := items(cell); strings.HasPrefix(cell, "(pto") {
				if _, twice := w.heap[number(parts[1])]; twice || number(parts[1]) == w.values["sep.nil"] {
					t.Fatalf("this is no heap:\n%s", model)
				}
				w.heap[number(parts[1])] = number(parts[2])
			}
		}
	}
	return w
}

func answerConverted(t *testing.T, text string) string {
	script, fault := smtlib.Read(text)
	converted := ""
	if fault == nil {
		converted, fault = script.Convert()
	}
	if fault != nil {
		t.Fatalf("%s in\n%s", fault.Message, text)
	}
	return decideConverted(t, converted, decide.Options{VerdictOnly: true, Timeout: 500 * time.Millisecond})[0]
}

// TestHeapFormulasKeepTheirMeaning holds each model against the definitions, and each unsat against enumeration.
func TestHeapFormulasKeepTheirMeaning(t *testing.T) {
	seen := map[string]int{}
	for round := range testenv.Rounds(150) {
		g, ordered := generator{testenv.Rand(round)}, round%2 == 0
		script := "(declare-sort Loc 0)"
		if ordered {
			script = "(define-sort Loc () Int)"
		}
		left := g.spatial(2, ordered)
		script += fmt.Sprintf("(declare-heap (Loc Loc)) (declare-const x Loc) (declare-const y Loc) (assert %s)", left.text)
		holds := left.holds
		for range g.IntN(3) {
			right, before := g.spatial(2, ordered), holds
			script += fmt.Sprintf("(assert (not %s))", right.text)
			holds = func(w world) bool { return before(w) && !right.holds(w) }
		}
		d := startDialogue(t)
		d.tell("(set-option :timeout 500)" + script)
		answer := d.ask("(check-sat)")
		if seen[answer]++; answer == "unsat" && hasSmallModel(holds) {
			t.Fatalf("round %d: unsat, but there is a model of\n%s", round, script)
		}
		if again := answerConverted(t, script); again != answer && again != "unknown" && answer != "unknown" {
			t.Fatalf("round %d: %s, but %s once converted:\n%s", round, answer, again, script)
		}
		if answer == "sat" {
			if model := d.ask("(get-model)"); !holds(readWorld(t, model)) {
				t.Fatalf("round %d: %s\nis no model of\n%s", round, model, script)
			}
		}
		d.close()
	}
	if t.Log(seen); seen["sat"] == 0 || seen["unsat"] == 0 {
		t.Errorf("the answers are all alike: %v", seen)
	}
}
