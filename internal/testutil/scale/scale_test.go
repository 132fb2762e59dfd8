package scale_test

import (
	"os"
	"testing"

	"sl-lsp/internal/testutil/scale"
	"sl-lsp/internal/testutil/testenv"
)

func TestTextIsThatOfTheCorpus(t *testing.T) {
	for _, family := range scale.Families {
		want, err := os.ReadFile(testenv.Path(t, "testdata/corpus/scale", family+"-032.sl"))
		if got := scale.Text(family, 32); err != nil || got != string(want) {
			t.Errorf("%s differs from the corpus (%v):\n%s", family, err, got)
		}
	}
}
