package decide_test

import (
	"context"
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

func TestClosureAndAbstractionAreNilWhereThereIsNone(t *testing.T) {
	file := check.Text(`
def tree(x: loc) { (x = nil && emp) || (exists l, r: loc. x |-> (left: l, right: r) * tree(l) * tree(r)) }
def list(x: loc) { (x = nil && emp) || (exists y: loc. x |-> (next: y) * list(y)) }
spec branching(x: loc) { tree(x) }
spec linear(x: loc) { list(x) }`)
	branching, linear := file.Specs()[0], file.Specs()[1]
	if decide.ClosureOf(file.Pred("list")) == nil || decide.Abstraction(linear) == nil {
		t.Error("a list has no closure or no abstraction")
	}
	if decide.ClosureOf(nil) != nil || decide.Abstraction(nil) != nil || decide.ClosureOf(file.Pred("tree")) != nil || decide.Abstraction(branching) != nil {
		t.Error("nil or a tree has a closure or an abstraction")
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if decide.ClosureOfContext(cancelled, file.Pred("list")) != nil || decide.AbstractionContext(cancelled, linear) != nil {
		t.Error("a cancelled request got an answer")
	}
}
