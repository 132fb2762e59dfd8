package enumerate_test

import (
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide/internal/testutil/enumerate"
	"sl-lsp/internal/testutil/testenv"
)

const lemmas = `
guarded pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E != F && E |-> (next: X) * ls(X; F)
}
def sized(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. sized(x, z, n - 1) * z |-> (next: y))
}
lemma end_inside_a_segment(x, y, z: loc) { x != z && ls(x; y) * ls(y; z) |- ls(x; z) }
lemma end_at_nil(x, y: loc) { ls(x; y) * ls(y; nil) |- ls(x; nil) }
lemma has_a_size(x, y: loc) { ls(x; y) |- exists n: int. sized(x, y, n) }
lemma has_an_even_size(x, y: loc) { ls(x; y) |- exists n: int. sized(x, y, 2 * n) }
lemma is_short(x, y: loc, n: int) { sized(x, y, n) |- n < 3 }
`

func TestRefute(t *testing.T) {
	file := check.Text(lemmas)
	for name, want := range map[string]struct {
		truth enumerate.Truth
		cells int
	}{
		"end_inside_a_segment": {enumerate.False, 3},
		"end_at_nil":           {enumerate.True, 0},
		"has_a_size":           {enumerate.True, 0},
		"has_an_even_size":     {enumerate.NoWitnessNearby, 1},
		"is_short":             {enumerate.False, 3},
	} {
		lemma := file.Lemma(name).Logic()
		if m, truth := enumerate.Refute(testenv.Rand(0), lemma, 3, 50_000); truth != want.truth || len(m.Cells) != want.cells {
			t.Errorf("%s: got %v on %s, want %v", name, truth, m.Text(lemma.Left.Params), want)
		}
	}
}
