package check_test

import (
	"fmt"

	"sl-lsp/check"
	"sl-lsp/syntax"
)

const segment = `
pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}
`

func ExampleText() {
	const text = `spec apart(x, y: loc) { x != y && y != null }`
	for _, d := range check.Text(text).Diagnostics() {
		fmt.Println(d.Code, d.Message)
		fmt.Println(d.Fixes[0].Apply(text))
	}
	// Output:
	// undefined `null` is not declared; did you mean `nil`?
	// spec apart(x, y: loc) { x != y && y != nil }
}

func ExampleCheck_imports() {
	library := check.Text(segment)
	file := check.Check(syntax.Parse(`import "ls.sl" spec some(x: loc) { ls(x; nil) }`), check.Options{
		Import: func(string) (*check.File, error) { return library, nil },
	})
	fmt.Println(len(file.Diagnostics()), file.Pred("ls").File() == library)
	// Output: 0 true
}

func ExampleSpec_Part() {
	spec := check.Text(segment + `spec ring(x, y: loc) { x != y && ls(x; y) * emp * ls(y; x) }`).Spec("ring")
	for i := range spec.Logic().Parts {
		fmt.Println(spec.Part(i).Text)
	}
	// Output:
	// x != y
	// ls(x; y)
	// ls(y; x)
}

func ExampleSpec_Key() {
	before := check.Text(`spec s(A: set) { 0 in A }`)
	edited := before.Syntax().Edit(0, 0, "// A comment changes no meaning.\n")
	after := check.Check(edited, check.Options{Previous: before})
	fmt.Println(before.Spec("s").Key() == after.Spec("s").Key())
	// Output: true
}
