package decide_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/brute"
	"sl-lsp/decide/internal/testutil/specgen"
	"sl-lsp/decide/internal/trusted/replay"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

func parseSpec(t *testing.T, text string) *check.Spec {
	t.Helper()
	file := check.Text(text)
	if len(file.Specs()) != 1 || file.Specs()[0].Logic() == nil {
		t.Fatalf("%v\n%s", file.Diagnostics(), text)
	}
	return file.Specs()[0]
}

// trial is one spec with what the engine says of it.
type trial struct {
	*check.Spec
	decide.Result
}

// patience is a thousand times what a usual sample needs. No property fails
// when one runs out of time, but each test demands that most get a verdict.
var patience = decide.Options{Timeout: 2 * time.Second}

func try(t *testing.T, spec *logic.Spec, options decide.Options) trial {
	t.Helper()
	parsed := parseSpec(t, specgen.Text(spec))
	r := trial{parsed, decide.Decide(t.Context(), parsed, options)}
	if r.Verdict == decide.Unknown && !options.Exact {
		t.Logf("unknown, %s:\n%s", r.Reason, specgen.Text(spec))
	}
	return r
}

// hurried reports whether time may have cut the answer short.
func (r trial) hurried() bool { return r.Elapsed >= patience.Timeout/2 }

// A property returns what is wrong with the engine's answer to a spec, in
// words that stay the same as the spec shrinks.
type property func(*testing.T, *logic.Spec) error

// require fails the test with the smallest spec that breaks the property in the same way.
func require(t *testing.T, round int, spec *logic.Spec, holds property) {
	t.Helper()
	if err := holds(t, spec); err != nil {
		small := specgen.Shrink(spec, func(smaller *logic.Spec) bool {
			return check.Text(specgen.Text(smaller)).Specs()[0].Logic() != nil && fmt.Sprint(holds(t, smaller)) == err.Error()
		})
		t.Errorf("round %d: %v\n%s", round, err, specgen.Text(small))
	}
}

// undecided returns an error for an unknown that is due neither to a budget nor to a set without an equation.
func (r trial) undecided() error {
	if r.Verdict == decide.Sat || r.Verdict == decide.Unsat || strings.HasPrefix(r.Reason, "out of ") {
		return nil
	}
	if slices.ContainsFunc(r.Logic().Parts, isUnlinkedCall) && strings.Contains(r.Reason, "equation") {
		return nil
	}
	return fmt.Errorf("%v: %s", r.Verdict, r.Reason)
}

func generator(round int) *specgen.Generator {
	return &specgen.Generator{Rand: testenv.Rand(round), Ints: round%4 == 1, Unlinked: round%10 == 9, Quantifiers: round%3 == 0, SetQuantifiers: round%12 == 0}
}

// plant returns a spec whose pure parts are true of its planted model, but for
// the last so many. Their constants are chosen to leave little room.
func plant(t *testing.T, g *specgen.Generator, maxCells, lies int) *specgen.Planted {
	t.Helper()
	p := g.Plant([]int{0, 1, 1, 1, 2, 2, 3}[g.IntN(7)], maxCells, g.IntN(3))
	err := budget.Run(context.Background(), 1<<30, func(b *budget.Budget) {
		for left := 2 + g.IntN(12); left > 0; {
			f := g.Formula(p.Scope(), g.IntN(3))
			if holds, err := replay.Holds(b, f, p.State().Vars); err == nil && holds == (left > lies) && len(f.FreeVars()) > 0 {
				p.Spec.Parts, left = append(p.Spec.Parts, logic.Part{Pure: f}), left-1
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// anySpec returns a spec that may be satisfiable or not.
func anySpec(t *testing.T, round int) *logic.Spec {
	if g := generator(round); g.IntN(2) == 0 {
		return g.Spec()
	}
	return plant(t, generator(round), 4, 1).Spec
}

func TestPlantedModelsAreFound(t *testing.T) {
	found := 0
	for round := range testenv.Rounds(500) {
		g := generator(round)
		if round%7 == 0 {
			g.Stretch = []int{1, 9, 999, 999_999}[g.IntN(4)]
		}
		p := plant(t, g, []int{2, 4, 8, 30}[g.IntN(4)], 0)
		require(t, round, p.Spec, func(t *testing.T, spec *logic.Spec) error {
			r := try(t, spec, patience)
			if r.Verdict == decide.Sat {
				found++
			}
			if r.Verdict == decide.Unsat && p.Satisfies(spec) {
				return fmt.Errorf("unsat, but this is a model: %s", p.State().JSON(p.Spec))
			}
			return r.undecided()
		})
	}
	if found < testenv.Rounds(490) {
		t.Errorf("only %d models were found", found)
	}
}

// hasSmallModel searches the heaps over a few small numbers.
func hasSmallModel(spec *logic.Spec) bool {
	for _, part := range spec.Parts {
		if part.Pure != nil && (brute.Depth(part.Pure) > 2 || quantifiesSets(part.Pure)) {
			return false // enumeration would be slow, or wrong
		}
	}
	return slices.ContainsFunc([]brute.Set{{0, 1, 2}, {-1, 0, 1, 2, 3}, {0, 2, 3, 4, 6}}, func(universe brute.Set) bool {
		world := brute.Over(universe)
		world.Margin = 8
		return world.Search(testenv.Rand(0), spec, 4000) != nil
	})
}

func quantifiesSets(f *logic.Expr) bool {
	return slices.ContainsFunc(f.Bound, func(v *logic.Var) bool { return v.Sort == logic.SortSet }) ||
		slices.ContainsFunc(f.Args, quantifiesSets)
}

func TestVerdictsAgreeWithEnumeration(t *testing.T) {
	verdicts, found := map[decide.Verdict]int{}, 0
	for round := range testenv.Rounds(400) {
		require(t, round, anySpec(t, round), func(t *testing.T, spec *logic.Spec) error {
			r := try(t, spec, patience)
			verdicts[r.Verdict]++
			if r.Verdict == decide.Unsat {
				spec = restrict(r.Logic(), r.Conflict) // which is smaller, and so a sharper test
			}
			if hasSmallModel(spec) {
				if found++; r.Verdict == decide.Unsat {
					return errors.New("unsat, but enumeration finds a model of the conflict")
				}
			}
			return r.undecided()
		})
	}
	t.Logf("verdicts: %v; models by enumeration: %d", verdicts, found)
	if verdicts[decide.Unsat] < testenv.Rounds(80) || found < verdicts[decide.Sat]/2 {
		t.Error("the samples have too few unsat specs, or enumeration finds too few models")
	}
}

// restrict returns a spec with some of its parts, and the parameters that these use.
func restrict(spec *logic.Spec, parts []int) *logic.Spec {
	smaller := &logic.Spec{Name: spec.Name, Params: spec.Params}
	for _, i := range parts {
		smaller.Parts = append(smaller.Parts, spec.Parts[i])
	}
	return specgen.Trim(smaller)
}

func TestConflictsAreMinimal(t *testing.T) {
	minimal := 0
	for round := range testenv.Rounds(300) {
		require(t, round, anySpec(t, round), func(t *testing.T, spec *logic.Spec) error {
			r := try(t, spec, patience)
			if r.Verdict != decide.Unsat {
				return nil
			}
			if try(t, restrict(r.Logic(), r.Conflict), patience).Verdict == decide.Sat {
				return errors.New("the conflict is satisfiable")
			}
			for i := range r.Conflict {
				rest := try(t, restrict(r.Logic(), slices.Delete(slices.Clone(r.Conflict), i, i+1)), patience)
				if rest.Verdict != decide.Sat && rest.Verdict != decide.Unsat {
					return rest.undecided()
				}
				if rest.Verdict == decide.Unsat && r.ConflictMinimal {
					return errors.New("the conflict is not minimal")
				}
			}
			if !r.ConflictMinimal && !r.hurried() && !slices.ContainsFunc(spec.Parts, isUnlinkedCall) {
				return errors.New("the conflict is not known to be minimal")
			}
			if r.ConflictMinimal {
				minimal++
			}
			return nil
		})
	}
	if minimal < testenv.Rounds(60) {
		t.Errorf("only %d conflicts were minimal", minimal)
	}
}

func isUnlinkedCall(part logic.Part) bool {
	return part.Call != nil && brute.IsUnlinked(part.Call.Pred.Segment)
}

func TestAlwaysEmptyAgreesWithUnfolding(t *testing.T) {
	hints := 0
	for round := range testenv.Rounds(300) {
		require(t, round, anySpec(t, round), func(t *testing.T, spec *logic.Spec) error {
			r := try(t, spec, patience)
			if r.Verdict != decide.Sat {
				return nil
			}
			start := time.Now()
			empty := decide.AlwaysEmpty(t.Context(), r.Spec, r.Result, patience)
			complete := time.Since(start) < patience.Timeout && !slices.ContainsFunc(spec.Parts, isUnlinkedCall)
			hints += len(empty)
			for i, part := range r.Logic().Parts {
				if part.Call == nil {
					continue
				}
				switch unfolded := try(t, specgen.Unfold(r.Logic(), i), patience); {
				case unfolded.Verdict == decide.Sat && slices.Contains(empty, i):
					return errors.New("a segment that can have a cell is called always empty")
				case unfolded.Verdict == decide.Unsat && !slices.Contains(empty, i) && complete:
					return errors.New("a segment that is always empty gets no hint")
				}
			}
			return nil
		})
	}
	if hints < testenv.Rounds(10) {
		t.Errorf("only %d segments were always empty", hints)
	}
}

func TestResultsAreTheSameOnEveryRun(t *testing.T) {
	summary := func(r trial) string {
		if r.Verdict == decide.Sat {
			return string(r.Model.State().JSON(r.Model.Spec()))
		}
		return fmt.Sprint(r.Verdict, r.Reason, r.Conflict)
	}
	for round := range testenv.Rounds(200) {
		require(t, round, anySpec(t, round), func(t *testing.T, spec *logic.Spec) error {
			first := try(t, spec, patience)
			for range 2 {
				if again := try(t, spec, patience); summary(again) != summary(first) && !first.hurried() && !again.hurried() {
					return errors.New("two runs differ")
				}
			}
			return nil
		})
	}
}

func TestDefaultAgreesWithExact(t *testing.T) {
	settled := 0
	for round := range testenv.Rounds(150) {
		require(t, round, anySpec(t, round), func(t *testing.T, spec *logic.Spec) error {
			exact, usual := try(t, spec, decide.Options{Timeout: patience.Timeout / 4, Exact: true, VerdictOnly: true}), try(t, spec, patience)
			if exact.Verdict == decide.Unknown || usual.Verdict == decide.Unknown {
				return errors.Join(exact.undecided(), usual.undecided())
			}
			if settled++; usual.Verdict != exact.Verdict {
				return fmt.Errorf("the default says %v, and exact says %v", usual.Verdict, exact.Verdict)
			}
			return nil
		})
	}
	if settled < testenv.Rounds(100) {
		t.Errorf("the exact procedure settled only %d specs", settled)
	}
}
