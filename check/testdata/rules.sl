// Signatures and the shapes of rules.

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

pred short_destination(E: loc, S: set; F: loc) { //~ signature
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * short_destination(X, T; F, S')
}

pred short_source(E: loc; F, L: loc) { //~ signature
  base E = F
  step exists X: loc. E |-> (next: X) * short_source(X; F)
}

pred other_sorts(E, P: loc, S: set; F: loc, S': set, L: loc) { //~ signature
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * other_sorts(X, T; F, S')
}

pred set_first(S: set, E: loc; S': set, F: loc) { //~ signature
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * set_first(T, X; S', F)
}

pred length(n: int, E: loc; m: int, F: loc) { //~ signature
  base E = F && n = m
  step exists X: loc, k: int. n = k + 1 && E |-> (next: X) * length(k, X; m, F)
}

spec calls_a_faulty_signature(x: loc, A: set) { short_destination(x, A; nil, {}) }

pred base_only_emp(E, P: loc; F, L: loc) {
  base emp //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_only_emp(X, E; F, L)
}

pred base_crossed(E, P: loc; F, L: loc) {
  base E = L && P = F //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_crossed(X, E; F, L)
}

pred base_extra(E, P: loc; F, L: loc) {
  base E = F && P = L && E != nil //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_extra(X, E; F, L)
}

pred base_nil(E, P: loc; F, L: loc) {
  base E = nil && P = L //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_nil(X, E; F, L)
}

pred base_unequal(E, P: loc; F, L: loc) {
  base E != F && P = L //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_unequal(X, E; F, L)
}

pred base_trivial(E, P: loc; F, L: loc) {
  base E = E && P = L //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_trivial(X, E; F, L)
}

pred base_chain(E, P: loc; F, L: loc) {
  base E = F = P = L //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_chain(X, E; F, L)
}

pred base_or(E, P: loc; F, L: loc) {
  base E = F || P = L //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_or(X, E; F, L)
}

pred base_cell(E, P: loc; F, L: loc) {
  base E = F && P = L && emp && E |-> (next: F) //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_cell(X, E; F, L)
}

pred base_call(E, P: loc; F, L: loc) {
  base E = F && P = L && ls(E; F) //~ base-rule
  step exists X: loc. E |-> (next: X, prev: P) * base_call(X, E; F, L)
}

pred base_two_emps(E, P: loc; F, L: loc) {
  base E = F && P = L && emp && emp //~ heap-position
  step exists X: loc. E |-> (next: X, prev: P) * base_two_emps(X, E; F, L)
}

pred base_star(E, P: loc; F, L: loc) {
  base E = F && P = L * emp //~ sort
  step exists X: loc. E |-> (next: X, prev: P) * base_star(X, E; F, L)
}

pred base_stranger(E, P: loc; F, L: loc) {
  base E = X && P = L //~ undefined
  step exists X: loc. E |-> (next: X, prev: P) * base_stranger(X, E; F, L)
}

pred base_unicode(E: loc, S: set; F: loc, S′: set) {
  base E = F ∧ emp //~ base-rule
  step ∃ X: loc, T: set. S = T ∧ E ↦ (next: X) ∗ base_unicode(X, T; F, S′)
}

pred no_cell(E: loc; F: loc) {
  base E = F
  step exists X: loc. no_cell(X; F) //~ step-rule
}

pred no_call(E: loc; F: loc) {
  base E = F
  step E |-> (next: F) //~ step-rule
}

pred no_heap(E: loc; F: loc) {
  base E = F
  step emp //~ step-rule
}

pred two_cells(E: loc; F: loc) {
  base E = F
  step exists X, Y: loc. X |-> (next: Y) * E |-> (next: X) * two_cells(Y; F) //~ step-rule
}

pred tree(E: loc; F: loc) {
  base E = F
  step exists X, Y: loc. E |-> (left: X, right: Y) * tree(X; F) * tree(Y; F) //~ step-rule
}

pred elsewhere(E: loc; F: loc) {
  base E = F
  step exists X: loc. X |-> (next: X) * elsewhere(X; F) //~ step-rule
}

pred backwards(E: loc; F: loc) {
  base E = F
  step exists X: loc. backwards(E; X) * X |-> (next: F) //~ step-rule
}

pred calls_another(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * ls(X; F) //~ step-rule
}

pred drops_destination(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * drops_destination(X; X) //~ step-rule
}

pred misspells_itself(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * mispells_itself(X; F) //~ undefined
}

pred commas(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * commas(X, F) //~ arity
}

pred and_for_star(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) && and_for_star(X; F) //~ heap-position
}

pred either(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: F) || E |-> (next: X) * either(X; F) //~ heap-position
}

pred for_all(E: loc; F: loc) {
  base E = F
  step forall X: loc. E |-> (next: X) * for_all(X; F) //~ heap-position
}

pred repeats_a_field(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X, next: X) * repeats_a_field(X; F) //~ fields
}

pred int_plus_one(E: loc; F: loc) {
  base E = F
  step exists X: loc, k: int. E |-> (next: X, data: k + 1) * int_plus_one(X; F) //~ step-rule
}

pred swaps_destinations(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. E |-> (next: X, prev: P) * swaps_destinations(X, E; L, F) //~ step-rule
}

pred drops_static(E: loc; F: loc; B: loc) {
  base E = F
  step exists X: loc. E |-> (next: X, tail: B) * drops_static(X; F; nil) //~ step-rule
}

pred star_for_and(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} * E |-> (next: X) * star_for_and(X, T; F, S') //~ sort
}

pred data_card(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: card(S)) * data_card(X, T; F, S') //~ step-rule
}

pred data_sum(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: min(S) + max(T)) * data_sum(X, T; F, S') //~ step-rule
}

pred data_negative(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: -min(S)) * data_negative(X, T; F, S') //~ step-rule
}

pred data_cancelled(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: 0 * min(S)) * data_cancelled(X, T; F, S') //~ step-rule
}

pred data_undefined(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: min(S) + 0 * min({})) * data_undefined(X, T; F, S') //~ step-rule
}

pred data_of_a_term(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: min(S union {0})) * data_of_a_term(X, T; F, S') //~ step-rule
}

pred data_set(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, data: S) * data_set(X, T; F, S') //~ sort
}

pred dead(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. max(S) <= min(S) + 9 && S = T union {min(S)} && min(T) < min(S) && max(T) <= max(S) && E |-> (next: X) * dead(X, T; F, S') //~ dead-step
}

pred dead_width(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && max(S) < min(S) && E |-> (next: X) * dead_width(X, T; F, S') //~ dead-step
}

pred unlinked(E: loc, S: set; F: loc, S': set) { //~ unlinked-set
  base E = F && S = S'
  step exists X: loc, T: set. min(T) = min(S) + 1 && E |-> (next: X) * unlinked(X, T; F, S')
}

pred one_unlinked(E: loc, S, U: set; F: loc, S', U': set) { //~ unlinked-set
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(S)} && E |-> (next: X) * one_unlinked(X, T, V; F, S', U')
}

pred forgets_a_sort(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X, T: set. S = T union {min(S)} && E |-> (next: X) * forgets_a_sort(X, T; F, S') //~ sort
}
