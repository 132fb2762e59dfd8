// Package scale writes the families of testdata/corpus/scale at any size, for
// tests and benchmarks. It knows nothing of the engine.
package scale

import (
	"fmt"
	"strings"
)

// Families names the families.
var Families = []string{"chain", "ladder", "sorted"}

const consecutive = `pred plseg(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * plseg(X, T; F, S')
}
`

const doublyLinked = `pred sdllseg(E, P: loc, S: set; F, L: loc, S': set) {
  base E = F && P = L && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, prev: P, data: min(S)) * sdllseg(X, E, T; F, L, S')
}
`

// Text returns the file of a family for a size n. It has a satisfiable and an
// unsatisfiable spec, which differ in one conjunct.
func Text(family string, n int) string {
	// each fills in a format with i and i + 1, for each i below count.
	each := func(count int, format, separator string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = fmt.Sprintf(format, i, i+1)
		}
		return strings.Join(items, separator)
	}
	names := func(stem string) string { return each(n+1, stem+"%[1]d", ", ") }
	const and, star = " &&\n  ", " *\n  "
	var pred, params, pure, sat, unsat, heap string
	switch family {
	case "chain":
		pred, params = consecutive, names("x")+": loc, "+names("A")+": set"
		pure, heap = each(n, "x%d != x%d", and), each(n, "plseg(x%[1]d, A%[1]d; x%[2]d, A%[2]d)", star)
		sat, unsat = fmt.Sprintf("min(A%d) = min(A0) + %d", n, 3*n), fmt.Sprintf("min(A%d) = min(A0) + %d", n, n-1)
	case "ladder":
		pred, params = consecutive, names("x")+", "+names("y")+": loc, "+names("A")+", "+names("B")+": set"
		pure = each(n, "min(B%[2]d) - min(A%[2]d) = min(B%[1]d) - min(A%[1]d) + 1", and)
		heap = each(n+1, "plseg(x%[1]d, A%[1]d; y%[1]d, B%[1]d)", star)
		sat, unsat = fmt.Sprintf("min(B%d) - min(A%[1]d) < %d", n, n+2), fmt.Sprintf("min(B%d) - min(A%[1]d) < %[1]d", n)
	case "sorted":
		pred, params = doublyLinked, names("x")+", "+names("p")+": loc, "+names("A")+": set"
		pure, heap = each(n, "A%d != A%d", and), each(n, "sdllseg(x%[1]d, p%[1]d, A%[1]d; x%[2]d, p%[2]d, A%[2]d)", star)
		sat, unsat = fmt.Sprintf("max(A%d) in A0", n), fmt.Sprintf("max(A%d) notin A0", n)
	default:
		panic("scale: no family is called " + family)
	}
	spec := func(verdict, last string) string {
		return fmt.Sprintf("\nspec %s_case(%s) expect %[1]s {\n  %[3]s\n}\n", verdict, params, pure+and+last+and+heap)
	}
	return pred + spec("sat", sat) + spec("unsat", unsat)
}
