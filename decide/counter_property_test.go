package decide_test

import (
	"context"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"sl-lsp/decide"
	"sl-lsp/decide/internal/base/budget"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/decide/internal/testutil/lemmagen"
	"sl-lsp/decide/internal/trusted/modelcheck"
	"sl-lsp/internal/app/smtlib"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
)

// tally holds verdicts against enumeration, and counts them.
type tally struct {
	*testing.T
	verdicts map[decide.Verdict]int
	missed   int // lemmas that stayed unknown although enumeration refutes them
}

func newTally(t *testing.T) *tally { return &tally{T: t, verdicts: map[decide.Verdict]int{}} }

// randomLemmaSteps is about a thirtieth of what the default timeout allows. A count
// of steps, unlike a time, gives the same verdicts on every machine.
const randomLemmaSteps = 500_000

func (t *tally) decide(round int, r *rand.Rand, lemma *logic.Lemma) decide.Verdict {
	result := decide.ProveInSteps(lemma, randomLemmaSteps)
	t.verdicts[result.Verdict]++
	if strings.Contains(result.Reason, "internal error") {
		t.Errorf("round %d: %s\n%s", round, result.Reason, lemmagen.Text(lemma))
	}
	switch result.Verdict {
	case decide.Fails:
		m := enumerate.Model{Vars: result.Model.State().Vars, Cells: slices.Collect(result.Model.State().Cells())}
		if enumerate.Satisfies(m, lemma.Right) == enumerate.True || enumerate.Satisfies(m, []*logic.Heap{lemma.Left.Heap()}) == enumerate.False {
			t.Errorf("round %d: %s is no counter-model of\n%s", round, m.Text(lemma.Left.Params), lemmagen.Text(lemma))
		}
	case decide.Holds:
		if m, refuted := refuteByEnumeration(r, lemma); refuted {
			t.Errorf("round %d: it holds, but %s refutes\n%s", round, m.Text(lemma.Left.Params), lemmagen.Text(lemma))
		}
	default:
		m, refuted := refuteByEnumeration(r, lemma)
		if refuted {
			t.missed++
			t.Logf("round %d: %s refutes the next lemma", round, m.Text(lemma.Left.Params))
		}
		t.Logf("round %d: unknown (%s)\n%s", round, result.Reason, lemmagen.Text(lemma))
	}
	return result.Verdict
}

// refuteByEnumeration looks at heaps with up to three cells more than the lemma's
// own. Where the oracle's witnesses may just have been too few, the model checker has the last word.
func refuteByEnumeration(r *rand.Rand, lemma *logic.Lemma) (m enumerate.Model, refuted bool) {
	const spareCells, oracleSteps, checkerSteps = 3, 60_000, 1_000_000
	m, truth := enumerate.Refute(r, lemma, len(lemma.Left.Heap().Cells)+spareCells, oracleSteps)
	if truth != enumerate.NoWitnessNearby {
		return m, truth == enumerate.False
	}
	err := budget.Run(context.Background(), 1<<30, func(b *budget.Budget) {
		holds, err := modelcheck.Satisfies(b, checkerSteps, m.Vars, m.Cells, lemma.Right)
		refuted = err == nil && !holds
	})
	return m, err == nil && refuted
}

// expect demands that the given share of the lemmas was decided, in percent,
// and that hardly any small counter-model was missed.
func (t *tally) expect(share int) {
	decided := t.verdicts[decide.Holds] + t.verdicts[decide.Fails]
	total := decided + t.verdicts[decide.Unknown]
	t.Logf("%v, of which %d unknown ones have a small counter-model", t.verdicts, t.missed)
	if 100*decided < share*total || 100*t.missed > total {
		t.Errorf("fewer than %d%% were decided, or over 1%% of the counter-models were missed", share)
	}
}

func TestLemmasThatAreValidByConstruction(t *testing.T) {
	families, tally := lemmagen.Families(t), newTally(t)
	for round := range testenv.Rounds(60) {
		r := testenv.Rand(round)
		if lemma := lemmagen.Valid(r, families); tally.decide(round, r, lemma) == decide.Fails {
			t.Errorf("round %d: a valid lemma fails\n%s", round, lemmagen.Text(lemma))
		}
	}
	tally.expect(80)
}

func TestSpoiltLemmasAgainstEnumeration(t *testing.T) {
	families, tally := lemmagen.Families(t), newTally(t)
	for round := range testenv.Rounds(100) {
		r := testenv.Rand(round)
		tally.decide(round, r, lemmagen.Spoil(r, lemmagen.Valid(r, families)))
	}
	tally.expect(90)
}

func testMutants(t *testing.T, valid map[string]*logic.Lemma) {
	names, tally := slices.Sorted(maps.Keys(valid)), newTally(t)
	for round := range testenv.Rounds(100) {
		r := testenv.Rand(round)
		tally.decide(round, r, lemmagen.Spoil(r, valid[names[r.IntN(len(names))]]))
	}
	tally.expect(90)
}

func TestMutantsOfValidLemmas(t *testing.T) {
	testMutants(t, lemmasExpecting(t, decide.Holds, testenv.Path(t, "testdata", "lemmas", "*.sl")))
}

func TestMutantsOfPublishedLemmas(t *testing.T) {
	labels, err := os.ReadFile(testenv.Published(t, "more.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	valid := map[string]*logic.Lemma{}
	for line := range strings.Lines(string(labels)) {
		columns := strings.Fields(line)
		if len(columns) < 2 || columns[1] != "unsat" {
			continue
		}
		text, err := os.ReadFile(testenv.Published(t, columns[0]))
		if err != nil {
			t.Fatal(err)
		}
		script, fault := smtlib.Read(string(text))
		if fault != nil {
			t.Fatal(columns[0], fault)
		}
		if problem, fault := script.Queries[len(script.Queries)-1].Problem(); fault == nil && problem.Lemma != nil {
			valid[columns[0]] = problem.Lemma
		}
	}
	testMutants(t, valid)
}
