//go:build unix

package main

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"time"

	"sl-lsp/internal/testutil/variants"
)

const verdicts = "testdata/corpus/verdicts"

func (b *bench) specs() error {
	table("Specs", "Measure", "Figure")
	return errors.Join(
		b.corpus(), b.againstBaseline(), b.exact(),
		b.growth("A constant of a million over one of ten", withConstant("1000000"), withConstant("10")))
}

// variantDraws is how many variants there are of each kind of spec in testdata/unknowns.
const variantDraws = 10

// corpus compares the specs with large constants and counts with the typical one.
func (b *bench) corpus() error {
	for draw := range uint64(variantDraws) {
		for i, variant := range variants.Draw(rand.New(rand.NewPCG(1, draw))) {
			if _, err := b.write(fmt.Sprintf("variants/%d-%d.sl", draw, i), variant.Text); err != nil {
				return err
			}
		}
	}
	results, err := b.inTurn(8*time.Second, b.check(verdicts), b.check("testdata/unknowns"), b.check(filepath.Join(b.scratch, "variants")))
	if err != nil {
		return err
	}
	typical := results[0].median()
	row(fmt.Sprintf("Median of the %d specs of `%s`", len(results[0]), verdicts), duration(typical)+caveat(results[0]))
	for i, name := range []string{"Slowest of these %d", "Slowest of the %d specs of `testdata/unknowns`", "Slowest of %d variants of those"} {
		slowest := results[i].slowest()
		row(fmt.Sprintf(name+", over that median", len(results[i])),
			fmt.Sprintf("%s (%s, `%s`)%s", figure(slowest.Milliseconds/typical), duration(slowest.Milliseconds), slowest.Name, caveat(results[i])))
	}
	return nil
}

func (b *bench) againstBaseline() error {
	if b.baseline == "" {
		log.Print("skipped: the comparison with an earlier release needs -baseline")
		return nil
	}
	results, err := b.inTurn(10*time.Second, b.check(verdicts), command{b.baseline, []string{verdicts}})
	if err != nil {
		return err
	}
	ours, earlier := results[0], results[1]
	row("Median of `"+verdicts+"`, over that of the earlier release", ratio(ours.median(), earlier.median(), duration)+caveat(results...))
	row("Total of `"+verdicts+"`, over that of the earlier release", ratio(ours.total(), earlier.total(), duration)+caveat(results...))
	return nil
}

func (b *bench) exact() error {
	files, _ := filepath.Glob(verdicts + "/random-*.sl") // the pattern is well formed
	all, _, err := b.check(append([]string{"--exact", "--timeout=1s"}, files...)...).once()
	if err == nil {
		row("Random specs that `--exact` decides within 1 s", fmt.Sprintf("%d of %d", len(all.where(decided)), len(all)))
	}
	return err
}

func decided(c claim) bool { return c.Verdict != "unknown" }

// withConstant has a model of n cells, and a conflict that rests on n.
func withConstant(n string) string {
	return strings.ReplaceAll(`
pred evens(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 2 && E |-> (next: X, data: min(S)) * evens(X, T; F, R)
}
spec even(x, y: loc, A, B: set) expect sat { min(B) = min(A) + 2 * N && evens(x, A; y, B) }
spec odd(x, y: loc, A, B: set) expect unsat { min(B) = min(A) + 2 * N + 1 && evens(x, A; y, B) }
`, "N", n)
}
