package syntax_test

import (
	"fmt"

	"sl-lsp/syntax"
)

func ExampleParse() {
	file := syntax.Parse("spec broken(A: set) { min(A) = }\nspec sound(k: int) { k > 0 }")
	for _, d := range file.Diagnostics() {
		fmt.Printf("byte %d: %s\n", d.Span.Start, d.Message)
	}
	for _, decl := range file.Decls() {
		fmt.Println(decl.Name().Text, decl.Broken())
	}
	// Output:
	// byte 31: expected a term or formula after `=`, found `}`
	// broken true
	// sound false
}

func ExampleFile_Edit() {
	before := syntax.Parse("spec a() { 1 < 2 }\nspec b() { true }")
	after := before.Edit(15, 16, "20")
	fmt.Println(after.Decls()[0].Text)
	fmt.Println("b is shared:", after.Decls()[1].Decl == before.Decls()[1].Decl)
	// Output:
	// spec a() { 1 < 20 }
	// b is shared: true
}

func ExampleFormat() {
	text, _ := syntax.Format(syntax.Parse("spec s(A,A':set){A!={}&&A subset A'}"), syntax.Unicode)
	fmt.Print(text)
	// Output:
	// spec s(A, A′: set) {
	//   A ≠ ∅ ∧ A ⊂ A′
	// }
}
