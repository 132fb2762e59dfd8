//go:build unix

package main

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

func (b *bench) lemmas() error {
	table("Lemmas", "Measure", "Figure")
	return errors.Join(
		b.lemmaCorpus(),
		b.growth("Joining 100 sorted segments over joining 10", join(100), join(10)),
		b.growth("Splitting a list of a million cells over splitting one of ten", split(1_000_000), split(10)))
}

func (b *bench) lemmaCorpus() error {
	results, err := b.inTurn(2*time.Second, b.check("testdata/lemmas"))
	if err != nil {
		return err
	}
	all := results[0]
	answered := all.where(decided)
	row("Lemmas of `testdata/lemmas` that get a verdict", fmt.Sprintf("%d of %d", len(answered), len(all)))
	if len(answered) > 0 {
		slowest := answered.slowest()
		row("Median of those", duration(answered.median()))
		row("Slowest of those", fmt.Sprintf("%s (`%s` in `%s`)", duration(slowest.Milliseconds), slowest.Name, slowest.file))
	}
	return nil
}

// join says that n sorted segments in a row make one.
func join(n int) string {
	params, segments := []string{"x0: loc, A0: set"}, []string{}
	for i := range n {
		params = append(params, fmt.Sprintf("x%d: loc, A%[1]d: set", i+1))
		segments = append(segments, fmt.Sprintf("sorted(x%d, A%[1]d; x%d, A%[2]d)", i, i+1))
	}
	return fmt.Sprintf(`
pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}
lemma join(%s) expect holds { %s |- sorted(x0, A0; x%d, A%[3]d) }
`, strings.Join(params, ", "), strings.Join(segments, " * "), n)
}

// split says that a list of n cells is one of two fifths of them, followed by the rest.
func split(n int) string {
	return fmt.Sprintf(`
pred len(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k, v: int. k = n - 1 && E |-> (next: X, data: v) * len(X, k; F, m)
}
lemma split(x: loc) expect holds { len(x, %d; nil, 0) |- exists y: loc. len(x, %d; y, 0) * len(y, %d; nil, 0) }
`, n, 2*n/5, n-2*n/5)
}
