// Names that are undefined, repeated or unused.

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

spec misspelt_variable(first, last: loc) { ls(frist; last) && frist != nil } //~ undefined
spec wrong_case(A: set) { min(a) = 0 } //~ undefined
spec lost_prime(A', B: set) { A subset B } //~ undefined
spec no_parameters() { k > 0 } //~ undefined
spec sort_from_the_right(x: loc) { y = x } //~ undefined
spec sort_from_a_call(x: loc) { sorted(x, A; nil, {}) } //~ undefined
spec sort_from_a_field(x, y: loc) { ls(x; y) * y |-> (next: z) } //~ undefined
spec either_sort(x: loc) { x |-> (next: z) } //~ undefined
spec out_of_scope() { (exists k: int. k > 0) && k < 9 } //~ undefined
spec null(x: loc) { ls(x; null) && x != NULL } //~ undefined undefined
spec capital_true() { True } //~ undefined
spec misspelt_predicate(x, y: loc, A: set) { sortde(x, A; y, A) * sortde(y, A; x, A) } //~ undefined
spec unknown_predicate(x: loc) { tree(x) * ls(x; nil) } //~ undefined
spec misspelt_function(A: set) { 2 * mni(A) = 0 } //~ undefined
spec foreign_function(A: set) { size(A) = 0 } //~ undefined
spec predicate_as_variable() { ls } //~ undefined
spec misspelt_sort(x: lco, A: Set, k: integer, r: real) { x = nil && k in A && r = r } //~ syntax syntax syntax syntax
spec twice_a_parameter(x, x: loc) { x != y } //~ duplicate
spec twice_quantified() { forall a, a: int. a = a } //~ duplicate
spec idle(x, y: loc, A: set) { x = nil } //~ unused unused
spec hidden(a: int) { forall a: int. a = a } //~ unused
spec idle_but_faulty(x: loc, A: set) { A + 1 = 0 } //~ sort
spec again() { true }
spec again() { false } //~ duplicate

pred no_exists(E: loc; F: loc) {
  base E = F
  step E |-> (next: X) * no_exists(X; F) //~ undefined
}

pred half_an_exists(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc. S = T union {min(S)} && min(T) > min(S) && E |-> (next: X) * half_an_exists(X, T; F, S') //~ undefined
}

pred forgot_a_prime(E: loc, S: set; F: loc, S: set) { //~ duplicate
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * forgot_a_prime(X, T; F, S')
}

pred hides_a_parameter(E: loc; F: loc) {
  base E = F
  step exists F: loc. E |-> (next: F) * hides_a_parameter(F; F) //~ duplicate
}

pred twin(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * twin(X; F)
}

pred twin(E, P: loc; F, L: loc) { //~ duplicate
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: P) * twin(X, E; F, L)
}

spec calls_a_twin(x: loc) { twin(x, nil; nil, nil) }

spec empty_set(A: set) { A = empty } //~ undefined
spec near_but_of_another_sort(name: loc) { nme = 0 && name = nil } //~ undefined
spec negation_as_a_word(x: loc) { not (x = nil) } //~ undefined
spec variable_as_function(A: set) { A(1) } //~ undefined
spec function_as_variable() { min = 0 } //~ undefined
spec letter_for_the_empty_set(A: set) { A = Ø } //~ undefined
