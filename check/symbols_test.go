package check_test

import (
	"fmt"
	"strings"
	"testing"

	"sl-lsp/check"
	"sl-lsp/internal/core/symbols"
)

const named = `// Runs to F.
pred p(E: loc, S: set; F: loc, S′: set; B: loc) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T && E |-> (next: X, tail: B, data: 1) * p(X, T; F, S'; B)
}
spec s(k: int, x: loc) { (forall k: int. k < 1) && k < 2 && p(x, {}; nil, {}; x) }
spec broken(y: loc) { y = = y && p(y, }
spec typing(z: loc) { exists j: int. p(z, `

// at returns the offset of the ^ in a piece of named.
func at(t *testing.T, piece string) int {
	t.Helper()
	start := strings.Index(named, strings.Replace(piece, "^", "", 1))
	if start < 0 {
		t.Fatalf("%q is not in the text", piece)
	}
	return start + strings.Index(piece, "^")
}

func TestSymbols(t *testing.T) {
	table := check.Text(named).Symbols()
	for piece, want := range map[string]string{
		"^E |->":      "E loc source parameter, 3 times",
		"F, S'^; B":   "S' set destination parameter, 3 times",
		"tail: ^B":    "B loc static parameter, 3 times",
		"S = ^T":      "T set existential variable, 3 times",
		"^k < 1":      "k int quantified variable, 2 times",
		"^k < 2":      "k int parameter, 2 times",
		"broken(^y":   "y loc parameter, 4 times",
		"^data":       "data int, 1 times",
		"pred ^p":     "p, 5 times",
		"spec typi^n": "typing, 1 times",
	} {
		o, ok := table.At(at(t, piece))
		got := o.Name
		switch o.Kind {
		case symbols.Variable:
			got = fmt.Sprint(o.Name, " ", o.Sort, " ", o.Role)
		case symbols.Field:
			got = fmt.Sprint(o.Name, " ", o.Sort)
		}
		if got = fmt.Sprintf("%s, %d times", got, len(table.References(o.Symbol))); !ok || got != want {
			t.Errorf("at %s: got %s, want %s", piece, got, want)
		}
	}
	if o, ok := table.At(at(t, "k ^< 2")); ok {
		t.Errorf("an operator is %v", o)
	}
}

func TestScope(t *testing.T) {
	table := check.Text(named).Symbols()
	for piece, want := range map[string]string{
		"base ^": "E S F S' B", "S = ^T": "E S F S' B X T", "^k < 1": "x k", "^k < 2": "k x", "p(z, ^": "z j", "^spec s": "",
	} {
		var names []string
		for _, symbol := range table.Scope(at(t, piece)) {
			names = append(names, symbol.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("at %s: got %q, want %q", piece, got, want)
		}
	}
}

func TestCallAt(t *testing.T) {
	file := check.Text(named)
	pred := file.Pred("p")
	for piece, want := range map[string]string{"p(^x": "[x {}] [nil {}] [x]", "^p(X": "[X T] [F S'] [B]"} {
		if call := file.CallAt(at(t, piece)); call == nil || call.Pred != pred.Logic() || fmt.Sprint(call.Source(), call.Dest(), call.Static()) != want {
			t.Errorf("at %s: got %v", piece, call)
		}
	}
	if call := file.CallAt(at(t, "^k < 2")); call != nil {
		t.Errorf("a comparison is the call %v", call)
	}
	if pred.Doc() != "Runs to F." || len(pred.Params()) != 3 || pred.NameSpan().Of(named) != "p" || len(file.Visible()) != 1 {
		t.Errorf("p has the doc %q and the parameters %v", pred.Doc(), pred.Params())
	}
}
