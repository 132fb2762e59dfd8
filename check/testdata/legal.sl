// Rearrangements that are no fault.

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

pred base_in_any_order(E: loc, S: set; F: loc, S': set) {
  base emp && S' = S && (F = E)
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X) * base_in_any_order(X, T; F, S')
}

pred base_with_padding(E: loc; F: loc) {
  base (E = F && true) && emp * emp && F = E
  step exists X: loc. E |-> (next: X) * base_with_padding(X; F)
}

pred call_before_cell(E: loc; F: loc) {
  base E = F
  step exists X: loc. call_before_cell(X; F) * E |-> (next: X)
}

pred parentheses(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step (exists X: loc, T: set. ((S) = (T union {(min((S)))})) && (((E) |-> (next: (X))) * (parentheses((X), (T); (F), (S')))))
}

pred nested_exists(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc. exists T: set. S = T union {min(S)} && E |-> (next: X) * nested_exists(X, T; F, S')
}

pred exists_after_constraint(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists T: set. S = T union {min(S)} && exists X: loc. E |-> (next: X) * exists_after_constraint(X, T; F, S')
}

pred constraint_last(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. E |-> (next: X) * emp * constraint_last(X, T; F, S') && {min(S)} union T = S && true
}

pred bounds(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && min(S) < min(T) <= min(S) + 3 && min(T) - min(S) >= 1 && 2 + min(S) <= max(S) && E |-> (next: X) * bounds(X, T; F, S')
}

pred growing(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. T = S union {max(T)} union {} && E |-> (next: X) * growing(X, T; F, S')
}

pred unchanged(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. T = S && E |-> (next: X) * unchanged(X, T; F, S')
}

pred two_sets(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U'
  step exists X: loc, T, V: set. S = T union {min(S)} && U = V union {min(U)} && min(V) = min(U) + 2 * 3 && E |-> (next: X) * two_sets(X, T, V; F, S', U')
}

guarded pred guards(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X: loc. F != E && E |-> (next: X, prev: P) * guards(X, E; F, L) && P != L && E != F
}

guarded pred guarded_without_guard(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * guarded_without_guard(X; F)
}

pred plain_fields(E: loc; F: loc) {
  base E = F
  step exists X: loc, k: int. E |-> (next: X, self: E, none: nil, other: nil, any: k, low: -3, six: 2 * 3) * plain_fields(X; F)
}

pred ends_in_fields(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S'
  step exists X: loc, T: set. S = T union {min(S)} && E |-> (next: X, a: 1 + min(S), b: max(T) - (1 + 1)) * ends_in_fields(X, T; F, S')
}

pred two_pointers(E, P: loc; F, L: loc) {
  base E = F && P = L
  step exists X, Y: loc. E |-> (next: X, prev: P, other: Y) * two_pointers(X, Y; F, L)
}

pred tailed(E: loc; F: loc; B: loc) {
  base E = F
  step exists X: loc. E |-> (next: X, tail: B) * tailed(X; F; B)
}

pred spare_data(E: loc; F: loc) {
  base E = F
  step exists X: loc, k: int, W: set. E |-> (next: X) * spare_data(X; F)
}

spec no_parameters() { true }
spec only_emp() { emp * emp }
spec heap_first(x, y: loc) { ls(x; y) * emp && x != y }
spec grouped(x, y, z: loc) { ((x != y && (ls(x; y))) * (ls(y; z) * z |-> (next: nil))) && (y != z && z != nil) }
spec fields_in_any_order(x, y: loc, A: set) { sorted(x, A; y, {}) * y |-> (data: card(A) + 2 * max(A), next: nil) }
spec several_predicates(x, y, z: loc) { ls(x; y) * call_before_cell(y; z) }
spec terms_as_arguments(A: set) { sorted(nil, A union {1, min(A) + 1}; nil, A inter A \ {0}) }
spec constant_factors(a, b: int) { (1 + 2) * a = b * -2 * 4 && 2 * (a - 3 * b) < 100000000000000000000 * 100000000000000000000 }
spec mixed_chain(a: int, A, B: set) { 0 <= a in A subseteq B != {} }
spec hiding(a: int) { a > 0 && (forall a: set. a = a) && a < 9 }
spec ls(min: int, step: set) { min = min(step) }
spec defined_later(x: loc) { later(x; nil) }

pred later(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * later(X; F)
}
