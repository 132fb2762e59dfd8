package decide_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/decide"
	"sl-lsp/internal/core/logic"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestClosuresReadWell(t *testing.T) {
	text, err := os.ReadFile("testdata/closures.sl")
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	show := logic.Printer{Width: 80}.Print
	for _, pred := range check.Text(string(text)).Preds() {
		c := decide.ClosureOf(pred)
		fmt.Fprintf(&got, "== %s\n%s\n-- step\n%s\n-- saturated\n%s\n-- closure\n%s\n\n",
			pred.Name(), c.Meaning, show(c.Step), show(c.Saturated), show(c.Formula))
	}
	const golden = "testdata/closures.golden"
	if *update {
		if err := os.WriteFile(golden, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(golden); err != nil || got.String() != string(want) {
		t.Errorf("%s differs (%v); run with -update and read the change:\n%s", golden, err, got.String())
	}
}
