// Sorts and numbers of arguments.

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

spec sum_of_sets(x, y: loc, a, b: int, A, B: set) { A + B + A = B } //~ sort
spec union_of_ints(x, y: loc, a, b: int, A, B: set) { a union A = B } //~ sort
spec mixed_sum(x, y: loc, a, b: int, A, B: set) { a + b union A = B } //~ sort
spec ordered_sets(x, y: loc, a, b: int, A, B: set) { A <= B <= A } //~ sort
spec ordered_locations(x, y: loc, a, b: int, A, B: set) { x < y } //~ sort
spec location_and_int(x, y: loc, a, b: int, A, B: set) { x = 0 } //~ sort
spec set_and_int(x, y: loc, a, b: int, A, B: set) { A = a } //~ sort
spec equal_formulas(x, y: loc, a, b: int, A, B: set) { (a = b) = (A = B) } //~ sort
spec set_in_set(x, y: loc, a, b: int, A, B: set) { A in B } //~ sort
spec in_an_int(x, y: loc, a, b: int, A, B: set) { a in b } //~ sort
spec set_of_locations(x, y: loc, a, b: int, A, B: set) { {x, y} = A } //~ sort
spec min_of_int(x, y: loc, a, b: int, A, B: set) { min(a) = 0 } //~ sort
spec negative_set(x, y: loc, a, b: int, A, B: set) { -A = B } //~ sort
spec product(x, y: loc, a, b: int, A, B: set) { 2 * a * b = 0 } //~ sort
spec product_of_ends(x, y: loc, a, b: int, A, B: set) { min(A) * (max(A) + 1) = 0 } //~ sort
spec term_as_spec(x, y: loc, a, b: int, A, B: set) { a + 1 } //~ sort
spec term_under_or(x, y: loc, a, b: int, A, B: set) { a = 0 || b } //~ sort
spec term_under_not(x, y: loc, a, b: int, A, B: set) { !A } //~ sort
spec term_under_quantifier(x, y: loc, a, b: int, A, B: set) { exists k: int. k } //~ sort
spec quantified_location(x, y: loc, a, b: int, A, B: set) { forall z: loc. z != x } //~ sort
spec int_as_root(x, y: loc, a, b: int, A, B: set) { a |-> (next: x) } //~ sort
spec set_in_field(x, y: loc, a, b: int, A, B: set) { x |-> (data: A) } //~ sort
spec swapped_arguments(x, y: loc, a, b: int, A, B: set) { sorted(A, x; B, y) } //~ sort
spec heap_as_term(x, y: loc, a, b: int, A, B: set) { ls(x; y) = a } //~ sort
spec star_before_heap(x, y: loc, a, b: int, A, B: set) { x != y * ls(x; y) } //~ sort
spec star_after_heap(x, y: loc, a, b: int, A, B: set) { ls(x; y) * x != y } //~ sort
spec sum_under_star(x, y: loc, a, b: int, A, B: set) { (a + b) * ls(x; y) } //~ sort
spec term_under_star(x, y: loc, a, b: int, A, B: set) { ls(x; y) * 2 } //~ sort
spec heaps_intersected(x, y: loc, a, b: int, A, B: set) { ls(x; y) inter ls(y; x) } //~ sort
spec two_mistakes(x, y: loc, a, b: int, A, B: set) { A + 1 = 0 && x < 1 } //~ sort sort
spec min_of_two(x, y: loc, a, b: int, A, B: set) { min(a, b) = 0 } //~ arity
spec short_succ(x, y: loc, a, b: int, A, B: set) { succ(A, a) } //~ arity
spec no_arguments(x, y: loc, a, b: int, A, B: set) { ls() } //~ arity
spec no_semicolon(x, y: loc, a, b: int, A, B: set) { sorted(x, A, y, B) } //~ arity
spec early_semicolon(x, y: loc, a, b: int, A, B: set) { sorted(x; A, y, B) } //~ arity
spec static_argument(x, y: loc, a, b: int, A, B: set) { ls(x; y; x) } //~ arity
spec operator_for_comma(x, y: loc, a, b: int, A, B: set) { sorted(x && A; y, B) } //~ arity
