package decide_test

import (
	"context"
	"encoding/json"
	"fmt"

	"sl-lsp/check"
	"sl-lsp/decide"
)

const lists = `
pred plseg(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * plseg(X, T; F, S')
}

spec one_cell(x: loc, A: set) { plseg(x, A; nil, {1}) }

spec backwards(x, y: loc, A, B: set) { x != y && min(B) < min(A) && plseg(x, A; y, B) }
`

func ExampleDecide() {
	result := decide.Decide(context.Background(), check.Text(lists).Spec("one_cell"), decide.Options{})
	model, err := json.Marshal(result.Model)
	fmt.Println(result.Verdict, string(model), err)
	// Output: sat {"vars":{"x":1,"A":[0,1]},"heap":[{"at":1,"fields":{"next":0,"data":0}}]} <nil>
}

func ExampleDecide_conflict() {
	spec := check.Text(lists).Spec("backwards")
	result := decide.Decide(context.Background(), spec, decide.Options{})
	fmt.Println(result.Verdict)
	for _, part := range result.Conflict {
		fmt.Println(spec.Part(part).Text)
	}
	// Output:
	// unsat
	// min(B) < min(A)
	// plseg(x, A; y, B)
}

func ExampleClosureOf() {
	fmt.Println(decide.ClosureOf(check.Text(lists).Pred("plseg")).Meaning)
	// Output: S′ is S without its smallest elements, which are consecutive.
}
