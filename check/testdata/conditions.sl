// More ways to break C1 to C6. Each predicate holds one mistake.

pred c1_for_the_argument(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = S' union {min(S)} && min(S') = min(S) + 1 && E |-> (next: X) * c1_for_the_argument(X, T; F, S') //~ C1
}

pred c1_in_data_field(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: min(S')) * c1_in_data_field(X, T; F, S') //~ C1
}

pred c1_for_next(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: F) * c1_for_next(X; F) //~ C1
}

pred c1_two_guards(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E != F && L != P && E |-> (next: X, prev: P) * c1_two_guards(X, E; F, L) //~ C1
}

guarded pred c1_crossed_guard(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E != L && E |-> (next: X, prev: P) * c1_crossed_guard(X, E; F, L) //~ C1
}

guarded pred c1_guard_on_sets(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && S != S' && E |-> (next: X) * c1_guard_on_sets(X, T; F, S') //~ C1
}

guarded pred c1_guard_on_next(E: loc; F: loc) {
  base E = F
  step exists X: loc. X != F && E |-> (next: X) * c1_guard_on_next(X; F) //~ C1
}

guarded pred c1_equality(E: loc; F: loc) {
  base E = F
  step exists X: loc. E = F && E |-> (next: X) * c1_equality(X; F) //~ C1
}

guarded pred c1_guarded_cell(E: loc; F: loc) {
  base E = F
  step exists X: loc. E != F && E |-> (next: X, last: F) * c1_guarded_cell(X; F) //~ C1
}

pred c2_negation(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && !(min(T) = min(S)) && E |-> (next: X) * c2_negation(X, T; F, S') //~ C2
}

pred c2_implication(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && (min(T) = min(S) ==> max(T) = max(S)) && E |-> (next: X) * c2_implication(X, T; F, S') //~ C2
}

pred c2_quantifier(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && (forall j: int. j + j in T) && E |-> (next: X) * c2_quantifier(X, T; F, S') //~ C2
}

pred c2_inner_exists(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && (exists j: int. min(T) = min(S) + j) && E |-> (next: X) * c2_inner_exists(X, T; F, S') //~ C2
}

pred c2_false(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && false && E |-> (next: X) * c2_false(X, T; F, S') //~ C2
}

pred c2_disequality(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(T) != min(S) && E |-> (next: X) * c2_disequality(X, T; F, S') //~ C2
}

pred c2_membership(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(S) notin T && E |-> (next: X) * c2_membership(X, T; F, S') //~ C2
}

pred c2_inclusion(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && T subset S && E |-> (next: X) * c2_inclusion(X, T; F, S') //~ C2
}

pred c2_card(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && card(S) = card(T) + 1 && E |-> (next: X) * c2_card(X, T; F, S') //~ C2
}

pred c2_int(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set, k: int. S = T union {min(S)} && min(S) = k && E |-> (next: X) * c2_int(X, T; F, S') //~ C2
}

pred c2_sum(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(S) + min(T) <= 3 && E |-> (next: X) * c2_sum(X, T; F, S') //~ C2
}

pred c2_multiple(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(T) = 2 * min(S) && E |-> (next: X) * c2_multiple(X, T; F, S') //~ C2
}

pred c2_in_a_chain(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && 0 <= min(S) < min(T) && E |-> (next: X) * c2_in_a_chain(X, T; F, S') //~ C2
}

pred c2_locations(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && X != E && E |-> (next: X) * c2_locations(X, T; F, S') //~ C2
}

pred c2_difference(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. T = S \ {min(S)} && E |-> (next: X) * c2_difference(X, T; F, S') //~ C2
}

pred c2_other_element(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S) + 1} && E |-> (next: X) * c2_other_element(X, T; F, S') //~ C2
}

guarded pred c2_nil(E: loc; F: loc) {
  base E = F
  step exists X: loc. E != nil && E |-> (next: X) * c2_nil(X; F) //~ C2
}

pred c3_swapped_arguments(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(S)} && U = V union {min(U)} && min(T) = min(S) + 1 && E |-> (next: X) * c3_swapped_arguments(X, V, T; F, S', U') //~ C3
}

pred c3_two_bounds(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(S)} && U = V union {min(U)} && min(S) < min(V) && max(T) < max(U) && E |-> (next: X) * c3_two_bounds(X, T, V; F, S', U') //~ C3 C3
}

pred c3_foreign_end(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(U)} && U = V && E |-> (next: X) * c3_foreign_end(X, T, V; F, S', U') //~ C3
}

pred c3_not_passed(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set, W: set. S = W union {min(S)} && min(W) > min(S) && E |-> (next: X) * c3_not_passed(X, T; F, S') //~ C3
}

pred c4_both_ends(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, low: min(S), high: max(S)) * c4_both_ends(X, T; F, S') //~ C4
}

pred c4_int(E: loc; F: loc) {
  base E = F
  step exists X: loc, k: int. E |-> (next: X, a: k, b: k) * c4_int(X; F) //~ C4
}

pred c4_for_prev(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: X) * c4_for_prev(X, E; F, L) //~ C4
}

pred c4_set_argument(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(S)} && U = V union {min(U)} && E |-> (next: X) * c4_set_argument(X, T, T; F, S', U') //~ C4
}

pred c4_root(E, P, Q: loc; F, L, M: loc) {
  base E = F && P = L && Q = M
  step exists X: loc. E |-> (next: X, a: P, b: Q) * c4_root(X, E, E; F, L, M) //~ C4
}

pred c5_static_int(E: loc, S: set; F: loc, S': set; k: int) { //~ C5
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(S) >= k && E |-> (next: X, data: k) * c5_static_int(X, T; F, S'; k)
}

pred c5_static(E: loc; F: loc; B: loc) { //~ C5
  base E = F
  step exists X: loc. E |-> (next: X) * c5_static(X; F; B)
}

pred c5_next(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (data: 0) * c5_next(X; F) //~ C5
}

pred c5_name_taken(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: nil) * c5_name_taken(X; F) //~ C5
}

pred c5_spare(E: loc; F: loc) {
  base E = F
  step exists X, Y: loc. E |-> (next: X) * c5_spare(X; F) //~ C5
}

pred c6_nil(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * c6_nil(nil; F) //~ C6
}

pred c6_destination(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * c6_destination(F; F) //~ C6
}

pred c6_no_exists(E: loc; F: loc) {
  base E = F
  step E |-> (next: nil) * c6_no_exists(E; F) //~ C6
}

pred c6_swapped(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: P) * c6_swapped(E, X; F, L) //~ C6
}

pred c6_static(E, P: loc; F, L: loc; B: loc) {
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: P, tail: B) * c6_static(X, B; F, L; B) //~ C6
}

pred c6_same_set(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * c6_same_set(X, S; F, S') //~ C6
}

pred c6_term(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc. E |-> (next: X) * c6_term(X, S \ {min(S)}; F, S') //~ C6
}

// Mistakes that have nothing to do with each other are all reported.
pred three(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(S) >= 0 && E |-> (next: X, skip: X) * three(X, S; F, S') //~ C2 C4 C6
}

pred c2_twice_in_a_chain(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && 0 <= min(S) <= 9 && E |-> (next: X) * c2_twice_in_a_chain(X, T; F, S') //~ C2
}

pred c2_alias(E: loc; F: loc) {
  base E = F
  step exists X, Y: loc. X = Y && E |-> (next: X) * c2_alias(Y; F) //~ C2
}
