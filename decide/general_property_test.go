package decide_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/decide/internal/testutil/defgen"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

func enumerationFindsModel(r *rand.Rand, spec *logic.Spec) (found bool) {
	enumerate.Models(r, spec, 4, 10_000, func(enumerate.Model) bool { found = true; return false })
	return found
}

func TestDefinitionsAgreeWithEnumeration(t *testing.T) {
	kinds := []defgen.Generator{{}, {Cells: true}, {Cells: true}, {Cells: true, Ints: true}, {Ints: true}, {Cells: true, Ints: true, Sets: true}}
	count, rounds := map[decide.Verdict]int{}, testenv.Rounds(240)
	confirmed := 0
	for round := range rounds {
		g := kinds[round%len(kinds)]
		g.Rand = testenv.Rand(round)
		spec, text := g.Spec(t)
		options, hasData := decide.Options{Timeout: unhurried}, g.Ints || g.Sets
		if hasData {
			options.Timeout = 300 * time.Millisecond
		}
		result := decide.DecideLogic(t.Context(), spec, options)
		count[result.Verdict]++
		switch result.Verdict {
		case decide.Sat:
			if _, small := result.Model.State().Len().AtMost(30); !small {
				continue
			}
			switch defgen.Satisfies(spec, result.Model.State()) {
			case enumerate.False:
				t.Errorf("round %d: %s is no model of\n%s", round, result.Model.State().JSON(spec), text)
			case enumerate.True:
				confirmed++
			}
		case decide.Unsat:
			if enumerationFindsModel(g.Rand, spec.Only(result.Conflict)) {
				t.Errorf("round %d: the conflict %v has a model in\n%s", round, result.Conflict, text)
			}
			if !hasData && !result.ConflictMinimal {
				t.Errorf("round %d: the conflict is not minimal in\n%s", round, text)
			}
			for i := range result.Conflict {
				rest := spec.Only(slices.Delete(slices.Clone(result.Conflict), i, i+1))
				if result.ConflictMinimal && decide.DecideLogic(t.Context(), rest, options).Verdict == decide.Unsat {
					t.Errorf("round %d: the conflict %v does not need its part %d in\n%s", round, result.Conflict, i, text)
				}
			}
		default:
			if !hasData || strings.Contains(result.Reason, "internal error") {
				t.Errorf("round %d: %s in\n%s", round, result.Reason, text)
			}
			t.Logf("round %d: %s in\n%s", round, result.Reason, text)
		}
	}
	t.Log(count, confirmed)
	if 2*confirmed < count[decide.Sat] || 5*min(count[decide.Sat], count[decide.Unsat]) < rounds {
		t.Errorf("too little was compared: %v, with %d models confirmed", count, confirmed)
	}
}

// A disjunction takes a spec away from the exact abstraction, but must leave it decided.
func TestDisjunctionsKeepTheVerdictsOfSegments(t *testing.T) {
	eachSpec(t, "testdata/corpus/verdicts/*.sl", func(name string, spec *check.Spec) {
		whole := spec.Logic().Heap()
		whole.Exists = nil // they become parameters
		impossible, wrapped := &logic.Heap{Pure: []*logic.Expr{logic.False}}, *spec.Logic()
		either := &logic.Pred{Params: slices.Concat(wrapped.Params, wrapped.Exists), Cases: []*logic.Heap{impossible, whole}}
		wrapped.Parts = []logic.Part{{Call: &logic.Call{Pred: either, Args: logic.Refs(either.Params)}}}
		result := decide.DecideLogic(t.Context(), &wrapped, decide.Options{Timeout: unhurried, VerdictOnly: true})
		if want, _ := spec.Expect(); string(result.Verdict) != want {
			t.Errorf("%s is %s (%s), want %s", name, result.Verdict, result.Reason, want)
		}
	})
}
