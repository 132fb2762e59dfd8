package decide_test

import (
	"fmt"
	"slices"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

// maxSteps is above the length of any shortest walk between the sets tried here.
const maxSteps = 14

// printedClosure is a rule beside its closure, as printed and read back.
type printedClosure struct {
	t       *testing.T
	text    string // of both, to be shown on a failure
	exact   bool
	steps   []*brute.Step // for each set parameter
	params  []*logic.Var  // source and destination of each in turn
	formula *logic.Expr
}

func printClosure(t *testing.T, rule *logic.Segment, printer logic.Printer) *printedClosure {
	t.Helper()
	file := check.Text(specgen.PredText(rule))
	if len(file.Preds()) != 1 || file.Preds()[0].Logic() == nil {
		t.Fatalf("%v\n%s", file.Diagnostics(), specgen.PredText(rule))
	}
	closure := decide.ClosureOf(file.Preds()[0])
	c := &printedClosure{t: t, exact: closure.Exact}
	for i, source := range rule.Source {
		if source.Sort == logic.SortSet {
			c.steps, c.params = append(c.steps, brute.StepOf(rule, i)), append(c.params, source, rule.Dest[i])
		}
	}
	c.text = fmt.Sprintf("%sspec closure(%s) {\n%s\n}\n", specgen.PredText(rule), specgen.Params(c.params), printer.Print(closure.Formula))
	spec := parseSpec(t, c.text).Logic()
	c.params, c.formula = spec.Params, logic.True
	for _, part := range spec.Parts {
		c.formula = logic.And(c.formula, part.Pure)
	}
	if !c.exact && !brute.IsUnlinked(rule) {
		t.Fatalf("the closure of linked sets is not exact:\n%s", c.text)
	}
	return c
}

// expect checks the formula on the sets of c.params, which some number of steps relates or not.
func (c *printedClosure) expect(world brute.World, sets []brute.Set, related bool) {
	env := brute.Env{}
	for i, v := range c.params {
		env[v] = brute.Value{Set: sets[i]}
	}
	if holds := world.Holds(c.formula, env); holds != related && (c.exact || related) {
		c.t.Fatalf("the closure is %v of %v, but iteration says %v:\n%s", holds, sets, related, c.text)
	}
}

// allPairs checks every choice of the sets from the given ones on.
func (c *printedClosure) allPairs(world brute.World, graphs []*brute.Graph, sets []brute.Set, lengths brute.Lengths) {
	if len(graphs) == 0 {
		c.expect(world, sets, lengths != 0)
		return
	}
	for _, from := range world.Sets {
		for _, to := range world.Sets {
			c.allPairs(world, graphs[1:], append(sets, from, to), lengths&graphs[0].Lengths(from, to))
		}
	}
}

// withDetours adds the sets that steps without an equation may pass through,
// of which only the two ends matter.
func withDetours(w brute.World) brute.World {
	const reach = 10
	w.Sets = slices.Clone(w.Sets)
	for low := w.Low - reach; low <= w.High+reach; low++ {
		for high := low; high <= w.High+reach; high++ {
			w.Sets = append(w.Sets, brute.SetOf(low, high))
		}
	}
	slices.SortFunc(w.Sets, slices.Compare)
	w.Sets = slices.CompactFunc(w.Sets, slices.Equal)
	return w
}

func printerFor(round int) logic.Printer {
	return []logic.Printer{{Notation: logic.ASCII}, {Notation: logic.Unicode, Width: 60}, {Notation: logic.ASCII, Width: 40}, {Notation: logic.Unicode}}[round%4]
}

func TestPrintedClosureOnAllPairs(t *testing.T) {
	for round := range testenv.Rounds(60) {
		g := &specgen.Generator{Rand: testenv.Rand(round), Unlinked: round%7 == 0}
		sets, universe := 1, []brute.Set{{-2, -1, 0, 1, 2}, {-2, 0, 1, 2, 4}}[g.IntN(2)]
		if round%3 == 2 {
			sets, universe = 2, brute.Set{-1, 0, 1}
		}
		rule := g.Pred("seg", g.Layout(), sets)
		c, world := printClosure(t, rule, printerFor(round)), brute.Over(universe)
		var graphs []*brute.Graph
		for _, step := range c.steps {
			if step.Linked() {
				graphs = append(graphs, step.Graph(world, maxSteps))
			} else {
				graphs = append(graphs, step.Graph(withDetours(world), maxSteps))
			}
		}
		if world.High += len(universe); brute.IsUnlinked(rule) {
			world.High = maxSteps // the formula may count steps
		}
		c.allPairs(world, graphs, nil, ^brute.Lengths(0))
	}
}

// Whether all ends take the same number of steps shows only in larger sets than
// allPairs can afford. These pairs are the ends of walks, and near misses.
func TestPrintedClosureAlongWalks(t *testing.T) {
	related := map[bool]int{}
	for round := range testenv.Rounds(300) {
		g := &specgen.Generator{Rand: testenv.Rand(round)}
		rule := g.Pred("seg", g.Layout(), 1+round%3)
		c := printClosure(t, rule, printerFor(round))
		for range 10 {
			sets, lengths := nearWalks(g, rule)
			if sets == nil {
				break
			}
			c.expect(brute.Windows(sets...), sets, lengths != 0)
			related[lengths != 0]++
		}
	}
	if min(related[true], related[false]) < testenv.Rounds(300) {
		t.Errorf("too few pairs were related or unrelated: %v", related)
	}
}

// nearWalks returns a pair for each set parameter, and the numbers of steps that relate them all.
func nearWalks(g *specgen.Generator, rule *logic.Segment) (sets []brute.Set, lengths brute.Lengths) {
	n, lengths := 1+g.IntN(5), ^brute.Lengths(0)
	for i, source := range rule.Source {
		if source.Sort != logic.SortSet {
			continue
		}
		step := brute.StepOf(rule, i)
		var walk []brute.Set
		for tries := 0; walk == nil && tries < 12; tries++ {
			walk = g.Walk(step, g.Set(3), max(n+g.IntN(4)/3-tries/3, 0), 0)
		}
		if walk == nil {
			return nil, 0
		}
		pair := []brute.Set{walk[0], walk[len(walk)-1]}
		if all := slices.Concat(pair...); len(all) > 0 && g.IntN(3) == 0 {
			x, side := all[g.IntN(len(all))]+g.IntN(3)-1, g.IntN(2)
			if without := pair[side].Where(func(y int) bool { return y != x }); len(without) < len(pair[side]) {
				pair[side] = without
			} else {
				pair[side] = brute.SetOf(append(without, x)...)
			}
		}
		sets, lengths = append(sets, pair...), lengths&step.Graph(brute.Windows(pair...), maxSteps).Lengths(pair[0], pair[1])
	}
	return sets, lengths
}
