// Package lemmagen makes random lemmas for property tests: valid ones, by sound
// changes to lemmas that are known to hold, and mutants of any lemma. It must not
// know how a lemma is decided.
package lemmagen

import (
	_ "embed"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/testutil/testenv"
	"sl-lsp/internal/text/diag"
)

//go:embed seeds.sl
var ownSeeds string

// Family is valid lemmas that share their definitions, and so can be combined.
type Family []*logic.Lemma

// Families returns the lemmas that are expected to hold, in this package's own
// seeds and in testdata/lemmas, with one family for each file. The files that
// are not random are listed several times, since they are more varied.
func Families(t testing.TB) []Family {
	t.Helper()
	const naturalWeight = 8
	paths, err := filepath.Glob(testenv.Path(t, "testdata", "lemmas", "*.sl"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no lemmas in testdata (%v)", err)
	}
	families := slices.Repeat([]Family{familyOf(t, ownSeeds)}, 2*naturalWeight)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		switch family := familyOf(t, string(text)); {
		case len(family) == 0:
		case strings.HasPrefix(filepath.Base(path), "random"):
			families = append(families, family)
		default:
			families = append(families, slices.Repeat([]Family{family}, naturalWeight)...)
		}
	}
	return families
}

func familyOf(t testing.TB, text string) (family Family) {
	t.Helper()
	file := check.Text(text)
	if faults := file.Diagnostics(); diag.HasError(faults) {
		t.Fatal(faults)
	}
	for _, lemma := range file.Lemmas() {
		if expected, _ := lemma.Expect(); expected == "holds" {
			family = append(family, lemma.Logic())
		}
	}
	return family
}

// Valid returns a random lemma that holds if those of the families do.
func Valid(r *rand.Rand, families []Family) *logic.Lemma {
	family := pick(r, families)
	d := draftOf(r, pick(r, family))
	if r.IntN(4) == 0 && len(d.left.Cells)+len(d.left.Calls) <= 2 {
		d.star(draftOf(r, pick(r, family)))
	}
	for range r.IntN(4) {
		pick(r, soundChanges)(d)
	}
	return d.lemma()
}

// Spoil returns the lemma with one random change, to a side or to a definition.
// The result often fails, but may hold. The lemma itself is left as it is.
func Spoil(r *rand.Rand, lemma *logic.Lemma) *logic.Lemma {
	d := draftOf(r, lemma)
	for range 20 {
		if d.mutate() {
			break
		}
	}
	return d.lemma()
}

// Text returns the lemma with the definitions that it uses, for a test's message.
func Text(lemma *logic.Lemma) string {
	var declarations []string
	for _, pred := range draftOf(nil, lemma).preds() {
		if pred.Name != "" {
			declarations = append(declarations, logic.Printer{}.Pred(pred))
		}
	}
	return strings.Join(append(declarations, logic.Printer{}.Lemma(lemma)), "\n")
}

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }
